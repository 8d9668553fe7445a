import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { renderReport, runReport } from '../../src/report/index.js';
import { scratchFolder } from '../support/scratch.js';
import { CLUB, column, failure, listing, page } from './fixtures.js';

const SCRIPT = listing(['V']);

/** An endless table that tells how far it has been read, and whether it was closed. */
function endless() {
  const state = { rows: 0, isClosed: false };
  function* rows() {
    try {
      for (;;) yield { V: `record ${++state.rows}` };
    } finally {
      state.isClosed = true;
    }
  }
  return { state, tables: { T: rows() } };
}

test('the result tells what was written, and the name of the file sets the format', async () => {
  const output = join(scratchFolder(), 'out.CSV');
  const script = SCRIPT.replace('.items', '.form header\nTitle\nV\n.items');
  expect(await runReport(script, column(['=1', 'b'], { output }))).toEqual({
    path: output,
    rowsRead: 2,
    records: 2,
    headingRows: 2,
  });
  expect(readFileSync(output, 'utf8')).toBe("Title\nV\n'=1\nb\n");
});

test('the heading of a page is all that stands above its first item', async () => {
  const script = page(
    { type: 'list', tablename: 'T', defaults: [['V', '*']] },
    'Title',
    '.header',
    'V',
    '.items',
    '[{V}]',
  );
  expect(await runReport(script, column([1, 2], { output: new PassThrough() }))).toMatchObject({
    headingRows: 2,
    records: 2,
  });
});

test('a script may be bytes in any encoding', async () => {
  const bytes = Buffer.from(`\ufeff${listing(['V'], { line: 'é @f[1,1]' }).replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(await renderReport(bytes, column([1]))).toBe('é 1\n');
});

test('a failure leaves the target as it was', async () => {
  const folder = scratchFolder({ 'out.txt': 'old' });
  const options = column([...Array(30_000).fill('1234'), '12345'], { output: join(folder, 'out.txt') });
  expect(await failure(runReport(listing(['V'], { line: '@f[1,1,4]' }), options))).toMatch(/^NUMBER_TOO_WIDE/);
  expect(readdirSync(folder)).toEqual(['out.txt']);
  expect(readFileSync(options.output, 'utf8')).toBe('old');
});

test('a report never replaces one of its tables', async () => {
  const data = scratchFolder(CLUB);
  const script = listing(['Last Name'], { table: 'Members' });
  expect(await failure(runReport(script, { data, output: join(data, 'MEMBERS.csv') }))).toMatch(/^OUTPUT_IS_INPUT/);
});

test('progress is told, and an abort closes the table and leaves no file', async () => {
  const folder = scratchFolder();
  const { state, tables } = endless();
  const controller = new AbortController();
  const onProgress = ({ records }) => records > 20_000 && controller.abort('enough');
  const options = { tables, output: join(folder, 'out.txt'), signal: controller.signal, onProgress };
  await expect(runReport(SCRIPT, options)).rejects.toBe('enough');
  await expect.poll(() => state.isClosed).toBe(true);
  expect(readdirSync(folder)).toEqual([]);
});

test('an abort ends the wait for a table that hangs', async () => {
  const controller = new AbortController();
  const T = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => controller.abort('enough')) }) };
  await expect(renderReport(SCRIPT, { tables: { T }, signal: controller.signal })).rejects.toBe('enough');
});

test('a table is read no faster than the stream takes the report', async () => {
  const { state, tables } = endless();
  let lead = 0;
  let written = 0;
  const output = new Writable({
    write(chunk, _, done) {
      written += String(chunk).split('\n').length - 1;
      lead = Math.max(lead, state.rows - written);
      setImmediate(done, written > 100_000 ? new Error('full') : undefined);
    },
  });
  await expect(runReport(SCRIPT, { tables, output })).rejects.toThrow('full');
  expect(lead).toBeLessThanOrEqual(10_000);
  expect(state.isClosed).toBe(true);
});

test('a terminal gets no control sequence, and anything else gets the value as it is', async () => {
  const printed = async (isTTY) => {
    const output = Object.assign(new PassThrough(), { isTTY });
    await runReport(SCRIPT, column(['a\x1b[2J\x07\x9b\tb'], { output }));
    return String(output.read());
  };
  expect(await printed(true)).toBe('a␛[2J␇�\tb\n');
  expect(await printed(false)).toBe('a\x1b[2J\x07\x9b\tb\n');
});

test.each([
  [{}, 'the script has no "export to"; set output'],
  [{ output: 5 }, 'output must be a path or a stream'],
  [{ data: [] }, 'data must be a path; pass records as tables'],
  [{ dateOrder: 'DMY' }, 'dateOrder must be "dmy" or "mdy" or "ymd"'],
  [{ firstYear: 50 }, 'firstYear must be a year of four digits'],
  [{ encoding: 'utf-9' }, 'unknown encoding'],
])('the options %j are refused', async (options, message) => {
  expect(await failure(runReport(SCRIPT, options))).toContain(message);
});
