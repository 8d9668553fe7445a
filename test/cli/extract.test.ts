import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { extract } from '../../src/reader/index.js';
import { encoded, numbered } from '../reader/support.js';
import { describeWith, ROOT, runMullion } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { OPENPYXL, python, workbook } from '../support/workbooks.js';

const REPORT = `STOCK REPORT                         PAGE 1

CODE  NAME          QTY        AMOUNT
----  ----------    ---    ----------
Store: Köln
0017  Bolt, long      2     $1,234.50
0018  =1+1          400 -     (12.00)
      Total Köln    398 -   $1,222.50

Store: Ulm
0020  Nut             1         12.00CR
0021  Washer          7       $***750
      Total Ulm       8       $738.00

      GRAND TOTAL   390 -   $1,960.50
`;
const CSV = `Store,CODE,NAME,QTY,AMOUNT
Köln,0017,"Bolt, long",2,1234.50
Köln,0018,'=1+1,-400,-12.00
Ulm,0020,Nut,1,-12.00
Ulm,0021,Washer,7,750
`;

function run(input, ...args) {
  const { stdout, stderr, status } = runMullion(['extract', ...args], { input });
  return { stdout, stderr: stderr.replace(/^mullion: /gm, '').trim(), status };
}

test('writes the table with its groups and plain numbers, and says how its totals came out', () => {
  const stderr = "4 rows, 5 columns: all totals agree (6 checked); ' put before 1 formula";
  expect(run(REPORT, '--check')).toEqual({ stdout: CSV, stderr, status: 0 });
  expect(run(REPORT, '--values', 'printed', '--to', 'tsv').stdout.split('\n')[2]).toBe(
    "Köln\t0018\t'=1+1\t400 -\t(12.00)",
  );
});

test('writes JSON with exact numbers', () => {
  const first = '{"Store":"Köln","CODE":"0017","NAME":"Bolt, long","QTY":2,"AMOUNT":1234.50}';
  expect(run(REPORT, '--to', 'jsonl').stdout.split('\n')[0]).toBe(first);
  expect(JSON.parse(run(REPORT, '--to', 'json').stdout)[1]).toMatchObject({ NAME: '=1+1', QTY: -400 });
});

describe('--check', () => {
  const simple = (total, last = '30.00') =>
    `ITEM   AMOUNT\nBolt    10.00\nNut     20.00\nPin     ${last}\nTOTAL   ${total}\n`;
  test.each([
    [simple('60.00'), 0, 'all totals agree (1 checked)'],
    [simple('60.01'), 0, '0 totals agree, 1 agrees within rounding'],
    [simple('60.00', '31.00'), 1, '0 totals agree, 1 differs (line 5, AMOUNT: printed 60.00, the rows give 61.00)'],
    [simple('60.00').replace(/TOTAL.*\n/, ''), 1, 'nothing to check'],
    [
      `${simple('60.00')}\n4 records\n`,
      1,
      '1 total agrees, 1 differs (line 7, count of rows: printed 4, the rows give 3)',
    ],
  ])('%j exits with %i', (text, status, said) => {
    expect(run(text, '--check')).toMatchObject({ status, stderr: `3 rows, 2 columns: ${said}` });
    expect(run(text).status).toBe(0);
  });

  test('lets a tax stand between two totals', () => {
    const invoice = `${REPORT}      Tax                     $100.00\n      Total due             $2,060.50\n`;
    expect(run(invoice, '--check').stderr).toMatch('4 rows, 5 columns: all totals agree (7 checked)');
  });

  test('follows a running balance', () => {
    const rows = [
      '100.00           100.00',
      '         20.50    79.50',
      ' 11.25            90.75',
      '         40.00    50.75',
      '  5.10            55.85',
    ];
    const text = `DATE             IN      OUT  BALANCE\n${rows.map((row, i) => `2026-01-0${i + 1}   ${row}\n`).join('')}`;
    expect(run(text, '--check').stderr).toMatch('all totals agree (4 checked)');
    expect(run(text.replace('11.25', '12.25'), '--check').stderr).toMatch(
      'line 4, BALANCE: printed 90.75, the rows give 91.75',
    );
  });
});

test('counts the lines inside the table that fit nothing', () => {
  const text = `ITEM   AMOUNT\n${numbered(5, (n) => `Bolt ${n}   1.00`)}*** tape 2 could not be read ***\n${numbered(5, (n) => `Nut ${n}    2.00`)}`;
  expect(run(text).stderr).toBe('10 rows, 2 columns: nothing to check; 1 line fitted nothing (first: line 7)');
});

test('takes a name that reads like a sentence', () => {
  const text = `Line     Entries that are stated as net        Net       Tax
0002     south west                          71.05      6.91
0003     retail chair                        52.23      7.95
0004     north table                         41.47      8.13
`;
  expect(run(text).stdout).toMatch(/^Line,Entries that are stated as net,Net,Tax\n0002,south west,71.05,6.91\n/);
});

test('checks totals that are printed under names of their own', () => {
  const text = `PART    NAME        QTY     AMOUNT
----    -------     ---     ------
A100    Bolt          2      10.00
A200    Nut           3      20.00
A300    Pin           4      30.00

        TOTAL QTY     TOTAL AMOUNT
        ---------     ------------
                9            60.00
`;
  expect(run(text).stderr).toBe('3 rows, 4 columns: all totals agree (2 checked)');
  expect(run(text.replace('60.00', '65.00')).stderr).toMatch(/AMOUNT: printed 65.00, the rows give 60.00/);
});

test('tells several tables apart', () => {
  const text = `NAME   SALARY\n------ ------\nANN      1000\n\nPART   WEIGHT\n------ ------\n${numbered(3, (n) => `P${n}         12`)}`;
  expect(run(text, '--list').stdout).toBe('1  1 row, lines 3-3: NAME, SALARY\n2  3 rows, lines 7-9: PART, WEIGHT\n');
  expect(run(text)).toMatchObject({
    stdout: expect.stringMatching(/^PART,WEIGHT\n/),
    stderr: expect.stringMatching(/^table 2 of 2, /),
  });
  expect(run(text, '--table', '1').stdout).toBe('NAME,SALARY\nANN,1000\n');
  expect(run(text, '--table', '3')).toEqual({
    stdout: '',
    stderr: 'there is no table 3: standard input has 2',
    status: 2,
  });
});

test.each([
  ['It was a dark night.\nThe rain fell on the roof, and then it stopped.\n', /^no table was found in standard input$/],
  ['', /^no table was found in standard input: it is empty$/],
  [Buffer.from('%PDF-1.7\n\0\x01\x02\x03\xff', 'latin1'), /a PDF document is not read$/],
])('%j has no table, and the output is left as it was', (text, message) => {
  const folder = scratchFolder({ 'old.csv': 'old' });
  expect(run(text, '--output', join(folder, 'old.csv'))).toEqual({
    stdout: '',
    stderr: expect.stringMatching(message),
    status: 2,
  });
  expect([readdirSync(folder), readFileSync(join(folder, 'old.csv'), 'utf8')]).toEqual([['old.csv'], 'old']);
});

test('does not write over the report, or a format under the wrong name', () => {
  const path = scratchFile(REPORT);
  expect([run('', path, '--output', path).status, readFileSync(path, 'utf8')]).toEqual([2, REPORT]);
  expect([run(REPORT, '--output', `${path}.xls`).status, existsSync(`${path}.xls`)]).toEqual([2, false]);
});

test.each([
  ['CRLF', REPORT.replaceAll('\n', '\r\n')],
  ['CR', REPORT.replaceAll('\n', '\r')],
  ['a byte order mark', `\ufeff${REPORT}`],
  ['no last line end', REPORT.trimEnd()],
  ['Ctrl-Z', `${REPORT}\x1a`],
  ['Windows-1252', encoded(REPORT, 'windows-1252')],
  ['UTF-16', encoded(`\ufeff${REPORT}`, 'utf-16le')],
  [
    'no-break spaces in its first heading',
    REPORT.replace(/^.*\S {2}.*\n[- ]+$/m, (lines) => lines.replaceAll(' ', '\xa0')),
  ],
  [
    'EBCDIC records',
    encoded(
      REPORT.replace(/(.*)\n/g, (_, line) => line.padEnd(80)),
      'cp037',
    ),
  ],
  ['carriage control', REPORT.replace(/^/gm, ' ').replace(' ', '1')],
  ['gzip', gzipSync(REPORT)],
  ['a title and blank lines', `\n\nPrinted for the auditors\n\n${REPORT}\n\n\n`],
  ['a blank line after each', REPORT.replace(/\n(?!-)/g, '\n\n')],
  ['trailing spaces', REPORT.replaceAll('\n', '   \n')],
  ['tabs for spaces', REPORT.replace(/.{8}/g, (piece) => piece.replace(/ {2,}$/, '\t'))],
  ['decimal commas', REPORT.replace(/(\d)([.,])(?=\d)/g, (_, digit, mark) => digit + (mark === '.' ? ',' : '.'))],
])('saved with %s, it gives the same table', (_, input) => {
  expect(run(input, '--check')).toMatchObject({ stdout: CSV, status: 0 });
});

test('takes a delimited file as it is, without its total', () => {
  const text = 'Costs\n\nName;Note;Amount\nTea;"two\nlines";1,50\nTotal Care;x;1.200,00\nRice;;2,00\nTotal;;1.203,50\n';
  expect(run(text)).toEqual({
    stdout: 'Name,Note,Amount\nTea,"two\nlines",1.50\nTotal Care,x,1200.00\nRice,,2.00\n',
    stderr: '3 rows, 3 columns: all totals agree (1 checked)',
    status: 0,
  });
});

test('keeps amounts in several currencies as they are printed', () => {
  expect(run('ITEM    PRICE\nTea     $1.50\nRice    €2.00\nOil     $3.00\n').stdout).toBe(
    'ITEM,PRICE\nTea,$1.50\nRice,€2.00\nOil,$3.00\n',
  );
});

test('gives all the rows of a report that is longer than its look-ahead, also where values grow', () => {
  const name = (n) => (n > 9000 ? `a much longer name ${n}` : 'short');
  const text = `NO      NAME                           AMOUNT\n${numbered(12_000, (n) => `${`${n}`.padEnd(8)}${name(n).padEnd(25)}${`${n ** 2}.00`.padStart(12)}`)}`;
  const { stdout, stderr } = run(text);
  expect(stdout).toBe(`NO,NAME,AMOUNT\n${numbered(12_000, (n) => `${n},${name(n)},${n ** 2}.00`)}`);
  expect(stderr).toBe('12000 rows, 3 columns: nothing to check');
});

describe('a template', () => {
  const FIRST = join(ROOT, 'test/reader/structure/template-version-1.json');

  test('of version 1 is what is saved, and fits next month', () => {
    const path = join(scratchFolder(), 'saved.json');
    run(REPORT, '--save-template', path);
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(JSON.parse(readFileSync(FIRST, 'utf8')));
    expect(run(REPORT.replaceAll('Ulm', 'Aue'), '--template', FIRST).stdout).toBe(CSV.replaceAll('Ulm', 'Aue'));
  });

  const edited = (from, to) => scratchFile(`\ufeff${readFileSync(FIRST, 'utf8').replace(from, to)}`, 'edited.json');

  test('can rename and hide columns', () => {
    expect(run(REPORT, '--template', edited('"name": "NAME"', '"name": "Item", "hidden": true')).stdout).toMatch(
      /^Store,CODE,QTY,AMOUNT\nKöln,0017,2,/,
    );
    expect(run(REPORT, '--template', edited('"name": "NAME"', '"name": "Item"')).stdout).toMatch(/^Store,CODE,Item,/);
  });

  test.each([
    [REPORT.replace('QTY', 'NUM'), 'it has no heading "CODE NAME QTY AMOUNT"'],
    [REPORT.replace(/^00/gm, '    00'), 'the column "NAME" would start in the middle of values'],
    ['a,b\n1,2\n3,4\n', 'the file has 2 separated columns'],
  ])('says when a report does not fit', (text, why) => {
    expect(run(text, '--template', FIRST)).toEqual({
      stdout: '',
      stderr: expect.stringContaining(`does not fit the template: `),
      status: 2,
    });
    expect(run(text, '--template', FIRST).stderr).toContain(why);
  });

  test.each([
    ['"version": 1', '"version": 2', 'a later version'],
    ['"from": 7', '"form": 7', 'column 2: "from" is missing'],
    ['"from": 7', '"from": 70', 'column 3 does not come after'],
    ['"type": "text"', '"typ": "text"', 'did you mean type?'],
    ['"columns": [', '"columns": ', 'is not JSON'],
  ])('with %s changed to %s is refused', (from, to, why) => {
    expect(run(REPORT, '--template', edited(from, to))).toMatchObject({
      stderr: expect.stringContaining(why),
      status: 2,
    });
  });
});

describeWith(OPENPYXL, 'a workbook', () => {
  test('has numbers as numbers, text as text and a frozen header', () => {
    const path = join(scratchFolder(), 'stock.xlsx');
    expect(run(REPORT.replace('Washer', 'a<&>_b'), '--output', path).status).toBe(0);
    const read =
      'import sys, json, openpyxl\nsheet = openpyxl.load_workbook(sys.argv[1]).active\nprint(json.dumps([sheet.freeze_panes, [[[c.value, c.data_type] for c in row] for row in sheet.rows]]))';
    const [frozen, rows] = JSON.parse(python(read, path));
    expect([frozen, rows[2], rows[4][2]]).toEqual([
      'A2',
      [
        ['Köln', 's'],
        ['0018', 's'],
        ['=1+1', 's'],
        [-400, 'n'],
        [-12, 'n'],
      ],
      ['a<&>_b', 's'],
    ]);
  });

  test('has a table for each sheet', () => {
    const path = workbook(
      "sheet.append(['a', 'b'])\nsheet.append([1, 2])\nbook.create_sheet('Next').append(['c', 'd'])\nbook['Next'].append([3, 4])",
    );
    expect(run('', path, '--list').stdout).toBe('1  1 row, Sheet, lines 2-2: a, b\n2  1 row, Next, lines 2-2: c, d\n');
  });
});

test.each(['stock.rpt', 'stock.txt'])('%s is a table for a report', (name) => {
  const script = scratchFile('for stock ;\nlist records\nStore ; AMOUNT .\nend\n.items\n@f[1,1]|@f[1,2]\n.end\n');
  const path = scratchFile(REPORT, name);
  const report = () => runMullion(['report', script, '--data', path]);
  expect(report()).toMatchObject({ stdout: 'Köln|1234.50\nKöln|-12.00\nUlm|-12.00\nUlm|750\n', stderr: '' });
  writeFileSync(path, REPORT.replace('234.50', '934.50'));
  expect(report().stderr).toMatch('2 differ (line 8');
});

test('a program gets the rows once, with the totals and the template', async () => {
  const table = await extract(scratchFile(REPORT));
  const rows = [];
  for await (const row of table.rows) rows.push(row);
  expect(rows[1]).toEqual(['Köln', '0018', '=1+1', '-400', '-12.00']);
  expect(table).toMatchObject({
    rowCount: 4,
    totals: { agree: 6, differ: 0 },
    template: { version: 1 },
    tables: [{ firstLine: 6 }],
  });
  await expect(table.rows[Symbol.asyncIterator]().next()).rejects.toThrow('only once');
  await expect(extract(scratchFile(REPORT), { signal: AbortSignal.abort() })).rejects.toThrow('aborted');
});

test('the demo report adds up', () => {
  expect(run(runMullion(['demo', 'regions']).stdout, '--check').stderr).toBe(
    '54 rows, 7 columns: all totals agree (11 checked)',
  );
});
