import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Column, Input, MenuBar } from '../../widgets/index.js';
import { mouse } from '../desktop/probe.js';
import { application } from './menu-application.js';

describe('a menu bar', () => {
  test('shows menus with shortcuts, separators and submenus', async () => {
    const { screen } = application();
    await screen.press('f10', 'down', 'right');
    expect(screen.lines()).toEqual([
      '  File  View  Help                ',
      '┌────────────────┐                ',
      '│ Open…   Ctrl-O │                ',
      '│ Print       F2 │┌──────────────┐',
      '│ Export       ► ││ CSV   Ctrl-E │',
      '├────────────────┤│ 漢字         │',
      '│ Quit           │└──────────────┘',
      '└────────────────┘                ',
      ' F2 Print  F10 Menu         Ready ',
    ]);
  });

  test.each([['f10'], ['f8'], ['alt+f']])('opens at %s, and closes at Esc, F10 or F8', async (key) => {
    const { screen, lit } = application();
    for (const closing of ['escape', 'f10', 'f8']) {
      await screen.press(key);
      expect(lit()).toBe('Open…');
      await screen.press(closing);
      expect(screen.windows).toEqual([]);
    }
  });

  test.each([
    ['down', 'Export'],
    ['up', 'Quit'],
    ['end down', 'Open…'],
    ['pagedown home', 'Open…'],
    ['right', 'Wrap'],
    ['left', 'Wrap'],
    ['right right', 'Open…'],
    ['alt+v', 'Wrap'],
    ['v z', 'Zoom'],
    ['e', 'CSV'],
    ['e left', 'Export'],
    ['e escape', 'Export'],
    ['e right', 'Wrap'],
    ['p x', 'Open…'],
  ])('goes by %s to %s, past what is disabled', async (keys, item) => {
    const { screen, lit, ran } = application();
    await screen.press('f10', ...keys.split(' '));
    expect([lit(), ran]).toEqual([item, []]);
  });

  test.each([
    ['f10 enter', 'Open…'],
    ['f10 up space', 'Quit'],
    ['alt+f Q', 'Quit'],
    ['alt+f alt+q', 'Quit'],
    ['f8 e c', 'CSV'],
    ['f3', 'Open…'],
    ['ctrl+e', 'CSV'],
    ['f10 right ctrl+e', 'CSV'],
  ])('runs by %s the command %s', async (keys, name) => {
    const { screen, ran } = application();
    await screen.press(...keys.split(' '));
    expect([ran, screen.windows]).toEqual([[name], []]);
  });

  test('leaves plain letters alone while it is closed', async () => {
    const { screen } = application();
    await screen.press('f', 'alt+h');
    expect(screen.windows).toEqual([]);
  });

  test('runs a command after its menu has closed, with the focus back where it was', async () => {
    const { screen, bar } = application();
    const input = new Input();
    screen.createWindow({ content: input });
    let seen;
    bar.menus = [{ label: 'A', items: [{ label: 'B', items: [{ label: 'C', run: () => (seen = input.focused) }] }] }];
    await screen.press('f10', 'enter', 'enter');
    expect(seen).toBe(true);
  });

  test('shows what is checked and disabled as it is now, with no colour', async () => {
    const { screen, state, ran } = application();
    await screen.press('f2', 'alt+v');
    expect(screen.lines()[2]).toContain('│ ✓ Wrap │');
    await screen.press('w', 'alt+v');
    expect(screen.lines()[2]).toContain('│   Wrap │');
    await screen.press('left');
    const looks = ['pen…', 'rint', 'xport', 'Export'].map((text) =>
      screen.styleAt(...Object.values(screen.find(text))),
    );
    expect(looks.map(({ fg, bg, ...rest }) => Object.keys(rest).join())).toEqual([
      'bold',
      'dim,inverse',
      'inverse',
      'underline,inverse',
    ]);
    state.canPrint = true;
    await screen.press('p');
    expect(ran).toEqual(['Print']);
  });

  test('works by clicks, which do nothing on a separator or a disabled item', async () => {
    const { screen, ran } = application();
    for (const target of ['Help', 'View', 'File', 'Print', '├', 'Export', 'Export', '漢字']) await screen.click(target);
    expect([ran, screen.windows]).toEqual([['漢字'], []]);
  });

  test('closes at a second click on its title, or at a click elsewhere, which still counts', async () => {
    const { screen, state, ran } = application();
    state.canPrint = true;
    await screen.click('File');
    await screen.click('File');
    expect(screen.windows).toEqual([]);
    await screen.press('f10', 'e');
    await screen.click({ row: 8, col: 2 });
    expect([ran, screen.windows]).toEqual([['Print'], []]);
  });

  test('works by a press, a drag through menus and submenus, and a release', async () => {
    const { screen, ran, lit } = application();
    await mouse(screen, 'press', 'View');
    for (const target of ['Zoom', 'File', 'Export', 'CSV', 'Quit']) await mouse(screen, 'drag', target);
    expect([lit(), screen.windows.length]).toEqual(['Quit', 1]);
    await mouse(screen, 'drag', 'Export');
    await mouse(screen, 'drag', 'CSV');
    await mouse(screen, 'release', 'CSV');
    expect([ran, screen.windows]).toEqual([['CSV'], []]);
  });

  test('chooses nothing when a drag ends outside', async () => {
    const { screen, ran } = application();
    await screen.click('File');
    await screen.drag('Quit', { row: 1, col: 30 });
    expect([ran, screen.windows]).toEqual([[], []]);
  });

  test('scrolls a menu that is taller than the screen, by keys, the wheel and its arrows', async () => {
    const { screen, bar, command, ran } = application({ rows: 6, cols: 12 });
    bar.menus = [{ label: 'Long', items: Array.from({ length: 30 }, (_, i) => command(`Item ${i}`)) }];
    await screen.press('f10', 'pagedown');
    await screen.wheel('Item', 2);
    await screen.click('▼');
    // prettier-ignore
    expect(screen.lines()).toEqual([
      '  Long      ',
      '┌────▲────┐ ',
      '│ Item 4  │ ',
      '│ Item 5  │ ',
      '│ Item 6  │ ',
      '└────▼────┘ ',
    ]);
    await screen.click('▲');
    await screen.click('Item 3');
    await screen.press('f10', 'end', 'enter');
    expect(ran).toEqual(['Item 3', 'Item 29']);
  });

  test('scrolls its titles on a narrow screen, and keeps the menu on it', async () => {
    const { screen } = application({ rows: 5, cols: 11 });
    await screen.press('alt+v');
    // prettier-ignore
    expect(screen.lines()).toEqual([
      ' ‹ View   ›',
      ' ┌────────┐',
      ' │ ✓ Wrap │',
      ' │   Zoom │',
      ' └────────┘',
    ]);
  });

  test('opens a submenu on the left when the right has no room', async () => {
    const { screen, bar, command } = application({ rows: 5, cols: 18 });
    const more = { label: '&A', items: [command('漢字')] };
    bar.menus = [
      { label: 'Longer', items: [] },
      { label: '&B', items: [more] },
    ];
    await screen.press('alt+b', 'a');
    expect(screen.lines().slice(1, 4)).toEqual(['┌──────┐┌───────┐ ', '│ 漢字 ││ A   ► │ ', '└──────┘└───────┘ ']);
  });

  test("takes the desktop's window commands, which act on the window under the menu", async () => {
    const { screen, bar } = application({ rows: 14 });
    bar.menus = [{ label: '&Window', items: Object.values(screen.windowCommands) }];
    const window = screen.createWindow({ content: new Input() });
    await screen.press('alt+w', 'z');
    expect(window.state).toBe('zoomed');
    await screen.press('alt+w', 'c');
    expect(window.closed).toBe(true);
  });

  test('works inside a window that is partly off the screen', async () => {
    const { command, ran } = application();
    const screen = testDesktop({ rows: 4, cols: 10, theme: 'monochrome' });
    const bar = new MenuBar({ menus: [{ label: '漢字', items: [command('Go')] }] });
    screen.createWindow({ row: 0, col: -3, width: 13, frame: 'none', content: new Column({ children: [bar] }) });
    await screen.click('字');
    expect(screen.lines()).toEqual([' 字       ', '┌────┐    ', '│ Go │    ', '└────┘    ']);
    await screen.click('Go');
    expect(ran).toEqual(['Go']);
  });

  test('closes its menu when it is taken away', async () => {
    const { screen } = application();
    await screen.press('f10', 'e');
    screen.menuBar = undefined;
    expect(screen.windows).toEqual([]);
  });

  test('refuses a mistaken item or key when it is declared', () => {
    const withItem = (item) => () => new MenuBar({ menus: [{ label: 'File', items: [item] }] });
    expect(withItem('-')).toThrow('a menu item must be');
    expect(withItem({ label: 'Save' })).toThrow('a menu item must be');
    expect(withItem({ label: 'Save', key: 'ctl+s', run() {} })).toThrow('"ctl+s" is not a key');
  });

  test('survives any input at any size, and Esc always leads out', async () => {
    const point = fc.record({ row: fc.nat(9), col: fc.nat(34) });
    const keys = fc.constantFrom(...'f10 alt+v up down left right enter escape e end pageup'.split(' '));
    const step = fc.oneof(
      keys.map((key) => (screen) => screen.press(key)),
      fc.tuple(fc.constantFrom('press', 'drag', 'release'), point).map((args) => (screen) => mouse(screen, ...args)),
      point.map(
        ({ row, col }) =>
          (screen) =>
            screen.resize({ rows: row, cols: col }),
      ),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 40 }), async (steps) => {
        const { screen } = application();
        for (const act of steps) screen.flush(await act(screen));
        await screen.press('escape', 'escape');
        expect(screen.windows).toEqual([]);
      }),
    );
  });
});
