import { expect, test } from 'vitest';
import { textWidth } from '../../src/text/graphemes.js';
import { isControl, markControls } from '../../src/text/marks.js';

test('controls become pictures', () => {
  expect(markControls('a\x1b[2J\r\n\x7f\x9b\u202eé')).toBe('a␛[2J␍␊␡\ufffd\ufffdé');
});

test('exactly the controls are marked, each in the one column that it is measured at', () => {
  const characters = Array.from({ length: 0x3000 }, (_, code) => String.fromCharCode(code));
  const marked = characters.filter((character) => markControls(character) !== character);
  expect(marked).toEqual(characters.filter((character) => isControl(character.charCodeAt(0))));
  expect(textWidth(marked.join(''))).toBe(marked.length);
  expect(textWidth(markControls(marked.join('')))).toBe(marked.length);
});
