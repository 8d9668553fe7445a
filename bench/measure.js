// What the benchmarks share: medians, peers' times, and a program in a pty whose screen can be watched.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

export const RUNS = Number(process.env.BENCH_RUNS ?? 5);
export const MULLION = fileURLToPath(new URL('../dist/mullion.cjs', import.meta.url));

// Extra certificates add about 40 ms to every start of Node, which would flatter each ratio to it.
export const ENV = { ...process.env, TERM: 'xterm-256color', LANG: 'C.UTF-8' };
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
    throw new Error(`cannot run ${program}; the benchmarks need less, ripgrep, fzf and coreutils`, { cause: error });
  return performance.now() - start;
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
