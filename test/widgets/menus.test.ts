import { describe, expect, test } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { ContextMenu, Input, List, MenuBar, StatusLine } from '../../widgets/index.js';
import { show } from './data-screen.js';
import { application } from './menu-application.js';

describe('a context menu', () => {
  function fruit(rows = 7) {
    const eaten = [];
    const list = new List({ items: ['apple', 'pear', '蜜柑', 'plum', 'fig'] });
    const items = [{ label: '&Eat', key: 'delete', run: () => eaten.push(list.currentItem) }];
    return { screen: show(new ContextMenu({ content: list, items }), rows, 16, { theme: 'monochrome' }), eaten };
  }

  test('opens at a right click, for the row that was clicked', async () => {
    const { screen, eaten } = fruit(5);
    await screen.click({ row: 1, col: 2 }, { button: 'right' });
    // prettier-ignore
    expect(screen.lines()).toEqual([
      ' apple          ',
      ' pear           ',
      '  ┌───────────┐ ',
      ' p│ Eat   Del │ ',
      ' f└───────────┘ ',
    ]);
    await screen.click('Eat');
    expect(eaten).toEqual(['pear']);
  });

  test.each(['shift+f10', 'ctrl+o'])(
    'opens at %s by the cursor, and above it when there is no room below',
    async (key) => {
      const { screen, eaten } = fruit(6);
      await screen.press('end', key);
      expect(screen.find('Eat').row).toBe(2);
      await screen.press('e');
      expect(eaten).toEqual(['fig']);
    },
  );

  test('has keys that work while it is closed, and works by a drag', async () => {
    const { screen, eaten } = fruit();
    await screen.press('delete');
    await screen.drag('pear', { row: 3, col: 4 }, { button: 'right' });
    expect(eaten).toEqual(['apple', 'pear']);
  });

  test('does not choose the item that opens under the pointer', async () => {
    const { screen, eaten } = fruit(3);
    await screen.click({ row: 1, col: 6 }, { button: 'right' });
    expect([eaten, screen.find('Eat').row]).toEqual([[], 1]);
  });
});

describe('a status line', () => {
  test('runs a command at a click or at its key, once, and only while it is enabled', async () => {
    const { screen, state, ran } = application();
    await screen.click('F2');
    expect(screen.styleAt(8, 4).dim).toBe(true);
    state.canPrint = true;
    await screen.press('f2');
    await screen.click('Print');
    await screen.drag('Print', { row: 3, col: 3 });
    expect([ran, screen.styleAt(8, 4).dim]).toEqual([['Print', 'Print'], undefined]);
    screen.menuBar = undefined;
    await screen.press('f2');
    expect(ran).toHaveLength(3);
  });

  test('opens the menu bar', async () => {
    const { screen, lit } = application();
    await screen.click('Menu');
    expect(lit()).toBe('Open…');
  });

  test.each([
    [30, ' Ctrl-S 保存  Help  三件 \u241b[2J '],
    [25, ' Ctrl-S 保存  Help   三… '],
    [16, ' Ctrl-S 保存  … '],
    [1, ' '],
  ])('in %i columns leaves out the text, then whole commands', (cols, line) => {
    const commands = [
      { label: '保存…', key: 'ctrl+s', run() {} },
      { label: '&Help', run() {} },
    ];
    expect(show(new StatusLine({ commands, text: '三件 \x1b[2J' }), 1, cols).lines()).toEqual([line]);
  });

  test('shows that a command is enabled, when the program changes a window', () => {
    const screen = testDesktop({ rows: 5, cols: 20 });
    const save = { label: 'Save', key: 'f2', run() {}, enabled: () => screen.windows.length > 0 };
    screen.statusLine = new StatusLine({ commands: [save] });
    const colorOfLabel = () => screen.styleAt(4, screen.find('Save').col).fg;
    expect(colorOfLabel()).not.toBe(screen.theme.styles.bar.fg);
    screen.createWindow({ width: 5, height: 3 });
    expect(colorOfLabel()).toBe(screen.theme.styles.bar.fg);
  });

  test('is cut by the edge of the screen', () => {
    const screen = testDesktop({ rows: 1, cols: 6 });
    const content = new StatusLine({ commands: [{ label: '保存', key: 'f2', run() {} }] });
    screen.createWindow({ row: 0, col: -5, width: 11, frame: 'none', content });
    expect(screen.lines()).toEqual([' 存   ']);
  });
});

test.each([
  ['MenuBar', (items) => new MenuBar({ menus: [{ label: 'File', items }] }), ['f10', 'enter']],
  ['ContextMenu', (items) => new ContextMenu({ content: new Input(), items }), ['shift+f10', 'enter']],
  ['StatusLine', (commands) => new StatusLine({ commands }), ['f2']],
])('a %s of zero size shows nothing, and still works', async (_, create, keys) => {
  const screen = testDesktop({ rows: 1, cols: 3 });
  let runs = 0;
  const content = create([{ label: 'Go', key: 'f2', run: () => runs++ }]);
  screen.createWindow({ width: 0, height: 0, frame: 'none', content });
  await screen.press(...keys);
  expect([screen.lines(), runs]).toEqual([['   '], 1]);
});
