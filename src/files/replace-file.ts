import { rmSync } from 'node:fs';
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileError } from './file-error.js';
import { onProcessEnd } from './process-end.js';

/** Appends to the file being written. */
export type Append = (data: Uint8Array | string) => Promise<void>;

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

  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) return fill(await open(path, 'w').catch(fail));
  // Renaming would replace a read-only file, which writing to it would not.
  if (existing) await (await open(path, 'r+').catch(fail)).close();

  const target = existing ? await realpath(path).catch(fail) : path;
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
