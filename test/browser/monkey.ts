import fc from 'fast-check';
import { expect, onTestFinished, vi } from 'vitest';
import { scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';

const ANSWERS = [
  '1',
  'item',
  'e',
  '50%',
  'p3',
  '99999',
  '7',
  'rb',
  'ug',
  '(',
  '.*',
  '^',
  '売',
  'y',
  '',
  '!x',
  'a.csv',
  'a.xlsx',
];
const point = fc.record({ row: fc.nat(13), col: fc.nat(50) });
const held = fc.record({ ctrl: fc.boolean(), shift: fc.boolean() });
const act = (arbitrary, action, weight = 1) => ({ weight, arbitrary: arbitrary.map((value) => [action, value]) });

const actions = (keys) =>
  fc.oneof(
    act(fc.constantFrom(...keys), (screen, key) => screen.press(key), 14),
    act(fc.constantFrom(...'bkwtchan'), (screen, key) => screen.press('ctrl+k', key), 2),
    act(fc.constantFrom(...ANSWERS), (screen, text) => screen.type(`${text}\n`), 3),
    act(fc.constant('escape'), (screen, key) => screen.press(key), 2),
    act(fc.tuple(point, held), (screen, click) => screen.click(...click)),
    act(fc.tuple(point, point, held), (screen, drag) => screen.drag(...drag)),
    act(fc.tuple(point, fc.constantFrom(-3, 3), held), (screen, wheel) => screen.wheel(...wheel)),
    act(fc.tuple(fc.constantFrom(1, 2, 3, 6, 12, 14, 30), fc.constantFrom(1, 2, 9, 11, 51, 51, 100)), (screen, size) =>
      screen.resize({ rows: size[0], cols: size[1] }),
    ),
  );

/** Blocks are saved under whatever is typed, and nothing must find lp or an editor. */
export function inScratchFolder() {
  const before = process.cwd();
  process.chdir(scratchFolder());
  for (const name of ['PATH', 'VISUAL', 'EDITOR']) vi.stubEnv(name, '');
  onTestFinished(() => (process.chdir(before), void vi.unstubAllEnvs()));
}

/** Sends random keys, clicks and resizes. The screen must have only text after each. */
export async function monkey(screen, keys, count, salt, afterEach = async () => {}) {
  for (const [action, value] of fc.sample(actions(keys), {
    ...runs(count),
    seed: fc.readConfigureGlobal().seed + salt,
  })) {
    await action(screen, value);
    await afterEach();
    expect(screen.lines().join('')).not.toMatch(/[\0-\x1f\x7f-\x9f]/);
  }
}
