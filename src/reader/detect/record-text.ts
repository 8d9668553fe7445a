import { type Detected, detectExtendedAscii } from '../../text/encoding/detect.js';
import { getEncoding } from '../../text/encoding/encoding.js';
import { ebcdicPage } from '../../text/encoding/guess/ebcdic.js';

const EBCDIC_SPACE = 0x40;
const WORDS = /[A-Za-z\d][A-Za-z\d .,-]{2,}| {3,}/g;

const countOf = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, '').length;

/** Bytes as characters, in whichever of ASCII and EBCDIC makes more words of them. */
function inLikelierCode(bytes: Buffer): { characters: string; ebcdic: boolean } {
  const [ascii, ebcdic] = [bytes.toString('latin1'), getEncoding('cp037').decode(bytes)];
  return countOf(ebcdic, WORDS) > countOf(ascii, WORDS)
    ? { characters: ebcdic, ebcdic: true }
    : { characters: ascii, ebcdic: false };
}

/**
 * How much records look like text. `filler` is the share of NULs. Of the other bytes, `text` is the share that can be
 * printed, and `words` the share that stands in words, numbers and padding.
 */
export function textShares(lines: Buffer[]): { text: number; words: number; filler: number; ebcdic: boolean } {
  // The first byte may be a printer's command.
  const bytes = Buffer.concat(lines.map((line) => line.subarray(lines.length > 1 && line.length > 1 ? 1 : 0)));
  const { characters, ebcdic } = inLikelierCode(bytes);
  const filler = countOf(characters, /\0+/g);
  const rest = characters.length - filler || Infinity;
  const controls = countOf(characters, ebcdic ? /[\x01-\x08\x0e-\x1f\x7f-\x9f]+/g : /[\x01-\x08\x0e-\x1f\x7f]+/g);
  const inWords = countOf(characters, ebcdic ? /[ -~]{3,}/g : /[ -~\x80-\xfe]{3,}/g);
  // Letters beyond ASCII count only where nothing is binary.
  const words = controls <= rest / 100 ? inWords : countOf(characters, WORDS);
  return { text: 1 - controls / rest, words: words / rest, filler: filler / characters.length, ebcdic };
}

/** The encoding of records, whatever filler and packed numbers stand between their words. */
export function encodingOfRecords(lines: Buffer[]): Detected {
  const { ebcdic } = inLikelierCode(Buffer.concat(lines));
  const space = ebcdic ? EBCDIC_SPACE : 0x20;
  const joined = Buffer.concat(lines.flatMap((line) => [line, Buffer.of(space)]));
  for (let i = 0; i < joined.length; i++) if (joined[i] < space) joined[i] = space;
  if (!ebcdic) return detectExtendedAscii(joined, false);
  const { name, weak } = ebcdicPage(joined);
  return { encoding: getEncoding(name), markLength: 0, weak, asciiOnly: false, binary: false };
}

/** Whether the words in binary data are in EBCDIC. */
export function hasEbcdicWords(sample: Buffer): boolean {
  const inWords = (text: string): number =>
    (text.match(/[A-Z][a-z]{3,}|[A-Z\d][A-Z\d ]{4,}/g) ?? []).filter((word) => new Set(word).size > 2).join('').length;
  const ebcdic = inWords(getEncoding('cp037').decode(sample));
  return ebcdic > sample.length / 20 && ebcdic > 4 * inWords(sample.toString('latin1'));
}

/** A sample with spaces for its NULs, if it is text whose fields are filled out with them. */
export function withoutFiller(sample: Buffer): Buffer | undefined {
  const end = sample.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1;
  const bytes = sample.subarray(0, end);
  if (!bytes.includes('\0\0')) return undefined;
  const { text, words, ebcdic } = textShares([bytes]);
  // In UTF-16 and in tables of numbers, NULs part single letters.
  const fields = bytes.toString('latin1').split(/\0+/);
  const isWordy = words >= 0.5 && fields.join('').length >= 2.5 * fields.length;
  const ends = ebcdic ? bytes.filter((byte) => byte === 0x15).length / fields.join('').length : 0;
  if (text + ends < 0.998 || !isWordy) return undefined;
  return Buffer.from(bytes.map((byte) => byte || (ebcdic ? EBCDIC_SPACE : 0x20)).buffer);
}
