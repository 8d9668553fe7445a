// Writes a sales report of any size, in each of the forms that the browser is timed on.
import { closeSync, fsyncSync, openSync, writeSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import iconv from 'iconv-lite';

const WORDS =
  'north south east west sales returns net settled late retail trade steel oak desk chair table order entries are stated'.split(
    ' ',
  );
const PAGE_LINES = 60;
const POOL_PAGES = 1000;

/** It is the only line with ZQ-FINAL, and its other words are all common. */
const LAST_LINE = ['99999999', 'ZQ-FINAL', 'Net Sales Are Settled Late Here', '7777777.777'];

const columns = ([number, code, words, ...amounts]) =>
  `${number}  ${code.padEnd(10)}${words.padEnd(40)}${amounts.map((amount) => amount.padStart(12)).join('')}`;
const HEADING = ['Line    ', 'Code', 'Entries that are stated here as net sales', 'Net', 'Tax', 'Freight', 'Total'];
const plain = {
  heading: `\f${columns(HEADING)}\n`,
  line: (fields) => `${columns(fields)}\n`,
  encode: (text) => Buffer.from(text),
};

export const FORMS = {
  plain,
  CP437: { ...plain, line: (fields) => `${columns(fields)} │\r\n`, encode: (text) => iconv.encode(text, 'cp437') },
  'UTF-16': { ...plain, encode: (text) => Buffer.from(text, 'utf16le') },
  EBCDIC: { ...plain, encode: (input) => spawnSync('iconv', ['-t', 'IBM037'], { input, maxBuffer: 1 << 28 }).stdout },
  ASA: { ...plain, heading: `1${columns(HEADING)}\n`, line: (fields) => ` ${columns(fields)}\n` },
  CSV: {
    ...plain,
    start: 'line,code,entry,net,tax,freight,total\n',
    heading: '00000000,HEAD,subtotal,0,0,0,0\n',
    line: ([number, code, words, ...amounts]) => `${number},${code},"${words}",${amounts}\n`,
  },
  PCL: {
    ...plain,
    start: '\x1bE',
    heading: `\f\x1b(s3B${columns(HEADING)}\x1b(s0B\r\n`,
    line: (fields) => `${columns(fields)}\r\n`,
  },
};

/** Returns the number of a line that is some way before the end: 8,000,000 where there are that many. */
export function writeSalesFile(path, size, { start = '', heading, line, encode } = plain) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48_271) % 0x7fffffff) % below;
  const fields = () => [
    '########',
    `${'ABCDEFGH'[random(8)]}${'KLMNPRST'[random(8)]}-${1000 + random(9000)}`,
    Array.from({ length: 4 }, () => WORDS[random(WORDS.length)]).join(' '),
    ...Array.from({ length: 4 }, () => (random(10_000_000) / 100).toFixed(2)),
  ];
  const page = () => heading + Array.from({ length: PAGE_LINES - 1 }, () => line(fields())).join('');
  const pool = encode(Array.from({ length: POOL_PAGES }, page).join(''));
  const [blank, digits] = [encode('########'), encode('0123456789')];
  const unit = blank.length / 8;
  const places = [];
  for (let at = pool.indexOf(blank); at >= 0; at = pool.indexOf(blank, at + blank.length)) places.push(at);

  const fd = openSync(path, 'w');
  writeSync(fd, encode(start));
  let lines = start.endsWith('\n') ? 1 : 0;
  for (let written = 0; written < size; written += pool.length, lines += POOL_PAGES * PAGE_LINES) {
    // Each line starts with its own number.
    for (const [i, at] of places.entries()) {
      let number = lines + i + 2 + Math.floor(i / (PAGE_LINES - 1));
      for (let digit = 7; digit >= 0; digit--, number = Math.floor(number / 10))
        pool[at + digit * unit] = digits[(number % 10) * unit];
    }
    writeSync(fd, pool);
  }
  writeSync(fd, encode(line(LAST_LINE)));
  // So that writing it to the disk does not go on beside what is timed.
  fsyncSync(fd);
  closeSync(fd);
  // The same share of the bytes in each form, since their lines differ in length.
  return plain.line === line && unit === 1 && lines > 8e6 && lines < 11e6
    ? 8_000_000
    : Math.floor((lines * 0.82) / PAGE_LINES) * PAGE_LINES + 20;
}
