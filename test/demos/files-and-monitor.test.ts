import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { testDesktop } from 'mullion/testing';
import { expect, test } from 'vitest';
import { startFiles } from '../../dist/demos/files.js';
import { startMonitor } from '../../dist/demos/monitor.js';
import { describeWith, ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';
import { tmuxShell } from '../support/tmux.js';

function files() {
  const top = scratchFolder();
  for (const folder of ['left/inner', 'right']) mkdirSync(join(top, folder), { recursive: true });
  writeFileSync(join(top, 'left/notes.txt'), 'Count the dowels\n');
  const errors = [];
  const screen = testDesktop({ onError: (error) => errors.push(error) });
  startFiles(screen, join(top, 'left'), join(top, 'right'), top);
  return { top, screen, errors };
}

function monitor() {
  const errors = [];
  const screen = testDesktop({ onError: (error) => errors.push(error) });
  const stop = startMonitor(screen, [process.execPath, '-e', String.raw`console.log('50%\r\x1b[32mposted\x1b[0m')`]);
  return { screen, errors, stop };
}

test.each(['files', 'monitor'])('the demo %s is under 200 lines, and draws nothing by hand', (name) => {
  const source = readFileSync(join(ROOT, `demos/${name}.ts`), 'utf8');
  expect(source.split('\n').length).toBeLessThan(200);
  expect(source).not.toMatch(/\bdraw\(|Canvas/);
});

test('files views, copies, refuses to overwrite, makes a folder and deletes', async () => {
  const { top, screen, errors } = files();
  await screen.press('end', 'enter');
  await screen.waitFor('Count the dowels');
  await screen.press('escape', 'f5', 'enter');
  await screen.waitFor('Copy notes.txt: done');
  await screen.press('f6', 'enter');
  expect(errors.map(String)).toEqual([expect.stringMatching(/notes.txt is in .* already/)]);
  await screen.press('tab', 'f7');
  await screen.type('new\n');
  await screen.waitFor('new/');
  await screen.press('tab', 'f8', 'y');
  await screen.waitFor('Delete notes.txt: done');
  expect(['left', 'right'].map((side) => readdirSync(join(top, side)))).toEqual([['inner'], ['new', 'notes.txt']]);
  screen.close();
});

test('monitor shows its child in colour, the job that arrives, and help on what has the focus', async () => {
  const { screen, errors } = monitor();
  await screen.waitFor('posted');
  const { row, col } = screen.find('posted');
  expect(screen.styleAt(row, col).fg).toBe('green');
  await screen.press('tab', 'end');
  await screen.advance(5000);
  expect(screen.text()).toContain('Job 1000000');
  await screen.press('f1');
  expect([screen.text(), errors]).toEqual([expect.stringContaining('Rows are fetched'), []]);
  screen.close();
});

test.each([1, 2, 3, 4, 5])('the tutorial shows step %i as it is', (step) => {
  const source = readFileSync(join(ROOT, `demos/tutorial/step-${step}.ts`), 'utf8');
  expect(readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8')).toContain(source.slice(source.indexOf('\n') + 1));
});

const KEYS =
  'up down left right home end pageup pagedown tab shift+tab shift+up shift+down enter enter escape space insert backspace a n y ^ < f1 f3 f5 f6 f7 f8 ctrl+a ctrl+p ctrl+t ctrl+insert'.split(
    ' ',
  );
const point = fc.record({ row: fc.nat(25), col: fc.nat(82) });
const event = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constant('press'), fc.constantFrom(...KEYS)) },
  fc.tuple(fc.constant('click'), point),
  fc.tuple(fc.constant('drag'), point, point),
  fc.tuple(fc.constant('wheel'), point, fc.integer({ min: -3, max: 3 })),
  fc.tuple(fc.constant('resize'), fc.record({ rows: fc.nat(30), cols: fc.nat(100) })),
  fc.tuple(fc.constant('advance'), fc.nat(600)),
);

/** An error that comes after the desktop has closed has nowhere to be shown. */
async function fileWork() {
  do await new Promise(setImmediate);
  while (process.getActiveResourcesInfo().some((name) => name.startsWith('FSReq')));
}

test.each([files, monitor])('random keys, clicks and sizes break nothing in %o', async (start) => {
  await fc.assert(
    fc.asyncProperty(fc.array(event, { minLength: 60, maxLength: 60 }), async (events) => {
      const { screen, errors, stop } = start();
      for (const [action, ...args] of events) {
        // The viewer could be made to print, or to save a file anywhere.
        const inViewer =
          start === files && screen.windows.some(({ title, innerWidth }) => !title && innerWidth === screen.cols);
        if (inViewer) await screen.press('escape');
        else if (!screen.closed) await screen[action](...args);
        await fileWork();
        screen.flush();
      }
      if (!screen.closed) await screen.advance(2000);
      await fileWork();
      // What the file system or the demo refuses is no fault.
      expect(
        errors.filter(({ code, message }) => !/^(E[A-Z]+|ERR_FS_.*|FILE_.*)$/.test(code) && !/already$/.test(message)),
      ).toEqual([]);
      stop?.();
      await screen.advance(0);
      screen.close();
    }),
    runs(8),
  );
});

describeWith(['tmux'], 'in a terminal', () => {
  test('monitor runs its own child, and leaves', async () => {
    const shell = await tmuxShell();
    shell.run('mullion demo monitor; echo "ended $?"');
    await shell.shows(/batch 1 posted[^]*Job 1 /);
    shell.press('C-q');
    await shell.shows('ended 0');
  });

  test.each([
    [1, [], 'Nothing yet'],
    [2, [], /Hex bolt +│ +8/],
    [3, ['Down', 'F2'], 'Hex bolt: 7 left'],
    [4, ['F3', 'nt0420', 'Enter', 'Nut', 'Enter', '5', 'Enter'], /NT-0420 │ Nut +│ +5/],
    [5, ['F2', 'F1'], /F3 adds a part[^]*Brass bracket 119 █/],
  ])('step %i of the tutorial runs', async (step, keys, shown) => {
    const shell = await tmuxShell();
    shell.run(`node ${ROOT}/dist/demos/tutorial/step-${step}.js`);
    await shell.shows('Stock');
    if (keys.length > 0) shell.press(...keys);
    await shell.shows(shown);
  });
});
