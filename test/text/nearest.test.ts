import { expect, test } from 'vitest';
import { didYouMean, nearest } from '../../src/text/nearest.js';

const NAMES = ['browse', 'ask', 'Export', 'encoding'];

test.each([
  ['brwose', 'browse'],
  ['aks', 'ask'],
  ['EXPORT', 'Export'],
  ['enc', 'encoding'],
  ['zip', undefined],
  ['', undefined],
])('%j is nearest to %s', (word, name) => expect(nearest(word, NAMES)).toBe(name));

test('a suggestion ends a message, or adds nothing', () => {
  expect(didYouMean('brows', NAMES)).toBe('; did you mean browse?');
  expect(didYouMean('zip', NAMES)).toBe('');
});
