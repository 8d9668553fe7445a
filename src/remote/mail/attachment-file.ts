import { mkdir, open, rm } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { errorCode } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { replaceFile } from '../../files/replace-file.js';
import type { Attachment } from './parse-mime.js';

/** Leaves room, in the usual 255 bytes, for the extension and a number. */
const LONGEST_STEM = 180;
const LONGEST_EXTENSION = 40;

const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;

/** Controls, what Windows forbids, and the marks that make `fdp.exe` read as `exe.pdf`. */
const UNSAFE = /[\p{Cc}<>:"|?*\u202a-\u202e\u2066-\u2069]/gu;

function cut(text: string, bytes: number): string {
  return Buffer.from(text)
    .subarray(0, bytes)
    .toString()
    .replace(/\ufffd$/, '');
}

function splitExtension(name: string): [stem: string, extension: string] {
  const extension = extname(name);
  return [name.slice(0, name.length - extension.length), extension];
}

/** A name that is one visible file on every system, whatever the sender wrote. It may be empty. */
export function safeName(written: string): string {
  const last = written.slice(Math.max(written.lastIndexOf('/'), written.lastIndexOf('\\')) + 1);
  const [stem, extension] = splitExtension(last.replace(UNSAFE, '_').replace(/^[.\s]+/, ''));
  const name = (cut(stem, LONGEST_STEM) + cut(extension, LONGEST_EXTENSION)).replace(/[.\s]+$/, '');
  return WINDOWS_DEVICE.test(name) ? `_${name}` : name;
}

/** Writes a file that did not exist, with a number in its name if need be. Such a write follows no link. */
async function writeNew(folder: string, name: string, content: Buffer): Promise<string> {
  const [stem, extension] = splitExtension(name);
  for (let copy = 1; ; copy++) {
    const path = join(folder, copy === 1 ? name : `${stem} (${copy})${extension}`);
    const file = await open(path, 'wx').catch((cause: unknown) => {
      if (errorCode(cause) !== 'EEXIST') throw fileError('write', path, cause);
    });
    if (!file) continue;
    try {
      await file.writeFile(content).finally(() => file.close());
      return path;
    } catch (cause) {
      await rm(path, { force: true });
      throw fileError('write', path, cause);
    }
  }
}

/** Saves an attachment in a folder, and returns its path. Only a name that the caller chose replaces a file. */
export async function saveAttachment(
  { name, content }: Attachment,
  folder: string,
  chosenName: string,
): Promise<string> {
  await mkdir(folder, { recursive: true }).catch((cause: unknown) => {
    throw fileError('make the folder', folder, cause);
  });
  if (safeName(chosenName) === '') return writeNew(folder, safeName(name) || 'attachment', content);
  const path = join(folder, safeName(chosenName));
  await replaceFile(path, (append) => append(content));
  return path;
}
