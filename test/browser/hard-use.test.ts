import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readLessOptions } from '../../browser/pager/less-options.js';
import { pagerOptions } from '../../browser/pager/preset.js';
import { FILE_BINDINGS, LESS_BINDINGS } from '../../browser/view/less-keys.js';
import { BINDINGS } from '../../browser/view/keys.js';
import { browse, Browser } from '../../browser/index.js';
import { FORMATS } from '../../src/reader/layout.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { generateReport } from '../reader/structure/generated-reports.js';
import { encoded, latin1, numbered } from '../reader/support.js';
import { inScratchFolder, monkey } from './monkey.js';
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
    inScratchFolder();

    const screen = testDesktop({ rows: 14, cols: 51 });
    onTestFinished(() => screen.close());
    const browser = new Browser({ ...options, file: [`${folder}/${name}`, `${folder}/paged`], onExit: () => {} });
    void screen.openModal({ frame: 'none', movable: false, content: () => browser });
    await monkey(
      screen,
      KEYS,
      300,
      CASES.findIndex((each) => each[0] === name && each[1] === options),
    );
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

test('when a worker dies of a runaway expression, that is told, and the next search works', async () => {
  const { screen, status, body } = await browsing(`${numbered(200_000)}${'a'.repeat(60)}\nthe end\n`);
  const sent = vi.spyOn(Worker.prototype, 'postMessage');
  onTestFinished(() => sent.mockRestore());
  await screen.type('s(a+)+\\1\\d\nr\n');
  await expect.poll(status).toMatch(/Searching/);
  await sent.mock.contexts.at(-1).terminate();
  await expect.poll(status).toMatch(/^Reading through the file failed: the expression takes too/);
  await screen.type('/the end\n');
  await expect.poll(body).toContain('the end');
});

const LESS_KEYS = [...Object.values(LESS_BINDINGS).flat(), ...FILE_BINDINGS]
  .flatMap(({ keys }) => keys.split(' ').flatMap((key) => (/^([-:].|ZZ)$/.test(key) ? [...key] : key)))
  .concat([...'0379.\\KTWVC'], 'ctrl+c', 'backspace', 'shift+right', 'shift+down');

test.each(Object.keys(FILES).map((name, i) => [name, ['', '-SN', '-sMi -j.5', '-e --header=1,3 -x3'][i % 4], i]))(
  'random keys, clicks and resizes in the pager, on %s with "%s", draw only text',
  { timeout: 0 },
  async (name, variable, salt) => {
    const folder = scratchFolder(FILES);
    inScratchFolder();
    const screen = testDesktop({ rows: 14, cols: 51 });
    onTestFinished(() => screen.close());
    const options = { ...pagerOptions(readLessOptions(variable, []).settings), history: false, standalone: false };
    const browser = new Browser({ ...options, file: [`${folder}/${name}`, `${folder}/paged`], onExit: () => {} });
    void screen.openModal({ frame: 'none', movable: false, content: () => browser });
    await monkey(screen, LESS_KEYS, 300, salt, () => expect(screen.closed).toBe(false));
  },
);

const GRID_KEYS = [...'swtrh[]/jmu^<>=', 'up', 'down', 'left', 'right', 'right', 'pagedown', 'home', 'end', 'ctrl+up'];

test.each([0, 1, 2, 3, 4, 5])(
  'random keys, clicks and resizes in grid %i fail only in words',
  { timeout: 0 },
  async (salt) => {
    const text = salt === 0 ? FILES['table.csv'] : generateReport(fc.readConfigureGlobal().seed + salt).text;
    const { screen } = await browsing(text, { rows: 14, cols: 51, name: salt === 0 ? 'table.csv' : 'report' });
    inScratchFolder();
    // Esc and Enter leave the grid, and Q would leave the browser.
    const backToGrid = async () => {
      if (screen.windows.length === 0) void browse(scratchFile(text), { desktop: screen }).catch(() => {});
      for (let turn = 0; turn < 4; turn++) await new Promise((resolve) => setImmediate(resolve));
      if (screen.windows.length === 1) await screen.press('c');
      expect(screen.text()).not.toMatch(/undefined|is not a function|not iterable|Invalid /);
    };
    await monkey(screen, GRID_KEYS, 300, salt, backToGrid);
  },
);
