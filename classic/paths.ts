import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { errorCode, MullionError } from '../src/errors.js';
import { fileError } from '../src/files/file-error.js';
import { IS_WINDOWS } from '../src/native/koffi.js';

/** A path as old programs write it, with backslashes and padded with spaces, in this platform's form. */
export function localPath(path: string): string {
  const unpadded = path.replace(/[ \0]+$/, '');
  return IS_WINDOWS ? unpadded : unpadded.replaceAll('\\', '/');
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
