import { appendFileSync, constants, closeSync, openSync, utimesSync, writeFileSync, writeSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { text as textOf } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PAGE_RULE } from '../../src/reader/dialects/row.js';
import { readLines } from '../../src/reader/index.js';
import { lineMaker } from '../../src/reader/line-maker.js';
import { endWithLastWriter } from '../../src/reader/source/named-pipe.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { encoded, files, KINDS, latin1, numbered, openFile, printed } from './support.js';

async function linesOf(input, options = {}) {
  const lines = [];
  for await (const line of readLines(input, options)) lines.push(line);
  return lines;
}

test('lines come with their numbers and pages, from a file or a packed stream', async () => {
  const report = encoded('1SALES REPORT\n0ANN     10.00\n BOB     20.00\n1SALES REPORT\n0CY      30.00\n', 'cp037');
  const expected = [
    { text: 'SALES REPORT', line: 1, page: 1 },
    { text: '', line: 2, page: 1 },
    { text: 'ANN     10.00', line: 2, page: 1 },
    { text: 'BOB     20.00', line: 3, page: 1 },
    { text: 'SALES REPORT', line: 4, page: 2 },
    { text: '', line: 5, page: 2 },
    { text: 'CY      30.00', line: 5, page: 2 },
  ];
  expect(await linesOf(scratchFile(report), { format: 'asa' })).toEqual(expected);
  expect(await linesOf(Readable.from([gzipSync(report)]), { format: 'asa' })).toEqual(expected);
});

test('a very long line is one line, and an encoding is settled where ASCII ends', async () => {
  const long = 'x y'.repeat(100_000);
  const lines = await linesOf(scratchFile(encoded(`${long}\nGrüße aus Köln, schöne Straße\n`, 'windows-1252')));
  expect(lines.map(({ text }) => text)).toEqual([long, 'Grüße aus Köln, schöne Straße']);
});

test.each(KINDS.filter(([, encoding]) => encoding === 'utf-8'))(
  '%s agrees with the browser',
  async (format, encoding) => {
    const agrees = async ({ bytes }) => {
      const lines = await linesOf(scratchFile(bytes), { format, encoding });
      const { text } = await printed(bytes, { format, encoding });
      expect(lines.map((line) => `${line.text}\n`).join('')).toBe(text.replaceAll(PAGE_RULE, ''));
      const file = openFile(bytes, { format, encoding });
      const { document } = file;
      for (const { number, offset } of lineMaker()({ document, from: document.start, to: document.end }))
        expect(number).toBe(file.lineAt({ offset, row: 0 }));
    };
    await fc.assert(fc.asyncProperty(files(format, encoding), agrees), runs(15));
  },
);

test('a doubtful guess is told, and bad arguments are refused', async () => {
  const warnings = [];
  await linesOf(scratchFile(latin1('a\xe4\n')), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringContaining('which is a guess')]);
  await expect(linesOf(scratchFile('a'), { format: 'pdf' })).rejects.toMatchObject({ code: 'BAD_OPTION' });
  await expect(linesOf(join(scratchFolder({}), 'missing'))).rejects.toThrow('missing');
});

test('a signal ends the wait for a silent stream, and leaving the loop closes it', async () => {
  const silent = new PassThrough();
  await expect(linesOf(silent, { signal: AbortSignal.timeout(10) })).rejects.toMatchObject({ name: 'TimeoutError' });
  const endless = new PassThrough();
  endless.write(numbered(20_000));
  for await (const { line } of readLines(endless)) if (line === 2) break;
  expect([silent.destroyed, endless.destroyed]).toEqual([true, true]);
});

describe('a file that changes while it is read', () => {
  const readWhile = async (count, change) => {
    const path = scratchFile(numbered(count));
    utimesSync(path, 1, 1);
    let last;
    for await (last of readLines(path)) if (last.line === 1) change(path);
    return last.line;
  };
  const patch = (path) => {
    const fd = openSync(path, 'r+');
    writeSync(fd, 'X', 300_001);
    closeSync(fd);
  };
  test.each([
    [
      'written over with more',
      50_000,
      (path) =>
        writeFileSync(
          path,
          numbered(60_000, (n) => `line ${n > 99 ? n + 1 : n}`),
        ),
    ],
    ['changed in one byte', 50_000, patch],
    ['changed in one byte of a large file', 500_000, patch],
  ])('is refused when it is %s', async (_, count, change) => {
    await expect(readWhile(count, change)).rejects.toMatchObject({ code: 'FILE_CHANGED' });
  });
  test.each([50_000, 500_000])('is read as it was when it only grows: %i lines', async (count) => {
    expect(await readWhile(count, (path) => appendFileSync(path, 'more\n'))).toBe(count);
  });
});

test('a named pipe ends with its last writer, with no event to say so', async () => {
  const path = join(scratchFolder({}), 'pipe');
  execFileSync('mkfifo', [path]);
  const fd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
  const stream = new Readable({ read() {} });
  endWithLastWriter(fd, stream);
  writeFileSync(path, 'all of it\n');
  expect(await textOf(stream)).toBe('all of it\n');
  closeSync(fd);
});
