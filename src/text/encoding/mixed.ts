import { isAscii, isUtf8 } from 'node:buffer';
import { asBuffer } from './codec.js';
import { type Encoding, getEncoding } from './encoding.js';
import { unfinishedUtf8 } from './unicode.js';

/** Text, and what was wrong with its bytes. */
export interface Reading {
  text: string;
  /** Completes a sentence about the source, such as "mixes utf-8 with windows-1252". */
  flaw?: string;
}

// The patterns work on bytes that are held as Latin-1.
const HIGH_RUN = /[\x80-\xff]+/g;
const SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
/** A code page forms valid UTF-8 by chance, as ß“ does, but hardly these: Latin letters, signs, emoji, other alphabets. */
const TELLING_START =
  /^(?:\xc2[\xa1-\xba\xbc-\xbf]|\xc3|\xe2[\x80\x82\x84]|\xf0\x9f|(?:[\xce-\xd1\xd7-\xd9][\x80-\xbf]){3})/;
/** These are also pieces of boxes and short Cyrillic words, so they tell only beside a small letter. */
const EXTENDED_LATIN = /^(?:[\xc2\xc4\xc5]|\xc8[\x98-\x9b]|\xe1[\xba\xbb])/;

const bytesOf = (latin1: string): Buffer => Buffer.from(latin1, 'latin1');

function isUtf8Word(run: string, at: number, all: string): boolean {
  const tells =
    TELLING_START.test(run) ||
    (EXTENDED_LATIN.test(run) && /[a-z]/.test(all.charAt(at - 1) + all.charAt(at + run.length)));
  return tells && isUtf8(bytesOf(run));
}

/** Bytes, held as Latin-1, without the letters that are plainly UTF-8. */
export function withoutUtf8Words(latin1: string): string {
  return latin1.replace(HIGH_RUN, (run, at: number) => (isUtf8Word(run, at, latin1) ? '' : run));
}

/** UTF-8 if the bytes plainly hold some, since a stray byte must not change how the rest reads. Else Windows-1252. */
export function utf8OrWestern(bytes: Buffer): Encoding {
  if (isUtf8(bytes)) return getEncoding('utf-8');
  const beyondAscii = bytes.toString().replace(/[\0-\x7f]+/g, '');
  const isMostly = 2 * beyondAscii.replaceAll('\ufffd', '').length > beyondAscii.length;
  const holdsUtf8 = isMostly || withoutUtf8Words(bytes.toString('latin1')).length < bytes.length;
  return getEncoding(holdsUtf8 ? 'utf-8' : 'windows-1252');
}

function readWithStrayBytes(bytes: Buffer): Reading {
  const western = getEncoding('windows-1252');
  const text = bytes.toString('latin1').replace(SEQUENCE, (sequence) => {
    const part = bytesOf(sequence);
    return isUtf8(part) ? part.toString() : western.decode(part);
  });
  return { text, flaw: 'has bytes that are not utf-8, which were read as windows-1252' };
}

function readWithUtf8Words(bytes: Buffer, codePage: Encoding): Reading {
  const text = decodeOtherWords(bytes, codePage);
  return text ? { text, flaw: `mixes utf-8 with ${codePage.name}` } : decodeStrictly(bytes, codePage);
}

/** The start of a character of UTF-8 that has lost its end, and bytes that no word has. */
const BROKEN =
  /^(?:[\xc2\xc3](?![A-Za-z])|[\xe2\xe3][\x80-\xbf]|[\xe4-\xef][\x80-\xbf](?![\x80-\xff])|\xf0\x9f|[\xfe\xff])/;

/** Whether bytes that are not UTF-8 are part of a word or an amount in a code page, rather than damage. */
function isWesternWord(run: string, at: number, all: string): boolean {
  const after = all.charAt(at + run.length);
  const inText =
    /[A-Za-z\d]/.test(all.charAt(at - 1) + after) || /^[\x80\x96\x97\xa3\xa7\xa9\xab\xbb\xe0\xe8]$/.test(run);
  return inText && !BROKEN.test(run + after) && /^\ufffd+$/.test(bytesOf(run).toString());
}

/** The encoding that words in a file of this one may also be in. */
export const mixesWith = ({ family }: Encoding): Encoding => getEncoding(family === 'utf-8' ? 'windows-1252' : 'utf-8');

/**
 * Decodes UTF-8 or a code page, with the words that are plainly in the other read as that. Damage stays U+FFFD.
 * Undefined if there are no such words.
 */
export function decodeOtherWords(source: Uint8Array, encoding: Encoding): string | undefined {
  const bytes = asBuffer(source);
  const unicode = encoding.family === 'utf-8';
  if (unicode ? isUtf8(bytes) : isAscii(bytes)) return undefined;
  const isOther = unicode ? isWesternWord : isUtf8Word;
  const latin1 = bytes.toString('latin1');
  let text = '';
  let end = 0;
  for (const { 0: run, index } of latin1.matchAll(HIGH_RUN)) {
    if (!isOther(run, index, latin1)) continue;
    text += encoding.decode(bytes.subarray(end, index)) + mixesWith(encoding).decode(bytesOf(run));
    end = index + run.length;
  }
  return end > 0 ? text + encoding.decode(bytes.subarray(end)) : undefined;
}

function checked(text: string, { name }: Encoding): Reading {
  return text.includes('\ufffd') ? { text, flaw: `has bytes that are not ${name}` } : { text };
}

/** Decodes text that two programs may have written: UTF-8 with stray bytes, or a code page with words in UTF-8. */
export function decodeMixed(source: Uint8Array, encoding: Encoding): Reading {
  const bytes = asBuffer(source);
  if (encoding.family === 'utf-8') return isUtf8(bytes) ? { text: bytes.toString() } : readWithStrayBytes(bytes);
  if (encoding.family === 'single-byte' && !isAscii(bytes)) return readWithUtf8Words(bytes, encoding);
  return decodeStrictly(bytes, encoding);
}

/** Decodes text in one encoding alone. */
export function decodeStrictly(bytes: Uint8Array, encoding: Encoding): Reading {
  return checked(encoding.decode(bytes), encoding);
}

/** How much of a chunk `decodeMixed` can take without a word being split. */
export function lengthOfWholeWords(bytes: Uint8Array): number {
  const lastBreak = bytes.findLastIndex((byte) => byte < 0x41);
  return lastBreak >= 0 ? lastBreak + 1 : bytes.length - unfinishedUtf8(bytes);
}
