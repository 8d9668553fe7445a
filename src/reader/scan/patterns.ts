import type { Encoding } from '../../text/encoding/encoding.js';
import type { Document } from '../document.js';
import { type Kernel, LONGEST_PATTERN, MOST_PATTERNS, type Pattern } from './kernel.js';
import { compile, type Query, REGEX_TOKENS, requirementsOf, sourceOf } from './query.js';

/** Letters that are the same but for case, beyond those that changing the case gives. */
const ALSO_FOLDED = ['σςΣ', 'µμΜ', 'βϐΒ', 'θϑϴΘ', 'φϕΦ', 'πϖΠ', 'κϰΚ', 'ρϱΡ', 'εϵΕ', 'ßẞ', 'ωΩΩ'];

/** Where encodings are mixed, each run of characters beyond ASCII is in one of them. Marks are in none. */
const ONE_SPELLING = /(?=[^\u2400-\u2421\ufffd])[\0-\x7f]*[^\0-\x7f\u2400-\u2421\ufffd]*[\0-\x7f]*/g;

/** How often a rare byte is in a sample, at most. */
const RARE = 8;
/** Beyond so many in a sample, one pattern is as useless as another. */
const MOST_HITS = 100;

function casesOf(character: string): string[] {
  const cases = [
    character,
    character.toLowerCase(),
    character.toUpperCase(),
    ...(ALSO_FOLDED.find((set) => set.includes(character)) ?? ''),
  ];
  return cases.filter((text) => [...text].length === 1);
}

/** The bytes of some text. `letters` are the indexes of those that are not a space's, and have no other spelling. */
interface Spelling extends Omit<Pattern, 'rarest'> {
  letters: number[];
}

/** The byte patterns of some text in one of a document's encodings. A character that has no one pattern divides them. */
function patternsOf(
  text: string,
  formsOf: (character: string) => string[],
  encoding: Encoding,
  isAmbiguous: (character: string) => boolean,
): Spelling[] {
  const patterns: Spelling[] = [{ values: [], masks: [], letters: [] }];
  for (const character of text) {
    // Marks stand for other bytes than their own, and ISO-2022 spells a character by what came before it.
    const standsIn =
      /[\u2400-\u2421\ufffd]/.test(character) || (encoding.name.startsWith('iso-2022') && character > '~');
    const spellings = formsOf(character).flatMap((form) => encoding.encode(form) ?? []);
    const [first] = spellings;
    const { values, masks, letters } = patterns[patterns.length - 1];
    if (
      standsIn ||
      !first ||
      spellings.some((bytes) => bytes.length !== first.length) ||
      values.length + first.length > LONGEST_PATTERN
    ) {
      patterns.push({ values: [], masks: [], letters: [] });
      continue;
    }
    for (const [i, byte] of first.entries()) {
      const mask = spellings.reduce((common, bytes) => common & ~(bytes[i] ^ byte), 0xff);
      if (character !== ' ' && !isAmbiguous(character)) letters.push(masks.length);
      masks.push(mask);
      values.push(byte & mask);
    }
  }
  return patterns.filter(({ values }) => values.length > 0);
}

/** A pattern with its bytes ranked by how rare they are in a sample, and how often it is in that sample. */
export type Ranked = Pattern & Spelling & { hits: number };

function ranked(spelling: Spelling, kernel: Kernel): Ranked {
  const { values, masks } = spelling;
  const chosen: number[] = [];
  let isFirstRare = false;
  // Each is the one that is rarest beside those before it: in REF-0000, the R may always come with the E.
  while (chosen.length < Math.min(3, values.length)) {
    const counts = values.map((_, i) =>
      chosen.includes(i) ? Infinity : kernel.countFits({ values, masks, rarest: [...chosen, i, i, i] }),
    );
    const least = Math.min(...counts);
    if (chosen.push(counts.indexOf(least)) === 1) isFirstRare = least <= RARE;
  }
  // A byte that is rare enough is looked for by itself, which is quicker.
  const ranks = isFirstRare ? [0, 0, 1] : [0, 1, 2];
  const pattern = { ...spelling, rarest: ranks.map((rank) => chosen[Math.min(rank, chosen.length - 1)]), hits: 0 };
  const find = kernel.pattern(pattern);
  const { length } = kernel.bytes;
  for (let at = find(0, length); at < length && pattern.hits < MOST_HITS; at = find(at + 1, length)) pattern.hits++;
  return pattern;
}

/** Sets of byte patterns, of each of which every match holds one. The kernel must be holding a sample of the document. */
export function requiredPatterns(query: Query, document: Document, kernel: Kernel, keepSpaces: boolean): Ranked[][] {
  // One space between two words is a space or a tab in the file. Any others may stand for padding of any kind.
  const padding = document.layout.strip ? / +/ : /^ +| +$| {2,}/;
  const formsOf = (character: string): string[] =>
    character === ' ' && !keepSpaces ? [' ', '\t'] : query.ignoreCase ? casesOf(character) : [character];
  const { encoding, other } = document.alphabet;
  const encodings = other ? [encoding, other] : [encoding];
  const spells = (each: Encoding, character: string): boolean => formsOf(character).some((form) => each.encode(form));
  const isAmbiguous = (character: string): boolean =>
    other !== undefined && character > '\x7f' && encodings.every((each) => spells(each, character));
  const byRarity = (a: Ranked[], b: Ranked[]): number =>
    a.reduce((sum, { hits }) => sum + hits, 0) - b.reduce((sum, { hits }) => sum + hits, 0) ||
    b[0].values.length - a[0].values.length;
  /** Sets of patterns, of each of which some text must hold one. */
  const choicesFor = (text: string): Ranked[][] => {
    const inEncoding = (each: Encoding): Ranked[][] =>
      patternsOf(text, formsOf, each, isAmbiguous).map((spelling) => [ranked(spelling, kernel)]);
    if (!other || !/[^\0-\x7f]/.test(text)) return inEncoding(encoding);
    const able = encodings.filter((each) => [...text].every((character) => spells(each, character)));
    const rarest = able.map((each) => inEncoding(each).sort(byRarity)[0]);
    return rarest.length > 0 && rarest.every(Boolean) ? [rarest.flat()] : [];
  };
  const rarestOf = (texts: string[]): Ranked[] | undefined =>
    texts
      .flatMap((text) => document.dialect.literalParts?.(text) ?? [text])
      .flatMap((text) => (keepSpaces ? [text] : text.split(padding)))
      .flatMap((text) => (other ? (text.match(ONE_SPELLING) ?? []) : [text]))
      .flatMap(choicesFor)
      .sort(byRarity)[0];
  // Most code pages have no accents apart from their letters.
  const canOccur = (text: string): boolean =>
    (text.match(/\p{M}/gu) ?? []).every((accent) => encodings.some((each) => each.encode(accent)));
  return requirementsOf(query, canOccur)
    .filter((branches) => branches.length <= MOST_PATTERNS)
    .map((branches) => branches.map(rarestOf))
    .filter((choices) => choices.every((patterns) => patterns !== undefined))
    .map((choices) => choices.flat())
    .filter((patterns) => patterns.length <= MOST_PATTERNS);
}

/** Whether a query can match a space, or depends on where a row starts or ends. */
export function seesSpacing(query: Query): boolean {
  const tokens = sourceOf(query).match(REGEX_TOKENS) ?? [];
  const matchesSpace = (token: string): boolean =>
    /^(\[|\\[^\dkbB])/.test(token) && /[ "↵]/.test(' "↵'.match(compile(token, false))?.join('') ?? '');
  return tokens.some((token) => /^[.^$ "↵]$/.test(token) || matchesSpace(token));
}

/** A regular expression for many lines of the file at once, which matches wherever the query would match one. */
export function bulkExpression(query: Query, { layout, recordLength, dialect, framed }: Document): RegExp | undefined {
  if (framed) return undefined;
  const source = sourceOf(query);
  // What looks beyond a match would see the next line, where in a row it sees nothing.
  if (/\(\?<?!/.test(source) || layout.format === 'hex' || (dialect.respaced && seesSpacing(query))) return undefined;
  const shifted = layout.format === 'asa' || recordLength !== undefined;
  const widened = source.replace(REGEX_TOKENS, (token) => {
    // So that a match does not run on through all the lines that follow.
    if (!recordLength && token.startsWith('[^') && !token.startsWith('[^-')) return `[^\\n${token.slice(2)}`;
    if (shifted && (token === '\\b' || token === '\\B')) return '';
    if (recordLength && (token === '^' || token === '$')) return '';
    return shifted && token === '^' ? '^.?' : token;
  });
  return compile(widened, query.ignoreCase, 'm');
}
