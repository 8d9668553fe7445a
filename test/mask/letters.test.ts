import { describe, expect, test } from 'vitest';
import { LETTERS } from '../../src/mask/letters.js';
import { createMask } from '../../src/mask/mask.js';
import { edit, said, shown } from './keys.js';

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const PRINTABLE = ASCII.slice(32, 127).join('');
const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';

// The letter, the ASCII characters that it takes alone, and those that its slots take if they differ.
const sets = [
  ['X', PRINTABLE],
  ['x', PRINTABLE],
  ['!', PRINTABLE],
  ['L', PRINTABLE],
  ['a', ` ${ALPHABET}`, ALPHABET],
  ['A', ` ${ALPHABET}`, ALPHABET],
  ['l', ` ${ALPHABET}`, ALPHABET],
  ['9', ' 0123456789', '0123456789'],
  ['#', ' -.0123456789'],
  ['E', ' +-.0123456789Ee'],
  ['K', '0123456789ABCDEFabcdef'],
  ['B', 'FTft'],
  ['Y', 'NYny'],
];

function taken(picture) {
  const mask = createMask(picture);
  return ASCII.filter((key) => mask.type(mask.start(), key)).join('');
}

describe('character sets', () => {
  test('there are these 13 letters', () => {
    expect(Object.keys(LETTERS).sort()).toEqual(sets.map(([letter]) => letter).sort());
  });

  test.each(sets.map(([letter, alone, slot = alone]) => [letter, alone, slot]))('%s', (letter, alone, slot) => {
    expect(taken(letter)).toBe(alone);
    expect(taken(letter + letter)).toBe(slot);
  });

  test('an empty mask is X', () => {
    expect([taken(''), taken(undefined)]).toEqual([PRINTABLE, PRINTABLE]);
  });
});

test.each([
  ['X', ' Mixed 漢字 👍🏽 ', ' Mixed 漢字 👍🏽 '],
  ['X', 'a\x1b\x9b\u202eb', 'ab'],
  ['x', "ronald mcDonald o'neil IBM", "Ronald McDonald O'neil IBM"],
  ['x', '(élan) 3rd ßa ნინო', '(Élan) 3rd Ssa ნინო'],
  ['x', 'ann lee<start><eraseForward>', 'Nn Lee'],
  ['!', 'straße 1é', 'STRASSE 1É'],
  ['L', 'ÀB 1', 'àb 1'],
  ['L', 'ΚΟΣΜΟΣ', 'κοσμος'],
  ['a', 'Zoë Жук 漢字 हिन्दी-1!', 'Zoë Жук 漢字 हिन्दी'],
  ['a', '\u0301e\u0301👍', 'e\u0301'],
  ['A', 'zoë жук', 'ZOË ЖУК'],
  ['l', 'ZOË ЖУК', 'zoë жук'],
  ['9', '12 3-4.٥²\u0301', '12 345'],
  ['#', '-1.5 +e', '-1.5 '],
  ['E', '1.5e+3 2E-1x', '1.5e+3 2E-1'],
  ['K', 'c0 ffeeﬀg', 'C0FFEE'],
  ['K', '<paste  ff \n>', 'FF'],
  ['B', 'true', 'T'],
  ['B', 'tf', 'F'],
  ['Y', 'yes', 'Y'],
  ['Y', 'yn', 'N'],
])('%s given %j answers %j', (picture, keys, answer) => {
  expect(said(edit(picture, keys).answer())).toBe(answer);
});

test.each([
  ['X', 3, 'abcd', 'abc|'],
  ['X', 3, 'a', 'a|__'],
  ['X', 2, '👨‍👩‍👧e\u0301x', '👨‍👩‍👧e\u0301|'],
  ['X', 2, '🇫🇷🇩🇪<left><eraseBack>', '|🇩🇪_'],
  ['X', 3, 'a<paste bcd>', 'a|__'],
  ['!', 3, 'aß', 'ASS|'],
  ['!', 3, 'abß', 'AB|_'],
  ['Y', 3, 'yny', 'YNY|'],
  ['999', 1, '123', '123|'],
  ['X', 1e9, 'a', 'a|'],
])('%s of length %i given %j shows %j', (picture, length, keys, field) => {
  expect(shown(edit(picture, keys, { length }))).toBe(field);
});
