import { lstat, mkdir, realpath } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { IS_WINDOWS } from '../../native/koffi.js';
import { markControls } from '../../text/marks.js';

/** Devices, alternate streams, and names that Windows would shorten to `..`. */
const SPECIAL_ON_WINDOWS = /^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)|:|^[. ]+$/i;

function escapes(name: string): MullionError {
  return new MullionError('UNSAFE_ENTRY', `the entry ${markControls(name)} would lead outside the target folder`);
}

/** Some Windows programs write backslashes between folders. */
const partsOf = (path: string): string[] => path.split(/[\\/]/).filter((part) => part !== '' && part !== '.');
const isRooted = (path: string): boolean => /^([\\/]|[a-z]:[\\/])/i.test(path);

function isInside(root: string, path: string): boolean {
  const route = relative(root, path);
  return !isAbsolute(route) && route.split(sep)[0] !== '..';
}

/** The parts of an entry's name. Throws if it is absolute or climbs. */
export function safeName(name: string): string[] {
  const parts = partsOf(name);
  const isBad = (part: string): boolean => part === '..' || (IS_WINDOWS && SPECIAL_ON_WINDOWS.test(part));
  if (isRooted(name) || name.includes('\0') || parts.some(isBad)) throw escapes(name);
  return parts;
}

/** Makes the folders under `root`, a real path, and returns the real path of the last. No link may lead out. */
export async function enterFolders(
  root: string,
  parts: string[],
  name: string,
  spell: (folder: string, part: string) => string,
): Promise<string> {
  let folder = root;
  for (const part of parts) {
    const next = join(folder, spell(folder, part));
    try {
      if (!(await lstat(next).catch(() => undefined))) await mkdir(next, { recursive: true });
      folder = await realpath(next);
    } catch (cause) {
      throw fileError('create', markControls(next), cause);
    }
    if (!isInside(root, folder)) throw escapes(name);
  }
  return folder;
}

/** Checks the target of a link that is to be made in `folder`, a real path under `root`. */
export async function checkLinkTarget(root: string, folder: string, target: string, name: string): Promise<void> {
  const parts = partsOf(target);
  // After a name, which may be a link or become one, `..` could lead anywhere.
  const climbsLate = parts.some((part, index) => part === '..' && index > 0 && parts[index - 1] !== '..');
  if (isRooted(target) || target.includes('\0') || (IS_WINDOWS && target.includes(':')) || climbsLate) {
    throw escapes(name);
  }
  for (let count = 1; count <= parts.length; count++) {
    const step = join(folder, ...parts.slice(0, count));
    if (!isInside(root, await realpath(step).catch(() => step))) throw escapes(name);
  }
}
