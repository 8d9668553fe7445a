import fc from 'fast-check';
import { eastAsianWidth } from 'get-east-asian-width';
import { expect, test } from 'vitest';
import { graphemes, isNarrow, textWidth } from '../../src/text/graphemes.js';

const segment = (text) => Array.from(new Intl.Segmenter().segment(text), (part) => part.segment);

test.each([
  ['plain', 5],
  ['┌─┐', 3],
  ['漢字', 4],
  ['ｶﾅ', 2],
  ['ｶﾞ', 2],
  ['e\u0301', 1],
  ['\u0301', 0],
  ['a\u200bb', 2],
  ['\u1112\u1161\u11ab', 2],
  ['😀', 2],
  ['❤', 1],
  ['❤\ufe0f', 2],
  ['👍🏽', 2],
  ['👩‍👩‍👧', 2],
  ['🇳🇴', 2],
  ['\x1b\u202e', 2],
])('%j is %i wide', (text, width) => expect(textWidth(text)).toBe(width));

test('whatever is taken as narrow is one column and joins nothing', () => {
  const narrow = Array.from({ length: 0x3000 }, (_, code) => code).filter(isNarrow);
  const joins = (code) => segment(`a${String.fromCharCode(code)}a`).length !== 3;
  expect(narrow.filter((code) => eastAsianWidth(code) !== 1 || joins(code))).toEqual([]);
});

test('splits as the platform does, also across its runs', () => {
  const unit = fc.constantFrom('a', '漢', '\u0301', '\u200d', '👩', '🏽', '🇳', '\ufe0f', '\u1112', '\u1161', 'ำ', '\n');
  fc.assert(
    fc.property(fc.integer({ min: 230, max: 260 }), fc.string({ unit, maxLength: 40, size: 'max' }), (lead, tail) => {
      const text = 'x'.repeat(lead) + tail;
      expect(graphemes(text)).toEqual(segment(text));
    }),
  );
});

test('CR and LF stay apart', () => {
  expect(graphemes('e\u0301\r\n')).toEqual(['e\u0301', '\r', '\n']);
});

test('a cluster longer than a run loses nothing', () => {
  const text = `a${'\u0301'.repeat(1000)}b`;
  expect(graphemes(text).join('')).toBe(text);
  expect(textWidth(text)).toBe(2);
});
