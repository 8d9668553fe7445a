import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { readLines } from '../../src/reader/index.js';
import { browsing } from '../browser/support.js';
import { scratchFile } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { encoded, latin1, markup, openFile, printed } from './support.js';

const ebcdic = (text) => encoded(text, 'cp037');
const word = (length) => Buffer.from([length >> 8, length & 255, 0, 0]);
const framed = (bytes, own) => Buffer.concat([word(bytes.length + own), bytes]);

/** Variable records. `own` is 4 if a length counts its own word, and `perBlock` puts them in blocks. */
function variable(records, own = 4, perBlock = 0) {
  const all = records.map((record) => framed(record, own));
  if (!perBlock) return Buffer.concat(all);
  const blocks = Array.from({ length: Math.ceil(all.length / perBlock) }, (_, i) =>
    all.slice(i * perBlock, (i + 1) * perBlock),
  );
  return Buffer.concat(blocks.map((block) => framed(Buffer.concat(block), own)));
}

const FORMS = [
  [4, 0],
  [0, 0],
  [4, 7],
  [0, 7],
];
const LINES = Array.from({ length: 9000 }, (_, i) => `ITEM ${i + 1}${' .'.repeat(i % 23)} ${i * 3}.00`);
const textOf = async (bytes, options) => (await printed(bytes, options)).text;

describe('variable records', () => {
  test.each(FORMS)('are lines, with lengths that count %i more and %i to a block', async (own, perBlock) => {
    const few = ['SALES REPORT  PAGE 1', 'NAME      AMOUNT'];
    expect(await printed(variable(few.map(ebcdic), own, perBlock))).toEqual({
      text: `${few.join('\n')}\n`,
      warnings: [],
    });
    for (const encode of [ebcdic, latin1])
      expect(await textOf(variable(LINES.map(encode), own, perBlock))).toBe(`${LINES.join('\n')}\n`);
  });

  test('are found from the end, by number and by search', async () => {
    const { screen, body } = await browsing(variable(LINES.map(ebcdic), 4, 7), { cols: 80 });
    await screen.press('>');
    expect(body().at(-1)).toBe(LINES.at(-1));
    await screen.type('g5000\r');
    await expect.poll(() => body()[0]).toBe(LINES[4999]);
    await screen.type('/ITEM 7777 \r');
    await expect.poll(() => body()[0]).toBe(LINES[7776]);
  });

  test('may hold carriage control', () => {
    const lines = ['1SALES REPORT  PAGE 1', '0NAME  AMOUNT', '+____', '1SALES REPORT  PAGE 2', ' ANN     1.00'];
    expect(markup(variable(lines.map(ebcdic)))).toEqual([
      'SALES REPORT  PAGE 1',
      '',
      '<underline>NAME</>  AMOUNT',
      '<page>',
      'SALES REPORT  PAGE 2',
      'ANN     1.00',
    ]);
  });

  test('that are cut or damaged say so', async () => {
    const bytes = variable(LINES.map(ebcdic));
    expect((await printed(bytes.subarray(0, -3))).warnings.join()).toMatch('ends in the middle of a record');
    bytes.fill(0xff, 100_000, 100_100);
    const { text, warnings } = await printed(bytes);
    expect([text.endsWith(`${LINES.at(-1)}\n`), warnings.join()]).toEqual([
      true,
      expect.stringMatching('wrong record length'),
    ]);
  });
});

describe('machine carriage control', () => {
  const COMMANDS = [
    [0x8b, ''],
    [0x11, 'SALES REPORT PAGE 1'],
    [0x01, 'NAME  AMOUNT'],
    [0x09, '____'],
    [0x89, 'ANN     1.00'],
    [0x09, 'SALES REPORT PAGE 2'],
  ];
  const records = (width) =>
    COMMANDS.map(([code, text]) => Buffer.concat([Buffer.of(code), ebcdic(text.padEnd(width))]));

  test.each([
    ['fixed', Buffer.concat(records(132))],
    ['variable', variable(records(0))],
  ])('acts after its line, in %s records', (_, bytes) => {
    expect(markup(bytes).map((row) => row.trimEnd())).toEqual([
      'SALES REPORT PAGE 1',
      '',
      '<underline>NAME</>  AMOUNT',
      'ANN     1.00',
      '<page>',
      'SALES REPORT PAGE 2',
    ]);
  });
});

test('any bytes read as variable records or machine control give text, the same forwards and backwards', async () => {
  const record = fc.uint8Array({ maxLength: 30 }).map(Buffer.from);
  const piece = fc.oneof(
    record,
    record.map((bytes) => framed(bytes, 4)),
    record.map((bytes) => framed(Buffer.from([9, ...bytes]), 4)),
  );
  const ways = fc.constantFrom(
    { recordLength: 'variable' },
    { recordLength: 'variable', format: 'machine' },
    { recordLength: 'variable', format: 'asa' },
    { recordLength: 7, format: 'machine' },
    { format: 'machine' },
    {},
  );
  const property = fc.asyncProperty(fc.array(piece, { maxLength: 40 }), ways, async (pieces, options) => {
    const bytes = Buffer.concat(pieces);
    for await (const { text } of readLines(scratchFile(bytes), options)) expect(text).not.toMatch(/[\0-\x1f\x7f-\x9f]/);
    const forwards = [...openFile(bytes, options).document.records()].map(({ start }) => start);
    const { document } = openFile(bytes, options);
    const backwards = [];
    for (let end = document.end; end > document.start;) backwards.unshift((end = document.recordAt(end - 1).start));
    expect(backwards).toEqual(forwards);
  });
  await fc.assert(property, runs(150));
});

test('NUL as filler is spaces', async () => {
  expect(await textOf(latin1('SALES\0\0\0\0\0\0\0\0\r\nANN\0\0\0\0\0\0\0\0 10.00\r\n'))).toBe(
    'SALES        \nANN         10.00\n',
  );
});

test('the hex view of EBCDIC has its side pane in EBCDIC', async () => {
  expect(await textOf(ebcdic('SALES REPORT FOR THE YEAR 1985  '), { format: 'hex' })).toMatch('|SALES REPORT FOR|');
});

test.each(['LE', 'BE'])('UTF-32%s is read, with a mark or without', async (order) => {
  const utf32 = (text) =>
    Buffer.concat(
      Array.from(text, (character) => {
        const unit = Buffer.alloc(4);
        unit[`writeUInt32${order}`](character.codePointAt(0));
        return unit;
      }),
    );
  const text = 'Grüße 😀\nĊਊ second line\n';
  for (const mark of ['\ufeff', '']) expect(await textOf(utf32(mark + text))).toBe(text);
  expect(await textOf(utf32('表'), { encoding: `UTF-32${order}` })).toBe('表\n');
  const { screen, body } = await browsing(utf32(`\ufeff${LINES.join('\r\n')}\r\nGrüße\r\n`));
  await screen.type('/grüße\r');
  await expect.poll(body).toContain('Grüße');
  await screen.type('g5000\r');
  await expect.poll(() => body()[0]).toBe(LINES[4999].slice(0, 59).trimEnd());
});

test("the end of a printer's file is shown without reading the rest, unless a character set could change it", () => {
  const bytesReadFor = (last) => {
    const { document } = openFile(latin1(`\x1bE\x1b(1G${'Bolts 10.00\r\n'.repeat(400_000)}${last}\r\n`), {
      format: 'pcl',
    });
    const reads = vi.spyOn(document.reader, 'bytes');
    const [{ text }] = document.plainRows(document.recordAt(document.end - 1));
    return [text, reads.mock.calls.reduce((sum, [from, to]) => sum + to - from, 0) > document.end / 2];
  };
  expect([bytesReadFor('Nuts'), bytesReadFor('M}ller')]).toEqual([
    ['Nuts', false],
    ['Müller', true],
  ]);
});

test("a printer's character set and tab stops hold far into the file", async () => {
  const filler = 'filler line\r\n'.repeat(20_000);
  const text = await textOf(latin1(`\x1b@${filler}\x1bR\x02\x1bD\x03\0${filler}a\tK|ln\r\n`));
  expect(text.slice(-8)).toBe('a  Köln\n');
});
