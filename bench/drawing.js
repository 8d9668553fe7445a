// Milliseconds and bytes a frame. Each toolkit plays each scene in a process of its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pty from '@lydell/node-pty';
import { ENV, ms, QUICK } from './measure.js';
import { COLS, ROWS, SCENES } from './scenes.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const CLASSICS = ['blessed', 'neo-blessed', 'terminal-kit'];
const PEERS = QUICK ? ['blessed'] : [...CLASSICS, 'OpenTUI', 'Ink'];

async function play(toolkit, scene, resultFile) {
  const args = [here('toolkits.js'), toolkit, scene, resultFile];
  const result = () => JSON.parse(readFileSync(resultFile, 'utf8'));
  rmSync(resultFile, { force: true });
  if (toolkit !== 'OpenTUI') {
    execFileSync(process.execPath, args, {
      env: { ...ENV, FORCE_COLOR: '1', NODE_ENV: 'production' },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    return result();
  }
  let bytes = 0;
  const bun = pty.spawn(here('node_modules/@oven/bun-linux-x64/bin/bun'), args, {
    rows: ROWS,
    cols: COLS,
    env: ENV,
    encoding: null,
  });
  bun.onData((data) => (bytes += data.length));
  await new Promise((resolve) => bun.onExit(resolve));
  return { time: result().time, bytes: bytes / result().frames };
}

export default async function* measure() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-bench-'));
  try {
    for (const [scene, { bytes, oursOnly }] of Object.entries(SCENES)) {
      const results = {};
      for (const toolkit of ['Mullion', ...(oursOnly ? [] : PEERS)])
        results[toolkit] = await play(toolkit, scene, join(folder, 'result'));
      const { Mullion: ours, ...peers } = results;
      const figures = (result) => `${ms(result.time)}, ${Math.round(result.bytes)} B`;
      yield { job: `**${scene}**`, result: figures(ours), target: `≤ ${bytes} B`, met: ours.bytes <= bytes };
      for (const [name, result] of Object.entries(peers)) {
        const least = CLASSICS.includes(name) ? 5 : name === 'OpenTUI' ? 1 : undefined;
        const ratio = result.time / ours.time;
        yield {
          job: name,
          result: `${figures(result)}: ${ratio.toFixed(ratio < 10 ? 1 : 0)} × our time`,
          target: least ? `≥ ${least} ×` : '',
          met: !least || ratio >= least,
        };
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
