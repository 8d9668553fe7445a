import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { errorCode, MullionError } from '../src/errors.js';
import { fileError } from '../src/files/file-error.js';
import { IS_WINDOWS } from '../src/native/koffi.js';
import { nameIn } from '../src/system/name-case.js';
import { asText } from './as-text.js';

/** A path as old programs write it, with backslashes and padded with spaces, in this platform's form. */
export function respelt(path: string): string {
  const unpadded = asText(path).replace(/[ \0]+$/, '');
  return IS_WINDOWS ? unpadded : unpadded.replaceAll('\\', '/');
}

/** What an old program means by a path: as in DOS, the case of the names that exist does not count. */
export function findPath(path: string, from = '.'): string {
  const written = respelt(path);
  if (IS_WINDOWS || existsSync(resolve(from, written))) return written;
  const names: string[] = [];
  let folder = written.startsWith('/') ? '/' : from;
  for (const name of written.split('/')) {
    names.push(nameIn(folder, name));
    folder = resolve(folder, names[names.length - 1]);
  }
  return names.join('/');
}

/** Like `findPath`, but refuses a drive where there are none, lest `A:DATA` become a file of that name. */
export function localPath(path: string, from = '.'): string {
  const drive = /^[a-z]:/i.exec(path)?.[0];
  if (!drive || IS_WINDOWS) return findPath(path, from);
  throw new MullionError('FOLDER_NOT_FOUND', `this system has no drive ${drive}; give another path`);
}

/** Runs `act` on a path. Windows tells a missing folder from a missing file, where POSIX has one error for both. */
export function atPath<Result>(verb: string, path: string, act: (path: string) => Result): Result {
  const local = localPath(path);
  try {
    return act(local);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || existsSync(dirname(local))) throw fileError(verb, local, error);
    throw new MullionError('FOLDER_NOT_FOUND', `cannot ${verb} ${local}: there is no folder ${dirname(local)}`);
  }
}
