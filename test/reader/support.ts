import { closeSync, openSync } from 'node:fs';
import { Writable } from 'node:stream';
import fc from 'fast-check';
import { onTestFinished } from 'vitest';
import { Document } from '../../src/reader/document.js';
import { printText } from '../../src/reader/print-text.js';
import { OpenFile } from '../../src/reader/open-file.js';
import { START, walk } from '../../src/reader/rows.js';
import { getEncoding } from '../../src/text/encoding/encoding.js';
import { scratchFile } from '../support/scratch.js';

export const latin1 = (text) => Buffer.from(text, 'latin1');
export const encoded = (text, name) => Buffer.from(getEncoding(name).encode(text));

/** Lines made by a function of their number, counted from 1. */
export const numbered = (count, line = (n) => `line ${n}`) =>
  Array.from({ length: count }, (_, i) => `${line(i + 1)}\n`).join('');

/** What `mullion browse` would print, and its warnings. */
export async function printed(input, options = {}, name = 'report.txt') {
  const chunks = [];
  const warnings = [];
  const output = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
  const source = typeof input === 'string' || Buffer.isBuffer(input) ? scratchFile(input, name) : input;
  await printText(source, { ...options, onWarning: (warning) => warnings.push(warning) }, output);
  return { text: Buffer.concat(chunks).toString(), warnings };
}

export function openFile(content, options = {}, name = 'report.txt') {
  const report = new OpenFile(scratchFile(content, name), options);
  onTestFinished(() => report.close());
  report.index.catchUp(Infinity);
  return report;
}

/** A report's rows, with styles written as <bold>text</> and a page break as <page>. */
export function markup(content, options = {}, name = undefined) {
  const { rows } = openFile(content, options, name);
  return [...walk(rows, START)].map((place) => {
    const { kind, text, spans = [] } = rows.at(place);
    const tag = (style) =>
      Object.entries(style)
        .map(([key, value]) => (value === true ? key : `${key}=${value}`))
        .sort()
        .join(' ');
    const tagged = spans.reduceRight(
      (line, { start, end, style }) =>
        `${line.slice(0, start)}<${tag(style)}>${line.slice(start, end)}</>${line.slice(end)}`,
      text,
    );
    return kind === 'break' ? '<page>' : tagged;
  });
}

const bytesOf = (text, encoding) => Buffer.from(getEncoding(encoding).encode(text) ?? []);

const WORDS = [
  'ab',
  'AB',
  'ba',
  'total',
  'Total',
  ' ',
  '  ',
  '12.5',
  '_',
  'é',
  'É',
  'ж',
  'Ж',
  '表',
  'ソ',
  'ß',
  'ss',
  '😀',
];
const ENDS = ['\n', '\n', '\r\n'];
const TEXT = [
  ...WORDS,
  ...ENDS,
  '\t',
  '\f',
  '\r',
  'a\ba',
  '_\bb',
  '\x1b[1m',
  '\x1b[0m',
  '\x1b',
  '\x07',
  'x'.repeat(70),
];

/** The pieces that each kind of file is made of. A Buffer is a code, whose data holds line ends and form feeds. */
const PIECES = {
  text: TEXT,
  asa: [...TEXT, '\n+', '\n+', '\n+__', '\n1', '\n0', '\n-', '\n ', '\n+ b'],
  csv: [
    ...WORDS,
    ...ENDS,
    ',',
    ',',
    ',"a,b",',
    ',"ab\nba",',
    '\n"to""tal"\n',
    '\t',
    '\x1b[1m',
    '\x1b[0m',
    '\nab,12.5\n',
    '\n"a,""",é\r\n',
    '\n,"ж"\n',
    '\nß表,',
  ],
  pcl: [...WORDS, ...ENDS, '\f', '\r', '\b', '\t', '@', '~'].concat(
    ['\x1b(0S', '\x1b(1G'].map(latin1),
    ['\x1b(s3B', '\x1b&d@', '\x1b&a2C', '\x1b*p+100Y', '\x1b*b6W\n\fab\n\0', '\x1b&p2Xab', '\x1b%1BPD;\nab\x1b%0A'].map(
      latin1,
    ),
  ),
  escp: [...WORDS, ...ENDS, '\f', '\r', '\b', '\x0e', '\x14', '@', '~'].concat(
    ['\x1bR\x05', '\x1bR\x02'].map(latin1),
    ['\x1bE', '\x1bF', '\x1b3\n', '\x1b$\x0c\0', '\x1bK\x05\0\n\fab\n', '\x1bD\n\f\0'].map(latin1),
  ),
  hex: [...WORDS, ...ENDS, '\0'],
};

const BYTE_ENCODINGS = ['utf-8', 'windows-1252', 'cp866', 'shift_jis', 'euc-jp'];
const ALL_ENCODINGS = [...BYTE_ENCODINGS, 'utf-16le', 'utf-16be', 'cp037'];

export const KINDS = Object.keys(PIECES).flatMap((format) =>
  (format === 'hex' ? ['utf-8'] : ['pcl', 'escp'].includes(format) ? BYTE_ENCODINGS : ALL_ENCODINGS).map((encoding) => [
    format,
    encoding,
  ]),
);

/** Random files of one kind. Their lines count as long from 64 bytes, so that cuts and block edges fall everywhere. */
export function files(format, encoding) {
  const piece = fc
    .constantFrom(...PIECES[format])
    .map((each) => (Buffer.isBuffer(each) ? each : bytesOf(each, encoding)));
  const fixed =
    format === 'text' || format === 'asa'
      ? fc.constantFrom(undefined, undefined, undefined, 12)
      : fc.constant(undefined);
  const repeats = fc.constantFrom(1, 1, 1, 20);
  return fc
    .tuple(fc.array(piece, { maxLength: 150, size: 'max' }), repeats, fixed, fc.nat(5))
    .map(([pieces, count, recordLength, die]) => ({
      bytes: Buffer.concat(Array(count).fill(Buffer.concat(pieces))),
      layout: {
        format,
        encoding,
        start: 0,
        newline: '\n',
        strip: die === 0,
        characterSets: die !== 1,
        longLine: 64,
        recordLength: ['shift_jis', 'euc-jp', 'utf-8'].includes(encoding) ? undefined : recordLength,
        csv: {
          delimiter: ',',
          tableStart: 0,
          headerRows: 1,
          columns: [
            { width: 4, numeric: false },
            { width: 6, numeric: true },
          ],
        },
      },
    }));
}

/** Calls `use` with a function that opens the file afresh, with nothing remembered. */
export function withDocuments(path, { bytes, layout }, use) {
  const fd = openSync(path, 'r');
  try {
    return use(() => new Document({ fd, size: bytes.length, layout }));
  } finally {
    closeSync(fd);
  }
}
