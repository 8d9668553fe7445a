import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { errorCode, MullionError } from '../errors.js';
import { IS_WINDOWS } from '../native/koffi.js';
import { win32 } from '../native/platform/win32.js';
import type { Location } from './folder-walk.js';
import { searchPath } from './launch/programs.js';
import { nameIn } from './name-case.js';
import { findEntries } from './wildcards.js';

/** The attribute bits of DOS that keep a name out of a search unless they are asked for. */
export const [HIDDEN, SYSTEM, FOLDER] = [0x02, 0x04, 0x10];

const statOf = (path: Location): fs.Stats | undefined => (fs.existsSync(path) ? fs.statSync(path) : undefined);

function attributesOf(path: Location): number {
  if (IS_WINDOWS) return win32.GetFileAttributes(path.toString());
  return (statOf(path)?.isDirectory() ? FOLDER : 0) | (basename(path.toString()).startsWith('.') ? HIDDEN : 0);
}

/** The paths that a path with a mask at its end stands for. A folder that cannot be listed holds none. */
export function expandMask(path: string): Location[] {
  if (fs.existsSync(path)) return [path];
  try {
    const entries = findEntries(dirname(path), basename(path), { folders: true });
    return entries.map(({ location }) => location).filter(fs.existsSync);
  } catch {
    return [];
  }
}

/** The bytes in a folder's own files, or in those that a path with a mask at its end stands for. */
export function sizeOfFiles(path: string): number {
  const isFolder = fs.statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const found = isFolder ? findEntries(path, '*').map(({ location }) => location) : expandMask(path);
  if (!isFolder && found.length === 0) throw new MullionError('FILE_NOT_FOUND', `no file matches ${path}`);
  return found.map(statOf).reduce((sum, status) => sum + (status?.isFile() ? status.size : 0), 0);
}

/** Looks in the current folder and then along PATH. `attributes` admits hidden and system files, and folders. */
export function searchFile(name: string, attributes: number): string | undefined {
  const excluded = (HIDDEN | SYSTEM | FOLDER) & ~attributes;
  for (const folder of name === '' ? [] : ['.', ...searchPath()]) {
    const found = expandMask(resolve(folder, name)).find((path) => (attributesOf(path) & excluded) === 0);
    if (found) return found.toString();
  }
  return undefined;
}

const intoFolder = (source: string, target: string): string =>
  statOf(target)?.isDirectory() && !statOf(source)?.isDirectory()
    ? join(target, nameIn(target, basename(source)))
    : target;

/** Copies a file with its time, as DOS does. A failure leaves a target that exists as it was. */
export function copyFile(source: string, destination: string): void {
  const { atime, mtime } = fs.statSync(source);
  const named = intoFolder(source, destination);
  const existing = statOf(named);
  // A device, such as a printer, is written to and not replaced.
  if (existing && !existing.isFile()) return fs.writeFileSync(named, fs.readFileSync(source));
  if (existing) fs.accessSync(named, fs.constants.W_OK);
  const target = existing ? fs.realpathSync(named) : named;
  const partial = join(dirname(target), `.${Math.random().toString(36).slice(2)}.part`);
  try {
    fs.copyFileSync(source, partial, fs.constants.COPYFILE_EXCL);
    fs.utimesSync(partial, atime, mtime);
    fs.renameSync(partial, target);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

/** Renames a file, also to another disk. As in DOS, it never replaces another. */
export function renameFile(source: string, destination: string): void {
  const { ino, dev } = fs.lstatSync(source, { bigint: true });
  const target = intoFolder(source, destination);
  const existing = fs.lstatSync(target, { bigint: true, throwIfNoEntry: false });
  // On a disk that ignores case, a change of case finds the file itself.
  if (existing && (existing.ino !== ino || existing.dev !== dev)) {
    throw new MullionError('FILE_EXISTS', `cannot rename ${source}: ${target} exists`);
  }
  try {
    fs.renameSync(source, target);
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    copyFile(source, target);
    fs.unlinkSync(source);
  }
}
