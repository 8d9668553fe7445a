import { readFile } from 'node:fs/promises';
import { fileError } from '../files/file-error.js';

/** All the bytes of a file. An abort rejects with its own reason, which Node would wrap. */
export async function readWhole(path: string, signal: AbortSignal | undefined): Promise<Buffer> {
  try {
    return await readFile(path, { signal });
  } catch (cause) {
    signal?.throwIfAborted();
    throw fileError('read', path, cause);
  }
}
