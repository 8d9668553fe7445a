import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { Box, Text } from 'ink';
import { render } from 'ink-testing-library';
import { createElement as h } from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Browser } from '../../browser/index.js';
import { DesktopView } from '../../src/hosts/ink.js';
import { DropDown, Input, Label, MenuBar } from '../../widgets/index.js';
import { Filler, Probe } from '../desktop/probe.js';
import { emulator } from '../support/emulator.js';
import { ROOT } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

// Ink's own copy, which would otherwise go by the terminal that runs the tests.
const { default: chalk } = await import(createRequire(join(ROOT, 'node_modules/ink/')).resolve('chalk'));
chalk.level = 3;

function application(element) {
  const app = render(element);
  onTestFinished(app.unmount);
  const lines = () =>
    stripVTControlCharacters(app.lastFrame())
      .split('\n')
      .map((line) => line.trimEnd());
  const listening = (count = 1) => expect.poll(() => app.stdin.listenerCount('data')).toBe(count);
  return { ...app, lines, listening, shows: (...wanted) => expect.poll(lines).toEqual(wanted) };
}

test('a masked input sits among the components of Ink, and gets the keys', async () => {
  const onSubmit = vi.fn();
  const widget = new Input({ mask: '(999) 999-9999', onSubmit });
  const view = h(DesktopView, { widget, width: 16 });
  const app = application(h(Box, { borderStyle: 'single', width: 27 }, h(Text, {}, 'Phone '), view, h(Text, {}, '<')));
  await app.listening();
  app.stdin.write('415555x019\x7f99\r');
  await app.shows('┌─────────────────────────┐', '│Phone (415) 555-0199  <  │', '└─────────────────────────┘');
  await expect.poll(() => onSubmit.mock.calls).toEqual([[widget.value]]);
});

test('the browser shows a report, and scrolls', async () => {
  const widget = new Browser({ file: scratchFile(Array.from({ length: 50 }, (_, i) => `row ${i + 1}\n`).join('')) });
  const app = application(h(DesktopView, { widget, width: 40, height: 5 }));
  await app.listening();
  await expect.poll(() => app.lines()[0]).toMatch(/^row 1 /);
  app.stdin.write('>');
  await expect.poll(() => app.lines().join('\n')).toContain('row 50');
});

test('a desktop has windows, wide characters and menus', async () => {
  function onOpen(desktop) {
    desktop.menuBar = new MenuBar({ menus: [{ label: 'Window', items: [desktop.windowCommands.close] }] });
    desktop.createWindow({ row: 1, col: 0, width: 20, height: 4, content: new Filler('漢') });
  }
  const app = application(h(DesktopView, { width: 20, height: 5, theme: 'monochrome', onOpen }));
  await app.listening();
  app.stdin.write('\x1b[21~');
  await app.shows(
    '  Window',
    '┌────────────┐  × ═╗',
    '│ Close   F4 │ 漢漢║',
    '└────────────┘ 漢漢║',
    '╚═════════════════─┘',
  );
  app.stdin.write('\r');
  await app.shows('  Window', '', '', '', '');
});

test('keys arrive whole, Esc and pastes too, and only while it is active', async () => {
  const widget = new Probe('probe');
  const app = application(h(DesktopView, { widget, isActive: false }));
  await app.shows('probe*');
  app.stdin.write('lost');
  app.rerender(h(DesktopView, { widget }));
  await app.listening();
  for (const chunk of ['\x1b[1;5D', '\x1bOQ\x1bx', '\x1b[<0;1;1M', '\x1b[200~a\r', 'b\x1b[201~', '\x1b[18~é', '\x1b']) {
    app.stdin.write(chunk);
  }
  await expect.poll(() => widget.events).toEqual(['ctrl+left', 'f2', 'alt+x', 'paste a\nb', 'f7', 'é', 'escape']);
});

test('styles and the cursor reach the terminal, and text stays text', async () => {
  const widget = Object.assign(new Probe(), {
    draw(canvas) {
      canvas.write(0, 0, 'a', { fg: 'brightRed', bg: 25, bold: true });
      canvas.write(0, 1, '\x1b[2J', { fg: '#102030' });
      canvas.setCursor(0, 6);
    },
  });
  const app = application(h(DesktopView, { widget, width: 8 }));
  await app.shows('a␛[2J');
  const screen = emulator();
  await screen.write(app.lastFrame());
  const [a, mark, cursor] = [0, 1, 6].map((col) => screen.terminal.buffer.active.getLine(0).getCell(col));
  expect([a.getFgColor(), a.getBgColor(), mark.getFgColor()]).toEqual([9, 25, 0x102030]);
  expect([a.isBold(), mark.isInverse(), cursor.isInverse()].map(Boolean)).toEqual([true, false, true]);
});

test('it follows its parent, the terminal and its props', async () => {
  const widget = new Label({ text: 'one two three' });
  const inBox = (width, props) => h(Box, { width }, h(DesktopView, { widget, ...props }));
  const app = application(inBox(8));
  await app.shows('one two', 'three');
  app.rerender(inBox('100%'));
  await app.shows('one two three');
  vi.spyOn(app.stdout, 'columns', 'get').mockReturnValue(5);
  app.stdout.emit('resize');
  await app.shows('one', 'two', 'three');
  app.rerender(inBox(4, { widget: new Filler('#'), height: 2 }));
  await app.shows('####', '####');
  app.rerender(inBox(0, { height: 0 }));
  await app.shows('');
});

test("a single widget's list gets room while it is open", async () => {
  const app = application(h(DesktopView, { widget: new DropDown({ choices: ['red', 'green'] }), width: 12 }));
  await app.listening();
  app.stdin.write(' ');
  await expect.poll(() => app.lines().join('\n')).toMatch(/red.*\n.*\n.*red.*\n.*green/);
  app.stdin.write('\x1b[B\r');
  await app.shows('green      ▾');
});

test.each([
  ['is unmounted', (app) => app.unmount()],
  ['closes its desktop', (_, desktop) => desktop.close()],
])('when it %s, waits end and the keys are let go', async (_, end) => {
  const [onOpen, onClose] = [vi.fn(), vi.fn()];
  const app = application(h(DesktopView, { onOpen, onClose }));
  await app.listening();
  const [[desktop]] = onOpen.mock.calls;
  const answer = desktop.openModal({ content: () => new Probe() });
  end(app, desktop);
  await app.listening(0);
  expect([await answer, desktop.closed, onOpen.mock.calls.length, onClose.mock.calls.length]).toEqual([
    undefined,
    true,
    1,
    1,
  ]);
});

test('without ink, the import says what to install', () => {
  const cwd = scratchFolder();
  for (const name of ['package.json', 'dist'])
    cpSync(join(ROOT, name), join(cwd, 'node_modules/mullion', name), { recursive: true });
  const script = "import('mullion/ink').catch((error) => console.log(error.code, error.message))";
  const { stdout } = spawnSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' });
  expect(stdout).toBe('PEER_MISSING mullion/ink needs the package ink: npm install ink\n');
});
