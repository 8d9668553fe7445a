// The built command in a 160×50 pty, on files in the page cache, from the key to the result on the screen.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  beside,
  besideNode,
  browsing,
  COUNTED,
  inPty,
  inTurns,
  median,
  medianOf,
  ms,
  OPEN,
  QUICK,
  RUNS,
  timeOf,
} from './measure.js';
import { FORMS, writeSalesFile } from './sales-file.js';

const GIB = 2 ** 30;
const FOUND = /ZQ-FINAL.*7777777/;

/** Each search: its text, its options, the same for ripgrep, and the most that we may take beside that. */
const SEARCHES = {
  'find text on the last line': ['ZQ-FINAL', '', ['-F'], 1.5],
  'find it, ignoring case': ['zq-final', 'u', ['-Fi'], 1.5],
  'find common letters, ignoring case': ['net sales are settled late', 'u', ['-Fi'], 1.5],
  'find a regular expression': ['ZQ-F[A-Z]+\\s', 'r', [], 4],
  'find one with alternatives': ['FINAL|FATAL', 'r', [], 4],
  'find one with no fixed text in it': ['\\d{7}\\.\\d{3}', 'r', [], 4],
};

/** Types a search, at a person's pace, up to its last Enter. */
async function typeSearch(session, [text, options]) {
  await session.time(`s\x15${text}\r${options}`, /Options/);
  await sleep(150);
}

const TO_END = 'jump to the end';
const TO_LINE = 'go to a line, straight after opening';

/** For each job, a function that times it once on a file. */
function jobsOn(path, line) {
  const finding = (search) => () =>
    browsing(path, COUNTED, async (session) => (await typeSearch(session, search), session.time('\r', FOUND)));
  return {
    [TO_END]: () => browsing(path, COUNTED, async (session) => (await sleep(150), session.time('>', FOUND))),
    [TO_LINE]: () => browsing(path, OPEN, (session) => session.time(`g${line}\r`, new RegExp(`^ *0*${line} `, 'm'))),
    ...Object.fromEntries(Object.entries(SEARCHES).map(([job, search]) => [job, finding(search)])),
  };
}

/** Counts the lines, searches to the end, and counts the matches. */
const peakMemory = (path, text, env) => {
  const search = async (session) => (await session.time(`/${text}\r`, /\b1 match /), session.peakMegabytes());
  return browsing(path, COUNTED, search, [], env);
};

async function* plainText(path, jobs) {
  const start = await besideNode(() => browsing(path, OPEN, (_, time) => time));
  yield beside('start to first screen', ...start, 1.6);

  const toEnd = await medianOf(jobs[TO_END]);
  yield { job: TO_END, result: ms(toEnd), target: '≤ 30 ms', met: toEnd <= 30 };
  const atOnce = await medianOf(() => browsing(path, OPEN, (session) => session.time('>', FOUND)));
  yield { job: `${TO_END}, straight after opening`, result: ms(atOnce), target: '' };
  yield beside(TO_LINE, ...(await inTurns(jobs[TO_LINE], 'wc -l', () => timeOf('wc', '-l', path))), 1.5);
  for (const [job, [text, , flags, most]] of QUICK ? [] : Object.entries(SEARCHES)) {
    yield beside(job, ...(await inTurns(jobs[job], 'ripgrep', () => timeOf('rg', ...flags, '-e', text, path))), most);
  }

  const lags = [];
  for (let run = 0; run < RUNS; run++) {
    await browsing(path, OPEN, async (session) => {
      await session.time('s(\\w)\\1{8}\rr\r', /Searching/);
      for (let row = 2; row < 12; row++)
        lags.push(await session.time('\x1b[B', new RegExp(`Searching.* line ${row + 1} of`)));
    });
  }
  const worst = lags.toSorted((a, b) => a - b)[Math.floor(lags.length * 0.95)];
  yield {
    job: 'a key during a scan',
    result: `${ms(median(lags))}, and ${ms(worst)} at the 95th centile`,
    target: '≤ 30 ms',
    met: worst <= 30,
  };

  yield await browsing(path, COUNTED, async (session) => {
    const before = session.bytes;
    for (let row = 3; row < 103; row++)
      await session
        .time('\x1b[B', new RegExp(`line (${row}|${row + 1}|${row + 2}|${row + 3}|${row + 4}) of`))
        .then(() => sleep(15));
    const each = Math.round((session.bytes - before) / 100);
    return {
      job: 'scroll a line under frozen headings',
      result: `${each} bytes`,
      target: '≤ 600 bytes',
      met: each <= 600,
    };
  });
  yield await browsing(path, COUNTED, async (session) => {
    await sleep(1000);
    const [bytes, ticks] = [session.bytes, session.cpuTicks()];
    await sleep(3000);
    const used = [session.bytes - bytes, (session.cpuTicks() - ticks) * 10];
    return {
      job: 'idle for 3 s',
      result: `${used[0]} bytes, ${used[1]} ms of CPU`,
      target: 'none',
      met: used[0] + used[1] === 0,
    };
  });
}

async function* less(path) {
  const jobs = {
    [TO_LINE]: ['8000000g', /^08000000 /m],
    'find text on the last line': ['/ZQ-FINAL\r', FOUND],
  };
  for (const [job, [keys, pattern]] of Object.entries(jobs)) {
    const session = inPty('less', ['-Sn', path], { env: { LESSHISTFILE: '-' } });
    await session.shows(/00000002/);
    yield { job: `less, once: ${job}`, result: ms(await session.time(keys, pattern)), target: '' };
    await session.stop();
  }
}

async function* memory(path) {
  const base = await medianOf(() => peakMemory(path, 'ZQ-FINAL'), 3);
  yield { job: 'peak memory', result: `${base.toFixed(0)} MB`, target: '≤ 110 MB', met: base <= 110 };
  const preload = `${path}.cjs`;
  writeFileSync(preload, "require('node:os').availableParallelism = () => 64;");
  const most = await medianOf(() => peakMemory(path, 'ZQ-FINAL', { NODE_OPTIONS: `-r ${preload}` }), 3);
  yield { job: 'peak memory, as if there were 64 cores', result: `${most.toFixed(0)} MB`, target: '' };
  const grown = (job, peak) => ({
    job,
    result: `${peak.toFixed(0)} MB = ${(peak / base).toFixed(2)} ×`,
    target: '≤ 1.1 ×',
    met: peak <= base * 1.1,
  });
  const find = (file) => browsing(file, COUNTED, (session) => session.time('/ZQ-FINAL\r', FOUND));
  const atOne = await medianOf(() => find(path), 3);

  // Time is compared at a size that most machines can hold in their page cache.
  writeSalesFile(path, 4 * GIB);
  yield beside('find text at 4 GiB', await medianOf(() => find(path), 3), 'our time at 1 GiB', atOne, 4.4);
  writeSalesFile(path, 10 * GIB);
  yield grown('peak memory at 10 GiB', await medianOf(() => peakMemory(path, 'ZQ-FINAL'), 3));
  writeFileSync(path, '');
  for (let part = 0; part < 50; part++) appendFileSync(path, Buffer.alloc(10_000_000, '\n'));
  appendFileSync(path, 'last\n');
  yield grown('peak memory with 500 million empty lines', await medianOf(() => peakMemory(path, 'last'), 3));
}

/** `parts` names some of: plain, less, memory, and the forms of file. */
export default async function* measure(parts) {
  const wanted = (part) => (parts.length === 0 ? !QUICK || part === 'plain' : parts.includes(part));
  const folder = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
  const path = join(folder, 'sales');
  try {
    const plain = jobsOn(path, writeSalesFile(path, GIB));
    if (wanted('plain')) yield* plainText(path, plain);
    if (wanted('less')) yield* less(path);
    for (const [name, form] of Object.entries(FORMS).filter(([key]) => key !== 'plain' && wanted(key))) {
      const other = join(folder, 'other');
      for (const [job, time] of Object.entries(jobsOn(other, writeSalesFile(other, GIB, form))))
        yield beside(`${name}: ${job}`, ...(await inTurns(time, 'plain text', plain[job])), 3);
      rmSync(other);
    }
    if (wanted('memory')) yield* memory(path);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
