import { unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkArgument, checkOptions, FLAG, STRING } from '../arguments.js';
import { errorCode, MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { type FolderEntry, walkFolder } from './folder-walk.js';

/** Options of `findFiles`. */
export interface FindFilesOptions {
  /** Look in subfolders too, though never through a link. */
  recursive?: boolean;
  /** List the folders that match, as well as the files. */
  folders?: boolean;
}

// macOS stores accents apart from their letters.
const fold = (text: string): string[] => [...text.normalize('NFC')].map((character) => character.toUpperCase());

function matchesOne(name: string[], mask: string[]): boolean {
  // Every place in the name that the mask so far can reach: this takes no longer for a mask full of stars.
  let places = [0];
  for (const [index, sign] of mask.entries()) {
    const next = new Set<number>();
    // A name with no extension has an empty one, and NAME.* matches NAME itself.
    const dotIsOptional = sign === '.' && (!name.includes('.') || mask.slice(index).join('') === '.*');
    for (const at of sign === '*' ? places.slice(0, 1) : places) {
      const atEnd = at === name.length;
      if (sign === '*') for (let end = at; end <= name.length; end++) next.add(end);
      else if (sign === '?') next.add(atEnd || name[at] === '.' ? at : at + 1);
      else if (name[at] === sign) next.add(at + 1);
      else if (dotIsOptional && atEnd) next.add(at);
    }
    places = [...next].sort((left, right) => left - right);
  }
  return places.includes(name.length);
}

function checkMasks(masks: string): void {
  if (typeof masks === 'string') return;
  throw new MullionError('BAD_OPTION', 'the masks must be one string, such as "*.dbf;*.fpt"');
}

/** Whether a file name matches any of the DOS masks, which semicolons separate. Case is ignored. */
export function matchesMask(name: string, masks: string): boolean {
  checkArgument('name', name, STRING);
  checkMasks(masks);
  const letters = fold(name);
  return masks.split(';').some((mask) => mask.trim() !== '' && matchesOne(letters, fold(mask.trim())));
}

/** Like `matchesMask`, for the names along a path. A mask with a folder in it, such as `sub/*.txt`, is for them all. */
export function matchesPath(names: string[], masks: string): boolean {
  checkMasks(masks);
  return masks.split(';').some((mask) => {
    if (!/[\\/]/.test(mask)) return matchesMask(names.at(-1) ?? '', mask);
    const steps = mask
      .trim()
      .replace(/[\\/]$/, '/*')
      .split(/[\\/]/)
      .filter((step) => step !== '' && step !== '.');
    return steps.length === names.length && steps.every((step, index) => matchesMask(names[index], step));
  });
}

/** What `findFiles` finds, with the means to reach each. */
export function findEntries(folder: string, masks: string, options: FindFilesOptions = {}): FolderEntry[] {
  // An empty string would otherwise mean the current folder, which is a bad guess before deleting.
  if (!folder) throw new MullionError('BAD_OPTION', 'no folder was named: use "." for the current one');
  checkMasks(masks);
  if (/[\\/]/.test(masks)) throw new MullionError('BAD_OPTION', `the mask "${masks}" must not name a folder`);
  return [...walkFolder(folder, options.recursive ?? false)].filter(
    ({ path, isFolder }) => (options.folders || !isFolder) && matchesMask(basename(path), masks),
  );
}

/** The files of a folder that match DOS masks such as `*.dbf;*.fpt`, as paths from that folder. */
export function findFiles(folder: string, masks: string, options: FindFilesOptions = {}): string[] {
  checkArgument('folder', folder, STRING);
  options = checkOptions(options, { recursive: FLAG, folders: FLAG });
  return findEntries(folder, masks, options).map(({ path }) => path);
}

/** Deletes the matching files of one folder and returns their names. A link is deleted, never what it points to. */
export function deleteFiles(folder: string, masks: string): string[] {
  checkArgument('folder', folder, STRING);
  const entries = findEntries(folder, masks);
  let failure: MullionError | undefined;
  for (const { path, location } of entries) {
    try {
      unlinkSync(location);
    } catch (cause) {
      if (errorCode(cause) !== 'ENOENT') failure ??= fileError('delete', join(folder, path), cause);
    }
  }
  if (failure) throw failure;
  return entries.map(({ path }) => path);
}
