import { expect, test, vi } from 'vitest';
import { Table } from '../../widgets/index.js';
import { show } from './data-screen.js';

const files = () => [
  { name: 'a-very-long-name-of-a-file-indeed.txt', size: 12, kept: true },
  { name: 'b', size: 3, kept: false },
  { name: 'cc', size: 7, kept: null },
];

test('a column that grows gives way to the next, and takes the room back', () => {
  const table = new Table({ rows: files(), columns: [{ key: 'name', grow: true }, { key: 'size' }] });
  const screen = show(table, 3, 20);
  expect(screen.lines()[1].slice(0, 19)).toBe(' a-very-lo… │   12 ');
  screen.resize({ rows: 5, cols: 60 });
  screen.windows[0].resize({ width: 60 });
  expect(screen.lines()[1]).toMatch(/indeed\.txt +│ +12/);
});

test('a row cursor lights every cell alike', () => {
  const screen = show(new Table({ rows: files(), cursor: 'row', columns: [{ key: 'size' }, { key: 'kept' }] }), 4, 16);
  expect([1, 8].map((col) => screen.styleAt(1, col).bg)).toEqual([25, 25]);
  expect(() => new Table({ columns: [], cursor: 'line' })).toThrow('cursor must be "cell" or "row"');
});

test('a column sorts by its compare, and onSort gets its key', async () => {
  const onSort = vi.fn();
  const columns = [{ key: 'name', width: 4, compare: (a, b) => a.name.length - b.name.length }];
  const screen = show(new Table({ rows: files(), columns, onSort }), 4, 6);
  await screen.press('^');
  expect(screen.lines().slice(1)).toEqual([' b    ', ' cc   ', ' a-v… ']);
  await screen.press('^');
  expect(screen.lines().slice(1)).toEqual([' a-v… ', ' cc   ', ' b    ']);
  const [order] = onSort.mock.lastCall;
  expect([order, order.key]).toEqual([{ column: 0, descending: true }, 'name']);
});

test('booleans show as ticks, and Space turns an editable one over', async () => {
  const rows = files();
  const screen = show(new Table({ rows, columns: [{ key: 'kept', editable: true }] }), 4, 6);
  expect(screen.lines().slice(1)).toEqual([' ✓    ', ' ·    ', '      ']);
  await screen.press('space', 'down', 'space');
  expect(rows.map((row) => row.kept)).toEqual([false, true, null]);
});
