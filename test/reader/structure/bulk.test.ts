import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { findTables } from '../../../src/reader/extract/find-tables.js';
import { writeTable } from '../../../src/reader/extract/formats.js';
import * as inBulk from '../../../src/reader/extract/in-bulk.js';
import { toWrite } from '../../../src/reader/extract/table-to-write.js';
import { scratchFile } from '../../support/scratch.js';
import { runs } from '../../support/seed.js';

const ODD_AMOUNTS = [
  '',
  '-0.00',
  '1,23.00',
  '12,3456.00',
  '007.50',
  '.50',
  '5.',
  '1.5',
  '$1,000.00',
  '-$2.00',
  '3.00-',
  '(4.00)',
  '1,000',
  '123456789012.00',
  'n/a',
  '1.2.3',
  '-',
  ',100.00',
];
const ODD_NAMES = [
  'Lee, Su',
  'say "hi"',
  '=1+1',
  '-5',
  '-x',
  ' @a',
  'Zoë',
  'TOTAL',
  'a name that is much too long for it',
  '',
];

/** Some 500 KB of rows, so that it is several stretches, with a few that are odd. */
function report({ keyed, ending, odd }) {
  const row = (
    n,
    name = `name ${n % 13}`,
    amount = (((n * 7919) % 999_983) / 100 - 90).toLocaleString('en', { minimumFractionDigits: 2 }),
  ) => `${keyed ? `A${n}`.padEnd(8) : ''}${name.padEnd(20)}${`${n % 97}`.padStart(5)}${amount.padStart(18)}`;
  const lines = Array.from({ length: 10_000 }, (_, n) => row(n));
  for (const [at, name, amount] of odd) lines[2500 + at] = row(at, name, amount);
  const heading = `${keyed ? 'CODE    ' : ''}NAME                  QTY            AMOUNT`;
  return [heading, 'Store: Köln', ...lines, '', row(0, 'Grand total', '1.00').replace('A0', '  '), ''].join(ending);
}

async function outcome(path, values, isRagged) {
  const found = await findTables(path, { values });
  let text = '';
  const guarded = await writeTable({ ...toWrite(found), isRagged }, 'csv', async (data) => void (text += data));
  found.store.close();
  return { text, guarded, table: { ...found.table, layout: undefined } };
}

test('rows that are cut and written in bulk are those that are done one by one', { timeout: 3_000_000 }, async () => {
  const odd = fc.tuple(
    fc.nat(7000),
    fc.option(fc.constantFrom(...ODD_NAMES), { nil: undefined }),
    fc.option(fc.constantFrom(...ODD_AMOUNTS), { nil: undefined }),
  );
  const reports = fc.record({
    keyed: fc.boolean(),
    ending: fc.constantFrom('\n', '\r\n'),
    odd: fc.array(odd, { maxLength: 3 }),
  });
  const bulk = vi.spyOn(inBulk, 'rowsInBulk');
  let taken = 0;
  const property = fc.asyncProperty(reports, fc.constantFrom('plain', 'printed'), async (shape, values) => {
    const path = scratchFile(report(shape));
    bulk.mockReset();
    const quick = await outcome(path, values, false);
    taken += bulk.mock.results.filter(({ value }) => value).length;
    bulk.mockReturnValue(undefined);
    const plain = await outcome(path, values, true);
    expect([quick.table, quick.guarded, quick.text === plain.text]).toEqual([plain.table, plain.guarded, true]);
  });
  await fc.assert(property, runs(30));
  expect(taken).toBeGreaterThan(10);
});
