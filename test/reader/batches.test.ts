import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchesOf } from '../../src/reader/batches.js';
import { scratchFile } from '../support/scratch.js';
import '../support/seed.js';
import { encoded, withDocuments } from './support.js';

const VALUES = [
  '',
  'a',
  ' b ',
  '12.5',
  'Page',
  'é',
  '–',
  '""',
  '"a,;\tb"',
  '"""x"""',
  '"a\nb"',
  '5"',
  'a\\"',
  'too wide',
];
const rows = fc.array(fc.array(fc.constantFrom(...VALUES), { minLength: 2, maxLength: 4 }), { size: 'medium' });
const dialects = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  backslashes: fc.boolean(),
  titles: fc.constantFrom(undefined, ['Page,,', 'Page a a', 'é;a;']),
});

test.each(['utf-8', 'windows-1252'])('runs of a table in %s have the rows that each line has by itself', (encoding) => {
  const path = scratchFile('');
  const columns = [5, 4, 6].map((width, i) => ({ width, numeric: i === 1 }));
  const facts = ({ text, values, dividers }) => ({ text, values, dividers });
  let runs = 0;
  const property = fc.property(rows, dialects, fc.constantFrom('\n', '\r\n'), (table, dialect, end) => {
    const bytes = encoded(table.map((values) => values.join(dialect.delimiter) + end).join(''), encoding);
    const csv = { ...dialect, columns, tableStart: 0, headerRows: 1 };
    const layout = { format: 'csv', encoding, start: 0, newline: '\n', mayMix: true, longLine: 65_536, csv };
    writeFileSync(path, bytes);
    withDocuments(path, { bytes, layout }, (open) => {
      const plain = open();
      const batches = [...batchesOf({ document: open(), from: 0, to: plain.end })];
      runs += batches.filter(({ text }) => text).length;
      expect(batches.flatMap((batch) => batch.read(true).rows).map(facts)).toEqual(
        [...plain.records()].flatMap((record) => plain.plainRows(record)).map(facts),
      );
    });
  });
  fc.assert(property);
  expect(runs).toBeGreaterThan(50);
});
