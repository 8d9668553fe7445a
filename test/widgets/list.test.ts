import fc from 'fast-check';
import { expect, test } from 'vitest';
import { List } from '../../widgets/list.js';
import { RangeSet } from '../../widgets/rows/range-set.js';
import { counted, mouse, show } from './data-screen.js';

const fruit = ['Apple', 'Apricot', 'Banana', 'Blood orange', 'Cherry', 'Élder', '漢字漢字漢字', 'Fig'];

test('keys move the cursor, and the view and the real cursor follow', async () => {
  const seen = [];
  const screen = show(new List({ items: fruit, onCurrent: (...args) => seen.push(args.join()) }), 3, 10);
  expect(screen.lines()).toEqual([' Apple   █', ' Apricot │', ' Banana  │']);
  await screen.press('up', 'down', 'pagedown');
  expect(screen.lines()).toEqual([' Blood o…│', ' Cherry  █', ' Élder   │']);
  expect(screen.cursor).toEqual({ row: 1, col: 1, visible: false });
  await screen.press('end');
  expect(screen.lines()).toEqual([' Élder   │', ' 漢字漢… │', ' Fig     █']);
  expect(seen).toEqual(['Apricot,1', 'Cherry,4', 'Fig,7']);
});

test('Enter and a double click activate; the wheel and the bar scroll without moving the cursor', async () => {
  const seen = [];
  const list = new List({ items: fruit, onActivate: (item) => seen.push(item) });
  const screen = show(list, 3, 10);
  await screen.wheel('Apple', 1);
  await screen.press('enter');
  await screen.click('Cherry');
  await screen.click('Cherry');
  await screen.drag({ row: 1, col: 9 }, { row: 0, col: 9 });
  expect([seen, list.current, screen.find('Apple').row]).toEqual([['Apple', 'Cherry'], 4, 0]);
});

test('typing finds an item, whatever its case and accents', async () => {
  const list = new List({ items: fruit });
  const screen = show(list, 3, 10);
  for (const [keys, item] of [
    ['blood o', 'Blood orange'],
    ['e', 'Élder'],
    ['aa', 'Apricot'],
    ['bbb', 'Banana'],
    ['z', 'Banana'],
  ]) {
    await screen.type(keys);
    expect(list.currentItem).toBe(item);
    await screen.advance(1000);
  }
});

test('several items are marked by keys', async () => {
  const sizes = [];
  const list = new List({ items: fruit, multiple: true, onSelect: ({ size }) => sizes.push(size) });
  const screen = show(list, 4, 10);
  await screen.press('space', 'down', 'down', 'shift+down', 'shift+down', 'shift+up', 'home');
  expect(screen.lines()).toEqual(['✓ Apple  █', '  Apricot█', '✓ Banana │', '✓ Blood …│']);
  await screen.press('insert', 'ctrl+a', 'ctrl+a');
  expect(sizes).toEqual([1, 3, 4, 3, 2, 8, 0]);
});

test('several items are marked by mouse, and a drag past the edge goes on scrolling', async () => {
  const list = new List({ items: fruit, multiple: true });
  const screen = show(list, 4, 12);
  await screen.click({ row: 0, col: 0 });
  await screen.click('Banana', { ctrl: true });
  expect([...list.selected]).toEqual([0, 2]);
  await mouse(screen, 'press', 3, 4);
  await mouse(screen, 'drag', 4, 4);
  await screen.advance(2000);
  expect([...list.selected]).toEqual([0, 2, 3, 4, 5, 6, 7]);
});

test('ten million items cost what a hundred do', async () => {
  const cost = async (length) => {
    const items = counted(length, (index) => `Item ${index}`);
    const list = new List({ items, multiple: true });
    const screen = show(list, 10, 20);
    list.measure({ width: 20, height: 10 });
    await screen.press('end', 'pageup', 'z', 'i', 'shift+home', 'ctrl+a');
    await screen.drag({ row: 1, col: 19 }, { row: 5, col: 19 });
    expect(list.selected.size).toBe(length);
    return items.calls;
  };
  expect(await cost(1e7)).toBe(await cost(100));
  expect(await cost(1e7)).toBeLessThan(200);
});

test('a source can search itself, and rows can come late', async () => {
  let loaded = false;
  const list = new List({ items: { length: 1e7, at: (i) => (loaded ? `#${i}` : undefined), search: Number } });
  const screen = show(list, 2, 10);
  await screen.type('54321');
  expect(screen.lines()).toEqual([' …       █', ' …       │']);
  loaded = true;
  list.invalidate();
  expect(screen.lines()).toEqual([' #54320  █', ' #54321  │']);
});

test("a program's changes call nothing, and an empty list shows its placeholder", () => {
  const list = new List({ items: fruit, placeholder: 'No fruit', onCurrent: expect.unreachable });
  const screen = show(list, 2, 10);
  list.current = 99;
  expect([...list.selected]).toEqual([7]);
  list.items = [];
  expect([screen.lines(), list.current, list.selected.size]).toEqual([[' No fruit ', '          '], -1, 0]);
  expect(() => (list.items = new Set())).toThrow('items must be an array');
});

test('the current item shows in monochrome, and a disabled list takes nothing', async () => {
  const list = new List({ items: fruit });
  const screen = show(list, 3, 10, { theme: 'monochrome' });
  expect([screen.styleAt(0, 8).inverse, screen.styleAt(1, 8).inverse]).toEqual([true, undefined]);
  list.disabled = true;
  await screen.click('Banana');
  await screen.press('down');
  expect([list.current, screen.styleAt(0, 1).dim]).toEqual([0, true]);
});

test('a set of runs holds what a plain set does', () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(20), fc.nat(20), fc.boolean())), (changes) => {
      let runs = new RangeSet();
      const plain = new Set();
      for (const [start, end, included] of changes) {
        runs = runs.with(start, end, included);
        for (let n = start; n < end; n++) plain[included ? 'add' : 'delete'](n);
      }
      expect([[...runs], runs.size]).toEqual([[...plain].sort((a, b) => a - b), plain.size]);
      expect(runs.equals(RangeSet.from(plain))).toBe(true);
    }),
  );
});
