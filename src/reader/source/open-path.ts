import { closeSync, constants, createReadStream, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { fileError } from '../../files/file-error.js';
import { readBytes } from '../../text/encoding/file-sample.js';
import { namedPipeStream } from './named-pipe.js';

/** Enough of a file's start to tell what it is. */
export const HEAD = 512;

export const headOf = (fd: number): Buffer => readBytes(fd, Buffer.alloc(HEAD), 0);

/** The files of /proc and /sys have a size that is not theirs. */
export const isTruthful = (head: Buffer, { size }: Stats): boolean => head.length === Math.min(size, HEAD);

/** Opens a path. What cannot be read in place is given as a `stream`, which then owns the descriptor. */
export function openPath(path: string): { fd: number; stats: Stats; stream?: Readable } {
  let fd: number | undefined;
  try {
    // Without blocking, since a named pipe would wait here for its writer, beyond the reach of Esc.
    fd = openSync(path, constants.O_RDONLY | (statSync(path).isFIFO() ? constants.O_NONBLOCK : 0));
    const stats = fstatSync(fd);
    if (stats.isFIFO()) return { fd, stats, stream: namedPipeStream(fd) };
    if ((stats.isFile() || stats.isDirectory()) && isTruthful(headOf(fd), stats)) return { fd, stats };
    return { fd, stats, stream: createReadStream('', { fd, highWaterMark: 1 << 18 }) };
  } catch (cause) {
    if (fd !== undefined) closeSync(fd);
    throw fileError('read', path, cause);
  }
}

/** A stream's bytes, even if it gives strings. */
export async function* bytesOfStream(stream: Readable, name: string): AsyncGenerator<Buffer> {
  try {
    for await (const chunk of stream) yield Buffer.isBuffer(chunk) ? chunk : Buffer.from(chunk);
  } catch (cause) {
    throw fileError('read', name, cause);
  }
}
