import { rmSync } from 'node:fs';
import { type FileHandle, open, readlink, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode } from '../errors.js';
import { fileError } from './file-error.js';
import { onProcessEnd } from './process-end.js';

/** Appends to the file being written. */
export type Append = (data: Uint8Array | string) => Promise<void>;

/** Where a file that does not exist yet would be made: a link may already point to it. */
async function placeFor(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : placeFor(resolve(await realpath(dirname(path)), link));
}

/**
 * Writes a file beside its target and renames it once `produce` is done, so a failure leaves the target as it was.
 * A device or a named pipe is written in place. Errors of `produce` pass through unchanged.
 */
export async function replaceFile(path: string, produce: (append: Append) => Promise<void>): Promise<void> {
  const fail = (cause: unknown): never => {
    throw fileError('write', path, cause);
  };
  const fill = async (file: FileHandle): Promise<void> => {
    try {
      await produce((data) => file.writeFile(data).catch(fail));
    } finally {
      await file.close().catch(fail);
    }
  };

  const existing = await stat(path).catch((cause) => (errorCode(cause) === 'ENOENT' ? undefined : fail(cause)));
  if (existing && !existing.isFile()) return fill(await open(path, 'w').catch(fail));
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
    await fill(file);
    await rename(partial, target).catch(fail);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    forget();
  }
}
