import { expect, onTestFinished, test } from 'vitest';
import { Widget } from '../../dist/index.js';
import { SAMPLES } from '../../dist/demos/samples.js';
import { startWindows } from '../../dist/demos/windows.js';
import { testDesktop } from '../../dist/testing.js';
import * as widgets from '../../dist/widgets.js';
import { describeWith } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';
import { click, drag, find } from './tmux-mouse.js';

test('every widget has a sample, or is part of the desktop', () => {
  const classes = Object.keys(widgets).filter((name) => widgets[name].prototype instanceof Widget);
  expect(classes.filter((name) => !(name in SAMPLES)).sort()).toEqual(['Column', 'MenuBar', 'Row', 'StatusLine']);
});

test('the menus open every sample, and each takes keys at any size', async () => {
  const screen = testDesktop();
  onTestFinished(() => screen.close());
  startWindows(screen);
  const opened = [];
  for (const [group, { items = [] }] of screen.menuBar.menus[0].items.entries()) {
    for (const item of items.keys()) {
      await screen.press('f10', ...Array(group).fill('down'), 'right', ...Array(item).fill('down'), 'enter');
      const window = screen.activeWindow;
      opened.push(window.title);
      for (const size of [12, 3, 0]) {
        window.resize({ width: size, height: size });
        await screen.press('down', 'right', 'tab', 'end');
      }
      window.close();
    }
  }
  expect(opened.sort()).toEqual(Object.keys(SAMPLES).sort());
});

describeWith(['tmux'], 'in a terminal', () => {
  async function windowsDemo(options) {
    const shell = await tmuxShell(options);
    shell.run('mullion demo windows; echo "ended $?"');
    await shell.shows('Order 1042');
    return shell;
  }

  test('the mouse moves, resizes, zooms and closes windows, and works the menus', async () => {
    const shell = await windowsDemo();
    const title = find(shell, 'Order 1042');
    drag(shell, title, { row: 9, col: 30 }, { row: title.row - 5, col: title.col - 20 });
    await expect.poll(() => find(shell, 'Order 1042')).toEqual({ row: title.row - 5, col: title.col - 20 });

    const corner = find(shell, '┘');
    drag(shell, corner, { row: corner.row + 2, col: corner.col + 9 });
    await expect.poll(() => find(shell, '┘')).toEqual({ row: corner.row + 2, col: corner.col + 9 });

    click(shell, 'Notes', 2);
    await expect.poll(() => shell.lines()[1]).toMatch(/^╭─+ Notes ─+ _ {2}↕ {2}× ─╮$/);
    click(shell, '×');
    await expect.poll(shell.screen).not.toContain('Notes');

    const menu = find(shell, 'Theme');
    drag(shell, menu, { row: 2, col: menu.col }, { row: 3, col: menu.col + 2 });
    await shell.shows(/═ Order 1042 /);
    click(shell, 'Ctrl-Q');
    await shell.shows('ended 0');
    expect(['alternate_on', 'mouse_any_flag'].map(shell.state)).toEqual(['0', '0']);
  });

  test('the keys arrange windows, which stay in reach as it shrinks, and the cursor follows the focus', async () => {
    const shell = await windowsDemo();
    const cursor = () => ({ row: Number(shell.state('cursor_y')), col: Number(shell.state('cursor_x')) });
    shell.press('Tab', '4', 'C-t', 'Up', 'Left', 'Enter');
    await expect.poll(() => [find(shell, 'Order 1042').row, cursor()]).toEqual([10, { row: 14, col: 39 }]);
    shell.resize(12, 40);
    await expect.poll(() => shell.lines()[11]).toContain('F10 Menu');
    for (const title of ['000 orders', 'Notes', 'Log', 'Sites', 'Order 1042']) {
      shell.press('F6');
      await shell.shows(title);
    }
  });

  test('the terminal is lent to an editor, and taken back', async () => {
    const files = { 'edit.sh': 'printf "New text? "; read -r line; echo "$line" > "$1"' };
    const shell = await windowsDemo({ files, env: { EDITOR: 'sh edit.sh' } });
    shell.press('F8', 'e');
    await shell.shows('New text?');
    expect(['alternate_on', 'mouse_any_flag'].map(shell.state)).toEqual(['0', '0']);
    shell.run('Written outside');
    await shell.shows(/Notes.*\n.*│Written outside/);
    shell.press('C-q');
    await shell.shows('ended 0');
  });
});
