import { markControls } from '../text/marks.js';
import { DECIMAL_SCALE, HEX_SCALE, type Scale } from './scale.js';
import type { Refusal } from './field.js';
import { plainCharacters } from './plain-characters.js';

/** What one letter of a mask takes. */
export interface Letter {
  hint: string;
  refusal: Refusal;
  accepts(grapheme: string): boolean;
  /** Text in the letter's case. It may grow: the capital of ß is SS. */
  force(text: string): string;
  /** Alone it takes spaces too, though its slots do not. */
  spacesAlone?: boolean;
  /** Alone, and with no length given, it is answered by one key. */
  oneKey?: boolean;
  /** It spells a number, which a dropped sign or mark would change. */
  numeric?: boolean;
  scale?: Scale;
}

// Unicode classes take milliseconds to compile, which plain text should not pay.
let patterns: Record<'letter' | 'wordStart', RegExp> | undefined;

function unicode(): NonNullable<typeof patterns> {
  return (patterns ??= {
    letter: new RegExp('^\\p{L}[\\p{L}\\p{M}\\u200c\\u200d]*$', 'u'),
    wordStart: new RegExp('[\\p{L}\\p{N}]', 'u'),
  });
}

const isAscii = (text: string): boolean => !/[^\x00-\x7f]/.test(text);

/** Whether a grapheme is a letter of any script. */
export function isLetter(grapheme: string): boolean {
  return (isAscii(grapheme) ? /^[a-z]$/i : unicode().letter).test(grapheme);
}

/** Whether a grapheme is a letter or a digit, and so belongs to a word. */
export function isWordCharacter(grapheme: string): boolean {
  return /^\d$/.test(grapheme) || isLetter(grapheme);
}

const asTyped = (text: string): string => text;
const upper = (text: string): string => text.toUpperCase();
// A capital sigma looks final when it is typed, until the next letter comes.
const lower = (text: string): string => text.toLowerCase().replace(/ς(?=[ά-ώ])/g, 'σ');

function capital(character: string): string {
  // Georgian has capitals for headings only, never for the start of a word.
  if (character >= '\u10d0' && character <= '\u10ff') return character;
  const [first, ...rest] = character.toUpperCase();
  return first + rest.join('').toLowerCase();
}

function capitalise(text: string): string {
  const wordStart = isAscii(text) ? /[a-z\d]/i : unicode().wordStart;
  return text.replace(/\S+/g, (word) => word.replace(wordStart, capital));
}

function only(hint: string, pattern: RegExp, force = asTyped): Letter {
  return {
    hint,
    refusal: `${hint} only`,
    accepts: (grapheme) => pattern.test(plainCharacters(grapheme)),
    force: (text) => force(plainCharacters(text)),
  };
}

function anything(force: Letter['force']): Letter {
  const accepts = (grapheme: string): boolean => markControls(grapheme) === grapheme;
  return { hint: 'text', refusal: 'no control characters', accepts, force, scale: DECIMAL_SCALE };
}

function alpha(force: Letter['force']): Letter {
  return { hint: 'letters', refusal: 'letters only', accepts: isLetter, force, spacesAlone: true };
}

/** The 13 letters of a mask. */
export const LETTERS: Readonly<Record<string, Letter>> = {
  X: anything(asTyped),
  x: anything(capitalise),
  '!': anything(upper),
  L: anything(lower),
  a: alpha(asTyped),
  A: alpha(upper),
  l: alpha(lower),
  9: { ...only('digits', /^\d$/), spacesAlone: true, numeric: true, scale: DECIMAL_SCALE },
  '#': { ...only('digits, minus and period', /^[\d .-]$/), numeric: true, scale: DECIMAL_SCALE },
  E: { ...only('digits, signs, period and e', /^[\d .eE+-]$/), numeric: true, scale: DECIMAL_SCALE },
  K: { ...only('hex digits', /^[\da-fA-F]$/, upper), numeric: true, scale: HEX_SCALE },
  B: { ...only('T or F', /^[TtFf]$/, upper), oneKey: true },
  Y: { ...only('Y or N', /^[YyNn]$/, upper), oneKey: true },
};

/** The mask letter that a character stands for, if any. */
export function letterFor(character: string): Letter | undefined {
  return Object.hasOwn(LETTERS, character) ? LETTERS[character] : undefined;
}
