import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';

const MEGABYTE = 1 << 20;

/** Runs a script where it can find no program, such as `lp` or an editor, and overwrite no file. */
function runAlone(script, ...args) {
  const folder = scratchFolder();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--expose-gc', join(ROOT, 'test/desktop', script), ...args],
    {
      cwd: folder,
      env: { PATH: folder, HOME: folder, TMPDIR: folder },
      encoding: 'utf8',
    },
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

test.each(['orders', 'windows'])('the %s demo bears random keys, clicks, drags and resizes', (demo) => {
  const { titles, heaps } = runAlone('monkey.js', demo, fc.readConfigureGlobal().seed, runs(3000).numRuns);
  expect(titles.length).toBeGreaterThan(3);
  // At first the heap grows with the code that is loaded and compiled.
  expect(heaps[9] - heaps[4]).toBeLessThan(4 * MEGABYTE);
});

test('memory stays flat over 100,000 windows opened and closed', () => {
  const { before, after, left } = runAlone('many-windows.js');
  expect(left).toBe(0);
  expect(after.heapUsed - before.heapUsed).toBeLessThan(MEGABYTE);
  expect(after.arrayBuffers - before.arrayBuffers).toBeLessThan(MEGABYTE);
});
