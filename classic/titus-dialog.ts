import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { chooseFile } from '../prompt/index.js';
import { MullionError } from '../src/errors.js';
import { asText } from './as-text.js';
import type { Out } from './out.js';
import { findPath } from './paths.js';
import { noteFailure, noteSuccess } from './win32-errors.js';

/** The option block of `FileDialog`. */
export interface FileDialogOption {
  /** The room for the name, terminator included. Positive opens a file, and negative saves one. */
  maxBufferSize?: number;
  /** Set to 1 if a file was chosen, and otherwise to 0. */
  result?: number;
  /** Set to the file's name without its path. */
  fileNameWithoutPath?: string;
}

const unterminated = (text: string): string => asText(text).split('\0', 1)[0].trimEnd();

/** Windows lists a description before each mask. The manual speaks of extensions, so those will do too. */
function masksIn(filters: string | readonly string[]): string {
  const items = (typeof filters === 'object' ? filters : asText(filters).split('\0'))
    .map((item) => asText(item).trim())
    .filter(Boolean);
  const masks = items.filter((item) => /^[^\s()]*[*?][^\s()]*(;\s*[^\s()]+)*$/.test(item));
  // The dialog has one filter, which "all files" would undo.
  const narrow = masks.filter((mask) => !/^\*(\.\*)?$/.test(mask));
  return (masks.length > 0 ? narrow : items.map((extension) => `*.${extension.replace(/^\./, '')}`)).join(';');
}

/** Asks for a file to open or save, starting from `fileName`, which gets the answer. Gives 1, or 0 if cancelled. */
export async function FileDialog(
  filters: string | readonly string[],
  fileName: Out<string>,
  title = '',
  option: FileDialogOption = {},
): Promise<number> {
  const room = option.maxBufferSize || Infinity;
  const start = resolve(findPath(unterminated(fileName.value ?? '')));
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const from = isFolder(start)
    ? { folder: start }
    : { folder: [dirname(start)].find(isFolder), default: basename(start) };
  const path = await chooseFile({
    ...from,
    filter: masksIn(filters),
    save: room < 0,
    title: unterminated(title) || undefined,
    window: true,
  });
  if (path === undefined || path.length >= Math.abs(room)) {
    const [code, fault] = path
      ? ['OUT_OF_BOUNDS', `${path} does not fit the buffer`]
      : ['CANCELLED', 'no file was chosen'];
    noteFailure(new MullionError(code, fault));
    return (option.result = 0);
  }
  noteSuccess();
  fileName.value = path;
  option.fileNameWithoutPath = basename(path);
  return (option.result = 1);
}
