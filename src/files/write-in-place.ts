import { constants, open as openDescriptor } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import type * as Net from 'node:net';
import { promisify } from 'node:util';
import { errorCode } from '../errors.js';
import { nodeModule } from '../load.js';

/** Appends to the file being written. */
export type Append = (data: Uint8Array | string) => Promise<void>;

/** What is written, how to stop a wait for a pipe's reader, and what a failure of the file becomes. */
interface Writing {
  produce(append: Append): Promise<void>;
  fail(cause: unknown): never;
  signal?: AbortSignal;
}

/** In milliseconds. */
const LOOK_FOR_READER = 50;

/** A blocking open could not be stopped, and would keep the process from ending. */
async function openWhenRead(path: string, { fail, signal }: Writing): Promise<number> {
  for (;;) {
    signal?.throwIfAborted();
    try {
      return await promisify(openDescriptor)(path, constants.O_WRONLY | constants.O_NONBLOCK);
    } catch (cause) {
      if (errorCode(cause) !== 'ENXIO') fail(cause);
    }
    await new Promise((resolve) => setTimeout(resolve, LOOK_FOR_READER));
  }
}

async function writeToPipe(path: string, writing: Writing): Promise<void> {
  const { produce, fail, signal } = writing;
  const { Socket } = nodeModule<typeof Net>('node:net');
  // Each write's callback is told of a failure.
  const pipe = new Socket({ fd: await openWhenRead(path, writing), readable: false, signal }).on('error', () => {});
  try {
    await produce(async (data) => {
      const error = await new Promise((resolve) => pipe.write(data, resolve));
      signal?.throwIfAborted();
      if (error) fail(error);
    });
  } finally {
    pipe.destroy();
  }
}

/** Writes to a file where it is, as a device or a named pipe needs. */
export async function writeInPlace(path: string, flags: string, writing: Writing): Promise<void> {
  const { produce, fail } = writing;
  const existing = await stat(path).catch(() => undefined);
  if (existing?.isFIFO() && process.platform !== 'win32') return writeToPipe(path, writing);
  const file = await open(path, flags).catch(fail);
  try {
    await produce((data) => file.writeFile(data).catch(fail));
  } finally {
    await file.close().catch(fail);
  }
}
