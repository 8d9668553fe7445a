/** What matters about a character when judging whether it belongs where it stands. */
export interface Traits {
  character: string;
  kind: 'letter' | 'digit' | 'space' | 'punctuation' | 'symbol' | 'box' | 'invalid';
  ascii: boolean;
  /** The small form of a letter. */
  small: string;
  latin: boolean;
  letterCase: 'small' | 'capital' | 'none';
  sound: 'vowel' | 'consonant' | 'unknown';
  /** The weight of the line that leaves a box character on each side: 0, 1 or 2, and 3 for a block. */
  leftArm: number;
  rightArm: number;
}

const VOWELS = 'aeiouyæøœıаеиоуыэюяієъαεηιουω';
const LEFT_ARMS = ['─┐┘┤┬┴┼╖╜╢╥╨╫', '═╗╝╣╦╩╬╕╛╡╤╧╪', '░▒▓█▄▀▌▐'];
const RIGHT_ARMS = ['─┌└├┬┴┼╓╙╟╥╨╫', '═╔╚╠╦╩╬╒╘╞╤╧╪', '░▒▓█▄▀▌▐'];
// The letters and marks of Hebrew, Arabic and Thai.
const CASELESS_LETTER = /[\u05b0-\u05ea\u0621-\u0652\u0679-\u06d2\u0e01-\u0e3a\u0e40-\u0e4e]/;

function kindOf(character: string, hasCase: boolean): Traits['kind'] {
  if (character <= ' ') return 'space';
  if ((hasCase && !'µƒ'.includes(character)) || CASELESS_LETTER.test(character)) return 'letter';
  if (character < '\x80') return character >= '0' && character <= '9' ? 'digit' : 'punctuation';
  if (character < '\xa0' || character === '\ufffd') return 'invalid';
  return character >= '─' && character <= '▓' ? 'box' : 'symbol';
}

function describe(character: string): Traits {
  const small = character.toLowerCase()[0];
  const hasCase = small !== character || character.toUpperCase() !== character;
  const kind = kindOf(character, hasCase);
  const isCased = hasCase && kind === 'letter';
  const armAmong = (arms: string[]): number => arms.findIndex((group) => group.includes(character)) + 1;
  return {
    character,
    kind,
    ascii: character < '\x80',
    small,
    latin: character < '\u0250',
    // Sharp s has no capital, and stands among capitals too.
    letterCase: !isCased || character === 'ß' ? 'none' : small === character ? 'small' : 'capital',
    sound: !isCased ? 'unknown' : small !== 'й' && VOWELS.includes(small.normalize('NFD')[0]) ? 'vowel' : 'consonant',
    leftArm: kind === 'box' ? armAmong(LEFT_ARMS) : 0,
    rightArm: kind === 'box' ? armAmong(RIGHT_ARMS) : 0,
  };
}

const known = new Map<number, Traits>();

/** The traits of a UTF-16 unit. */
export function traitsOf(unit: number): Traits {
  let traits = known.get(unit);
  if (!traits) known.set(unit, (traits = describe(String.fromCharCode(unit))));
  return traits;
}
