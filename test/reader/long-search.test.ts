import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHUNK, Kernel } from '../../src/reader/scan/kernel.js';
import { Matcher } from '../../src/reader/scan/matcher.js';
import { scratchFile } from '../support/scratch.js';
import '../support/seed.js';
import { openFile, withDocuments } from './support.js';

const kernel = new Kernel();

/** Ways to write a text. The characters of REF-0000 are on every line, and Zymurgy has a letter that is on none. */
const SPELLINGS = {
  'REF-0000': ['REF-0000', 'REF-\x1b[1m0000', 'R\bREF-00\b000'],
  Zymurgy: ['Zymurgy', 'Zym\x1b[0murgy', '_\bZy\bymurgy'],
};
const BACKGROUNDS = { 'short lines': 'REF-1000 murgy 10.00\n', 'one line': 'REF-1000 murgy 10.00 ' };

test.each(Object.keys(BACKGROUNDS))('a search that passes over chunks of %s misses nothing at their edges', (kind) => {
  const path = scratchFile('');
  const unit = BACKGROUNDS[kind];
  const asked = fc.record({ text: fc.constantFrom(...Object.keys(SPELLINGS)), ignoreCase: fc.boolean() });
  const property = fc.property(
    asked,
    fc.nat(2),
    fc.integer({ min: 1, max: 4 }),
    fc.nat(40),
    (query, form, chunks, back) => {
      const bytes = Buffer.alloc(6 * CHUNK, unit);
      // A code that is cut with a long line is text, so those have the plain spelling.
      const spelling = SPELLINGS[query.text][unit.endsWith('\n') ? form : 0];
      const at = chunks * CHUNK - back;
      bytes.write(` ${spelling} `, at - 1, 'latin1');
      writeFileSync(path, bytes);
      const layout = { format: 'text', encoding: 'utf-8', start: 0, newline: '\n', longLine: 65_536 };
      withDocuments(path, { bytes, layout }, (open) => {
        const document = open();
        const found = { count: 0, rows: [] };
        Array.from(
          new Matcher(document, { ...query, regex: false }, kernel).count({ from: 0, to: document.end }, found),
        );
        expect(found).toEqual({ count: 1, rows: [document.recordAt(at).start, 0] });
      });
    },
  );
  fc.assert(property);
});

test.each(Object.keys(SPELLINGS))(
  'lines that have neither %s nor a code are passed over many chunks at a time',
  (text) => {
    const { document } = openFile(Buffer.alloc(12 * CHUNK, BACKGROUNDS['short lines']));
    const steps = new Matcher(document, { text, ignoreCase: false, regex: false }, kernel).scan(
      0,
      document.end,
      () => {},
    );
    expect([...steps].length).toBeLessThan(5);
  },
);
