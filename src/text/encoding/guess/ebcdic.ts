import { getEncoding } from '../encoding.js';
import { closeReadings, type Guess } from './ranking.js';

/** The bits that each page starts behind. */
const RARITY: Record<string, number> = { cp037: 0, cp1047: 1, cp500: 1.5, cp273: 2, cp1140: 2.5 };

/** The characters whose bytes differ between the pages: the surprise of each in its usual place, and that place. */
const PLACES: [characters: string, cost: number, usual: RegExp][] = [
  ['äöü', 3, /^(?:[a-zA-Zäöüß].[^\dA-Z]|\W.[a-zß])/],
  ['ÄÖÜ', 3.5, /^(?:[B-DF-HJ-NP-TV-Z].[B-DF-HJ-NP-Zß]|[^\w:].[^\W\d_aeioAEIO])/],
  ['ß', 4, /^[aeiouäöüAEIOUÄÖÜ].\D/],
  // Braces are also the last digit of a signed number in zoned decimal.
  ['{', 3, /^(?:[^a-zA-Z]..|..[^a-zA-Z])/],
  ['}', 3, /^(?:[^a-zA-Z]..|..[^a-zA-Z])/],
  ['[', 3, /^..[^\s.,]/],
  [']', 3, /^\S.[^a-zA-Z\d]/],
  ['!', 4, /^(?:[^\s\d].[\s!"')]|..=|[<#]..)/],
  ['|', 4, /^(?:[^a-z]..|..\S)/],
  ['@', 4, /^(?:..\w|\s.\s)/],
  ['\\', 4.5, /^..\S/],
  ['€', 4, /^[^a-z].[^a-z]/],
  ['§', 6, /^\W.[\s\d§]/],
  ['^~', 6.5, /^/],
  ['¬', 6.5, /^..[=(<>A-Z]/],
  ['¢', 7, /^\d.\W/],
  ['¦', 5, /^[^a-zA-Z].[^a-zA-Z]/],
];
const MISPLACED = 7;
const UNUSUAL = 12;
const VARYING = /[äöüÄÖÜß{}[\]!|@\\€¤§^~¬¢¦Ý¨¯‾]/g;
const ENOUGH_PLACES = 300;
const BRACKETS = ['[]', '{}'];

function readingCost(text: string): number {
  const places = new Set<string>();
  for (const { index } of text.matchAll(VARYING)) {
    places.add(text.slice(index - 1, index + 2).replace(/\d/g, '0'));
    if (places.size >= ENOUGH_PLACES) break;
  }
  let cost = 0;
  for (const place of places) {
    const entry = PLACES.find(([characters]) => characters.includes(place[1]));
    cost += entry ? entry[1] + (entry[2].test(place) ? 0 : MISPLACED) : UNUSUAL;
  }
  const count = (character: string): number => [...places].filter((place) => place[1] === character).length;
  for (const [open, close] of BRACKETS) cost -= 2 * Math.min(count(open), count(close));
  // German uses all its umlauts.
  const umlauts = Array.from('äöüÄÖÜß', count).filter((found) => found > 0);
  if (umlauts.length === 1) cost += 1.5 * (umlauts[0] - 1);
  // Square brackets come in pairs.
  if (count('[') === 0 || count(']') === 0) cost += 3 * (count('[') + count(']'));
  return cost;
}

const isPlain = (unit: number): boolean =>
  (unit >= 0x20 && unit < 0x7f) || '\t\n\f\r\x85'.includes(String.fromCharCode(unit));

/** Whether bytes with these counts are text in EBCDIC, perhaps with packed numbers between its fields. */
function isEbcdic(counts: Uint32Array, length: number): boolean {
  const table = getEncoding('cp037').table ?? [];
  const shareOf = (test: (byte: number) => boolean): number =>
    counts.reduce((sum, count, byte) => sum + (test(byte) ? count : 0), 0) / (length - counts[0]);
  const plain = shareOf((byte) => isPlain(table[byte]));
  const spaces = shareOf((byte) => byte === 0x40);
  const digits = shareOf((byte) => byte >= 0xf0 && byte <= 0xf9);
  const letters = shareOf((byte) => byte > 0x80 && byte < 0xf0 && isPlain(table[byte]));
  const asciiOnly = shareOf((byte) => byte === 0x20 || byte === 0x0a || (byte >= 0x30 && byte <= 0x39));
  const lineEnds = counts[0x15] + counts[0x25];
  if (length < 4 || counts[0] > length / 2 || letters + digits < 0.01 || asciiOnly > 0.06) return false;
  if (plain > 0.97 && asciiOnly === 0 && (lineEnds > 0 || spaces > 0 || digits > 0.6 || length > 40)) return true;
  if (plain > 0.9 && asciiOnly === 0 && lineEnds > 0 && length > 12) return true;
  if (plain > 0.85 && asciiOnly < spaces / 4 && spaces > 0.04) return true;
  return plain > 0.65 && spaces + digits > 0.3 && (spaces > 0.05 || digits > 0.55) && letters + digits > 0.1;
}

/** The EBCDIC page of a sample, or undefined if it is not EBCDIC. */
export function guessEbcdic(bytes: Uint8Array, counts: Uint32Array): Guess | undefined {
  return isEbcdic(counts, bytes.length) ? ebcdicPage(bytes) : undefined;
}

/** The page of text that is known to be in EBCDIC. */
export function ebcdicPage(bytes: Uint8Array): Guess {
  const texts = new Map(Object.keys(RARITY).map((name) => [name, ` ${getEncoding(name).decode(bytes)} `]));
  const textOf = (name: string): string => texts.get(name) ?? '';
  const readings = Object.entries(RARITY).map(([name, rarity]) => ({ name, cost: rarity + readingCost(textOf(name)) }));
  const close = closeReadings(readings, textOf);
  return { name: close[0].name, weak: close.length > 1 };
}
