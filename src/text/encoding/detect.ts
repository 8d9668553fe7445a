import { isAscii, isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import type Chardet from 'chardet';
import { fileError } from '../../files/file-error.js';
import { loadSync } from '../../load.js';
import { asBuffer } from './codec.js';
import { type Encoding, getEncoding } from './encoding.js';
import { canonicalName } from './names.js';
import { unfinishedUtf8 } from './unicode.js';

/** What a file's bytes say about its encoding. */
export interface Detected {
  encoding: Encoding;
  /** The length in bytes of the byte order mark, or 0. */
  markLength: number;
  /** Another encoding would fit about as well, and show different text. */
  weak: boolean;
  /** Nothing but ASCII was seen, so text further on may yet be in another encoding. */
  asciiOnly: boolean;
  binary: boolean;
}

const MARKS = { 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

function found(name: string, details?: Partial<Detected>): Detected {
  return { encoding: getEncoding(name), markLength: 0, weak: false, asciiOnly: false, binary: false, ...details };
}

/** Finds the encoding of a sample. With `cut`, it may start or end in mid-character. */
export function detectEncoding(sample: Uint8Array, options: { cut?: boolean } = {}): Detected {
  const bytes = asBuffer(sample);
  for (const [name, mark] of Object.entries(MARKS))
    if (bytes.toString('hex', 0, 3).startsWith(mark)) return found(name, { markLength: mark.length / 2 });
  if (bytes[1] === 0 && bytes[3] === 0 && bytes[0] !== 0) return found('utf-16le');
  if (bytes[0] === 0 && bytes[2] === 0 && bytes[1] !== 0) return found('utf-16be');
  if (isAscii(bytes)) return found('utf-8', { asciiOnly: true });
  if (isUtf8(bytes.subarray(0, bytes.length - (options.cut ? unfinishedUtf8(bytes) : 0)))) return found('utf-8');
  if (bytes.includes(0x40) && !bytes.includes(0x20)) return found('cp037', { weak: true });
  const name = canonicalName(loadSync<typeof Chardet>('chardet').detect(bytes) ?? '');
  return found(name ?? 'windows-1252', { weak: true });
}

/** Finds the encoding of a file. */
export function detectFileEncoding(path: string): Detected {
  try {
    return detectEncoding(readFileSync(path));
  } catch (cause) {
    throw fileError('read', path, cause);
  }
}
