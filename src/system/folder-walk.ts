import { isUtf8 } from 'node:buffer';
import { type Dirent, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileError } from '../files/file-error.js';

/** A path as `fs` needs it: bytes if a name in it is not UTF-8, since no string leads to such a file. */
export type Location = string | Buffer;

/** Something in a folder. */
export interface FolderEntry {
  /** The bytes of each name on the way from the folder, its own last. */
  names: Buffer[];
  /** Its path from the folder, with U+FFFD for what is not UTF-8. */
  path: string;
  location: Location;
  isFolder: boolean;
}

function locate(folder: Location, name: Buffer): Location {
  if (typeof folder === 'string' && isUtf8(name)) return join(folder, name.toString());
  return Buffer.concat([Buffer.from(folder), Buffer.from(sep), name]);
}

function* walk(folder: Location, recursive: boolean, under: Buffer[]): Generator<FolderEntry> {
  let entries: Dirent<Buffer>[];
  try {
    entries = readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  } catch (cause) {
    throw fileError('list', folder.toString(), cause);
  }
  const found = entries.map((entry) => {
    const names = [...under, entry.name];
    return { names, path: names.join(sep), location: locate(folder, entry.name), isFolder: entry.isDirectory() };
  });
  for (const entry of found.sort((left, right) => (left.path < right.path ? -1 : 1))) {
    yield entry;
    if (recursive && entry.isFolder) yield* walk(entry.location, true, entry.names);
  }
}

/** Everything in a folder, in order of name. */
export function walkFolder(folder: string, recursive: boolean): Generator<FolderEntry> {
  return walk(join(folder), recursive, []);
}
