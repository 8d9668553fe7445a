// How soon `mullion choose` has filtered a million items after each key, beside `fzf --filter` for the same text.
import { spawnSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beside, ENV, inPty, median, MULLION, QUICK, RUNS } from './measure.js';

const ITEMS = 1_000_000;
const WORDS =
  'feature login form report sales north ledger invoice config test widget index Zürich main user api'.split(' ');
const JOBS = [
  { name: 'choose', query: 'ledger', ours: [], theirs: ['--exact'] },
  { name: 'choose --fuzzy', query: 'elfrm', ours: ['--fuzzy'], theirs: [] },
  // fzf is at its quickest when it has nothing to print.
  { name: 'choose', query: 'q', ours: [], theirs: ['--exact'] },
  { name: 'choose --fuzzy', query: 'q', ours: ['--fuzzy'], theirs: [] },
];

/** Paths such as sales/north/login-form-17.ts, the same each time. */
function makeItems() {
  let seed = 1;
  const word = () => WORDS[(seed = (seed * 48271) % 2147483647) % WORDS.length];
  return Array.from({ length: ITEMS }, (_, index) => `${word()}/${word()}/${word()}-${word()}-${index}.ts\n`).join('');
}

function timeFzf(path, flags, text) {
  const input = openSync(path, 'r');
  const start = performance.now();
  const env = { ...ENV, FZF_DEFAULT_OPTS: '' };
  const { error } = spawnSync('fzf', [...flags, '--filter', text], { env, stdio: [input, 'ignore', 'inherit'] });
  closeSync(input);
  if (error) throw new Error('cannot run fzf', { cause: error });
  return performance.now() - start;
}

/** The frame that shows a key in the filter also has its matches. */
async function timeKeys(path, flags, query) {
  const session = inPty('sh', ['-c', 'exec "$@" < "$0"', path, process.execPath, MULLION, 'choose', ...flags]);
  await session.shows(/1,000,000\n/);
  const times = [];
  for (const [index, key] of [...query].entries())
    times.push(await session.time(key, new RegExp(`^  ${query.slice(0, index + 1)} `, 'm')));
  await session.stop();
  return times;
}

export default async function* measure() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
  const path = join(folder, 'items');
  writeFileSync(path, makeItems());
  try {
    for (const { name, query, ours, theirs } of QUICK ? JOBS.slice(2) : JOBS) {
      const texts = [...query].map((_, index) => query.slice(0, index + 1));
      const runs = [];
      for (let run = 0; run < RUNS; run++)
        runs.push([await timeKeys(path, ours, query), texts.map((text) => timeFzf(path, theirs, text))]);
      const keys = texts.map((text, index) => [
        text,
        ...[0, 1].map((side) => median(runs.map((run) => run[side][index]))),
      ]);
      const [text, time, peer] = keys.toSorted((a, b) => b[1] / b[2] - a[1] / a[2])[0];
      yield beside(
        `${name} on a million items, the worst key of "${query}" (at "${text}")`,
        time,
        'fzf --filter',
        peer,
        1.5,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
