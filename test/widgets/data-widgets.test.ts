import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textWidth } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Editor, List, LogView, ScrollBar, Table, Tree } from '../../widgets/index.js';
import { counted, show, Stacked } from './data-screen.js';
import { runs } from '../support/seed.js';

const words = (count) => Array.from({ length: count }, (_, i) => `漢字 e\u0301\t${i}`);
const columns = [
  { key: 'name', editable: true },
  { key: 'n', mask: 'num:##9', editable: true, grow: true },
  { key: 'name' },
];
const record = (n) => ({ name: '漢字漢字', n });

function log(count, wrap) {
  const view = new LogView({ wrap, scrollback: 20 });
  for (const line of words(count)) view.writeLine(line);
  return view;
}

const WIDGETS = {
  'scroll bar': (total) => new ScrollBar({ orientation: 'vertical', total, visible: 2, focusable: true }),
  list: (count) => new List({ items: counted(count, (i) => `漢字 ${i}`), multiple: true }),
  table: (count) =>
    new Table({ rows: words(count).map((_, n) => record(n)), columns, frozenColumns: 1, multiple: true }),
  'table of a source': (count) =>
    new Table({ rows: counted(count, (n) => (n % 3 === 2 ? undefined : record(n))), columns }),
  'table with no columns': (count) => new Table({ rows: words(count), columns: [] }),
  tree: (count) => new Tree({ roots: words(count), children: (name) => counted(name.length % 3, (i) => name + i) }),
  editor: (count) => new Editor({ value: words(count).join('\r\n') }),
  'unwrapped editor': (count) => new Editor({ value: words(count).join('\n'), wrap: false }),
  'log view': (count) => log(count, true),
  'unwrapped log view': (count) => log(count, false),
};

const MOVES = 'up down left right home end pageup pagedown ctrl+left ctrl+right ctrl+home ctrl+end'.split(' ');
const OTHERS = 'enter space escape tab shift+tab backspace delete insert f2 a 1 漢 ^ < > = + - alt+z'.split(' ');
const KEYS = [
  ...MOVES,
  ...MOVES.map((key) => `shift+${key}`),
  ...OTHERS,
  ...[...'axvykuw'].map((key) => `ctrl+${key}`),
];

const point = fc.record({ row: fc.nat(6), col: fc.nat(16) });
const held = fc.record({ shift: fc.boolean(), ctrl: fc.boolean() });
const size = fc.record({ width: fc.integer({ min: 1, max: 24 }), height: fc.integer({ min: 1, max: 7 }) });
const action = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant('press'), fc.constantFrom(...KEYS)) },
  fc.tuple(fc.constant('click'), point, held),
  fc.tuple(fc.constant('drag'), point, point),
  fc.tuple(fc.constant('wheel'), point, fc.constantFrom(-1, 2), held),
  fc.tuple(fc.constant('paste'), fc.string({ unit: 'binary', maxLength: 5 })),
  fc.tuple(fc.constant('resize'), size),
);

describe.each(Object.entries(WIDGETS))('%s', (_, make) => {
  test('draws nothing at zero size, and still takes keys', async () => {
    const flat = show(new Stacked([make(9), 0]), 1, 3);
    const thin = testDesktop({ rows: 3, cols: 2 });
    thin.createWindow({ row: 0, col: 0, width: 2, height: 3, frame: 'single', content: make(9) });
    for (const screen of [flat, thin]) await screen.press(...KEYS);
    expect([flat.lines(), thin.lines()]).toEqual([['   '], ['┌┐', '││', '└┘']]);
  });

  test('shows the same cells when it is partly off screen', () => {
    const whole = show(make(9), 5, 20).windows[0];
    for (const [row, col] of [
      [-1, -2],
      [2, 17],
    ]) {
      const screen = testDesktop({ rows: 5, cols: 20 });
      screen.createWindow({ row, col, width: 20, height: 5, frame: 'none', content: make(9) });
      const part = (at) => ' '.repeat(Math.max(0, col)) + whole.read(at - row, Math.max(0, -col), 20 - Math.abs(col));
      expect(screen.text()).toBe([0, 1, 2, 3, 4].map((at) => part(at).trimEnd()).join('\n'));
    }
  });

  test('takes any input at any size, and then goes idle', async () => {
    const actions = fc.array(action, { maxLength: 40, size: 'max' });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(0, 1, 30), size, actions, async (count, start, steps) => {
        const content = make(count);
        const screen = testDesktop({ rows: 7, cols: 24 });
        const window = screen.createWindow({ row: 0, col: 0, ...start, frame: 'none', content });
        for (const [name, ...args] of steps) {
          await (name === 'resize' ? window.resize(...args) : screen[name](...args));
          expect(screen.lines().map(textWidth)).toEqual(Array(7).fill(24));
        }
        await screen.advance(100);
        content.draw = expect.unreachable;
        await screen.advance(5000);
      }),
      runs(60),
    );
  });
});
