import { ChildProcess } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { print } from '../../browser/block/printing.js';
import { Statistics } from '../../browser/block/statistics.js';
import { scratchFolder } from '../support/scratch.js';
import { latin1, numbered } from '../reader/support.js';
import { browsing } from './support.js';

const REPORT = latin1(`\x1b@Heading\r\n${numbered(20, (n) => `\x1bErow\x1bF ${n}\t\xcd\xcd\xcd\r`)}`);

/** Lines 3 and 4, marked with the heading frozen. */
async function markedBlock(options = {}) {
  const view = await browsing(REPORT, { headingRows: 1, cols: 120, encoding: 'cp437', ...options });
  await view.screen.press('down', 'ctrl+k', 'b', 'down', 'K', 'K', '<');
  const folder = scratchFolder();
  return { ...view, folder, target: join(folder, 'out') };
}

test('a block is highlighted, written as its bytes, saved as its text, and copied', async () => {
  const { screen, painted, target } = await markedBlock();
  expect(painted('block').map((line) => line.trim())).toEqual(['row 2   ═══', 'row 3   ═══']);
  await screen.type(`kw${target}\r`);
  await screen.waitFor('Saved');
  expect(readFileSync(target, 'latin1')).toBe('\x1bErow\x1bF 2\t\xcd\xcd\xcd\r\n\x1bErow\x1bF 3\t\xcd\xcd\xcd\r\n');
  await screen.type(`kt${target}.txt\rkc`);
  await screen.waitFor('Copied');
  expect([readFileSync(`${target}.txt`, 'utf8'), screen.clipboard]).toEqual([
    'row 2   ═══\nrow 3   ═══\n',
    'row 2\t═══\nrow 3\t═══\n',
  ]);
});

test('the whole of a file is written with its byte order mark', async () => {
  const bytes = Buffer.from('\ufeffone\r\ntwo\r\n', 'utf16le');
  const { screen } = await browsing(bytes, { cols: 120 });
  const out = join(scratchFolder(), 'out');
  await screen.type(`kakw${out}\r`);
  await screen.waitFor('Saved');
  expect(readFileSync(out)).toEqual(bytes);
});

test('leaving at once still saves the block', async () => {
  const { screen, target, done } = await markedBlock();
  await screen.type(`kt${target}\rq`);
  await done;
  expect(readFileSync(target, 'utf8')).toContain('row 3');
});

test('it asks before overwriting', async () => {
  const { screen, status, target } = await markedBlock();
  writeFileSync(target, 'old');
  await screen.type(`kt${target}\r`);
  expect(status()).toMatch(/^Overwrite/);
  await screen.type('no\r');
  expect(readFileSync(target, 'utf8')).toBe('old');
  await screen.type(`kt${target}\rY`);
  await screen.waitFor('Saved');
  expect(readFileSync(target, 'utf8')).toContain('row 2');
});

test('it refuses the file being viewed, by any name', async () => {
  const { screen, status, path, target } = await markedBlock();
  symlinkSync(path, target);
  await screen.type(`kw${target}\r`);
  expect([status(), readFileSync(path)]).toEqual([expect.stringContaining('it is the file being viewed'), REPORT]);
});

test('a failure is told, and leaves no partial file', async () => {
  const { screen, path } = await browsing(numbered(400_000), { cols: 120 });
  const folder = scratchFolder({ out: 'old' });
  await screen.type(`kakw${folder}/none/out\r`);
  await screen.waitFor('no such file or folder');
  await screen.type(`kw${folder}/out\r`);
  truncateSync(path, 2_000_000);
  await screen.type('y');
  await screen.waitFor(/cut short(, rewritten or replaced| while it was being read)/);
  await screen.advance(1000);
  expect(screen.text()).toMatch(/cut short(, rewritten or replaced| while it was being read)/);
  expect([readdirSync(folder), readFileSync(`${folder}/out`, 'utf8')]).toEqual([['out'], 'old']);
});

test('a block is not taken from text that came after it was marked', async () => {
  const { screen, path } = await browsing(numbered(30), { cols: 120, follow: true });
  const folder = scratchFolder({ out: 'old' });
  await screen.type(`kakw${folder}/out\r`);
  writeFileSync(path, 'other text\n');
  await screen.advance(1000);
  await screen.type('y');
  await screen.waitFor('rewritten or replaced after the block was marked');
  expect(readFileSync(`${folder}/out`, 'utf8')).toBe('old');
});

test('with no block, it says how to mark one', async () => {
  const { screen, status } = await browsing('text', { cols: 80 });
  await screen.type('kw');
  expect(status()).toContain('Mark a block first');
});

describe('printing', () => {
  function withLp(script) {
    const folder = scratchFolder(script ? { lp: `#!/bin/sh\n${script}` } : {});
    if (script) chmodSync(join(folder, 'lp'), 0o755);
    vi.stubEnv('PATH', folder);
    onTestFinished(() => void vi.unstubAllEnvs());
    return folder;
  }

  test('sends the text to a queue of lp, whose name is only a name', async () => {
    const folder = withLp('{ printf "%s|" "$@"; /bin/cat; } > "${0%/*}/job"');
    const { screen } = await markedBlock({ printer: 'a b; c' });
    await screen.type('kp');
    await screen.waitFor('Sent the block');
    expect(readFileSync(join(folder, 'job'), 'utf8')).toBe('-d|a b; c|row 2   ═══\nrow 3   ═══\n');
  });

  test('that is cancelled at once signals nobody when there is no lp', async () => {
    withLp();
    const kill = vi.spyOn(ChildProcess.prototype, 'kill').mockReturnValue(true);
    onTestFinished(() => kill.mockRestore());
    await expect(print(undefined, () => Promise.reject(new Error('cancelled')))).rejects.toThrow('cancelled');
    expect(kill).not.toHaveBeenCalled();
  });

  test('or to a device, with real form feeds', async () => {
    const printer = join(scratchFolder(), 'device');
    const { screen } = await browsing('one\n\ftwo\n', { printer, cols: 120 });
    await screen.type('kakp');
    await screen.waitFor('Sent the block');
    expect(readFileSync(printer, 'utf8')).toBe('one\n\ftwo\n');
  });

  test.each([
    [undefined, 'lp is not installed'],
    ['echo "lp: no default destination" >&2; exit 1', 'Cannot print: lp: no default destination'],
  ])('tells why it failed', async (script, message) => {
    withLp(script);
    const { screen, status } = await markedBlock();
    await screen.type('kp');
    await expect.poll(status).toContain(message);
  });
});

test('a block that is saved while a stream is loading is whole', async () => {
  const stream = new PassThrough();
  const { screen } = await browsing(stream, { cols: 120 });
  const target = join(scratchFolder(), 'out');
  stream.write('one\ntw');
  await screen.waitFor('tw');
  await screen.press('shift+down', 'shift+down');
  await screen.type(`kw${target}\rkakt${target}.all\r`);
  stream.write('o\nthree\n');
  await screen.waitFor('three');
  stream.end('four\n');
  await screen.waitFor(`Saved the block to ${target}.all`);
  expect([readFileSync(target, 'utf8'), readFileSync(`${target}.all`, 'utf8')]).toEqual([
    'one\ntwo\n',
    'one\ntwo\nthree\nfour\n',
  ]);
});

describe('a rectangle', () => {
  const page = (n) => `Page ${n}      2026\nItem      Amount\n----      ------\nBolt    1,234.50\nNut      (12.00)\n`;

  test('is marked with the mouse, and gives its figures, without those of page headings', async () => {
    const { screen, status } = await browsing([1, 2, 3].map(page).join('\f'), { rows: 20, cols: 90 });
    await screen.drag({ row: 4, col: 7 }, { row: 11, col: 16 }, { ctrl: true });
    expect(status()).toMatch(/^count 4 {2}sum 2445\.00 {2}min -12\.00 {2}max 1234\.50 {2}mean 611\.25/);
  });

  test('leaves out page numbers where no form feed starts a page, and reads Fortran', async () => {
    const page = (n) =>
      `PAGE         ${n}\nItem    Amount\n----  --------\n${numbered(20, () => 'bolt   1.5D+02')}\n\n`;
    const { screen, status } = await browsing(numbered(3, page), { rows: 16, cols: 100 });
    await screen.press(...Array(14).fill('shift+right'), 'shift+end');
    expect(status()).toMatch(/^count 60 {2}sum 9000 /);
  });

  test('leaves out years between rules and page numbers at the foot, and follows a filter', async () => {
    const rule = '-'.repeat(22);
    const page = (n) =>
      `SALES        PAGE ${n}\n${rule}\nItem      2025    2026\n${rule}\nBolt      1.00    2.00\nNut       1.00    3.00\n\n                Page ${n}\n`;
    const { screen, status } = await browsing([1, 2, 3].map(page).join('\f'), { rows: 30, cols: 100 });
    await screen.drag({ row: 5, col: 17 }, { row: 6, col: 22 }, { ctrl: true });
    await screen.press('shift+end');
    await expect.poll(status).toMatch(/^count 6 {2}sum 15.00 /);
    await screen.type('&bolt\r');
    await expect.poll(status).toMatch(/^count 3 {2}sum 6.00 /);
  });

  test('follows its column of a table through rising numbers, and through a row with a value that is cut', async () => {
    const table = `id,name,sum,qty\n${numbered(30_000, (n) => `${n},${n === 2 ? 'x'.repeat(60) : 'ab'},1.50,7`)}`;
    const { screen, status, body, painted } = await browsing(table, { name: 'a.csv', cols: 100 });
    const col = body()[1].indexOf('1.50');
    await screen.drag({ row: 2, col }, { row: 4, col: col + 3 }, { ctrl: true });
    expect(painted('block')).toEqual(['1.50', '1.50', '1.50']);
    await screen.press('shift+end');
    await expect.poll(status).toMatch(/^count 30000 {2}sum 45000.00 /);
    expect(body().at(-1).indexOf('1.50')).toBe(col);
  });

  test('that is large is added up with progress, which Esc cancels', async () => {
    const { screen, status } = await browsing(
      numbered(100_000, (n) => `${n}`.padStart(6)),
      { cols: 100 },
    );
    await screen.press(...Array(6).fill('shift+right'), 'shift+end');
    expect(status()).toMatch(/^Adding up \d+%, Esc cancels/);
    await screen.press('escape');
    expect(status()).toMatch(/^Cancelled/);
    await screen.press('shift+end');
    await expect.poll(status).toMatch(/^count 100000 {2}sum 5000050000 /);
  });

  test('is marked with Shift and the arrows, and saved as its text', async () => {
    const { screen, painted } = await browsing('abcd\nefgh\nijkl\n');
    await screen.press('right', 'shift+right', 'shift+right', 'shift+down');
    expect(painted('block')).toEqual(['bc', 'fg']);
    await screen.type('kc');
    await expect.poll(() => screen.clipboard).toBe('bc\nfg\n');
  });

  test.each([
    [['0.1', '0.2'], 'count 2  sum 0.3  min 0.1  max 0.2  mean 0.15'],
    [['1.234,50', '1.000', '12,00-'], 'count 3  sum 2222.50  min -12.00  max 1234.50  mean 740.833333'],
    [['1,000', '12.00CR', 'total 3.00 CR'], 'count 3  sum 985.00  min -12.00  max 1000  mean 328.333333'],
    [
      ['90071992547409930.01', '1   2'],
      'count 3  sum 90071992547409933.01  min 1  max 90071992547409930.01  mean 30023997515803311.003333',
    ],
    [['-----', '2026-01-02', 'none'], 'count 0'],
  ])('of %j is exact', (cells, figures) => {
    const statistics = new Statistics();
    cells.forEach((cell) => statistics.add(cell));
    expect(statistics.toString()).toBe(figures);
  });
});

test('a drag marks lines, and a click removes the marks', async () => {
  const { screen, painted } = await browsing(numbered(9));
  await screen.drag('line 4', 'line 2');
  expect(painted('block').map((line) => line.trim())).toEqual(['line 2', 'line 3', 'line 4']);
  await screen.click('line 6');
  expect(painted('block')).toEqual([]);
});
