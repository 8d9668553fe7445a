import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extract } from '../../../src/reader/index.js';
import { runs } from '../../support/seed.js';
import { generateReport, TRAITS } from './generated-reports.js';

async function extracted(text, options = {}) {
  const table = await extract(Readable.from([text]), options);
  const rows = [];
  for await (const row of table.rows) rows.push(row);
  const { agree, rounding, differ } = table.totals;
  return { ...table, rows, outcome: differ ? 'differ' : rounding ? 'rounding' : agree ? 'agree' : 'nothing' };
}

const columnsOf = (rows) => rows[0].map((_, k) => rows.map((row) => row[k].replace(/\s+/g, ' ')).join('\n')).sort();
const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** `right`, or else whether the summary gives a person cause to look: a total that differs, or a line left over. */
async function verdictOn(report) {
  const found = await extracted(report.text).catch(() => undefined);
  if (found && same(columnsOf(found.rows), columnsOf(report.plain)) && found.outcome === report.outcome) return 'right';
  return !found || found.outcome === 'differ' || found.unfitted > 0 || found.tables.length > 1 ? 'told' : 'silent';
}

const seeds = (count) => fc.sample(fc.nat(), runs(count));
const shareOf = (verdicts, wanted) => verdicts.filter((verdict) => verdict === wanted).length / verdicts.length;

test.each(TRAITS)('a report with %s gives its rows and the outcome of its totals', async (trait) => {
  const verdicts = [];
  for (let seed = 0; seed < 10; seed++) verdicts.push(await verdictOn(generateReport(seed, [trait])));
  expect(shareOf(verdicts, 'right'), verdicts.join()).toBeGreaterThanOrEqual(0.9);
});

test(
  'of reports with several traits, nearly all are right and few are wrong with no sign of it',
  { timeout: 3_000_000 },
  async () => {
    const verdicts = [];
    for (const seed of seeds(300)) verdicts.push(await verdictOn(generateReport(seed)));
    expect(shareOf(verdicts, 'right')).toBeGreaterThan(0.92);
    expect(shareOf(verdicts, 'silent')).toBeLessThan(0.04);
  },
);

/** Reports whose totals agree, with their lines. */
async function* agreeing(count) {
  for (const seed of seeds(count)) {
    const report = generateReport(seed);
    const isProved = report.outcome === 'agree' && report.amounts.length > 0 && (await verdictOn(report)) === 'right';
    if (isProved) yield { ...report, seed, lines: report.text.split('\n') };
  }
}

test('with one amount changed, a report that agreed differs', { timeout: 3_000_000 }, async () => {
  const missed = [];
  let tried = 0;
  for await (const { seed, lines, amounts } of agreeing(150)) {
    const large = amounts.filter(({ line, start, end }) => /^\D*[1-9][\d,. ]{4}/.test(lines[line].slice(start, end)));
    if (large.length === 0) continue;
    const { line, start } = large[seed % large.length];
    lines[line] =
      lines[line].slice(0, start) +
      lines[line].slice(start).replace(/\d/, (digit) => (digit > 4 ? digit - 3 : Number(digit) + 3));
    tried++;
    if ((await extracted(lines.join('\n'))).outcome !== 'differ') missed.push(seed);
  }
  expect([missed, tried > 30]).toEqual([[], true]);
});

test('with one row deleted, it differs too', { timeout: 3_000_000 }, async () => {
  const missed = [];
  let tried = 0;
  for await (const { seed, lines, rowLines, amounts, traits } of agreeing(150)) {
    const line = rowLines[1 + (seed % (rowLines.length - 2))];
    const counts = amounts.some(
      (amount) => amount.line === line && /[1-9][\d,. ]{4}/.test(lines[line].slice(amount.start, amount.end)),
    );
    if (!counts || lines[line].includes('\f') || traits.includes('twoLineRecords')) continue;
    tried++;
    if ((await extracted(lines.toSpliced(line, 1).join('\n'))).outcome !== 'differ') missed.push(seed);
  }
  expect([missed, tried > 30]).toEqual([[], true]);
});

test('a template gives the table that it was made from', { timeout: 3_000_000 }, async () => {
  const differing = [];
  for (const seed of seeds(100)) {
    const { text } = generateReport(seed);
    const first = await extracted(text);
    const second = await extracted(text, { template: JSON.parse(JSON.stringify(first.template)) }).catch(String);
    if (!same([second.columns, second.rows, second.totals], [first.columns, first.rows, first.totals]))
      differing.push(seed);
  }
  expect(differing.length / seeds(100).length, differing.join()).toBeLessThanOrEqual(0.02);
});

const failsCleanly = (error) => expect(error.name, error.stack).toBe('MullionError');

test('a damaged report gives a table or a clear error', { timeout: 3_000_000 }, async () => {
  const pieces = fc.constantFrom(
    '',
    ' ',
    '\n',
    '\f',
    '\t',
    '|',
    '-----',
    ' TOTAL ',
    '9'.repeat(30),
    '漢',
    '\x1b[2J',
    'e\u0301',
    '\n\n',
    ': ',
    '1e999',
    ' '.repeat(50),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(200), pieces), { maxLength: 30 });
  const property = fc.asyncProperty(fc.nat(), edits, async (seed, changes) => {
    let { text } = generateReport(seed);
    for (const [at, length, piece] of changes)
      text =
        text.slice(0, at % (text.length + 1)) +
        piece +
        text.slice((at % (text.length + 1)) + (length % 3 ? 1 : length));
    const found = await extracted(text).catch(failsCleanly);
    if (!found) return;
    expect(found.rows.map(({ length }) => length)).toEqual(Array(found.rowCount).fill(found.columns.length));
    await extracted(text, { template: found.template }).catch((error) =>
      expect(error.code, error.stack).toBe('TEMPLATE_MISFIT'),
    );
  });
  await fc.assert(property, runs(100));
});

test('a damaged template gives a table or a clear error', { timeout: 3_000_000 }, async () => {
  const { text } = generateReport(3, ['groupHeaders', 'subtotals', 'twoLineRecords']);
  const { template } = await extracted(text);
  const keys = fc.constantFrom(
    'name',
    'from',
    'line',
    'type',
    'carry',
    'tight',
    'hidden',
    'label',
    'columns',
    'heading',
    'rows',
    'notRows',
    'groups',
    'version',
  );
  const values = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, 1, 2, 40, 4096, true, 'number', '', [], [''], ['---'], [{}], ['a  9']),
  );
  const property = fc.asyncProperty(fc.array(fc.tuple(fc.nat(), keys, values), { maxLength: 2 }), async (changes) => {
    const copy = structuredClone(template);
    const objects = [copy, copy, ...copy.columns, ...copy.groups];
    for (const [at, key, value] of changes) objects[at % objects.length][key] = value;
    await extracted(text, { template: copy }).catch(failsCleanly);
  });
  await fc.assert(property, runs(300));
});
