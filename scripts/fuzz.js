// Runs the property tests for longer, with a new seed. Arguments pick files by part of their path.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

const USUAL_RUNS = 100;
const USUAL_TIMEOUT = 60_000;
const LONGEST_TIMER = 2 ** 31 - 1;

function refuse(message) {
  console.error(`fuzz: ${message}`);
  process.exit(2);
}

const seed = process.env.FUZZ_SEED || `${randomInt(2 ** 31)}`;
const runs = process.env.FUZZ_RUNS || '5000';
if (!/^-?\d{1,10}$/.test(seed)) refuse(`FUZZ_SEED takes a whole number, not "${seed}"`);
if (!/^[1-9]\d{0,8}$/.test(runs)) refuse(`FUZZ_RUNS takes a whole number from 1, not "${runs}"`);

const parts = process.argv.slice(2);
const files = readdirSync('test', { recursive: true })
  .map((name) => `test/${name.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && (parts.length === 0 || parts.some((part) => path.includes(part))))
  .filter((path) => readFileSync(path, 'utf8').includes("from 'fast-check'"))
  .sort();
if (files.length === 0) refuse(`no property test has ${parts.join(' or ')} in its path`);

const repeat = `FUZZ_SEED=${seed} FUZZ_RUNS=${runs} npm run fuzz ${parts.join(' ')}`.trimEnd();
const timeout = Math.min(USUAL_TIMEOUT * Math.ceil(runs / USUAL_RUNS), LONGEST_TIMER);
console.log(repeat);
const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', `--testTimeout=${timeout}`, ...files],
  { stdio: 'inherit', env: { ...process.env, FUZZ_SEED: seed, FUZZ_RUNS: runs } },
);
console.log(`To repeat this run: ${repeat}`);
process.exitCode = status ?? 1;
