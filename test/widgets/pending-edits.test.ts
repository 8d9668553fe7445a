import { describe, expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Button, Column, MenuBar, StatusLine, Table } from '../../widgets/index.js';

function application(column = {}) {
  const screen = testDesktop({ rows: 12, cols: 40 });
  const rows = [{ n: 5 }];
  const seen = [];
  const look = () => seen.push(rows[0].n) > 0;
  const command = (key) => ({ label: '&Save', key, run: look });
  const table = new Table({ rows, columns: [{ key: 'n', mask: 'num:####', max: 5000, editable: true, ...column }] });
  screen.menuBar = new MenuBar({ menus: [{ label: '&File', items: [command('f2')] }] });
  screen.statusLine = new StatusLine({ commands: [command('f9')] });
  screen.addCommands([command('ctrl+s')]);
  const content = new Column({ children: [table, new Button({ label: '&Keep', onPress: look })] });
  screen.createWindow({ width: 30, height: 8, content, commands: [command('ctrl+p')], canClose: look });
  return { screen, seen };
}

describe('a cell that is being edited', () => {
  test.each([['ctrl+s'], ['ctrl+p'], ['f9'], ['f10', 's'], ['alt+f', 's'], ['alt+k'], ['f4']])(
    'is stored before %s acts',
    async (...keys) => {
      const { screen, seen } = application();
      await screen.press('9', '9', ...keys);
      expect(seen).toEqual([99]);
    },
  );

  test('is stored from behind another window, and brings its own forward if it is refused', async () => {
    const { screen, seen } = application();
    await screen.type('9999');
    const other = screen.createWindow({ width: 40, height: 10 });
    await screen.press('ctrl+s');
    expect([seen, other.active]).toEqual([[], false]);
    expect(screen.text()).toMatch(/5000 or less[^]*9999/);
    await screen.press('backspace');
    other.raise();
    await screen.press('ctrl+s');
    expect(seen).toEqual([999]);
  });

  test('holds a command until its slow check has passed', async () => {
    let pass;
    const { screen, seen } = application({ validate: () => new Promise((resolve) => (pass = resolve)) });
    await screen.press('7', 'ctrl+s');
    expect(seen).toEqual([]);
    pass();
    await vi.waitFor(() => expect(seen).toEqual([7]));
  });
});

test.each([
  [true, undefined, 'true', 'false', false],
  [true, 'B', 'T', 'f', false],
  [false, 'Y', 'N', 'y', true],
  [new Date('2024-01-02'), 'date:dd/mm/yyyy', '02/01/2024', '3/4/2025', new Date('2025-04-03')],
  [new Date(2024, 0, 2, 9, 30), 'date:dd/mm/yyyy', '02/01/2024', '3/4/2025', new Date(2025, 3, 3, 9, 30)],
  [new Date(2024, 0, 2, 9, 30), 'time:hh:mm', '09:30', '1745', new Date(2024, 0, 2, 17, 45)],
  [new Date(2024, 0, 2, 9, 30), undefined, '2024-01-02 09:30:00', '2024-02-31', new Date(2024, 0, 2, 9, 30)],
])('a cell that holds %j under the mask %s keeps its type', async (value, mask, shown, keys, stored) => {
  const screen = testDesktop({ rows: 6, cols: 40 });
  const rows = [{ value }];
  screen.createWindow({ content: new Table({ rows, columns: [{ key: 'value', mask, editable: true }] }) });
  expect(screen.text()).toMatch(` ${shown} `);
  await screen.type(`${keys}\n`);
  expect(rows[0].value).toEqual(stored);
});

test('a column with nulls fills one with the type of the others, and clears to null', async () => {
  const screen = testDesktop({ rows: 6, cols: 40 });
  const rows = [{ n: null }, { n: 3 }];
  screen.createWindow({ content: new Table({ rows, columns: [{ key: 'n', mask: 'num:###', editable: true }] }) });
  await screen.press('5', 'down', 'enter', 'delete', 'enter');
  expect(rows).toEqual([{ n: 5 }, { n: null }]);
});
