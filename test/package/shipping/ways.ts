// The ways in which a program is shipped. Each takes an installed project and a program, and gives a command line.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, inject } from 'vitest';
import { describeWithNode } from '../../support/newest-node.js';
import { ROOT } from '../../support/programs.js';

export const WORK = inject('work');

const tool = (...path) => join(WORK, 'tools/node_modules', ...path);
/** A program in the package for this platform, which is where its makers' install script would take it from. */
const binary = (scope, path) =>
  readdirSync(tool(scope))
    .map((name) => tool(scope, name, path))
    .find((file) => existsSync(file) && !file.includes('musl'));
const [BUN, DENO] = [binary('@oven', 'bin/bun'), binary('@deno', 'deno')];

const ESBUILD = join(ROOT, 'node_modules/.bin/esbuild');

/** Neither runtime may look for updates, report a crash or keep a cache in the user's home. */
export const QUIET = {
  DO_NOT_TRACK: '1',
  BUN_ENABLE_CRASH_REPORTING: '0',
  BUN_RUNTIME_TRANSPILER_CACHE_PATH: '0',
  DENO_NO_UPDATE_CHECK: '1',
  DENO_DIR: join(WORK, 'deno-cache'),
};

/** Runs a build, which must succeed with no warning. */
function build(cwd, program, ...args) {
  const env = { PATH: process.env.PATH, HOME: WORK, NO_COLOR: '1', ...QUIET };
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0 || /\bwarn(ing)?\b/i.test(stdout + stderr)) throw new Error(`${program}: ${stdout}${stderr}`);
}

/** Moves a file to an empty folder, with no node_modules above it. */
function alone(project, name) {
  const path = join(mkdtempSync(join(WORK, 'alone-')), name);
  renameSync(join(project, name), path);
  return path;
}

function esbuild(project, source, format) {
  const name = `${source}.${format === 'esm' ? 'mjs' : 'cjs'}`;
  const flags = ['--bundle', '--platform=node', `--format=${format}`, `--outfile=${name}`];
  build(project, ESBUILD, source, ...flags);
  return alone(project, name);
}

function bunCompile(project, source) {
  // Without the flag, the executable reads no package.json of the packages beside it.
  const flags = project.endsWith('peers') ? ['--compile-autoload-package-json'] : [];
  build(project, BUN, 'build', '--compile', ...flags, source, '--outfile', `${source}.bin`);
  return alone(project, `${source}.bin`);
}

function singleExecutable(project, source) {
  const [config, blob, name] = ['json', 'blob', 'sea'].map((ending) => `${source}.${ending}`);
  const main = esbuild(project, source, 'cjs');
  writeFileSync(join(project, config), JSON.stringify({ main, output: blob, disableExperimentalSEAWarning: true }));
  build(project, process.execPath, '--experimental-sea-config', config);
  copyFileSync(process.execPath, join(project, name));
  const fuse = ['--sentinel-fuse', 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2'];
  // Not through `build`, since it warns about the sections of Node's own file.
  const injected = spawnSync(tool('.bin/postject'), [name, 'NODE_SEA_BLOB', blob, ...fuse], { cwd: project });
  if (injected.status !== 0) throw new Error(`postject: ${injected.stdout}${injected.stderr}`);
  return alone(project, name);
}

/** The program as CommonJS, which requires the installed package. */
function requiring(project, source) {
  build(project, ESBUILD, source, '--format=cjs', `--outfile=${source}.cjs`);
  return join(project, `${source}.cjs`);
}

const unbundled =
  (...runtime) =>
  (project, source) => [...runtime, join(project, source)];
const { NEWEST_NODE, OLDEST_NODE } = process.env;

export const WAYS = [
  { name: 'esbuild, as ESM', bundled: true, ship: (...what) => [process.execPath, esbuild(...what, 'esm')] },
  { name: 'esbuild, as CommonJS', bundled: true, ship: (...what) => [process.execPath, esbuild(...what, 'cjs')] },
  { name: 'bun build --compile', bundled: true, ship: (...what) => [bunCompile(...what)] },
  { name: 'a Node single executable', bundled: true, ship: (...what) => [singleExecutable(...what)] },
  { name: 'this Node', ship: unbundled(process.execPath) },
  { name: 'the oldest Node', needs: 'OLDEST_NODE', ship: unbundled(OLDEST_NODE) },
  { name: 'the oldest Node, by require', needs: 'OLDEST_NODE', ship: (...what) => [OLDEST_NODE, requiring(...what)] },
  { name: 'the newest Node', needs: 'NEWEST_NODE', ship: unbundled(NEWEST_NODE) },
  { name: 'Bun', ship: unbundled(BUN, '--no-install') },
  { name: 'Deno', ship: unbundled(DENO, 'run', '--allow-all', '--cached-only') },
];

/** A suite for each way, or for each release of Node. */
export function describeEach(ways, body) {
  for (const way of ways) {
    if (way.needs) describeWithNode(way.needs, way.name, () => body(way));
    else describe(way.name, () => body(way));
  }
}

/** Ships a file of programs/ from the project that is `bare`, or the one with the `peers`. */
export function ship(way, project, source) {
  copyFileSync(join(ROOT, 'test/package/shipping/programs', source), join(WORK, project, source));
  return way.ship(join(WORK, project), source);
}
