import { closeSync } from 'node:fs';
import { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import type { Chunks } from '../../files/gunzip.js';
import type { Stored } from '../../files/stored.js';
import { readBytes } from '../../text/encoding/file-sample.js';
import { append, openNameless } from '../source/spool.js';

export interface Store extends Stored {
  close(): void;
}

/** A copy is made whole before any of it is shown, so nothing else keeps a small archive from filling the disk. */
const LARGEST_COPY = 4 * 2 ** 30;
/** So little needs no file. */
const HELD = 1 << 16;

/** The bytes, as long as they are not too many to copy. */
export async function* limited(chunks: Chunks, name: string): Chunks {
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > LARGEST_COPY)
      throw new MullionError('LIMIT_EXCEEDED', `${name} needs a temporary copy of over 4 GiB; unpack it to a file`);
    yield chunk;
    await new Promise((resolve) => setImmediate(resolve));
  }
}

/** Takes over an open file. */
export function storeOfFile(fd: number, size: number, name: string): Store {
  let isOpen = true;
  return {
    size,
    read(offset, length) {
      // Its number may be another file's by now.
      if (!isOpen) throw new MullionError('FILE_ERROR', `cannot read ${name}: it has been closed`);
      const wanted = Math.max(0, Math.min(length, size - offset));
      try {
        const bytes = readBytes(fd, Buffer.allocUnsafe(wanted), offset);
        if (bytes.length === wanted) return bytes;
      } catch (cause) {
        throw fileError('read', name, cause);
      }
      throw new MullionError('FILE_CHANGED', `${name} was cut short or rewritten while it was being read`);
    },
    close() {
      if (isOpen) closeSync(fd);
      isOpen = false;
    },
  };
}

/** Copies bytes to where any of them can be read. If they end early, those that came are kept. */
export async function storeOf(chunks: Chunks, name: string, signals: (AbortSignal | undefined)[]): Promise<Store> {
  let held = Buffer.alloc(0);
  let fd: number | undefined;
  let size = 0;
  let failure: MullionError | undefined;
  try {
    for await (const chunk of limited(chunks, name)) {
      for (const signal of signals) signal?.throwIfAborted();
      if (fd === undefined && size + chunk.length > HELD) append((fd = openNameless()), held, 0);
      if (fd === undefined) held = Buffer.concat([held, chunk]);
      else append(fd, chunk, size);
      size += chunk.length;
    }
  } catch (cause) {
    failure = fileError('read', name, cause);
  }
  if (fd !== undefined) return { ...storeOfFile(fd, size, name), failure };
  return { size, failure, read: (offset, length) => held.subarray(offset, offset + length), close() {} };
}
