import fc from 'fast-check';
import { expect, test } from 'vitest';
import { alignedColumn, expandTabs, pad, splitLines, takeColumns, truncate, wrap } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';

test('text is cut between graphemes', () => {
  expect([-1, 0, 1, 2, 3, 9].map((width) => takeColumns('e\u0301漢字', width))).toEqual([
    '',
    '',
    'e\u0301',
    'e\u0301',
    'e\u0301漢',
    'e\u0301漢字',
  ]);
  expect([0, 1, 4, 5].map((width) => truncate('Total', width))).toEqual(['', '…', 'Tot…', 'Total']);
  expect(truncate('漢字漢字', 4)).toBe('漢…');
});

test('padding counts columns, and never cuts', () => {
  expect(['left', 'center', 'right'].map((align) => pad('漢', 5, align))).toEqual(['漢   ', ' 漢  ', '   漢']);
  expect(pad('Total', 2)).toBe('Total');
  expect(alignedColumn(3, 10, 'center')).toBe(3);
});

test('tabs stop every 8 columns', () => {
  expect(expandTabs('漢\tb\t\tc')).toBe(`漢      b${' '.repeat(15)}c`);
});

test('lines end in three ways', () => {
  expect(splitLines('a\r\nb\rc\n\nd')).toEqual(['a', 'b', 'c', '', 'd']);
});

test.each([
  ['one two three', 7, ['one two', 'three']],
  ['one   two', 4, ['one', 'two']],
  ['abcdefg', 3, ['abc', 'def', 'g']],
  ['a\n\nb', 5, ['a', '', 'b']],
  ['  indented', 6, ['  inde', 'nted']],
  ['漢字漢', 3, ['漢', '字', '漢']],
  ['漢字', 1, ['漢', '字']],
  ['ab', 0, ['a', 'b']],
  ['', 5, ['']],
])('%j wraps at %i', (text, width, lines) => expect(wrap(text, width)).toEqual(lines));

test('wrapping keeps within the width, and loses only spaces', () => {
  const unit = fc.constantFrom('a', 'word', ' ', '\t', '\n', '漢', 'e\u0301', '👩‍👩‍👧');
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 60, size: 'max' }), fc.integer({ min: 2, max: 12 }), (text, width) => {
      const lines = wrap(text, width);
      expect(lines.filter((line) => textWidth(line) > width)).toEqual([]);
      expect(lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
    }),
  );
});
