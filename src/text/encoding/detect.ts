import { isAscii, isUtf8 } from 'node:buffer';
import { closeSync, openSync } from 'node:fs';
import { fileError } from '../../files/file-error.js';
import { asBuffer } from './codec.js';
import { type Encoding, getEncoding } from './encoding.js';
import { readBytes, tellingLines } from './file-sample.js';
import { byteCounts, hasBinaryBytes, hasBinarySignature } from './guess/binary.js';
import { guessEbcdic } from './guess/ebcdic.js';
import { guessLegacy } from './guess/legacy.js';
import { guessUtf16 } from './guess/utf-16.js';
import { readAsUtf8 } from './guess/utf-8.js';
import { hasKanjiShift } from './iso-2022-jp.js';
import { withoutUtf8Words } from './mixed.js';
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
  /** The encoding is a code page, but some words are in UTF-8. */
  mixed?: boolean;
}

const MARKS = [
  { name: 'utf-8', mark: '\xef\xbb\xbf' },
  { name: 'utf-16le', mark: '\xff\xfe' },
  { name: 'utf-16be', mark: '\xfe\xff' },
];
// The high bytes of alphabets in UTF-16, from Latin to Arabic, and Thai.
const UTF_16_ROWS = [1, 2, 3, 4, 5, 6, 0x0e];
const HEAD_BYTES = 65_536;
const SHORTEST_HOLE = 64;
const CTRL_Z = 0x1a;

function detected({ name, ...details }: { name: string } & Partial<Detected>): Detected {
  return { encoding: getEncoding(name), markLength: 0, weak: false, asciiOnly: false, binary: false, ...details };
}

function withoutPadding(bytes: Buffer): Buffer {
  let end = bytes.length;
  while (bytes[end - 1] === 0 || bytes[end - 1] === CTRL_Z) end--;
  return bytes.subarray(0, end);
}

/** The whole characters of what may be UTF-8 with a part of one at either end. */
function uncut(bytes: Buffer): Buffer {
  let start = 0;
  while (start < 3 && bytes[start] >> 6 === 2) start++;
  return bytes.subarray(start, bytes.length - unfinishedUtf8(bytes));
}

/** Chooses among the encodings in which ASCII is itself. */
export function detectExtendedAscii(bytes: Buffer, cut: boolean): Detected {
  if (isAscii(bytes))
    return detected(hasKanjiShift(bytes) ? { name: 'iso-2022-jp' } : { name: 'utf-8', asciiOnly: true });
  const whole = cut ? uncut(bytes) : bytes;
  // Bytes at the cuts alone prove nothing.
  if (isUtf8(whole)) return detected({ name: 'utf-8', asciiOnly: isAscii(whole) });
  const text = bytes.toString('latin1');
  const { good, bad } = readAsUtf8(text.slice(text.search(/[\x80-\xff]/)).slice(0, HEAD_BYTES));
  if (good >= 4 && good >= 3 * bad) return detected({ name: 'utf-8' });
  const first = detected(guessLegacy(text, cut));
  const rest = good > 0 && first.encoding.family === 'single-byte' ? withoutUtf8Words(text) : text;
  if (rest.length === text.length) return first;
  // The words in UTF-8 would mislead the guess at the others.
  const guess = detected({ ...guessLegacy(rest, cut), weak: true, mixed: true });
  return guess.encoding.family === 'single-byte' ? guess : { ...first, weak: true, mixed: true };
}

/** A crash leaves stretches of NULs between the lines of a log. */
function isLinesWithHoles(bytes: Buffer): boolean {
  if (bytes[0] === 0 || !bytes.includes(Buffer.alloc(SHORTEST_HOLE))) return false;
  const parts = bytes.toString('latin1').split(new RegExp(`\\0{${SHORTEST_HOLE},}`));
  return parts.every((part) => part.includes('\n') && !/[\0-\x06\x10-\x19]/.test(part));
}

/** The verdict on a sample that has a mark, is UTF-16 or EBCDIC, or is not text. Undefined for any other. */
function detectOtherThanAscii(sample: Buffer, cut: boolean): Detected | undefined {
  const start = sample.toString('latin1', 0, 512);
  if (hasBinarySignature(start)) return detected({ name: 'utf-8', binary: true });
  const marked = MARKS.find(({ mark }) => start.startsWith(mark));
  if (marked) return detected({ name: marked.name, markLength: marked.mark.length });

  const bytes = withoutPadding(sample).subarray(0, HEAD_BYTES);
  if (bytes.length === 0 && start.startsWith('\0\0')) return detected({ name: 'utf-8', binary: true });
  const hasControls = bytes.includes(0) || UTF_16_ROWS.some((row) => start.includes(String.fromCharCode(row)));
  if (!hasControls && isUtf8(cut || bytes.length === HEAD_BYTES ? uncut(bytes) : bytes)) return undefined;

  if (isLinesWithHoles(bytes)) return undefined;
  const counts = byteCounts(bytes);
  // The last unit of UTF-16 can end in a zero that is not padding.
  const guess = guessEbcdic(bytes, counts) ?? guessUtf16(sample.subarray(0, bytes.length + (bytes.length % 2)));
  if (guess) return detected(guess);
  return hasBinaryBytes(counts, bytes.length) ? detected({ name: 'utf-8', binary: true }) : undefined;
}

/** Finds the encoding of a sample. With `cut`, it may start or end in mid-character. */
export function detectEncoding(sample: Uint8Array, options: { cut?: boolean } = {}): Detected {
  const bytes = asBuffer(sample);
  const cut = options.cut ?? false;
  return detectOtherThanAscii(bytes, cut) ?? detectExtendedAscii(bytes, cut);
}

/** Finds the encoding of a file, however deep in it the first text that is not ASCII lies. */
export function detectFileEncoding(path: string): Detected {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const head = readBytes(file, Buffer.allocUnsafe(HEAD_BYTES), 0);
    if (head.length < HEAD_BYTES) return detectEncoding(head);
    return detectOtherThanAscii(head, true) ?? detectExtendedAscii(tellingLines(file), false);
  } catch (cause) {
    throw fileError('read', path, cause);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
