import { expect, test } from 'vitest';
import { generateReport, TRAITS } from './generated-reports.js';

const SEEDS = Array.from({ length: 200 }, (_, seed) => seed);
const figure = (printed) => Number(printed.replace(/\D/g, '')) * (/[-(]|CR/.test(printed) ? -1 : 1);

test('a seed always gives the same report, and no other seed gives it', () => {
  const texts = SEEDS.map((seed) => generateReport(seed).text);
  expect(SEEDS.map((seed) => generateReport(seed).text)).toEqual(texts);
  expect(new Set(texts).size).toBe(SEEDS.length);
});

test('each row and each amount stands where the report says', () => {
  const reports = [...SEEDS.map((seed) => generateReport(seed)), ...TRAITS.map((trait) => generateReport(1, [trait]))];
  for (const { text, rows, rowLines, amounts } of reports) {
    const lines = text.split('\n');
    expect(rowLines).toHaveLength(rows.length);
    for (const { line, start, end } of amounts) {
      const row = rowLines.filter((first) => first <= line).length - 1;
      expect(rows[row]).toContain(lines[line].slice(start, end));
    }
  }
});

test.each([
  ['grandTotal', true],
  ['oddNumbers', true],
  ['subtotals', true],
  ['wrongTotal', false],
] as const)('with %s, that the last column adds up to its printed total is %s', (trait, agrees) => {
  for (const seed of SEEDS.slice(0, 40)) {
    const { text, plain, amounts } = generateReport(seed, [trait, 'summaryLikeRows']);
    const lines = text.slice(0, text.search(/summary by/i)).split('\n');
    const totalLine = lines.filter((line) => /\d/.test(line)).at(-1);
    const total = figure(totalLine.trim().split(/ {2,}/).at(-1));
    expect(plain.reduce((sum, row) => sum + figure(row.at(-1)), 0) === total).toBe(agrees);
    expect(amounts.length).toBeGreaterThanOrEqual(plain.length);
  }
});

test('traits that do not go together are refused', () => {
  expect(() => generateReport(1, ['tabs', 'bars'])).toThrow('tabs and bars do not go together.');
});
