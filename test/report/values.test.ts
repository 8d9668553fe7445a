import { describe, expect, test } from 'vitest';
import { column, failure, listing, page, report, withWarnings } from './fixtures.js';

describe('keys', () => {
  const joined = (condition = '') =>
    `for P list records k .\nfor C ${condition} ;\nlist records item .\nend\nend\n.items\n@f[1,1]~@f[2,1]`;
  const tablesOf = (outer, inner) => ({
    tables: { P: outer.map((k) => ({ k })), C: inner.map((k) => ({ k, item: k })) },
  });
  const KEYS = ['4000.1', '4000.10', '+4712345', '4712345', '(5)', '-5', '5-', '1.100', '1,100', '250', '250.0'];

  test.each(['', 'with k = P k or item = P k'])('keep their spelling %s', async (condition) => {
    expect(await withWarnings(joined(condition), tablesOf(KEYS, KEYS))).toEqual([KEYS.map((k) => `${k}~${k}`), []]);
  });

  test('one that finds only another spelling gives a warning, whose cure works', async () => {
    const tables = tablesOf(['5'], ['5.0']);
    expect(await withWarnings(joined(), tables)).toEqual([[], [expect.stringContaining('is spelt otherwise')]]);
    expect(await report(joined('with k between P k to P k'), tables)).toEqual(['5~5.0']);
  });

  test('stored numbers and dates relate by value', async () => {
    expect(await report(joined(), tablesOf([5], ['5.00']))).toEqual(['5~5.00']);
    expect(await report(joined(), tablesOf(['2024-01-31'], ['31.01.2024']))).toEqual(['2024-01-31~31.01.2024']);
  });

  test('one that looks like a date needs no setting', async () => {
    const keys = ['Jan-24', '1.2.24'];
    expect(await withWarnings(joined(), tablesOf(keys, keys))).toEqual([keys.map((k) => `${k}~${k}`), []]);
  });

  test('another spelling does not widen a fixedfilter', async () => {
    const data = [
      { type: 'record', tablename: 'P', fixedfilter: 'k=[{account}]' },
      { type: 'list', tablename: 'C', fixedfilter: 'k=[{P.k}]' },
    ];
    const options = { ...tablesOf(KEYS, KEYS), values: { account: '4000.10' } };
    expect(await report(page(data, '.items', '[{item}]'), options)).toEqual(['4000.10']);
  });

  test('two fields of one record are compared by value', async () => {
    const tables = { T: [{ paid: '12.5', due: '12.50' }] };
    expect(await report(listing(['paid'], { condition: 'paid = due' }), { tables })).toEqual(['12.5']);
  });
});

const TIMES = ['8:00', '09:00', '10:15', '1:00 PM'];
test.each([
  ['V = "12.50"', ['12.5', '12.50'], ['12.50']],
  ['V = 12.5', ['12.5', '12.50'], ['12.5', '12.50']],
  ['V = "12.50"', [12.5], ['12.5']],
  ['V >= "9:00"', TIMES, TIMES.slice(1)],
  ['V between 9:00 to 12:00', TIMES, ['09:00', '10:15']],
  ['V <= "Feb 2024"', ['2024-02-29 23:00', '2024-03-01'], ['2024-02-29 23:00']],
  ['V > "Feb-24"', ['Jan-24', 'Feb-24', 'Apr-24'], ['Apr-24']],
  ['V >= "1.2.24"', ['15.1.24', '1.2.24', '3.12.23'], ['1.2.24']],
  ['V = "1.2.10"', ['1.2.10', '2.1.10'], ['1.2.10']],
])('with %s among %j', async (condition, values, kept) => {
  expect(await report(listing(['V'], { condition }), column(values, { firstYear: 1950 }))).toEqual(kept);
});

describe('sorting', () => {
  const sorted = listing(['V in order']);

  test.each([
    [['-0:30', '12:05 am', '8:00', '9:30:15', '10:15', '1:00 p.m.', '100:00']],
    [['03. Jan 2024', '03. Mrz 2024', '4. März 2024', '03. Apr 2024', '03. Mai 2024', '1. Dez. 2024']],
    [['9 févr. 2024', '8 juin 2024', '7 juil. 2024', '6 de agosto de 2024']],
    [['Wed, 31 Jan 2024 10:00:00 GMT', 'February 1st, 2024', '03MAR2024', '2024-Apr-01', '2/May/2024']],
    [['December 2023', 'Jan 2024', '02/2024', 'Apr-2024']],
  ])('%j is in the order of time', async (values) => {
    expect(await withWarnings(sorted, column(values.toReversed()))).toEqual([values, []]);
  });

  test.each([[['3.12.23', '2.1.24', '15.1.24', '1.2.24']], [['Dec-23', 'Jan-24', 'Apr-24']]])(
    '%j are dates once the century is set, and give a warning until then',
    async (values) => {
      expect(await withWarnings(sorted, column(values.toReversed(), { firstYear: 1950 }))).toEqual([values, []]);
      expect(await withWarnings(sorted, column(values))).toEqual([
        values.toSorted(),
        [expect.stringMatching(/field V: .* as text; if they are dates, set --first-year/)],
      ]);
    },
  );

  test.each([{}, { firstYear: 1950 }])('versions stay text with %j', async (settings) => {
    const versions = ['1.0.3', '1.2.24', '2.1.10'];
    expect(await withWarnings(sorted, column(versions.toReversed(), settings))).toEqual([versions, []]);
  });
});

describe('a number in a query', () => {
  const asking = (query, settings) => report(listing(['V']), column(['2,00', '1.600,00'], { query, ...settings }));

  test('follows the decimal mark that is set', async () => {
    expect(await asking('V>1.500', { decimalMark: ',' })).toEqual(['1.600,00']);
    expect(await asking('V>1.5', { decimalMark: ',' })).toEqual(['2,00', '1.600,00']);
  });

  test('is ambiguous where only the data has decimal commas', async () => {
    expect(await failure(asking('V>1.500'))).toMatch(/^AMBIGUOUS_VALUE: .*1.500 could be 1500; set --decimal-mark/);
    expect(await report(listing(['V']), column(['1.25', '2.5'], { query: 'V>1.500' }))).toEqual(['2.5']);
  });
});

describe('statistics', () => {
  const total = listing(['V : sum mean'], { line: '-', trailer: '@f[1,1 sum]~@f[1,1 mean]' });

  test('of whole numbers take the decimal mark of the other fields', async () => {
    const T = [
      { n: '1', price: '1,50' },
      { n: '2', price: '' },
    ];
    const script = listing(['n : mean', 'price'], { trailer: '@f[1,1 mean]' });
    expect(await report(script, { tables: { T } })).toEqual(['1~1,50', '2~', '1,50']);
  });

  test('warn of mixed units', async () => {
    const sum = listing(['V : sum'], { trailer: '@f[1,1 sum]' });
    expect((await withWarnings(sum, column(['$5', '7', '€5', '5%', '€1'])))[1]).toEqual([
      'table T, field V: the sum mixes values in $ and in €',
      'table T, field V: the sum mixes values in $ and in %',
    ]);
    expect((await withWarnings(total, column(['$5', '($7)', '0'])))[1]).toEqual([]);
  });

  test.each([' $-   ', '$ -', ' -   € ', ' $-?? ', ' -   '])('take the Accounting format %j for zero', async (zero) => {
    expect((await report(total, column(['3', zero]))).at(-1)).toBe('3~1.50');
  });
});
