import { fstatSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { timedOut, timeLimit } from '../prompt/options.js';
import { decodeText } from '../src/text/read-text.js';
import { MullionError } from '../src/errors.js';
import { fileError } from '../src/files/file-error.js';

const LARGEST_INPUT = 256 << 20;

/** Stdin, for a command that takes data from it. `cure` says what to do when it is the keyboard. */
export function pipedInput(cure: string): Readable {
  if (isatty(0)) throw new MullionError('BAD_USAGE', cure);
  if (fstatSync(0).isDirectory()) throw new MullionError('IS_FOLDER', 'cannot read stdin: it is a folder');
  return process.stdin;
}

/** Hands each piece of a stream to `take`, until its end. */
export async function readChunks(stream: Readable, name: string, take: (chunk: Buffer) => unknown): Promise<void> {
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LARGEST_INPUT) throw new MullionError('LIMIT_EXCEEDED', `cannot read ${name}: it is over 256 MiB`);
      take(chunk);
    }
  } catch (cause) {
    throw fileError('read', name, cause);
  }
}

/** All the text of a stream, in whatever encoding it has. Throws `TIMED_OUT` if it does not end in time. */
export async function readAll(stream: Readable, name: string, timeout?: number): Promise<string> {
  const limit = timeLimit({ timeout });
  const timer = limit && setTimeout(() => stream.destroy(timedOut()), limit);
  const chunks: Buffer[] = [];
  await readChunks(stream, name, (chunk) => chunks.push(chunk)).finally(() => clearTimeout(timer));
  return decodeText(Buffer.concat(chunks));
}
