import { graphemes } from './graphemes.js';

/** Letters that Unicode does not take apart, as a keyboard without them spells them. */
const SPELLINGS: Partial<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ĳ: 'ij',
  ø: 'o',
  ł: 'l',
  ŀ: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ŋ: 'n',
  ŧ: 't',
  ə: 'e',
  ς: 'σ',
};

/** Latin, Greek and Cyrillic. In other scripts a mark makes another letter. */
const FOLDABLE = /[\u00c0-\u052f\u1e00-\u1fff]/g;
const foldedLetters: string[] = [];

function bareLetter(letter: string): string {
  const bare = letter.normalize('NFD').replace(/[\u0300-\u036f]/g, '');
  return SPELLINGS[bare] ?? bare;
}

const foldLetter = (letter: string): string => (foldedLetters[letter.charCodeAt(0)] ??= bareLetter(letter));

export const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** Text as a filter compares it: in lower case and without accents, so that `strasse` finds Straße. */
export function searchFold(text: string): string {
  const lower = text.toLowerCase();
  return isAscii(lower) ? lower : lower.normalize().replace(FOLDABLE, foldLetter);
}

/** Turns ascending indexes in the fold of a text into those at which their characters start in the text itself. */
export function unfoldIndexes(text: string, indexes: readonly number[]): number[] {
  if (indexes.length === 0 || isAscii(text)) return [...indexes];
  const found: number[] = [];
  let [next, start, foldedEnd] = [0, 0, 0];
  for (const character of graphemes(text)) {
    foldedEnd += searchFold(character).length;
    if (indexes[next] < foldedEnd) found.push(start);
    while (indexes[next] < foldedEnd) next++;
    if (next === indexes.length) break;
    start += character.length;
  }
  return found;
}
