import { execFile } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { expect, onTestFinished, test, vi } from 'vitest';
import { History, LARGEST_HISTORY } from '../../browser/history.js';
import { numbered } from '../reader/support.js';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { browsing } from './support.js';

const TEXT = numbered(200);

test('a history of version 1 is recalled with Up and Down, for each question its own', async () => {
  const stored = readFileSync(join(ROOT, 'test/browser/fixtures/history-version-1'));
  vi.stubEnv('XDG_STATE_HOME', scratchFolder({ 'mullion/history': stored }));
  onTestFinished(() => void vi.unstubAllEnvs());
  const { screen, body, status } = await browsing(TEXT, { history: true });
  await screen.press('g', 'up', 'enter');
  expect(body()[0]).toBe('line 25');
  await screen.type('/line 30\r/');
  await screen.press('up', 'up');
  expect(status()).toBe('Find: line 40');
  await screen.press('down');
  expect(status()).toBe('Find: line 30');
  await screen.press('ctrl+c');
  expect([status(), screen.closed]).toEqual([expect.stringMatching('line 25 of 200'), false]);
});

test('two processes share a history, which stays small', async () => {
  const folder = scratchFolder();
  const [path, outfile] = ['history', 'history.cjs'].map((name) => join(folder, name));
  buildSync({ entryPoints: [join(ROOT, 'browser/history.ts')], bundle: true, platform: 'node', outfile });
  const add = (name, count) =>
    promisify(execFile)(process.execPath, [
      '-e',
      `const history = new (require('${outfile}').History)('${path}'); for (let n = 0; n < ${count}; n++) history.add('search', '${name} ' + n)`,
    ]);
  await Promise.all([add('a', 300), add('b', 300)]);
  expect(new History(path).recall('search')).toHaveLength(600);
  await Promise.all([add('c', 3000), add('d', 3000)]);
  expect(statSync(path).size).toBeLessThan(2 * LARGEST_HISTORY);
  expect(new History(path).recall('search').at(-1)).toMatch(' 2999');
});

test('marks lead back, and a filter hides lines', async () => {
  const { screen, body } = await browsing(TEXT);
  await screen.type("g40\rma>'a");
  expect(body()[0]).toBe('line 40');
  await screen.type('&!4\r');
  await expect.poll(() => body().slice(0, 5)).toEqual(['line 50', 'line 51', 'line 52', 'line 53', 'line 55']);
});

test("less's keys take counts, and the colon stays Go to", async () => {
  const { screen, body } = await browsing(TEXT, { keys: 'less' });
  await screen.type('50G3k');
  expect(body()[0]).toBe('line 47');
  await screen.type(':9\r');
  expect(body()[0]).toBe('line 9');
});
