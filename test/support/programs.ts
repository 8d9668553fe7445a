import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, test } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The built command. */
export const MULLION = join(ROOT, 'dist/mullion.cjs');

const SEARCH_PATH = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/sbin'];

/** Where a program is, given its name or its full path. */
export function findProgram(name) {
  return (name.startsWith('/') ? [name] : SEARCH_PATH.map((folder) => join(folder, name))).find(existsSync);
}

/** A suite that needs system programs. It is skipped under their names when any is missing, and fails so in CI. */
export function describeWith(programs, title, body) {
  const missing = programs.filter((name) => !findProgram(name)).join(', ');
  if (missing === '') return describe(title, body);
  if (process.env.CI !== 'true') return test.skip(`${title} (needs ${missing})`, () => {});
  return test(title, () => {
    throw new Error(`not installed: ${missing}`);
  });
}

/** Runs the built command to its end, with no controlling terminal. */
export function runMullion(args, options = {}) {
  return spawnSync(process.execPath, [MULLION, ...args], {
    encoding: 'utf8',
    detached: true,
    maxBuffer: 1 << 28,
    timeout: 50_000,
    ...options,
  });
}
