import { rmSync } from 'node:fs';
import { open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode } from '../errors.js';
import { fileError } from './file-error.js';
import { onProcessEnd } from './process-end.js';
import { type Append, writeInPlace } from './write-in-place.js';

export type { Append };

/** Where a file that does not exist yet would be made: a link may already point to it. */
async function placeFor(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : placeFor(resolve(await realpath(dirname(path)), link));
}

/**
 * Writes a file beside its target and renames it once `produce` is done, so a failure leaves the target as it was.
 * A device or a named pipe is written in place, and `signal` ends the wait for a pipe's reader.
 * Errors of `produce` pass through unchanged.
 */
export async function replaceFile(
  path: string,
  produce: (append: Append) => Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  const fail = (cause: unknown): never => {
    throw fileError('write', path, cause);
  };

  const existing = await stat(path).catch((cause) => (errorCode(cause) === 'ENOENT' ? undefined : fail(cause)));
  if (existing && !existing.isFile()) return writeInPlace(path, 'w', { produce, fail, signal });
  // Renaming would replace a read-only file, which writing to it would not.
  if (existing) await (await open(path, 'r+').catch(fail)).close();

  const target = await (existing ? realpath(path) : placeFor(path)).catch(fail);
  const partial = join(
    dirname(target),
    `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2)}.part`,
  );
  const forget = onProcessEnd(() => rmSync(partial, { force: true }));
  try {
    const file = await open(partial, 'wx', existing ? 0o600 : 0o666).catch(fail);
    // Some file systems have no modes.
    if (existing) await file.chmod(existing.mode & 0o777).catch(() => undefined);
    try {
      await produce((data) => file.writeFile(data).catch(fail));
    } finally {
      await file.close().catch(fail);
    }
    await rename(partial, target).catch(fail);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    forget();
  }
}
