import { getEncoding } from '../encoding.js';
import { HANGUL, KANJI, SIMPLIFIED, TRADITIONAL } from './common-characters.js';
import type { Candidate } from './ranking.js';

/** Two-byte codes from `first` to `last`, and the surprise of one of them in bits. */
type Region = [first: number, last: number, cost: number];

interface MultiByteSet {
  rarity: number;
  /** One character, over bytes as Latin-1. */
  character: RegExp;
  /** The sets keep their punctuation, their kana and their everyday characters each in a region. */
  regions: Region[];
  frequent: string;
}

const KANA = 6.5;
const HALF_WIDTH_KANA = 7;
const PUNCTUATION = 8.5;
const FREQUENT = 9;
const EVERYDAY = 14;
const RARE = 19;
const INVALID = 26;
// A reading as single bytes pays nothing for an ASCII byte, though it is one of many too.
const ASCII_TRAIL = -3;
const WITHIN_LATIN_WORD = 3;
const LONE_KANA = 5;
const CUT_CHARACTER = 8;

/** The multi-byte sets that are tried. */
const MULTI_BYTE_SETS: Record<string, MultiByteSet> = {
  shift_jis: {
    rarity: 2,
    character: /[\x81-\x9f\xe0-\xfc][@-~\x80-\xfc]|[\xa1-\xdf]/,
    regions: [
      [0x8140, 0x829a, PUNCTUATION],
      [0x829f, 0x8396, KANA],
      [0x849f, 0x84be, PUNCTUATION],
      [0x889f, 0x9872, EVERYDAY],
    ],
    frequent: KANJI,
  },
  'euc-jp': {
    rarity: 4,
    character: /\x8f?[\xa1-\xfe]{2}|\x8e[\xa1-\xdf]/,
    regions: [
      [0x8ea1, 0x8edf, HALF_WIDTH_KANA],
      [0xa1a1, 0xa3fe, PUNCTUATION],
      [0xa4a1, 0xa5f6, KANA],
      [0xa8a1, 0xa8c0, PUNCTUATION],
      [0xb0a1, 0xcfd3, EVERYDAY],
    ],
    frequent: KANJI,
  },
  gb18030: {
    rarity: 2,
    character: /[\x81-\xfe](?:[@-~\x80-\xfe]|\d[\x81-\xfe]\d)/,
    regions: [
      [0xa1a1, 0xa3fe, PUNCTUATION],
      [0xa9a4, 0xa9ef, PUNCTUATION],
      [0xb0a1, 0xd7f9, EVERYDAY],
    ],
    frequent: SIMPLIFIED,
  },
  big5: {
    rarity: 3,
    character: /[\x87-\xfe][@-~\xa1-\xfe]/,
    regions: [
      [0xa140, 0xa343, PUNCTUATION + 1],
      [0xa440, 0xc67e, EVERYDAY],
    ],
    frequent: TRADITIONAL,
  },
  'euc-kr': {
    rarity: 3,
    character: /[\xa1-\xfe]{2}|[\x81-\xc6][A-Za-z\x81-\xfe]/,
    regions: [
      [0xa1a1, 0xa3fe, PUNCTUATION + 1],
      [0xa6a1, 0xa6e4, PUNCTUATION],
      [0xb0a1, 0xc8fe, EVERYDAY],
    ],
    frequent: HANGUL,
  },
};

function regionCost(name: string, bytes: string): number {
  if (bytes.length !== 2) return bytes.length === 1 ? HALF_WIDTH_KANA : RARE + 5;
  const trail = bytes.charCodeAt(1);
  const code = bytes.charCodeAt(0) * 256 + trail;
  // In the sets that grew out of EUC, low second bytes belong to later additions.
  if (trail < 0xa1 && name !== 'shift_jis' && name !== 'big5') return RARE;
  return MULTI_BYTE_SETS[name].regions.find((region) => code >= region[0] && code <= region[1])?.[2] ?? RARE;
}

const isLatinLetter = (byte: string): boolean => (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');

function candidate(words: string, name: string, handicap: number): Candidate {
  const { rarity, character, frequent } = MULTI_BYTE_SETS[name];
  const pattern = new RegExp(`(${character.source})|[\\x80-\\xff]`, 'g');
  let cost = rarity + handicap;
  let everyday = '';
  let previous = '';
  let previousEnd = 0;
  for (let match; (match = pattern.exec(words)); previous = match[0], previousEnd = pattern.lastIndex) {
    const bytes = match[0];
    const own = match[1] === undefined ? INVALID : regionCost(name, bytes);
    // A doubled byte is likelier a piece of a DOS rule than a word.
    if (own === EVERYDAY && !(bytes === previous && bytes[0] === bytes[1])) {
      everyday += bytes;
      cost += FREQUENT;
    } else cost += own;
    if (bytes[1] < '\x80') cost += ASCII_TRAIL;
    if (match.index > previousEnd && isLatinLetter(words[match.index - 1])) cost += WITHIN_LATIN_WORD;
    if (isLatinLetter(words[pattern.lastIndex])) cost += WITHIN_LATIN_WORD;
    if (bytes.length === 1 && match.index > previousEnd && words[pattern.lastIndex] < '\x80') cost += LONE_KANA;
  }
  const countInfrequent = (): number =>
    [...getEncoding(name).decode(Buffer.from(everyday, 'latin1'))].filter((one) => !frequent.includes(one)).length;
  return { name, floor: cost, cost: () => cost + countInfrequent() * (EVERYDAY - FREQUENT) };
}

/** The multi-byte sets, as candidates for these words (bytes as Latin-1). A cut may have left half a character. */
export function multiByteCandidates(words: string, cutAtStart: boolean, cutAtEnd: boolean): Candidate[] {
  const starts = cutAtStart ? [words, words.replace(/[\x80-\xff]/, '')] : [words];
  const alignments = cutAtEnd ? starts.flatMap((start) => [start, start.replace(/[\x80-\xff] $/, ' ')]) : starts;
  return Object.keys(MULTI_BYTE_SETS).flatMap((name) =>
    alignments.map((aligned) => candidate(aligned, name, CUT_CHARACTER * (words.length - aligned.length))),
  );
}
