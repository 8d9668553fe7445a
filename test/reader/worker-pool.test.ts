import os from 'node:os';
import threads from 'node:worker_threads';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { WorkerPool } from '../../src/reader/scan/worker-pool.js';
import { latin1, numbered, openFile } from './support.js';

const LINES = 60_000;
const FILES = {
  text: numbered(LINES, (n) => `${n % 50 === 1 && n > 1 ? '\f' : ''}entry ${n};`),
  asa: numbered(LINES, (n) => `${n % 50 === 1 && n > 1 ? '1' : ' '}entry ${n};`),
  pcl: latin1(numbered(LINES, (n) => `${n % 50 === 1 && n > 1 ? '\f' : ''}en\x1b*b3W\n\f\ntry ${n};\r`)),
};
const query = (text, regex = false) => ({ text, regex, ignoreCase: false });

/** A pool with short segments, and a way to get all that it reports of a job on the whole file. */
function poolOn(content, format) {
  const { document } = openFile(content, { format });
  const workers = new WorkerPool(40_000);
  onTestFinished(() => workers.stop());
  const run = (kind, task) =>
    new Promise((resolve, reject) => {
      const reports = [];
      const order = { kind, document, task, span: { from: 0, to: document.end } };
      workers.run(order, (report) => reports.push(report) && report.done && resolve(reports), reject);
    });
  const textAt = (offset) => document.plainRows(document.recordAt(offset)).at(-1).text;
  return { run, textAt };
}

describe.each(Object.keys(FILES))('two threads on %s', (format) => {
  test('count every line and page once', async () => {
    const steps = (await poolOn(FILES[format], format).run('index', { watchAscii: true })).flatMap(
      (each) => each.steps,
    );
    const sum = (what) => steps.reduce((total, step) => total + step[what], 0);
    expect([sum('lines'), sum('breaks')]).toEqual([LINES, LINES / 50 - 1]);
    expect(steps.map(({ offset }) => offset)).toEqual(steps.map(({ offset }) => offset).sort((a, b) => a - b));
  });

  test('list the matches in order, and find the nearest either way', async () => {
    const { run, textAt } = poolOn(FILES[format], format);
    const rows = (await run('count', { query: query('777;'), list: true })).flatMap((each) => [...each.rows]);
    expect(rows.filter((_, i) => i % 2 === 0).map(textAt)).toEqual(
      Array.from({ length: 60 }, (_, i) => `entry ${i * 1000 + 777};`),
    );
    const find = async (offset, backwards) => {
      const task = { query: query('y [2-4]\\d777;', true), backwards, from: { offset, row: 0, index: 0 } };
      return textAt((await run('find', task)).at(-1).match.offset);
    };
    expect([await find(0, false), await find(Infinity, true)]).toEqual(['entry 20777;', 'entry 49777;']);
  });
});

test.each([
  [1, 2],
  [3, 3],
  [16, 4],
])('with %i cores there are %i threads, and their matches come in order', async (cores, expected) => {
  const { Worker } = threads;
  vi.spyOn(os, 'availableParallelism').mockReturnValue(cores);
  const made = vi.spyOn(threads, 'Worker').mockImplementation(function (...given) {
    return new Worker(...given);
  });
  onTestFinished(() => vi.restoreAllMocks());
  const { run, textAt } = poolOn(FILES.text, 'text');
  // The later threads join in only once they are up.
  for (let round = 0; round < 10; round++) {
    const rows = (await run('count', { query: query('777;'), list: true })).flatMap((each) => [...each.rows]);
    expect(rows.filter((_, i) => i % 2 === 0).map(textAt)).toEqual(
      Array.from({ length: 60 }, (_, i) => `entry ${i * 1000 + 777};`),
    );
  }
  expect(made).toHaveBeenCalledTimes(expected);
});

test('a count that would never end is given up, and the pool works on', async () => {
  const { run } = poolOn(`${FILES.text}${'a'.repeat(60)}!\n`, 'text');
  await expect(run('count', { query: query('(a+)+$', true), list: false })).rejects.toThrow(/takes too long/);
  const reports = await run('count', { query: query('entry 7;'), list: false });
  expect(reports.reduce((total, { count }) => total + count, 0)).toBe(1);
});

test('the line count goes on to its end after a search has made it wait', async () => {
  const { run } = poolOn(FILES.text, 'text');
  const ended = [];
  const from = { offset: 0, row: 0, index: 0 };
  const [counted] = await Promise.all([
    run('index', { watchAscii: false }).finally(() => ended.push('count')),
    run('find', { query: query(`entry ${LINES};`), from, backwards: false }).finally(() => ended.push('search')),
  ]);
  expect(ended).toEqual(['search', 'count']);
  expect(counted.flatMap(({ steps }) => steps).reduce((total, { lines }) => total + lines, 0)).toBe(LINES);
});
