import { readdirSync, type Stats, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { fileError } from '../../src/files/file-error.js';

/** A name in a folder. */
export interface Entry {
  name: string;
  isFolder: boolean;
}

/** What a path leads to, through links; undefined if that is nothing, or cannot be known. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Folders and then files, in the order that a person would put them. Throws if the folder cannot be read. */
export function listFolder(folder: string): Entry[] {
  try {
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    return readdirSync(folder, { withFileTypes: true })
      .map((entry) => {
        const target = entry.isSymbolicLink() ? statOf(join(folder, entry.name)) : entry;
        return { name: entry.name, isFolder: target?.isDirectory() ?? false };
      })
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || compare(a.name, b.name));
  } catch (cause) {
    throw fileError('list', folder, cause);
  }
}

/** The full path that a person means, where `~` is their home. */
export function resolveTyped(folder: string, typed: string): string {
  const atHome = typed === '~' || typed.startsWith('~/') || typed.startsWith(`~${sep}`);
  return atHome ? join(homedir(), typed.slice(1)) : resolve(folder, typed);
}

/** A path as it is shown, with `~` for the home folder. */
export function shortPath(path: string): string {
  const home = homedir();
  return home.length > 1 && `${path}${sep}`.startsWith(`${home}${sep}`) ? `~${path.slice(home.length)}` : path;
}

/** Why a path cannot be the file to open, the one to save, or the folder to pick; undefined if it can. */
export function refusalOf(path: string, save: boolean, directory = false): string | undefined {
  if (path.includes('\ufffd') && !statOf(path)) return 'its name is not UTF-8; rename the file first';
  const found = statOf(path);
  if (found && directory) return found.isDirectory() ? undefined : `${basename(path)} is not a folder`;
  if (found) return found.isDirectory() ? `${basename(path) || path} is a folder` : undefined;
  if (!statOf(dirname(path))?.isDirectory()) return `there is no folder ${shortPath(dirname(path))}`;
  return save ? undefined : `there is no ${directory ? 'folder' : 'file'} ${basename(path)}`;
}

function matchesPattern(name: string[], pattern: string[]): boolean {
  let [at, step] = [0, 0];
  let star: { at: number; step: number } | undefined;
  while (at < name.length) {
    if (pattern[step] === '*') star = { at, step: ++step };
    else if (pattern[step] === '?' || pattern[step] === name[at]) [at, step] = [at + 1, step + 1];
    else if (star) [at, step] = [++star.at, star.step];
    else return false;
  }
  return pattern.slice(step).every((sign) => sign === '*');
}

/** A test for names, from patterns such as `*.rpt;*.txt`. Case is ignored, and no pattern lets every name through. */
export function nameTest(filter: string): (name: string) => boolean {
  const letters = (text: string): string[] => [...text.normalize().toLowerCase()];
  const patterns = filter.split(';').map((pattern) => letters(pattern.trim().replace(/^\*\.\*$/, '*')));
  if (patterns.every((pattern) => pattern.length === 0)) return () => true;
  return (name) => patterns.some((pattern) => matchesPattern(letters(name), pattern));
}
