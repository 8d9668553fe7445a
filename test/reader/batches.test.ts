import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchesOf } from '../../src/reader/batches.js';
import { hexDialect } from '../../src/reader/dialects/hex.js';
import { Alphabet } from '../../src/reader/records/alphabet.js';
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
  let [runs, asWritten] = [0, 0];
  const property = fc.property(rows, dialects, fc.constantFrom('\n', '\r\n'), (table, dialect, end) => {
    const bytes = encoded(table.map((values) => values.join(dialect.delimiter) + end).join(''), encoding);
    const csv = { ...dialect, columns, tableStart: 0, headerRows: 1 };
    const layout = { format: 'csv', encoding, start: 0, newline: '\n', mayMix: true, longLine: 65_536, csv };
    writeFileSync(path, bytes);
    withDocuments(path, { bytes, layout }, (open) => {
      const plain = open();
      const batches = [...batchesOf({ document: open(), from: 0, to: plain.end })];
      const expected = [...plain.records()].flatMap((record) => plain.plainRows(record));
      runs += batches.filter(({ text }) => text).length;
      expect(batches.flatMap((batch) => batch.read(true).rows).map(facts)).toEqual(expected.map(facts));
      const unaligned = [...batchesOf({ document: open(), from: 0, to: plain.end, unaligned: true })];
      const written = unaligned.flatMap((batch) => batch.read(true).rows);
      asWritten += written.filter(({ values, dividers }) => values && !dividers).length;
      expect(written.map(({ values }) => values)).toEqual(expected.map(({ values }) => values));
    });
  });
  fc.assert(property);
  expect(runs).toBeGreaterThan(50);
  expect(asWritten).toBeGreaterThan(20);
});

test.each([0, 2 ** 32 - 32, 2 ** 40])('the hex rows from offset %i on are as a plain dump has them', (start) => {
  const dialect = hexDialect({}, new Alphabet({ encoding: 'utf-8' }));
  const plainRow = (bytes, offset) => {
    const pairs = Array.from(bytes, (byte, i) => `${i === 8 ? ' ' : ''}${byte.toString(16).padStart(2, '0')} `);
    const shown = bytes.toString('latin1').replace(/[^ -~]/g, '.');
    return `${offset.toString(16).padStart(8, '0')}  ${pairs.join('').padEnd(50)}|${shown}|`;
  };
  const property = fc.property(fc.uint8Array({ minLength: 64, maxLength: 64 }), fc.nat(15), (array, cut) => {
    const bytes = Buffer.from(array);
    const rows = [0, 16, 32, 48].map((at) => `${plainRow(bytes.subarray(at, at + 16), start + at)}\n`);
    expect(dialect.renderRun({ bytes, start }).text).toBe(rows.join(''));
    const last = bytes.subarray(0, 16 - cut);
    expect(dialect.render(last, { start }).rows[0].text).toBe(plainRow(last, start));
  });
  fc.assert(property);
});
