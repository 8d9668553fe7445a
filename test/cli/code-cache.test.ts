import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

const DAMAGE = {
  zeroed: (bytes) => bytes.fill(0, 8192, 12288),
  'changed in one bit': (bytes) => bytes.fill(bytes[20_000] ^ 1, 20_000, 20_001),
  'cut short': (bytes) => bytes.subarray(0, -4096),
};

/** A copy of `mullion ask` without the build's cache, after the run that leaves the user's. */
function installed() {
  const folder = scratchFolder();
  for (const name of ['mullion.cjs', 'command-ask.cjs']) cpSync(join(ROOT, 'dist', name), join(folder, 'dist', name));
  const ask = () => {
    const options = { input: 'Ann\n', encoding: 'utf8', detached: true, env: { XDG_CACHE_HOME: folder } };
    const { status, stdout } = spawnSync(process.execPath, [join(folder, 'dist/mullion.cjs'), 'ask', 'Name'], options);
    return [status, stdout];
  };
  expect(ask()).toEqual([0, 'Ann\n']);
  return { folder, ask, cache: join(folder, 'mullion', readdirSync(join(folder, 'mullion'))[0]) };
}

test('a sound cache is used, and so is not written again', () => {
  const { ask, cache } = installed();
  const { ino } = statSync(cache);
  expect([ask(), statSync(cache).ino]).toEqual([[0, 'Ann\n'], ino]);
});

test.each(Object.keys(DAMAGE))("the user's cache is replaced when it is %s", (how) => {
  const { ask, cache } = installed();
  const damaged = DAMAGE[how](readFileSync(cache));
  writeFileSync(cache, damaged);
  expect([ask(), readFileSync(cache).equals(damaged)]).toEqual([[0, 'Ann\n'], false]);
});

test("the build's cache is passed over when it is damaged", () => {
  const { folder, ask, cache } = installed();
  const built = join(folder, `dist/command-ask.cjs.${process.version}-${process.arch}.cache`);
  writeFileSync(built, DAMAGE.zeroed(readFileSync(cache)));
  expect(ask()).toEqual([0, 'Ann\n']);
});
