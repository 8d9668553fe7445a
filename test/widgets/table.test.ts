import { describe, expect, test } from 'vitest';
import { Input, Table } from '../../widgets/index.js';
import { sortedIndexes } from '../../widgets/table/sorting.js';
import { counted, show, Stacked } from './data-screen.js';

function orders(options = {}, [height, width] = [5, 40]) {
  const rows = [
    { id: 9, name: 'Okafor', due: '2025-03-01', total: '1350.5' },
    { id: 10, name: '漢字商事', due: '2024-12-24', total: '99' },
    { id: 2, name: 'Abel', due: '', total: '-4.25' },
  ];
  const columns = [
    { key: 'id', title: 'No', editable: options.editable },
    { key: 'name', title: 'Name' },
    { key: 'due', title: 'Due', mask: 'date:dd/mm/yyyy', editable: options.editable },
    { key: 'total', title: 'Total', mask: 'num:#,###.##', max: 5000, editable: options.editable },
  ];
  const table = new Table({ rows, columns, ...options });
  return { rows, table, screen: show(table, height, width, options) };
}
const firstColumn = (screen) => screen.lines().slice(1, 4).map(parseFloat);

describe('columns', () => {
  test('fit their values, show them through masks, and set numbers to the right', () => {
    expect(orders().screen.lines()).toEqual([
      ' No │ Name     │ Due        │    Total │',
      '  9 │ Okafor   │ 01/03/2025 │ 1,350.50 │',
      ' 10 │ 漢字商事 │ 24/12/2024 │    99.00 │',
      '  2 │ Abel     │            │    -4.25 │',
      '                                        ',
    ]);
  });

  test('scroll under the header and beside the frozen ones', async () => {
    const { screen } = orders({ frozenColumns: 1 }, [4, 22]);
    await screen.press('end', 'right', 'right');
    expect(screen.lines()).toEqual([
      ' No │ Due        │ … │',
      ' 10 │ 24/12/2024 │ … │',
      '  2 │            │ … █',
      '◄───────■■■■■■──────► ',
    ]);
    expect(screen.cursor).toMatchObject({ row: 2, col: 6 });
    await screen.click('►');
    expect(screen.lines()[0]).toBe(' No │    Total │      ');
    await screen.wheel({ row: 1, col: 1 }, -2, { shift: true });
    expect(screen.lines()[1]).toBe(' 10 │ 漢字商事 │ 24… │');
  });

  test('thaw when they would leave no room for the rest', async () => {
    const { screen } = orders({ frozenColumns: 3 }, [3, 16]);
    await screen.press('ctrl+right');
    expect(screen.lines()[1]).toBe('  9 │ 1,350.50 █');
  });

  test('are resized by keys and by mouse', async () => {
    const { screen, table } = orders();
    const width = () => table.columns[1].width;
    await screen.press('right', '<', '<', 'shift+left', 'shift+left');
    expect(screen.lines()[2]).toBe(' 10 │ 漢…  │ 24/12/2024 │    99.00 │    ');
    await screen.press('=', '>');
    expect(width()).toBe(9);
    await screen.drag({ row: 0, col: 16 }, { row: 2, col: 0 });
    expect(width()).toBe(1);
    for (let i = 0; i < 2; i++) await screen.click({ row: 0, col: 8 });
    expect([screen.lines()[0].slice(0, 16), table.sort]).toEqual([' No │ Name     │', undefined]);
  });

  test('that grow share the spare width', () => {
    const table = new Table({ rows: [['a', 'b']], columns: [{ key: 0, grow: true }, { key: 1 }] });
    expect(show(table, 2, 12).lines()).toEqual([' 0      │ 1 ', ' a      │ b ']);
    expect(table.measure({ width: 80, height: 24 })).toEqual({ width: 7, height: 2 });
  });

  test('show a sum of floats through their mask, and a value that does not fit as it is', () => {
    const table = new Table({ rows: [[0.1 + 0.2], [12345], [null]], columns: [{ key: 0, mask: 'num:$#.##' }] });
    expect(show(table, 4, 7).lines()).toEqual(['     0 ', ' $0.30 ', ' 12345 ', '       ']);
  });

  test('that cannot work are named', () => {
    expect(() => new Table({ columns: [{ title: 'Sum' }] })).toThrow('the column "Sum" needs a key');
    expect(() => new Table({ columns: [{ key: 'a', width: 0 }] })).toThrow('must be 1 or more');
    expect(() => new Table({ columns: [], sort: { column: 0 } })).toThrow('there is no column 0');
  });
});

test.each(['monochrome', 'classic', 'modern'])('the current cell, its row and the rest differ in %s', (theme) => {
  const { screen } = orders({ theme });
  const styles = [screen.styleAt(1, 1), screen.styleAt(1, 7), screen.styleAt(2, 7)];
  expect(new Set(styles.map((style) => JSON.stringify(style))).size).toBe(3);
});

describe('sorting', () => {
  test('goes by a click or a key, and leaves the array alone', async () => {
    const sorts = [];
    const { screen, rows, table } = orders({ onSort: (order) => sorts.push(order) });
    await screen.click('Total');
    expect([firstColumn(screen), screen.lines()[0].slice(-7)]).toEqual([[2, 10, 9], 'Total▲│']);
    await screen.press('left', 'ctrl+down');
    expect(firstColumn(screen)).toEqual([9, 10, 2]);
    await screen.press('^');
    expect([firstColumn(screen), table.current]).toEqual([[10, 9, 2], 1]);
    expect(sorts.map(Object.values).join(' ')).toBe('3,false 2,true 2,false');
    expect(rows.map(({ id }) => id)).toEqual([9, 10, 2]);
  });

  test('keeps marks on their rows, and tells indexes in the array', async () => {
    const seen = [];
    const { screen, table, rows } = orders({ multiple: true, onActivate: ({ id }, index) => seen.push(id, index) });
    await screen.press('space', '^', 'space', 'enter');
    expect([[...table.selected], table.selected.has(1), seen]).toEqual([[2, 0], false, [2, 2]]);
    rows.push({ id: 1, name: 'New' });
    table.invalidate();
    expect(screen.lines().map((line) => line.slice(0, 4))).toEqual(['  No', '   1', '✓  2', '✓  9', '  10']);
    expect(table.currentRow.id).toBe(2);
  });

  test('puts numbers first, exactly, then text, and blanks last either way', () => {
    const big = ['9007199254740992.5', '9007199254740993'];
    const sorted = ['(12.00)', -3, '9.5', 10n, '$1,200', ...big, 'a2', 'A10', 'école', 'zoo'];
    const values = [null, ...sorted.toReversed(), ' '];
    expect(sortedIndexes(values, false).map((index) => values[index])).toEqual([...sorted, null, ' ']);
    expect(sortedIndexes(values, true).map((index) => values[index])).toEqual([...sorted.toReversed(), null, ' ']);
    expect(sortedIndexes([new Date(5e12), new Date(0), NaN, 0], true)).toEqual([0, 1, 3, 2]);
  });

  test('is asked of a source, which may take its time, and left out if it has none', async () => {
    let sign = 1;
    const sort = async ({ descending }) => void (sign = await (descending ? -1 : 1));
    const table = new Table({
      rows: { length: 1e7, at: (i) => ({ n: sign * (i + 1) }), sort },
      columns: [{ key: 'n' }],
    });
    const screen = show(table, 4, 8);
    await screen.press('ctrl+down');
    expect(firstColumn(screen)).toEqual([-1, -2, -3]);
    table.rows = { length: 3, at: (n) => ({ n }) };
    await screen.press('^');
    expect(table.sort).toBeUndefined();
    expect(() => (table.sort = { column: 0 })).toThrow('give their source a sort method');
  });
});

describe('editing', () => {
  test('starts with Enter, F2 or typing, and keeps the type of the value', async () => {
    const edits = [];
    const onEdit = ({ index, column, value }) => edits.push([index, column, value]);
    const { screen, rows, table } = orders({ editable: true, onEdit });
    await screen.type('77');
    await screen.press('tab');
    await screen.type('0506');
    expect([screen.lines()[1], screen.cursor]).toEqual([
      ' 77 │ Okafor   │ 05/06/yyyy▾│ 1,350.50 │',
      { row: 1, col: 23, visible: true },
    ]);
    await screen.type('2026');
    await screen.press('down', 'f2', '1', 'escape', 'right', 'enter', 'enter', 'enter', '5', 'tab');
    expect(edits).toEqual([
      [0, 0, '77'],
      [0, 2, '2026-06-05'],
      [1, 3, '5.00'],
    ]);
    expect([rows[0].id, rows[1].due, table.current, table.currentColumn]).toEqual([77, '2024-12-24', 2, 0]);
  });

  test('says why an answer is refused, and stays until it is put right or given up', async () => {
    const { screen, rows, table } = orders({ editable: true });
    await screen.type('x\n');
    expect(screen.lines()[2]).toContain(' a number is required ');
    await screen.click('Abel');
    await screen.click('Total');
    await screen.press('down');
    expect([table.editing, table.current, table.sort, rows[0].id]).toEqual([true, 0, undefined, 9]);
    await screen.press('backspace', '8', 'enter');
    for (let i = 0; i < 2; i++) await screen.click('99.00');
    await screen.paste('6000');
    await screen.press('enter');
    expect(screen.lines()[3]).toContain('5,000.00');
    await screen.press('escape', 'up');
    expect([rows[0].id, rows[1].total, table.current]).toEqual([8, '99', 0]);
  });

  test('is kept by a click elsewhere, in the right row of a sorted table', async () => {
    const rows = [{ n: 'b' }, { n: 'a' }];
    const table = new Table({ rows, columns: [{ key: 'n', editable: true }], sort: { column: 0 } });
    const input = new Input({ value: 'other' });
    const screen = show(new Stacked([table, 3], [input, 1]), 4, 12);
    await screen.type('z');
    await screen.click('other');
    expect([rows, table.editing, input.focused]).toEqual([[{ n: 'b' }, { n: 'z' }], false, true]);
  });

  test('outlives new rows only if its own row is still there', async () => {
    const { screen, rows, table } = orders({ editable: true });
    await screen.type('4');
    table.rows = [...rows];
    await screen.type('2\n3');
    table.rows = rows.slice(1);
    expect([rows.map(({ id }) => id), table.editing, table.focused]).toEqual([[42, 10, 2], false, true]);
  });
});

test('typing finds a value in the current column', async () => {
  const { screen, table } = orders();
  await screen.press('right', 'a');
  expect(table.currentRow.name).toBe('Abel');
});

test('ten million rows cost what a hundred do', async () => {
  const cost = async (length) => {
    const rows = Object.assign(
      counted(length, (n) => ({ n, name: 'x' })),
      { sort() {} },
    );
    const table = new Table({ rows, multiple: true, columns: [{ key: 'n' }, { key: 'name', editable: true }] });
    const screen = show(table, 10, 30);
    table.measure({ width: 30, height: 10 });
    await screen.press('^', '=', 'end', 'pageup', 'z', 'right', 'y', 'enter', 'ctrl+a');
    expect([table.selected.size, screen.text().includes(`✓ ${length - 11} │ x`)]).toEqual([length, true]);
    return rows.calls;
  };
  expect(await cost(1e7)).toBe(await cost(100));
  expect(await cost(1e7)).toBeLessThan(200);
});
