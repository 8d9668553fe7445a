import { isUtf8 } from 'node:buffer';
import { closeSync, constants, fstatSync, openSync, readFileSync } from 'node:fs';
import { MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';

const LARGEST_FILE = 16 << 20;

/** Text without its byte order mark, or the Ctrl-Z with which DOS ended a file. */
export const withoutMarks = (text: string): string => text.replace(/^\ufeff/, '').replace(/\x1a+$/, '');

/** Text without the colours that a command such as `ls --color` wrote into it. */
export const withoutColors = (text: string): string => text.replace(/\x1b\[[\d;:]*[mK]/g, '');

/** Bytes as text, in whatever encoding they were saved. The detector loads only for those that are not UTF-8. */
export async function decodeText(bytes: Buffer): Promise<string> {
  if (isUtf8(bytes) && !bytes.includes(0)) return withoutMarks(bytes.toString());
  const { detectEncoding } = await import('./encoding/detect.js');
  const { decodeMixed } = await import('./encoding/mixed.js');
  return withoutMarks(decodeMixed(bytes, detectEncoding(bytes).encoding).text);
}

/** The bytes of an ordinary file of at most 16 MiB. */
export function readSmallFile(path: string): Buffer {
  let file: number | undefined;
  try {
    // Opening a named pipe would otherwise wait for its writer, with the screen frozen.
    file = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = fstatSync(file);
    if (stats.size > LARGEST_FILE) throw new MullionError('LIMIT_EXCEEDED', `cannot read ${path}: it is over 16 MiB`);
    if (!stats.isFile() && !stats.isDirectory())
      throw new MullionError('FILE_ERROR', `cannot read ${path}: it is not a file`);
    return readFileSync(file);
  } catch (cause) {
    throw fileError('read', path, cause);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
