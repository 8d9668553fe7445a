import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { encoded, latin1, markup, numbered, openFile, printed } from './support.js';

const formatOf = (content, name = undefined) => openFile(content, {}, name).reading.layout.format;

describe('text', () => {
  test.each(['\n', '\r\n', '\r', '\n\r'])('lines that end in %j read alike', (end) => {
    expect(markup(['one', '', 'a\tb', ''].join(end)).join('|')).toMatch(/^one\|\|a {7}b\|?$/);
  });

  test.each([
    [
      'overstrike',
      'N\bNA\bA _\bo_\bk x\b_ _\bb\bb',
      ['<bold>NA</> <underline>ok</> <underline>x</> <bold underline>b</>'],
    ],
    ['wide overstrike', '漢\b\b漢字\b字 x', ['<bold>漢字</> x']],
    ['an underline after a CR', 'Total\r_____\nnext\n', ['<underline>Total</>', 'next']],
    ['a CR that would hide text', 'safe\revil\nnext\n', ['safe', 'evil', 'next']],
    ['backspaces that would hide text', 'safe\b\b\b\bevil', ['safe␈␈␈␈evil']],
    [
      'colours',
      '\x1b[1;31mred\x1b[m\x1b[K \x1b[38;5;200;48;2;1;2;3mx\x1b[39my',
      ['<bold fg=1>red</> <bg=#010203 fg=200>x</><bg=#010203>y</>'],
    ],
    ['a colour that runs on', '\x1b[92mone\ntwo\x1b[0m!\n', ['<fg=10>one</>', '<fg=10>two</>!']],
    ["tput's reset for tmux", '\x1b[1mOK\x1b[m\x0f built', ['<bold>OK</> built']],
    ['a hyperlink', '\x1b]8;;file:///a\x1b\\name\x1b]8;;\x07', ['<link=file:///a>name</>']],
    ['other sequences', 'a\x1b[2Jb\x1b]0;title\x07c\u009b and more text', ['a␛[2Jb␛]0;title␇c� and more text']],
    ['pages', '\fone\ntwo\fthree\n\ffour\n\f', ['one', 'two', '<page>', 'three', '<page>', 'four']],
    ['padding', 'a line\x1aof text\r\n\x1a\x1a\0\0', ['a line␚of text']],
    ['a byte order mark', '\ufeffé\n', ['é']],
  ])('%s', (_, content, rows) => {
    expect(markup(content)).toEqual(rows);
  });

  test.each([0, 70_000])('one bad byte at %i does not decide how UTF-8 far below it is read', async (at) => {
    const ascii = (length) => 'plain\n'.repeat(length / 6);
    const file = [latin1(`${ascii(at)}caf\xe9\n${ascii(300_000)}`), Buffer.from('Größe 日本語\n'.repeat(9))];
    expect((await printed(Buffer.concat(file))).text).toMatch(/café\n[^]*Größe 日本語\n$/);
  });

  test.each([
    ['a log with a hole', `${numbered(5)}${'\0'.repeat(1500)}${numbered(5)}`],
    ['a Vim script', `" Vim syntax file\n" Language:\tX\n${numbered(9, (n) => `syn match\tx${n}`)}`],
    ['settings padded with tabs', `auth\t\tenough\ta.so\n${numbered(4, (n) => `session\t\tneeded\tb${n}.so`)}`],
  ])('%s is plain text', (_, content) => {
    expect(formatOf(content)).toBe('text');
  });

  test('a log that was emptied under its writer is still text', () => {
    expect(markup(`${'\0'.repeat(200_000)}INFO after\n`)).toEqual(['INFO after']);
    expect(formatOf(latin1(`${'\0'.repeat(512)}${'\x01\x02\x03\x04\0'.repeat(99)}`))).toBe('hex');
  });

  test('rows that end in CR may have an LF in a cell, and a column of numbers may have gaps', () => {
    expect(markup('Note,Sum\r"a\nb",1\rc,TBD\rd,$-\re,22\r', {}, 'a.csv')).toEqual([
      'Note   Sum',
      'a↵b      1',
      'c      TBD',
      'd       $-',
      'e       22',
    ]);
  });

  test('--strip and --skip-bytes', () => {
    expect(markup('JUNK\x1b[1mcafé\x1b[0m\x07!\n', { strip: true, skipBytes: 4 })).toEqual(['<bold>caf</>!']);
  });

  test('a line beyond 64 KiB continues under its own number, and prints whole', async () => {
    const long = '漢字é'.repeat(40_000);
    const report = openFile(`first\n${long}\nlast\n`);
    const records = [...report.document.records()];
    expect(records.map(({ start }) => report.lineAt({ offset: start, row: 0 })).join('')).toMatch(/^12{5,}3$/);
    expect((await printed(`first\n${long}\nlast\n`)).text).toBe(`first\n${long}\nlast\n`);
  });

  test.each(['utf-8', 'shift_jis'])('a cut at the last byte of a file in %s splits no character', async (encoding) => {
    const last = encoded('ソ', encoding);
    const start = 'x'.repeat(65_537 - last.length);
    const file = Buffer.concat([Buffer.from(start), last]);
    expect((await printed(file, { encoding, format: 'escp' })).text).toBe(`${start}ソ\n`);
  });
});

describe('ASA', () => {
  test('spaces, pages and overprints', () => {
    const listing = '1STOCK LIST\n+_____\n0Bolts\n+Bolts    12\n-Nuts\n\n1STOCK LIST\n Washers\n';
    // prettier-ignore
    expect(markup(listing)).toEqual([
      '<underline>STOCK</> LIST', '', '<bold>Bolts</>    12', '', '', 'Nuts', '', '<page>', 'STOCK LIST', 'Washers',
    ]);
  });

  test('with a line that some other program wrote', () => {
    const page = (n) => `1STOCK LIST    PAGE ${n}\n${numbered(15, (i) => ` item ${i}`)}`;
    const rows = markup(`${page(1)}${page(2)}Note: underflow was signalled\n`);
    expect([rows[0], rows[16], rows.at(-1)]).toEqual([
      'STOCK LIST    PAGE 1',
      '<page>',
      'Note: underflow was signalled',
    ]);
  });

  const twoPages = (body) => [1, 2].map((n) => `1LEDGER    PAGE ${n}\n${body}`).join('');
  test.each([
    ['that is all double-spaced', twoPages(numbered(10, (n) => `0${1000 + n} CASH`))],
    ['that skips to channels', twoPages(`2ITEM\n${numbered(10, () => ' BOLT')}CTOTAL\n`)],
    ['from a spool', twoPages(' STARTED\n0ENDED\n!! END OF JES SPOOL FILE !!\n')],
  ])('a listing %s', (_, listing) => {
    expect(markup(listing).filter((row) => /page/i.test(row))).toEqual([
      'LEDGER    PAGE 1',
      '<page>',
      'LEDGER    PAGE 2',
    ]);
  });

  test('an underline runs on under the spaces between words', () => {
    expect(markup('1EMP NO   DATE\n+______ _ ______\n', { format: 'asa' })).toEqual([
      '<underline>EMP NO</> _ <underline>DATE</>__',
    ]);
  });

  test('in fixed EBCDIC records', () => {
    const records = [
      '1PAYROLL      PAGE 1',
      '0NAME         AMOUNT',
      '+____',
      ...numbered(9, (n) => ` CLERK ${n}      ${n}00.00`)
        .trim()
        .split('\n')
        .slice(1),
    ];
    const rows = markup(encoded(records.map((record) => record.padEnd(133)).join(''), 'cp037'));
    expect(rows.slice(0, 4).map((row) => row.trimEnd())).toEqual([
      'PAYROLL      PAGE 1',
      '',
      '<underline>NAME</>         AMOUNT',
      'CLERK 2      200.00',
    ]);
  });

  test.each([
    ['numbers', '100\n101\n 99\n 98\n-12\n+3\n0\n1\n'],
    ['ones and noughts', '1\n0\n0\n1\n0\n'],
    ['right-aligned line numbers', numbered(12, (n) => `${`${n}`.padStart(2)}  some text`)],
    ['a diff', '--- a\n+++ b\n context\n-old\n+new\n context\n'],
    ['the body of a diff', ' context\n-old line\n+new line\n context\n+____\n'],
    ['a list', '- apples\n  red ones\n- pears\n+ plums\n'],
    ['a numbered list', '1. First\n   more\n   - detail\n'],
    ['an outline', `1  Introduction\n${numbered(30, () => '   Some words.')}2  Method\n   More words.\n`],
    ['times', '09:00 start\n  detail\n10:30 stop\n  detail\n'],
    ['exit codes', '0  success\n   nothing to do\n1  failure\n   see the log\n'],
    ['results', '1  PASS  a\n   took 3s\n0  FAIL  b\n   took 4s\n1  PASS  c\n   took 1s\n'],
    ['things to do', '1  Buy milk\n   at the shop\n-  maybe eggs\n   if cheap\n'],
    ['codes', '0001 ACME\n     note\n1002 BOLT\n     note\n'],
  ])('%s never lose their first column', (_, content) => {
    expect(markup(content)).toEqual(content.split('\n').slice(0, -1));
  });
});

describe('PCL', () => {
  test.each([
    ['a plain job', '\x1bEHello\r\n\f\x1bE', ['Hello']],
    [
      'job control',
      '\x1b%-12345X@PJL JOB\r\n@PJL ENTER LANGUAGE=PCL\r\n\x1bEText\r\n\f\x1b%-12345X@PJL EOJ\r\n',
      ['Text'],
    ],
    [
      'bold and underline',
      '\x1bE\x1b(s0p3Bbold\r\nstill\x1b(s0B \x1b&d0Dline\x1b&d@\r\n',
      ['<bold>bold</>', '<bold>still</> <underline>line</>'],
    ],
    ['data with line ends in it', '\x1bEab\x1b*b3w\n\f\n2W\n\fcd\x1b)s1W\f\r\n', ['abcd']],
    ['a drawing', '\x1bEa\x1b%1BIN;\nPD1,1;\x1b%0Ab\r\n', ['ab']],
    ['literal data', '\x1bEa\x1b&p2X\x1bEb\r\n', ['a␛Eb']],
    ['moves across', '\x1bEName\x1b&a10CQty\x1b*p600XSum\x1b&a+144H!\r\n', ['Name      Qty       Sum  !']],
    [
      'a form filled in out of order',
      '\x1bE\x1b&a3r0CTotal\x1b&a0r0CInvoice\x1b&a3r8C12\f',
      ['Invoice', '', '', 'Total   12'],
    ],
    ['proportional words', '\x1bE\x1b(s1P\x1b*p0x100YTwo\x1b*p80Xwords\x1b*p0x150YNext\f', ['Two words', 'Next']],
    ['symbol sets', '\x1bE\x1b(10U\x81\xcd \x1b(8U\xcf \x1b(7J\xa6\r\n', ['ü═ ü ®']],
    ['a second symbol set', '\x1bE\x1b(10U\x81\r\n\x81\r\n\x1b(0N\xfc\r\n\xfc\r\n', ['ü', 'ü', 'ü', 'ü']],
    ['a font that holds other codes', `\x1bE\x1b)s900W${'\x1b@\0'.repeat(300)}Invoice\r\n`, ['Invoice']],
    ['a national set', '\x1bE\x1b(1GGr|~e\r\nf}r\r\n\x1b(10U[1]\r\n', ['Größe', 'für', '[1]']],
  ])('%s', (_, content, rows) => {
    expect([formatOf(latin1(content)), markup(latin1(content))]).toEqual(['pcl', rows]);
  });

  test('line ends and form feeds in data are not counted, even across a large picture', () => {
    const picture = `\x1b*b30000W${'\n\f'.repeat(15_000)}`.repeat(200);
    const report = openFile(latin1(`\x1bEone\r\n${picture}two\r\n\fthree\r\n`));
    expect([report.lines, report.pages, report.pageAt(report.placeOfPage(2))]).toEqual([3, 2, 2]);
  });
});

describe('ESC/P', () => {
  test.each([
    ['120ths of an inch in draft', '', '\\\x78\0'],
    ['180ths in letter quality', '\x1bx\x01', '\\\xb4\0'],
    ['the unit that was set', '\x1bx1\x1b(U\x01\0\x0a', '\\\x68\x01'],
    ['that unit from the margin too', '\x1b(U\x01\0\x0a', '$\x8c\x01'],
    ['120ths again after a reset', '\x1bx\x01\x1b(U\x01\0\x0a\x1b@', '\\\x78\0'],
  ])('a move counts %s, on later lines too', (_, settings, move) => {
    const job = latin1(`\x1b@${settings}A\x1b${move}B\r\nA\x1b${move}B\r\n`);
    expect(markup(job)).toEqual(['A          B', 'A          B']);
  });

  test.each([
    ['24 pins', 'AA\x01\x05\x01XYZ\f\nQRSTUVWabc'],
    ['24 pins, as superscripts', 'AB\x01\x02\x01X\f\nZ\x01\x01\x01\fY'],
    ['9 pins', 'AB\x8bXYZ\f\nQRSTUV\x0bXYZ\f\nQRSTUV'],
  ])('the characters that a job defines for %s are not text', (_, definitions) => {
    expect(markup(latin1(`\x1b@\x1b&\0${definitions}\x1b%\x01Item\r\n`))).toEqual(['Item']);
  });

  test.each([
    [
      'styles',
      '\x1b@\x1bEbold\x1bF \x1b4it\x1b5 \x1b-\x01un\x1b-\0\r\n',
      ['<bold>bold</> <italic>it</> <underline>un</>'],
    ],
    ['arguments that are line ends', '\x1b@a\x1b3\nb\x1bC\0\fc\x1bD\n\f\0d\r\n', ['abcd']],
    ['pictures', '\x1b@a\x1b*\x21\x01\0\n\f\nb\x1bK\x02\0\f\fc\x1b(U\x01\0\nd\r\n', ['abcd']],
    ['only shifts', '\x0eWide\x14\r\n\x0fsmall\x12\r\n', ['Wide', 'small']],
    ['LF then CR', '\x1b@one\n\rtwo\n\r', ['one', 'two']],
    ['a second strike', '\x1b@Sum 12\rSum\r\n', ['<bold>Sum</> 12']],
    ['moves across', '\x1b@a\x1b$\x3c\0b\r\n', ['a         b']],
    ['a national set', '\x1b@\x1bR\x02Gr|~e\r\nf}r @ 2\r\n', ['Größe', 'für § 2']],
    ['tab stops', '\x1b@\x1bD\x03\0a\tb\r\nc\td\r\n', ['a  b', 'c  d']],
    ['a change of national set', '\x1b@[\r\n[\r\n[\x1bR\x02\r\n[\r\n', ['[', '[', '[', 'Ä']],
    ['one national letter', '\x1b@\x1bR\x03#\x1bR\x005 for #2\r\n[1]\r\n', ['£5 for #2', '[1]']],
  ])('%s', (_, content, rows) => {
    expect([formatOf(latin1(content)), markup(latin1(content))]).toEqual(['escp', rows]);
  });

  test.each([
    ['escp', `\x1b@${`\x1bK\xe8\x03${'\xff\x01'.repeat(500)}\r\n`.repeat(400)}`],
    ['pcl', `\x1bE\x1b*b400000W${'\xff\x01'.repeat(200_000)}\r\n`],
  ])('the encoding of %s is settled by the text after a large picture', async (_, picture) => {
    const text = 'Rechnung für Müller, Größe 12';
    expect((await printed(Buffer.concat([latin1(picture), encoded(text, 'cp850')]))).text.trim()).toBe(text);
  });

  test('an encoding that is given overrides a national set', () => {
    expect(markup(latin1('\x1b@\x1bR\x02a|b\r\n'), { encoding: 'cp437' })).toEqual(['a|b']);
  });
});

describe('CSV', () => {
  test.each([',', ';', '\t', '|'])('with %j between values is aligned, numbers to the right', (delimiter) => {
    const table = 'name,qty,note\n"Bolt, M4",12,"say ""hi"""\nNut,007\nWasher,1200,"two\nlines"\n';
    expect(markup(table.replace(/,(?! )/g, delimiter))).toEqual([
      'name        qty   note',
      'Bolt, M4     12   say "hi"',
      'Nut         007',
      'Washer     1200   two↵lines',
    ]);
  });

  test('quoted lines above the header lose their quotes', () => {
    const rows = markup(
      `"Account:","123"\n\n"Date","Payee","Amount"\n${numbered(6, (n) => `"2026-01-0${n}","Shop","${n}.00"`)}`,
      {},
      'bank.csv',
    );
    expect(rows[0]).toBe('Account:   123');
  });

  test('a title above the header stays a title', () => {
    expect(markup('Stock, by item\n\nitem,qty,price\nBolt,1,2.50\nNut,20,0.10\n').slice(0, 3)).toEqual([
      'Stock, by item',
      '',
      'item   qty   price',
    ]);
  });

  test('a value wider than those sampled is whole', async () => {
    const wide = 'w'.repeat(300);
    const { text } = await printed(`id,name,qty\n${numbered(40_000, (n) => `${n},item,1`)}9,${wide},77\n`);
    expect(text.split('\n').at(-2)).toMatch(new RegExp(`^ +9   ${wide}   77$`));
  });

  test('--format text leaves it as written', () => {
    expect(markup('a,b\n1,2\n', { format: 'text' })).toEqual(['a,b', '1,2']);
  });
});

describe('encodings', () => {
  const russian = 'Отчёт о продажах за прошлый месяц готов, и его можно печатать.\n';
  test.each([
    ['utf-16le', 'Grüße\r\naus Köln\r\n'],
    ['utf-16be', '\ufeffĊ\u0c0a\u081b 漢字\n'],
    ['cp437', '┌────┐\n│ Hi │\n└────┘\n'],
    ['cp866', russian],
    ['koi8-r', russian],
    ['windows-1252', 'The price is 5 € – “net”, at the café.\n'],
    ['shift_jis', '売上の報告書を印刷します。表とソフト。\n'],
    ['cp037', 'Monthly report of sales\nAll regions, in dollars\n'],
  ])('%s is found', async (name, text) => {
    expect((await printed(encoded(text, name))).text).toBe(text.replace('\ufeff', '').replaceAll('\r', ''));
  });

  test('EBCDIC lines may end in NEL', () => {
    expect(markup(encoded('First line of text\x85Second line of text\x85', 'cp1047'))).toEqual([
      'First line of text',
      'Second line of text',
    ]);
  });

  test('text beyond ASCII may first appear deep in the file', async () => {
    const content = Buffer.concat([Buffer.from(numbered(30_000)), encoded(russian, 'windows-1251')]);
    expect(openFile(content).reading.layout.encoding).toBe('windows-1251');
    expect((await printed(content)).text.endsWith(russian)).toBe(true);
  });

  test('one bad byte in UTF-8 is one mark', () => {
    expect(
      markup(Buffer.concat([Buffer.from('Grüße aus Köln, schön '), Buffer.of(0xff), Buffer.from(' übrig\n')])),
    ).toEqual(['Grüße aus Köln, schön � übrig']);
  });

  test('a weak guess is told, with the flag that settles it', async () => {
    expect((await printed(latin1('x \xe8 y\n'))).warnings).toEqual([expect.stringMatching(/is a guess; --encoding/)]);
    expect(await printed(latin1('x \xe8 y\n'), { encoding: 'cp852' })).toEqual({ text: 'x Ŕ y\n', warnings: [] });
  });
});

describe('files with no line ends', () => {
  const records = ['Bolts', 'Hex nuts', 'Spring washers', 'Pins', 'Wood screws', 'Rivets'].map(
    (name, i) => `00${i}7${name.padEnd(28)}${`${i * 731}`.padStart(8, '0')}`,
  );

  test('are split where their columns repeat, and say so', async () => {
    expect(await printed(records.join(''))).toEqual({
      text: `${records.join('\n')}\n`,
      warnings: [expect.stringMatching(/40-byte records; --record-length/)],
    });
  });

  test.each([80, 133])('are split at %i bytes where ragged lines were padded to that', (length) => {
    const lines = [
      'PROGRAM-ID. PAY.',
      '   * A NOTE ON THE RATES',
      'DATA DIVISION.',
      '01 RATE PIC 9(4).',
      '  STOP RUN.',
      'END.',
    ];
    const rows = markup(encoded(lines.map((line) => line.padEnd(length)).join(''), 'cp037'));
    expect(rows.map((row) => row.trimEnd())).toEqual(lines);
  });

  test('only get a suggestion when the length does not fit', async () => {
    const { text, warnings } = await printed(`${records.join('')}abc`);
    expect([text.split('\n').length, warnings]).toEqual([2, [expect.stringMatching(/try --record-length 40/)]]);
  });

  test.each([
    ['abcdefghij'.repeat(500)],
    [JSON.stringify(records)],
    ['It was a long line of prose, with no end to it at all. Nor did it repeat.'],
  ])('stay one line if they are one', (line) => {
    expect(markup(line)).toEqual([line]);
  });

  const page = (n) => [
    `1LEDGER   PAGE ${n}`,
    '0NAME     SUM',
    ...Array.from({ length: 12 }, (_, i) => ` ${'x'.repeat(i)} 1`),
  ];
  const card = (text, i) => text.padEnd(72) + `${(i + 1) * 100}`.padStart(8, '0');
  test.each([
    [133, [1, 2, 3].flatMap(page).map((line) => line.padEnd(133))],
    [80, Array(4).fill(['//STEP EXEC PGM=SORT', '//IN DD DSN=A.B,DISP=SHR', '/*']).flat().map(card)],
  ])('are %i bytes long, although pages or groups of them repeat better', (length, lines) => {
    expect(openFile(encoded(lines.join(''), 'cp037')).reading.layout.recordLength).toBe(length);
  });

  test('are split at any length that is given', () => {
    expect(markup('abc\ndefg', { recordLength: 3 })).toEqual(['abc', '␊de', 'fg']);
  });
});

test('a binary file opens as hex', () => {
  expect(markup(latin1('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0'))).toEqual([
    '<dim>00000000</>  7f 45 4c 46 02 01 01 00  00 00 00 00 00 00 00 00  |.ELF............|',
    '<dim>00000010</>  03 00 3e 00                                       |..>.|',
  ]);
});

test("a binary table of strings is not taken for a printer's file", () => {
  const offsets = Buffer.from(Uint32Array.from({ length: 300 }, (_, i) => 0x4a00 + 29 * i).buffer);
  const strings = latin1('\x1bMa message of some length\0'.repeat(20));
  expect(formatOf(Buffer.concat([latin1('\xde\x12\x04\x95'), offsets, strings]))).toBe('hex');
});

describe('gzip', () => {
  const text = numbered(50_000);

  test('is unpacked from a file, and from a stream that comes a byte at first', async () => {
    const packed = gzipSync(text);
    expect((await printed(packed)).text).toBe(text);
    expect((await printed(Readable.from([packed.subarray(0, 1), packed.subarray(1)]))).text).toBe(text);
  });

  test('that was cut short is an error that says so', async () => {
    await expect(printed(gzipSync(text).subarray(0, 20_000))).rejects.toThrow(
      /gzip data of .* is damaged or cut short/,
    );
  });
});
