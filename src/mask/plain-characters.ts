const STAND_INS: Record<string, string> = {
  '-': '\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u30fc\ufe63',
  ' ': '\u00a0\u2002\u2003\u2008\u2009\u200a\u202f\u3000',
  "'": '\u2019\u02bc\u066c',
  '.': '\u066b\u3002',
  // Formatted numbers and dates carry marks of direction, which cannot be seen.
  '': '\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u2066\u2067\u2068\u2069\ufeff',
};

const FULL_WIDTH_SHIFT = 0xfee0;

// Unicode classes take milliseconds to compile, which plain text should not pay.
let digitPattern: RegExp | undefined;

const isDigit = (code: number): boolean =>
  (digitPattern ??= new RegExp('\\p{Nd}', 'u')).test(String.fromCodePoint(code));

function plainCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (character >= '\uff01' && character <= '\uff5e') return String.fromCharCode(code - FULL_WIDTH_SHIFT);
  if (!isDigit(code)) return Object.keys(STAND_INS).find((plain) => STAND_INS[plain].includes(character)) ?? character;
  // Unicode keeps every script's digits in a row from 0 to 9, and some rows follow one another.
  let zero = code;
  while (isDigit(zero - 1)) zero--;
  return String((code - zero) % 10);
}

/** Text with ASCII for the digits of other scripts, for full-width forms, and for typographic dashes and spaces. */
export function plainCharacters(text: string, keeps?: (character: string) => boolean): string {
  return text.replace(/[^\x00-\x7f]/gu, (character) => (keeps?.(character) ? character : plainCharacter(character)));
}
