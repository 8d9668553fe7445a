import { expect, test } from 'vitest';
import {
  BarChart,
  Checkbox,
  Column,
  Input,
  Label,
  List,
  Panel,
  Row,
  ScrollView,
  Sparkline,
  Splitter,
  Table,
  Tabs,
} from '../../widgets/index.js';
import { counted, show } from './data-screen.js';
const lines = (screen) => screen.text().split('\n');

const HOLDERS = {
  'a column': (children) => new Column({ children }),
  'a column with gaps': (children) => new Column({ children, gap: 1, padding: 1 }),
  'a column of fixed sizes': (children) => new Column({ children: children.map((widget) => ({ widget, size: 2 })) }),
  'a row': (children) => new Row({ children, gap: 1 }),
  'a scroll view': (children) => new ScrollView({ content: new Column({ children }) }),
  panels: (children) =>
    new Column({
      children: [0, 4, 8].map((at) => new Panel({ content: new Column({ children: children.slice(at, at + 4) }) })),
    }),
  tabs: (children) => new Tabs({ tabs: [{ label: 'One', content: new Column({ children }) }] }),
};

test.each(Object.keys(HOLDERS))('each of 12 checkboxes in %s shows while it has the focus', async (name) => {
  const boxes = [...'ABCDEFGHIJKL'].map((letter) => new Checkbox({ label: `Box ${letter}` }));
  const screen = show(HOLDERS[name](boxes), 5, 24);
  boxes[0].focus();
  for (const [key, order] of [
    ['tab', boxes],
    ['shift+tab', boxes.toReversed()],
  ]) {
    for (const box of order) {
      if (box !== order[0]) await screen.press(key);
      await screen.press('space');
      expect(screen.text()).toContain(`[${box.value ? '✓' : ' '}] ${box.label}`);
    }
  }
});

test('a scroll view goes away from the focus by the wheel, and comes back for typing', async () => {
  const screen = show(
    new ScrollView({ content: new Column({ children: [new Input(), new Label({ text: 'a\nb\nc\nd\ne' })] }) }),
    2,
    8,
  );
  await screen.wheel({ row: 1, col: 0 }, 1);
  expect(lines(screen).map((line) => line[0])).toEqual(['c', 'd']);
  await screen.type('x');
  expect(lines(screen).map((line) => line[0])).toEqual(['x', 'a']);
});

test('a scroll view of plain text takes the keys', async () => {
  const screen = show(new ScrollView({ content: new Label({ text: 'a\nb\nc\nd\ne' }) }), 2, 8);
  await screen.press('end');
  expect(lines(screen).map((line) => line[0])).toEqual(['d', 'e']);
});

test('in a scroll view, a source is still asked only for the rows that show', () => {
  const rows = counted(10_000_000, (index) => `row ${index}`);
  const children = [
    new List({ items: rows }),
    new Panel({ content: new Table({ rows, columns: [{ text: String }] }) }),
  ];
  const screen = show(new ScrollView({ content: new Column({ children }) }), 15, 20);
  expect(screen.text()).toMatch(/row 9[^]*╭[^]*row 0/);
  expect(rows.calls).toBeLessThan(2000);
});

test('Tab passes a splitter that is not focusable', async () => {
  const [first, second] = [new Input(), new Input()];
  const splitter = new Splitter({ first, second });
  const screen = show(splitter, 1, 20);
  splitter.focusable = false;
  await screen.press('tab');
  expect(second.focused).toBe(true);
});

test('a sparkline shows the latest values, and a gap for a missing one', () => {
  expect(show(new Sparkline({ values: [99, 0, 1, null, 4, 7] }), 1, 5).lines()).toEqual(['▁▂ ▅█']);
});

test('bars start at zero, and say when some do not fit', () => {
  const bars = [8, 2.5, 0, null].map((value, index) => ({ label: 'abcd'[index], value }));
  expect(lines(show(new BarChart({ bars }), 4, 14))).toEqual(['a   8 ████████', 'b 2.5 ██▌', 'c   0', 'd   –']);
  expect(lines(show(new BarChart({ bars }), 2, 14))).toEqual(['a   8 ████████', '… 3 more']);
});
