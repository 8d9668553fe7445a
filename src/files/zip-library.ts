import { type FileHandle, open } from 'node:fs/promises';
import type { Entry, Reader } from '@zip.js/zip.js';
import { errorMessage, isMullionError, MullionError } from '../errors.js';
import { fileError } from './file-error.js';
import { loadPackage } from '../load.js';
import { zipJs } from '../on-demand.js';

type Library = typeof import('@zip.js/zip.js');

/** The entry with its own inflater, since Node's cannot read the Deflate64 that Windows uses for large files. */
export function loadZip(): Library {
  const zip = loadPackage(zipJs);
  zip.configure({ useWebWorkers: false });
  return zip;
}

/** An open file that zip.js can read any part of. */
export interface Source {
  readonly reader: Reader<unknown>;
  readonly file: FileHandle;
}

/** Opens a file for zip.js to read. */
export async function openSource(zip: Library, path: string | Buffer): Promise<Source> {
  const fail = (cause: unknown): never => {
    throw fileError('read', path.toString(), cause);
  };
  const file = await open(path, 'r').catch(fail);
  const { size } = await file.stat();
  const reader = new zip.Reader(path);
  reader.size = size;
  reader.readUint8Array = async (position, length) => {
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - position)));
    const { bytesRead } = await file.read(bytes, 0, bytes.length, position).catch(fail);
    return bytesRead === bytes.length ? bytes : fail(new Error('it shrank while it was being read'));
  };
  return { reader, file };
}

/** The entries of an archive. Names are not judged here: `safeName` does that. */
export async function readEntries(zip: Library, { reader }: Source, archive: string): Promise<Entry[]> {
  try {
    return await new zip.ZipReader(reader, { filenameValidation: 'tolerant' }).getEntries();
  } catch (cause) {
    if (isMullionError(cause)) throw cause;
    const reason = `it is not a zip archive, or it is cut short (${errorMessage(cause)})`;
    throw new MullionError('BAD_ARCHIVE', `cannot read ${archive}: ${reason}`, { cause });
  }
}
