import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import sqlite from 'node-sqlite3-wasm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readJsonRecords } from '../../src/tables/json-records.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { dbf, failure, lines, listing, page, report, reportOn, withWarnings } from '../report/fixtures.js';

const SCRIPT = listing(['id', 'name', 'due : item sum'], { trailer: '@f[1,3 sum]' });
const CLEAN = lines('ID,Name,Due', '007,Müller,10.50', '008,"Café, Señor",2.25');
const EXPECTED = ['007~Müller~10.50', '008~Café, Señor~2.25', '12.75'];
const RECORDS = [
  '{"ID": "007", "Name": "Müller", "Due": 10.50}',
  '{"id": "008", "Name": "Caf\\u00e9, Señor", "Due": 2.25}',
];

describe('a table reads the same', () => {
  test.each([
    ['as clean CSV', 't.csv', CLEAN],
    ['with a mark, CRLF and Ctrl-Z', 'T.CSV', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}\x1a`],
    ['with CR and no last line end', 't.csv', CLEAN.trimEnd().replaceAll('\n', '\r')],
    ['in UTF-16', 't.csv', iconv.encode(`\ufeff${CLEAN}`, 'utf-16le')],
    ['in Windows-1252', 't.csv', iconv.encode(CLEAN, 'windows-1252')],
    ['under a title, with blank rows', 't.csv', `Dues for 5" nails,,\n\n${CLEAN.replace('\n008', '\n,,\n\n008')},,\n`],
    ['under a label', 't.csv', `Account:,12345,\n${CLEAN}`],
    ['with its header repeated', 't.csv', CLEAN.replace('\n008', '\n\n\ufeffID,Name,Due\n008')],
    ['with spaces after closing quotes', 't.csv', CLEAN.replace('Señor"', 'Señor"  ').replace('2.25', '"2.25" ')],
    ["with Excel's sep= line", 't.csv', `sep=,\n${CLEAN}`],
    ['with a space after each comma', 't.csv', CLEAN.replace(/,(?! )/g, ', ')],
    ['as a JSON array in a .jsonl file', 't.jsonl', `[${RECORDS.join()}]`],
    ['as TSV', 't.tsv', lines(' ID \tName\tDue', '007\tMüller\t10.50\t', '008\tCafé, Señor\t2.25')],
    ['as JSON', 't.json', `[\n${RECORDS.join(',\n')}\n]`],
    ['as JSON within an object', 't.json', `{"count": 2, "tags": [], "rows": [${RECORDS.join()}], "next": null}`],
    ['as JSON Lines', 't.jsonl', `\ufeff${RECORDS.join('\r\n\r\n')}`],
    ['as JSON Lines in a .json file', 't.json', lines(...RECORDS)],
  ])('%s', async (_, name, content) => {
    expect(await reportOn({ [name]: content }, SCRIPT)).toEqual(EXPECTED);
  });

  test('as a single file', async () => {
    expect(await report(SCRIPT, { data: scratchFile(CLEAN, 't.txt') })).toEqual(EXPECTED);
  });

  test('with a delimiter and an encoding that are set', async () => {
    const content = iconv.encode(lines('ID~Name~Due', ...EXPECTED.slice(0, 2)), 'cp850');
    expect(await reportOn({ 't.csv': content }, SCRIPT, { delimiter: '~', encoding: 'cp850' })).toEqual(EXPECTED);
  });
});

test('semicolons and decimal commas', async () => {
  const content = lines('ID;Name;Due', '1;A;1.000', '2;B;0,5');
  expect(await reportOn({ 't.csv': content }, SCRIPT)).toEqual(['1~A~1.000', '2~B~0,5', '1000,5']);
});

test('an encoding that changes far into the file is found', async () => {
  const content = iconv.encode(`V\n${'plain\n'.repeat(50_000)}Müller und Söhne in Köln\n`, 'windows-1252');
  expect((await reportOn({ 't.csv': content }, listing(['V']))).at(-1)).toBe('Müller und Söhne in Köln');
});

test.each([
  [`${CLEAN}Total,,12.75\n`, 'row 4 looks like a total or a note'],
  [`${CLEAN}2 rows selected\n`, 'row 4 looks like a total or a note'],
  [
    `${CLEAN}Total,,12.75\n\nPrinted 31/01/2024,,\n`,
    'row 4 looks like a total or a note, but was read as a record; the same goes for 1 more',
  ],
  [`${CLEAN},,12.75\n`, 'row 4 looks like a total'],
  [`${CLEAN}Total (2 rows),x,12.75\n`, 'row 4 looks like a total'],
  [`${CLEAN}North Total,,12.75\n${'9,a,1\n'.repeat(5)}`, 'row 4 looks like a total'],
  [`${CLEAN}9,20\n10,Fox,1\n`, 'row 4 has fewer values than the 3 headings'],
  [`${CLEAN}9,"Weird Al,1\n10,Fox,2\n11,"Heroes" live,3\n`, 'row 4 seems to have a stray quote'],
  ['', 't.csv is empty'],
])('%j gives a warning', async (content, message) => {
  const warnings = [];
  await reportOn({ 't.csv': content }, SCRIPT, { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test.each([
  `${CLEAN}Total Fitness,Lee,1\n`,
  'ID,Name,Due\n,,1\n,,2\n,,3\n',
  'ID,Name,Due,Note\n1,a,1\n2,b,2\n',
  'ID,Name,Due,\n1,a,1,\n2,b,2\n',
])('%j gives no warning', async (content) => {
  expect((await withWarnings(SCRIPT, { data: scratchFile(content, 't.csv') }))[1]).toEqual([]);
});

test('quotes and spaces within a quoted value are kept', async () => {
  const script = listing(['V'], { line: '<@f[1,1]>' });
  expect(await reportOn({ 't.csv': 'V,W\n"""a"" ",1\n' }, script)).toEqual(['<"a" >']);
});

test('bytes that do not fit the encoding give a warning', async () => {
  const warnings = [];
  const options = { encoding: 'utf-8', onWarning: (message) => warnings.push(message) };
  await reportOn({ 't.csv': iconv.encode(CLEAN, 'latin1') }, SCRIPT, options);
  expect(warnings).toEqual([expect.stringContaining('t.csv has bytes that are not utf-8')]);
});

describe('a file that mixes encodings', () => {
  const read = (bytes) => withWarnings(listing(['N']), { data: scratchFile(Buffer.from(bytes, 'latin1'), 't.csv') });

  test.each([
    ['M\xc3\xbcller\nCr\xe8me br\xfbl\xe9e\n', ['Müller', 'Crème brûlée'], 'mixes utf-8 with windows-1252'],
    ['Cr\xe8me br\xfbl\xe9e \xc5\xa0koda\n', ['Crème brûlée Škoda'], 'mixes utf-8 with windows-1252'],
    [`${'\xc3\xbc'.repeat(5)}\ncaf\xe9\n`, ['üüüüü', 'café'], 'has bytes that are not utf-8'],
  ])('is read from %j, with a warning', async (bytes, values, warning) => {
    expect(await read(`N\n${bytes}`)).toEqual([values, [expect.stringContaining(warning)]]);
  });

  test('is noticed late, and across the end of a chunk', async () => {
    const start = `N\n${'Cr\xe8me br\xfbl\xe9e\n'.repeat(30_000)}`.padEnd(7 * 65_536 - 2, '\n');
    const [values, warnings] = await read(`${start}M\xc3\xbcller\n`);
    expect([values.at(-1), warnings.at(-1)]).toEqual(['Müller', expect.stringContaining('mixes utf-8')]);
  });

  test.each([
    ['windows-1252', 'Er sagte „Fuß“ und grüßte schön die Bären'],
    ['windows-1251', 'В\u00a02024 году открыли новый корпус В» на улице'],
    ['cp866', 'Сегодня собрание и семинар: сантехник роктамсад пришёл вовремя'],
  ])('is not seen in %s that is UTF-8 here and there by chance', async (encoding, text) => {
    const [values, warnings] = await read(iconv.encode(`N\n${text}\n`, encoding).toString('latin1'));
    expect([values, warnings.join()]).toEqual([[text], expect.not.stringContaining('mixes')]);
  });
});

test.each(
  [
    [['North', 100], ['South', 200], ['Total sales', 300], true],
    [['Север', 10.5], ['Юг', 20.25], ['Запад', 3], ['Итого', 33.75], true],
    [['a', 1], ['b', 2], ['c', 3], ['d', 6], false],
    [['a', 100], ['b', 200], ['Total Fitness', 50], false],
  ].map((rows) => [rows.slice(0, -1), rows.at(-1)]),
)('a sum of %j warns of a total: %s', async (rows, warns) => {
  const script = listing(['Name', 'Due : sum'], { trailer: '@f[1,2 sum]' });
  const json = JSON.stringify(rows.map(([Name, Due]) => ({ Name, Due })));
  for (const data of [scratchFile(json, 't.json'), scratchFile(lines('Name,Due', ...rows), 't.csv')]) {
    expect((await withWarnings(script, { data }))[1]).toEqual(warns ? [expect.stringContaining('may be a total')] : []);
  }
});

test.each([
  [{ 't.csv': `${CLEAN}9,Lee, Ann,3\n` }, 't.csv, row 4: it has 4 values under 3 headings'],
  [{ 't.csv': `${CLEAN}9,"Lee,3\n10,Fox,4\n` }, 't.csv, row 4: a quote opens here and never closes'],
  [{ 't.csv': 'ID,Name,Due,NAME\n1,a,2,b\n' }, 't.csv has two fields named name'],
  [{ 't.csv': CLEAN, 't.json': '[]' }, 'T could be t.csv or t.json'],
  [{ 't.json': `[\n${RECORDS[0]},\n{"ID": 1` }, 't.json, line 3: expected "," or "}", but the text ends'],
  [{ 't.json': '[1, 2]' }, 't.json, line 1: a record must be an object'],
  [{ 't.json': '{"a": [{}], "b": [{}]}' }, '"b" is a second list of records'],
  [{ 't.dbf': CLEAN }, 't.dbf: it is not a DBF file'],
  [{ 'notes.md': '' }, 'NO_TABLES: there are no tables to find T in'],
])('%j is refused', async (files, message) => {
  expect(await failure(reportOn(files, SCRIPT))).toContain(message);
});

test.each([
  ['t.csv', ''],
  ['t.csv', 'ID,Name,Due\n'],
  ['t.json', '[]'],
  ['t.json', '{"rows": []}'],
  ['t.jsonl', ''],
])('%s with %j has no records', async (name, content) => {
  expect(await reportOn({ [name]: content }, SCRIPT)).toEqual(['0']);
});

describe('JSON', () => {
  test('keeps the spelling of numbers, and gives inner values dotted names', async () => {
    const content = '[{"n": 12345678901234567890.10, "a": {"city": "Oslo"}, "tags": [1, 2], "__proto__": true}]';
    expect(await reportOn({ 't.json': content }, listing(['n', 'a.city', 'tags', '__proto__']))).toEqual([
      '12345678901234567890.10~Oslo~[1, 2]~true',
    ]);
  });

  test.each([
    ['{"name": "Order", "lines": [{"name": "pen"}]}', ['pen'], 1],
    ['{"lines": [{"name": "pen"}], "name": "Order"}', ['pen'], 1],
    ['{"name": "Order", "lines": []}', [], 1],
    ['{"count": 1, "lines": [{"name": "pen"}]}', ['pen'], 0],
    ['[{"name": "Order", "lines": [{"name": "pen"}]}]', ['Order'], 0],
  ])('says when %s may be one record', async (content, names, count) => {
    expect(await withWarnings(listing(['name']), { data: scratchFile(content, 't.json') })).toEqual([
      names,
      Array(count).fill(expect.stringContaining('from its list "lines"; if the file is one record, put [ ]')),
    ]);
  });

  test('finds a field that only a late record has', async () => {
    const content = `${'{"a": 1}\n'.repeat(30_000)}{"late": "x"}\n`;
    expect(await reportOn({ 't.jsonl': content }, listing(['late'], { condition: 'late not = blank' }))).toEqual(['x']);
  });

  test('gives the same records wherever its text is cut', async () => {
    const records = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 })), { minLength: 1, maxLength: 4 });
    const property = fc.asyncProperty(records, fc.integer({ min: 1, max: 9 }), fc.nat(2), async (rows, size, shape) => {
      const texts = rows.map((row) => JSON.stringify(row));
      const text = [`[${texts}]`, `{"n": 1e+5, "ok": false, "rows": [ ${texts} ], "z": 10}`, texts.join('\n')][shape];
      const found = [];
      for await (const batch of readJsonRecords('t', text.match(new RegExp(`[^]{1,${size}}`, 'g')), shape === 2)) {
        found.push(...batch.map((record) => record.text.slice(record.node.at, record.node.end)));
      }
      expect(found).toEqual(texts);
    });
    await fc.assert(property);
  });
});

describe('DBF', () => {
  const FIELDS = [
    ['NAME', 'C', 8],
    ['DUE', 'N', 20],
    ['BORN', 'D', 8],
    ['PAID', 'L', 1],
  ];
  const ROWS = [
    ['M\x81ller', '12345678901234567.80', '19670817', 'T'],
    ['Gone', '1', '', 'F'],
    ['007', '1.250', '', '?'],
  ];
  const script = listing(['name', 'due : sum', 'born', 'paid'], { trailer: '@f[1,2 sum]' });

  test('follows its code page, keeps long numbers and leaves out deleted records', async () => {
    expect(await reportOn({ 'T.DBF': dbf(FIELDS, ROWS, { language: 2, deleted: [1] }) }, script)).toEqual([
      'Müller~12345678901234567.80~1967-08-17~true',
      '007~1.250~~',
      '12345678901234569.050',
    ]);
  });

  const bytes = (...numbers) => Buffer.from(Int32Array.from(numbers).buffer).toString('latin1');

  test('reads a decimal comma in a number', async () => {
    const table = dbf(FIELDS, [['a', '1,500', '', 'T']], { language: 2 });
    expect(await reportOn({ 't.dbf': table }, script)).toEqual(['a~1.500~~true', '1.500']);
  });

  test('gives a DateTime no zone', async () => {
    const times = [[bytes(2460341, 3722999)], [bytes(2460320, 0)], [bytes(0, 0)], ['']];
    const table = dbf([['AT', 'T', 8]], times, { language: 3, version: 0x30 });
    expect(await reportOn({ 't.dbf': table }, listing(['at']))).toEqual(['2024-01-31T01:02:03', '2024-01-10', '', '']);
  });

  test("reads Visual FoxPro's Varchar, nulls and memos", async () => {
    const fields = [
      ['NAME', 'V', 6, 2],
      ['N', 'I', 4, 6],
      ['NOTE', 'M', 4],
      ['_NullFlags', '0', 1, 5],
    ];
    const rows = [
      ['Ann\0\0\x03', bytes(7), bytes(1), '\x01'],
      ['Robert', bytes(0), bytes(0), '\x04'],
      ['', bytes(0), bytes(0), '\x02'],
    ];
    const memos = Buffer.from('\0\0\0\x02\0\0\x02\0'.padEnd(512, '\0') + '\0\0\0\x01\0\0\0\x02hi'.padEnd(512, '\0'));
    const files = { 't.dbf': dbf(fields, rows, { language: 3, version: 0x32 }), 't.fpt': memos };
    expect(await reportOn(files, listing(['name', 'n', 'note']))).toEqual(['Ann~7~hi', 'Robert~~', '~0~']);
    expect(await failure(reportOn(files, listing(['_NullFlags'])))).toContain('has no field');
  });

  test.each([
    ['437', 'soft \x8d\nwrap', ['soft wrap']],
    ['utf-8', 'soft \x8d\nwrap', ['soft wrap']],
    ['utf-8', '\xc4\x8d\nx', ['"č', 'x"']],
  ])('in %s, the memo %j is %j', async (codePage, memo, expected) => {
    const table = dbf([['NOTE', 'M', 10]], [['1']], { version: 0x83 });
    const memos = Buffer.from('\0'.repeat(512) + `${memo}\x1a\x1a`.padEnd(512), 'latin1');
    expect(await reportOn({ 't.dbf': table, 't.dbt': memos, 't.cpg': codePage }, listing(['note']))).toEqual(expected);
  });

  test('follows a .cpg file', async () => {
    expect((await reportOn({ 't.dbf': dbf(FIELDS, ROWS), 't.cpg': '866\r\n' }, listing(['name'])))[0]).toBe('MБller');
  });

  test.each(['System', 'ANSI', ''])('follows its header when the .cpg file says %j', async (name) => {
    const files = { 't.dbf': dbf(FIELDS, ROWS, { language: 0x26 }), 't.cpg': name };
    expect((await reportOn(files, listing(['name'])))[0]).toBe('MБller');
  });

  const ACCENTS = 'Cr\x8ame br\x96l\x82e f\x81r M\x81ller';
  const memoFile = (header, ...memos) =>
    Buffer.from([header, ...memos].map((block) => block.padEnd(512, '\0')).join(''), 'latin1');

  test('with no code page is judged by its memos too', async () => {
    const table = dbf([['NOTE', 'M', 10]], [['1']], { version: 0x83 });
    const files = { 't.dbf': table, 't.dbt': memoFile('', `${ACCENTS}\x1a\x1a`) };
    expect(await reportOn(files, listing(['note']))).toEqual(['Crème brûlée für Müller']);
  });

  test('with no code page is judged by text after its first MiB', async () => {
    const table = dbf([['NOTE', 'C', 250]], [...Array(5000).fill(['plain']), [ACCENTS]]);
    expect((await reportOn({ 't.dbf': table }, listing(['note']))).at(-1)).toBe('Crème brûlée für Müller');
  });

  test('warns of bytes that its code page lacks', async () => {
    const data = scratchFolder({ 't.dbf': dbf(FIELDS, ROWS), 't.cpg': 'UTF-8' });
    expect((await withWarnings(listing(['name']), { data }))[1]).toEqual([expect.stringContaining('not utf-8')]);
  });

  const LONG = 'x'.repeat(600);
  describe.each([
    ['dBASE III', 0x83, 't.dbt', '', (text) => `${text}\x1a`],
    ['dBASE IV', 0x8b, 't.dbt', `${'\0'.repeat(21)}\x02`, (text) => bytes(0x8ffff, text.length + 8) + text],
    ['FoxPro', 0xf5, 't.fpt', '\0\0\0\0\0\0\x02\0', (text) => [...bytes(text.length, 1)].reverse().join('') + text],
  ])('with the memos of %s', (_, version, name, header, memo) => {
    const table = dbf(
      [
        ['WHO', 'C', 3],
        ['NOTE', 'M', 10],
      ],
      [
        ['Ann', '1'],
        ['Bob', '2'],
      ],
      { version },
    );
    const whole = memoFile(header, memo('Ann owes 500'), memo(LONG));

    test('reads a last block that is not filled', async () => {
      expect(await reportOn({ 't.dbf': table, [name]: whole }, listing(['note']))).toEqual(['Ann owes 500', LONG]);
    });

    test.each([1024, 1028, 1536, whole.length - 1])('is refused when they are cut at byte %i', async (length) => {
      const files = { 't.dbf': table, [name]: whole.subarray(0, length) };
      expect(await failure(reportOn(files, listing(['note'])))).toMatch(
        new RegExp(`^BAD_TABLE: .*t.dbf, row 2: ${name} is cut short`),
      );
      expect(await reportOn(files, listing(['who']))).toEqual(['Ann', 'Bob']);
    });
  });

  test('is refused when it is cut short', async () => {
    const files = { 't.dbf': dbf(FIELDS, ROWS, { language: 2 }).subarray(0, -10) };
    expect(await failure(reportOn(files, script))).toContain('t.dbf: it is cut short, with 2 of its 3 records');
  });

  test('reads memos, and says when their file is missing', async () => {
    const table = dbf([['NOTE', 'M', 10]], [['1'], ['']], { language: 2, version: 0x83 });
    const memos = Buffer.from(`${'\0'.repeat(512)}${'K\x94ln\x1a\x1a'.padEnd(512)}`, 'latin1');
    expect(await reportOn({ 't.dbf': table, 't.dbt': memos }, listing(['note']))).toEqual(['Köln', '']);
    expect(await failure(reportOn({ 't.dbf': table }, listing(['note'])))).toContain('memo file that holds NOTE');
  });
});

describe('SQLite', () => {
  function database(settings = '') {
    const folder = scratchFolder();
    const data = join(folder, 'shop.db');
    const connection = new sqlite.Database(data);
    onTestFinished(() => connection.close());
    connection.exec(`${settings};
      CREATE TABLE "My ""T" ("Card No." TEXT, n INTEGER, x REAL, twice AS (x * 2));
      CREATE INDEX by_card ON "My ""T" ("Card No.");
      CREATE VIEW T AS SELECT * FROM "My ""T";
      INSERT INTO "My ""T" VALUES ('009', 9007199254740993, 1.125), ('007', NULL, 2)`);
    return { folder, data };
  }

  test('tables and views keep their order, their zeros and their long numbers', async () => {
    const { data } = database();
    const script = listing(['CARD NO.', 'n', 'x : sum', 'twice'], { trailer: '@f[1,3 sum]' });
    expect(await report(script, { data })).toEqual(['009~9007199254740993~1.125~2.25', '007~~2~4', '3.125']);
    const cards = page({ type: 'list', tablename: 'my "t', defaults: [['Card No.', '*']] }, '.items', '[{Card No.}]');
    expect(await report(cards, { data })).toEqual(['009', '007']);
  });

  test('what is still in the write-ahead log of an open database is read, and nothing is changed', async () => {
    const { folder, data } = database('PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL');
    const before = [readdirSync(folder), readFileSync(data)];
    expect(before[0]).toContain('shop.db-wal');
    expect(await report(listing(['x']), { data })).toEqual(['1.125', '2']);
    expect([readdirSync(folder), readFileSync(data)]).toEqual(before);
  });

  test('skipvirtualfields leaves out generated columns', async () => {
    const script = page({ type: 'record', tablename: 'My "T', skipvirtualfields: true }, '[{twice}]');
    expect(await failure(report(script, { data: database().data }))).toContain('twice is excluded');
  });

  test('a damaged file is refused', async () => {
    const data = scratchFile(`SQLite format 3\0${'x'.repeat(5000)}`, 'bad.db');
    expect(await failure(report(SCRIPT, { data }))).toMatch(/^BAD_TABLE: .*bad.db: /);
  });
});

describe("a program's tables", () => {
  test('may be asynchronous, hold any values, and hide a file', async () => {
    async function* T() {
      yield { a: new Date('2024-01-31'), b: 10n ** 20n, c: { d: 1e-7 }, constructor: [1] };
      yield { A: new Date('2024-01-31T10:00:00Z'), b: null, c: null };
    }
    expect(
      await reportOn({ 't.csv': CLEAN }, listing(['a', 'b', 'c.d', 'constructor']), { tables: { T: T() } }),
    ).toEqual(['2024-01-31~100000000000000000000~0.0000001~[1]', '2024-01-31T10:00:00Z~~~']);
  });

  class Plain {}
  test.each([{}, new Plain()])('may fill one object again for each row', async (row) => {
    function* cursor() {
      Object.assign(row, { inner: {}, day: new Date(0) });
      for (row.n = 1; row.n <= 3; row.n++) {
        row.inner.n = row.day.setUTCDate(row.n) / 86_400_000;
        yield row;
      }
    }
    expect(await report(listing(['n', 'inner.n', 'day']), { tables: { T: cursor() } })).toEqual([
      '1~0~1970-01-01',
      '2~1~1970-01-02',
      '3~2~1970-01-03',
    ]);
  });

  test('give a warning when such an object has getters', async () => {
    const row = {
      get n() {
        return 1;
      },
    };
    expect(await withWarnings(listing(['n']), { tables: { T: [row, row].values() } })).toEqual([
      ['1', '1'],
      [expect.stringContaining('one object with getters for several rows')],
    ]);
  });

  test('must hold objects', async () => {
    expect(await failure(report(SCRIPT, { tables: { T: [{}, 5] } }))).toContain(
      'table T, row 2: a record must be an object',
    );
    expect(await failure(report(SCRIPT, { tables: { T: { rows: [] } } }))).toContain('a table must be an array');
  });
});
