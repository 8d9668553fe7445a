import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Button, Column, MenuBar, StatusLine, Table, Tabs } from '../../widgets/index.js';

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

  test('stops a button and a change of tab when it is refused', async () => {
    const screen = testDesktop({ rows: 12, cols: 40 });
    const onPress = vi.fn();
    const table = new Table({ rows: [{ n: 1 }], columns: [{ key: 'n', mask: 'num:##', max: 50, editable: true }] });
    const tabs = new Tabs({
      tabs: [
        { label: 'One', content: table },
        { label: 'Two', content: new Column({ children: [] }) },
      ],
    });
    screen.createWindow({
      width: 40,
      height: 12,
      content: new Column({ children: [new Button({ label: 'Post', onPress }), tabs] }),
    });
    table.focus();
    await screen.type('77');
    await screen.click('Post');
    await screen.click('Two');
    expect([onPress.mock.calls, tabs.current, table.containsFocus]).toEqual([[], 0, true]);
  });

  test.each([
    ['set anew', (table, rows) => (table.rows = [{ n: 0 }, ...rows])],
    ['changed in place', (table, rows) => [rows.unshift({ n: 0 }), table.invalidate()]],
  ])('stays with its row when the rows are %s', async (_, change) => {
    const screen = testDesktop({ rows: 6, cols: 40 });
    const [rows, onEdit] = [[{ n: 1 }], vi.fn()];
    const table = new Table({ rows, columns: [{ key: 'n', editable: true }], onEdit });
    screen.createWindow({ content: table });
    await screen.type('12');
    change(table, rows);
    await screen.type('3\n');
    expect([table.rows, onEdit.mock.calls[0][0].index]).toEqual([[{ n: 0 }, { n: 123 }], 1]);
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
  [true, undefined, '✓', 'false', false],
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

test('a local time that happens to be midnight in UTC keeps its day', async () => {
  vi.stubEnv('TZ', 'America/New_York');
  onTestFinished(() => void vi.unstubAllEnvs());
  const screen = testDesktop({ rows: 6, cols: 40 });
  const rows = [{ at: new Date(2024, 0, 2, 9) }];
  const columns = ['time:hh:mm', 'date:dd/mm/yyyy'].map((mask) => ({ key: 'at', mask, editable: true }));
  screen.createWindow({ content: new Table({ rows, columns }) });
  await screen.type('1900\n');
  expect([rows[0].at.toISOString(), screen.text()]).toEqual([
    '2024-01-03T00:00:00.000Z',
    expect.stringMatching('02/01/2024'),
  ]);
});

test('a column with nulls fills one with the type of the others, and clears to null', async () => {
  const screen = testDesktop({ rows: 6, cols: 40 });
  const rows = [...Array.from({ length: 50 }, () => ({ n: null })), { n: 3 }];
  screen.createWindow({ content: new Table({ rows, columns: [{ key: 'n', mask: 'num:###', editable: true }] }) });
  await screen.press('5', 'enter', 'end', 'enter', 'delete', 'enter');
  expect([rows[0], rows[50]]).toEqual([{ n: 5 }, { n: null }]);
});
