// What the benchmarks share: medians, peers' times, and a program in a pty whose screen can be watched.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

/** The quick form has fewer runs, and leaves out the slowest peers and the largest files. */
export const QUICK = process.argv.includes('--quick');
export const RUNS = Number(process.env.BENCH_RUNS ?? (QUICK ? 3 : 5));
/** For the jobs that take seconds. */
export const LONG_RUNS = QUICK ? 1 : Math.min(3, RUNS);
export const MULLION = fileURLToPath(new URL('../dist/mullion.cjs', import.meta.url));

// Extra certificates add about 40 ms to every start of Node, which would flatter each ratio to it.
export const ENV = { ...process.env, TERM: 'xterm-256color', LANG: 'C.UTF-8', MLRRC: '__none__' };
delete ENV.NODE_EXTRA_CA_CERTS;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function medianOf(measure, runs = RUNS) {
  const values = [];
  for (let run = 0; run < runs; run++) values.push(await measure());
  return median(values);
}

export const ms = (value) => `${value < 1 ? value.toPrecision(2) : value.toFixed(value < 10 ? 1 : 0)} ms`;

/** A row that sets our time beside a peer's, with a target for the ratio. */
export function beside(job, ours, peer, theirs, most) {
  const ratio = ours / theirs;
  return {
    job,
    result: `${ms(ours)} = ${ratio.toFixed(2)} × ${peer} (${ms(theirs)})`,
    target: `≤ ${most} ×`,
    met: ratio <= most,
  };
}

/** The milliseconds that a program takes to run to its end. */
export function timeOf(program, ...args) {
  const start = performance.now();
  const { error } = spawnSync(program, args, { env: ENV, stdio: ['ignore', 'pipe', 'inherit'] });
  if (error)
    throw new Error(`cannot run ${program}; the benchmarks need the programs that docs/performance.md lists`, {
      cause: error,
    });
  return performance.now() - start;
}

/** What a program takes to run to its end, as GNU time tells it. Its output goes to a file, or else through a pipe. */
export function usageOf(command, output) {
  const script = `set -o pipefail; command time -f '%e %U %S %M' "$@" ${output ? '> "$0"' : '| cat > /dev/null'}`;
  const { status, stderr } = spawnSync('bash', ['-c', script, output ?? '', ...command], {
    env: ENV,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command[0]} failed; docs/performance.md lists what is needed\n${stderr}`);
  const [wall, user, system, kilobytes] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { time: wall * 1000, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

/** Two commands in turns, each writing to a file: a row with the times and the peak memory of both. */
export async function besideCommand(job, ours, peer, theirs, { output, most, megabytes = Infinity }) {
  const peaks = [0, 0];
  const timed = (command, side) => () => {
    const usage = usageOf(command, output);
    peaks[side] = Math.max(peaks[side], Math.round(usage.megabytes));
    return usage.time;
  };
  const row = beside(job, ...(await inTurns(timed(ours, 0), peer, timed(theirs, 1), LONG_RUNS)), most);
  return {
    job,
    result: `${row.result}; ${peaks[0]} MB beside ${peaks[1]} MB`,
    target: row.target + (megabytes < Infinity ? `, ${megabytes} MB` : ''),
    met: row.met && peaks[0] <= megabytes,
  };
}

export function inPty(program, args, { rows = 50, cols = 160, env = {} } = {}) {
  const terminal = new xterm.Terminal({ rows, cols, allowProposedApi: true, scrollback: 0 });
  const started = performance.now();
  const child = pty.spawn(program, args, { rows, cols, env: { ...ENV, ...env } });
  const ended = new Promise((resolve) => child.onExit(() => resolve(performance.now())));
  const text = () =>
    Array.from({ length: rows }, (_, row) => terminal.buffer.active.getLine(row).translateToString(true)).join('\n');
  let watch;
  const session = {
    started,
    ended,
    bytes: 0,
    text,
    /** Resolves to the time at which the bytes came that made the screen match. */
    shows: (pattern) =>
      new Promise((resolve, reject) => {
        const fail = () => reject(new Error(`the screen never showed ${pattern}:\n${text()}`));
        const timer = setTimeout(fail, 300_000).unref();
        void ended.then(() => setTimeout(fail, 100));
        watch = (arrived) => pattern.test(text()) && (clearTimeout(timer), resolve(arrived));
        watch(performance.now());
      }),
    /** The milliseconds from some keys to their result. */
    async time(keys, pattern) {
      const start = performance.now();
      child.write(keys);
      return (await session.shows(pattern)) - start;
    },
    peakMegabytes: () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1]) / 1024,
    cpuTicks: () =>
      readFileSync(`/proc/${child.pid}/stat`, 'utf8')
        .split(') ')[1]
        .split(' ')
        .slice(11, 13)
        .reduce((a, b) => Number(a) + Number(b)),
    async stop() {
      child.kill('SIGKILL');
      await ended;
      terminal.dispose();
    },
  };
  child.onData((data) => {
    const arrived = performance.now();
    session.bytes += Buffer.byteLength(data);
    terminal.write(data, () => watch?.(arrived));
  });
  return session;
}

export const OPEN = /line \d+ of/;
export const COUNTED = /line \d+ of \d+ /;

/** Opens a file in the browser, and gives `use` the session and the time until the screen was `ready`. */
export async function browsing(path, ready, use, flags = [], env = {}) {
  const session = inPty(process.execPath, [MULLION, 'browse', ...flags, path], { env });
  try {
    return await use(session, (await session.shows(ready)) - session.started);
  } finally {
    await session.stop();
  }
}

/** The rows that `measure` yields, given a temporary folder. */
export async function* inFolder(measure) {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
  try {
    yield* measure(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Our median time, a peer's name and its median time. They take turns, so that a busy spell slows both. */
export async function inTurns(ours, peer, theirs, runs = RUNS) {
  const times = [[], []];
  for (let run = 0; run < runs; run++) {
    times[1].push(await theirs());
    times[0].push(await ours());
  }
  return [median(times[0]), peer, median(times[1])];
}

/** Some start of ours beside `node -e 0`, which is started in the same way. */
export function besideNode(measure) {
  const bare = async () => {
    const node = inPty(process.execPath, ['-e', '0']);
    return (await node.ended) - node.started;
  };
  return inTurns(measure, 'node -e 0', bare, 4 * RUNS + 1);
}
