import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { extract } from '../../src/reader/index.js';
import { numbered } from '../reader/support.js';
import { scratchFolder } from '../support/scratch.js';
import { browsing } from './support.js';

const rows = (count, letter) => numbered(count, (n) => `${`${letter}${n}`.padEnd(7)}    12`);
const twoTables = (first, second) =>
  `SQL> select * from emp;\n\nNAME   SALARY\n------ ------\n${rows(first, 'A')}\nPART   WEIGHT\n------ ------\n${rows(second, 'P')}`;

describe('the frozen heading', () => {
  test.each([
    [1, 60],
    [500, 500],
    [20_000, 20_000],
  ])('is that of the table being read, with %i rows and then %i', async (first, second) => {
    const { screen, body } = await browsing(twoTables(first, second), { rows: 14 });
    await screen.press('>');
    expect(body()[0]).toBe('PART   WEIGHT');
    await screen.type(`g${4 + Math.ceil(first / 2)}\r`);
    await expect.poll(() => body().slice(0, 2)).toContain('NAME   SALARY');
  });

  test('is none in the text after a table', async () => {
    const { screen, body } = await browsing(twoTables(1, 5) + numbered(40, () => '\nThe stock was counted by hand.'));
    await screen.press('>');
    expect(body().join()).not.toMatch(/WEIGHT|SALARY/);
  });

  test.each([60, 200_000])('needs no rule and no form feed, over %i rows', async (count) => {
    const text = `SALES REPORT\n\nNUM    NAME        AMOUNT\n\n${numbered(count, (n) => `${`${n % 99_999}`.padStart(5, '0')}  ACME      1,234.56`)}`;
    const { screen, body } = await browsing(text);
    for (const key of ['pagedown', '>']) {
      await screen.press(key);
      expect(
        body()
          .slice(0, 2)
          .map((line) => line.trim()),
      ).toEqual(['SALES REPORT', 'NUM    NAME        AMOUNT']);
    }
  });

  test('is the title of each page that has no table', async () => {
    const page = (n) =>
      `MINUTES      PAGE ${n}\n\n${numbered(30, () => 'It was agreed that the roof should be mended.')}`;
    const { screen, body } = await browsing([1, 2, 3].map(page).join('\f'));
    await screen.press(']', 'pagedown');
    expect(body()[0].trim()).toBe('MINUTES PAGE 2');
  });
});

test.each([
  ['      10.00\n      20.00\nTOTAL 30.00\n', {}],
  ['10.00\n20.00\nTOTAL 30.00\n', {}],
  ['ITEM  PRICE\nA     10.00\nB     20.00\n      -----\n      30.00\n', {}],
  ['item,price\nA,10.00\nB,20.00\nTotal,30.00\n', { name: 'a.csv' }],
])('a rectangle over %j leaves out the total, and says so', async (text, options) => {
  const { screen, status } = await browsing(text, { cols: 100, ...options });
  await screen.press(...Array(14).fill('shift+right'), 'shift+end');
  expect(status()).toMatch(/^count 2 {2}sum 30.00 \(a total left out\)/);
});

describe('the grid', () => {
  const REPORT = `CODE  NAME         AMOUNT
----  ----------  -------
Store: Ulm
AB17  Bolt long     10.00
CD18  Nut  wide    200.00
EF19  Pin  thin      3.00
see the note below
GH20  Cap  flat     40.00
      Total Ulm    263.00
`;

  async function grid(text = REPORT, options = {}) {
    const browser = await browsing(text, { rows: 12, cols: 120, ...options });
    const { screen } = browser;
    const cells = () =>
      screen
        .lines()
        .filter((line) => line.includes('│'))
        .map((line) =>
          line
            .split('│')
            .map((cell) => cell.trim())
            .filter(Boolean)
            .join('|'),
        );
    const type = async (...keys) => {
      await screen.press(...keys);
      await expect.poll(() => screen.text()).toMatch(/^(?![^]*Esc cancels)[^]*S sort/);
    };
    await type('c');
    return { ...browser, cells, type, said: () => screen.lines().at(-2).trim() };
  }

  test('has the rows, the lines that are none, and how each total came out', async () => {
    const { cells, said, type } = await grid();
    expect(cells().slice(0, 2)).toEqual(['Line|Store|CODE|NAME|AMOUNT', '4|Ulm|AB17|Bolt long|10.00']);
    expect([cells()[4], cells()[6]]).toEqual([expect.stringMatching(/^7 \?\|/), '9 ✗|Total Ulm|263.00']);
    expect(said()).toMatch('4 rows, 4 columns: 0 totals agree, 1 differs');
    await type('t');
    expect(said()).toBe('AMOUNT differs: 263.00, the rows give 253.00');
  });

  test('sorts numbers by value, hides a column, and saves what it shows', async () => {
    const { cells, type, screen } = await grid();
    const path = join(scratchFolder(), 'out.csv');
    await type('h', 'right', 'right', 's');
    expect(cells().slice(1, 3)).toEqual(['6|EF19|Pin  thin|3.00', '4|AB17|Bolt long|10.00']);
    await screen.type(`w${path}\r`);
    await screen.waitFor('Saved 4 rows');
    expect(readFileSync(path, 'utf8')).toBe(
      'CODE,NAME,AMOUNT\nEF19,Pin  thin,3.00\nAB17,Bolt long,10.00\nGH20,Cap  flat,40.00\nCD18,Nut  wide,200.00\n',
    );
    await type('u');
    expect(cells()[0]).toMatch(/^Line\|Store\|/);
  });

  test('splits, moves and joins borders, and its template does the same for extract', async () => {
    const { cells, type, screen, path } = await grid();
    await type('right', '/');
    expect(cells()[1]).toBe('4|Ulm|AB|17|Bolt long|10.00');
    await type('right', '[');
    expect(cells()[1]).toBe('4|Ulm|A|B17|Bolt long|10.00');
    await screen.type(`m${path}.json\r`);
    await screen.waitFor('Saved the template');
    const table = await extract(path, { template: JSON.parse(readFileSync(`${path}.json`, 'utf8')) });
    expect((await table.rows[Symbol.asyncIterator]().next()).value).toEqual(['Ulm', 'A', 'B17', 'Bolt long', '10.00']);
    await type('left', 'j');
    expect(cells().slice(0, 2)).toEqual(['Line|Store|CODE|NAME|AMOUNT', '4|Ulm|AB17|Bolt long|10.00']);
  });

  test('is told that lines like one are rows, or are not', async () => {
    const { type, said } = await grid();
    await type('down', 'down', 'down', 'r');
    expect(said()).toMatch(/^5 rows/);
    await type('r', 'up', 'r', 'up');
    expect(said()).toMatch(/^3 rows/);
  });

  test("is the table under the view, and leads back to a row's line", async () => {
    const { screen, body, cells, type } = await grid(twoTables(30, 30), { line: 50 });
    expect(cells()[0]).toBe('Line|PART|WEIGHT');
    await type('down', 'down');
    await screen.press('enter');
    expect(body().slice(0, 3)).toEqual(['PART   WEIGHT', '------ ------', 'P15        12']);
  });

  test('shows a CSV file too', async () => {
    const { cells, type, said } = await grid('name,price\nTea,"1,200.50"\nRice,3\n', { name: 'a.csv' });
    expect(cells()).toEqual(['Line|name|price', '2|Tea|1200.50', '3|Rice|3']);
    await type('j');
    expect(said()).toMatch('have no borders');
  });

  test('of a large file saves all its rows', async () => {
    const { screen, path, said } = await grid(
      `CODE        NOTE${' '.repeat(400)}AMOUNT\n${numbered(45_000, (n) => `${`A${n}`.padEnd(12)}${'x'.repeat(400)}      1.00`)}`,
    );
    expect(said()).toMatch('from 16 MiB of the file');
    await screen.type(`w${path}.csv\r`);
    await expect.poll(said).toMatch('Saved 45000 rows');
  });

  test('says so where there is no table', async () => {
    const { screen, status } = await browsing('Just some words.\n');
    await screen.press('c');
    await expect.poll(status).toMatch('No table was found');
  });
});
