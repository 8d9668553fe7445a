import { type Dirent, readdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { errorCode, MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';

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
  checkMasks(masks);
  const letters = fold(name);
  return masks.split(';').some((mask) => mask.trim() !== '' && matchesOne(letters, fold(mask.trim())));
}

/** Everything in a folder, in order of name, with its path from that folder. */
export function* walkFolder(folder: string, recursive: boolean, under = ''): Generator<[string, Dirent]> {
  let entries: Dirent[];
  try {
    entries = readdirSync(join(folder, under), { withFileTypes: true });
  } catch (cause) {
    throw fileError('list', join(folder, under), cause);
  }
  for (const entry of entries.sort((left, right) => (left.name < right.name ? -1 : 1))) {
    yield [join(under, entry.name), entry];
    if (recursive && entry.isDirectory()) yield* walkFolder(folder, true, join(under, entry.name));
  }
}

/** The files of a folder that match DOS masks such as `*.dbf;*.fpt`, as paths from that folder. */
export function findFiles(folder: string, masks: string, options: FindFilesOptions = {}): string[] {
  // An empty string would otherwise mean the current folder, which is a bad guess before deleting.
  if (!folder) throw new MullionError('BAD_OPTION', 'no folder was named: use "." for the current one');
  checkMasks(masks);
  if (/[\\/]/.test(masks)) throw new MullionError('BAD_OPTION', `the mask "${masks}" must not name a folder`);
  return [...walkFolder(folder, options.recursive ?? false)]
    .filter(([, entry]) => (options.folders || !entry.isDirectory()) && matchesMask(entry.name, masks))
    .map(([path]) => path);
}

/** Deletes the matching files of one folder and returns their names. A link is deleted, never what it points to. */
export function deleteFiles(folder: string, masks: string): string[] {
  const names = findFiles(folder, masks);
  let failure: MullionError | undefined;
  for (const name of names) {
    try {
      unlinkSync(join(folder, name));
    } catch (cause) {
      // Node cannot give back a name that is not valid UTF-8, so that one is still there.
      const isGone = errorCode(cause) === 'ENOENT' && !name.includes('\ufffd');
      if (!isGone) failure ??= fileError('delete', join(folder, name), cause);
    }
  }
  if (failure) throw failure;
  return names;
}
