import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fuzzyPositions, FuzzyRanker } from '../../src/text/fuzzy.js';
import { runs } from '../support/seed.js';

const ranked = (texts: string[], query: string) => [...new FuzzyRanker(texts).rank(query)].map((index) => texts[index]);

test.each([
  ['sa', ['Close all', 'Save as', 'Save', 'Quit'], ['Save', 'Save as', 'Close all']],
  ['of', ['proof', 'Open file'], ['Open file', 'proof']],
  ['file op', ['Open file', 'Open'], ['Open file']],
  ['zurich', ['Zug', 'ZÜRICH'], ['ZÜRICH']],
  ['.*', ['abc', 'a.b*'], ['a.b*']],
  [' ', ['b', 'a'], ['b', 'a']],
])('"%s" ranks %j', (query, texts, expected) => expect(ranked(texts, query)).toEqual(expected));

test('the letters that are marked are those of the best match', () => {
  expect(fuzzyPositions('src/mask/main.ts', 'main')).toEqual([9, 10, 11, 12]);
  expect(fuzzyPositions('main', 'x')).toEqual([]);
});

test('a ranker that is used again, on a list that grows, finds the texts that have the letters in order', () => {
  const text = (maxLength: number) => fc.string({ unit: fc.constantFrom(...'abAB/'), maxLength });
  const property = fc.property(fc.array(fc.tuple(text(8), text(3))), (steps) => {
    const texts: string[] = [];
    const ranker = new FuzzyRanker(texts);
    for (const [added, query] of steps) {
      texts.push(added);
      const pattern = new RegExp([...query].join('.*'), 'i');
      expect([...ranker.rank(query).sort()]).toEqual([...texts.keys()].filter((index) => pattern.test(texts[index])));
    }
  });
  fc.assert(property, runs(100));
});
