import { expect, test } from 'vitest';
import { decodeText } from '../../src/text/read-text.js';

test('text that mixes UTF-8 with a code page keeps the letters of both', async () => {
  const bytes = Buffer.from('M\xc3\xbcller\nCr\xe8me br\xfbl\xe9e\n', 'latin1');
  expect(await decodeText(bytes)).toBe('Müller\nCrème brûlée\n');
});
