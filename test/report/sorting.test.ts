import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { renderReport } from '../../src/report/index.js';
import { numbered } from '../reader/support.js';
import { MULLION } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { listing } from './fixtures.js';

const COUNT = 60_000;
const rowsOf = (row) => Array.from({ length: COUNT }, (_, N) => ({ N, ...row(N) }));
const numbersIn = (text) => text.trimEnd().split('\n').map(Number);
const sorted = (fields, T, options) =>
  renderReport(listing(['N', ...fields], { line: '@f[1,1]' }), { tables: { T }, ...options });

test('a sort that goes through a file follows each key, and keeps the order of equal rows', async () => {
  const T = rowsOf((n) => ({ A: 'cab'[(n * 7) % 3], B: ((n * 7919) % 1000) / 4 }));
  const expected = T.toSorted((a, b) => b.A.localeCompare(a.A) || a.B - b.B).map(({ N }) => N);
  expect(numbersIn(await sorted(['A in reverse', 'B in order'], T))).toEqual(expected);
});

test('it gives every value back as it was', async () => {
  const odd = ['a\tb', '"x"', 'two\nlines', '', '\ud800', '漢字 😀', '-1', 'cr\r'];
  const T = rowsOf((n) => ({ V: odd[n % odd.length] }));
  const print = (order, rows) =>
    renderReport(listing([`N ${order}`, 'V'], { line: '@f[1,1]~@f[1,2]' }), { tables: { T: rows } });
  expect(await print('in order', T.toReversed())).toBe(await print('', T));
});

test('its last row can settle how the first is read', async () => {
  const T = rowsOf((n) => ({ V: n === 0 ? '1E2' : n === COUNT - 1 ? 'A' : '500' }));
  expect(numbersIn(await sorted(['V in order'], T)).slice(-2)).toEqual([0, COUNT - 1]);
});

test('dates that only the last row puts in order wait on the disk, under a small heap', () => {
  const days = numbered(400_000, (n) => `${n},0${1 + (n % 9)}/0${1 + (n % 7)}/2026`);
  const script = listing(['N', 'Day in reverse'], { line: '@f[1,2]' });
  const folder = scratchFolder({ 'T.csv': `N,Day\n${days}0,13/01/2026\n`, script });
  const args = ['--max-old-space-size=48', MULLION, 'report', 'script', '--data', '.', '--output', 'out.txt'];
  expect(spawnSync(process.execPath, args, { cwd: folder }).status).toBe(0);
  const lines = readFileSync(join(folder, 'out.txt'), 'utf8').trimEnd().split('\n');
  expect([lines.length, lines[0], lines.at(-1)]).toEqual([400_001, '09/07/2026', '01/01/2026']);
});

test('its file goes when the report is cancelled', async () => {
  const folder = scratchFolder({});
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, folder);
  onTestFinished(() => vi.unstubAllEnvs());
  const controller = new AbortController();
  const onProgress = () => readdirSync(folder).length > 0 && controller.abort();
  const T = rowsOf((n) => ({ V: -n }));
  await expect(sorted(['V in order'], T, { signal: controller.signal, onProgress })).rejects.toThrow(/abort/);
  expect(readdirSync(folder)).toEqual([]);
});
