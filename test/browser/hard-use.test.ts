import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { BINDINGS } from '../../browser/view/keys.js';
import { Browser } from '../../browser/index.js';
import { FORMATS } from '../../src/reader/layout.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { encoded, latin1, numbered } from '../reader/support.js';
import { browsing } from './support.js';

const page = (n) =>
  `\fSALES 売上   page ${n}\nItem      Count\n--------  -----\n${numbered(20, (i) => `item ${i}\t${i * n}.50 ${'wide '.repeat(i)}`)}`;

const FILES = {
  paged: numbered(12, page),
  'table.csv': `Title\nname,amount\n${numbered(200, (n) => `"é ${n}\n😀",${n}.25`)}`,
  asa: encoded(
    numbered(90, (n) => `${'1 0+- '[n % 6]}REPORT LINE ${n}`),
    'cp037',
  ),
  pcl: latin1(`\x1bE${numbered(60, (n) => `\x1b(s3Bbold\x1b(s0B \x1b*b3W\n\f\0\xc4\xc4 ${n}${n % 9 ? '\r' : '\f'}`)}`),
  long: `${'one long line '.repeat(12_000)}\nshort\n`,
  binary: Buffer.from(Array.from({ length: 3000 }, (_, i) => (i * i) % 251)),
  empty: '',
};

const KEYS = Object.values(BINDINGS).flatMap((group) => group.flatMap(({ keys }) => keys.split(' ')));
const ANSWERS = ['1', 'item', 'e', '50%', 'p3', '99999', '7', 'rb', 'ug', '(', '.*', '^', '売', 'y', ''];
const point = fc.record({ row: fc.nat(13), col: fc.nat(50) });
const held = fc.record({ ctrl: fc.boolean(), shift: fc.boolean() });
const act = (arbitrary, action, weight = 1) => ({ weight, arbitrary: arbitrary.map((value) => [action, value]) });

const ACTIONS = fc.oneof(
  act(fc.constantFrom(...KEYS), (screen, key) => screen.press(key), 14),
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

const FROZEN = { titleRows: 1, headingRows: 2, headingCols: 6, maxPan: 90 };
const CASES = Object.keys(FILES).flatMap((name) => [
  [name, {}],
  [name, FROZEN],
]);

test.each(CASES)(
  'random keys, clicks and resizes in %s with %j draw only text',
  { timeout: 0 },
  async (name, options) => {
    const folder = scratchFolder(FILES);
    // Blocks are saved under whatever is typed, and nothing must find lp.
    const before = process.cwd();
    process.chdir(scratchFolder());
    vi.stubEnv('PATH', '');
    onTestFinished(() => (process.chdir(before), void vi.unstubAllEnvs()));

    const screen = testDesktop({ rows: 14, cols: 51 });
    onTestFinished(() => screen.close());
    const browser = new Browser({ ...options, file: [`${folder}/${name}`, `${folder}/paged`], onExit: () => {} });
    void screen.openModal({ frame: 'none', movable: false, content: () => browser });
    const seed = fc.readConfigureGlobal().seed + CASES.findIndex((each) => each[0] === name && each[1] === options);
    for (const [action, value] of fc.sample(ACTIONS, { ...runs(300), seed })) {
      await action(screen, value);
      expect(screen.lines().join('')).not.toMatch(/[\0-\x1f\x7f-\x9f]/);
    }
    screen.resize({ rows: 14, cols: 100 });
    await screen.press('escape', 'escape', 'escape', 'ctrl+k', 'h', '<');
    expect(screen.text()).toMatch(/line \d+ of/);
  },
);

const READINGS = FORMATS.flatMap((format) => [{ format }, { format, recordLength: 80, wrap: true }]);

test.each(READINGS)('every key leaves an empty file in view, with %j', async (reading) => {
  const screen = testDesktop({ rows: 14, cols: 100 });
  onTestFinished(() => screen.close());
  const file = `${scratchFolder(FILES)}/empty`;
  void screen.openModal({ frame: 'none', content: () => new Browser({ ...reading, file, onExit: () => {} }) });
  for (const key of KEYS) await screen.press(key, 'escape', 'escape');
  expect(screen.text()).toMatch(/line \d+ of/);
});

test('a worker that dies is told of, and the next search has a new one', async () => {
  const { screen, status, body } = await browsing(`${numbered(200_000)}${'a'.repeat(60)}\nthe end\n`);
  const sent = vi.spyOn(Worker.prototype, 'postMessage');
  const heard = vi.spyOn(Worker.prototype, 'emit');
  onTestFinished(() => [sent, heard].forEach((spy) => spy.mockRestore()));
  await screen.type('s(a+)+\\1\\d\nr\n');
  await expect.poll(status).toMatch(/Searching/);
  // One that never came up would be done without.
  await expect.poll(() => heard.mock.calls.some(([event]) => event === 'message')).toBe(true);
  await sent.mock.contexts.at(-1).terminate();
  await expect.poll(status).toMatch(/^Reading through the file failed: its thread ended/);
  await screen.type('/the end\n');
  await expect.poll(body).toContain('the end');
});
