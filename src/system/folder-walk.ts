import { isUtf8 } from 'node:buffer';
import { type Dirent, lstatSync, readdirSync } from 'node:fs';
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

/** The names in a folder, and which of them are folders. */
function list(folder: Location): { name: Buffer; isFolder: boolean }[] {
  const entries: (Dirent<Buffer> | Buffer)[] = readdirSync(folder, { withFileTypes: true, encoding: 'buffer' });
  return entries.map((entry) => {
    if (!Buffer.isBuffer(entry)) return { name: entry.name, isFolder: entry.isDirectory() };
    // Bun ignores `withFileTypes` when it is asked for bytes.
    return {
      name: entry,
      isFolder: lstatSync(locate(folder, entry), { throwIfNoEntry: false })?.isDirectory() ?? false,
    };
  });
}

function* walk(folder: Location, recursive: boolean, under: Buffer[]): Generator<FolderEntry> {
  let entries;
  try {
    entries = list(folder);
  } catch (cause) {
    throw fileError('list', folder.toString(), cause);
  }
  const found = entries.map(({ name, isFolder }) => {
    const names = [...under, name];
    return { names, path: names.join(sep), location: locate(folder, name), isFolder };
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
