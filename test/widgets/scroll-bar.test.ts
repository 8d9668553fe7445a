import { expect, test } from 'vitest';
import { Widget } from '../../src/index.js';
import { ScrollBar } from '../../widgets/scroll-bar.js';
import { mouse, show } from './data-screen.js';

function horizontal(options, cols = 12) {
  const scrolls = [];
  const bar = new ScrollBar({ orientation: 'horizontal', onScroll: (...args) => scrolls.push(args), ...options });
  return { bar, scrolls, screen: show(bar, 1, cols) };
}
const at = (col) => ({ row: 0, col });

test.each([
  [0, '◄■■────────►'],
  [1, '◄─■■───────►'],
  [40, '◄────■■────►'],
  [79, '◄───────■■─►'],
  [80, '◄────────■■►'],
  [999, '◄────────■■►'],
  [NaN, '◄■■────────►'],
])('the thumb touches an end only when the position is there: %d', (position, line) => {
  expect(horizontal({ total: 100, visible: 20, position }).screen.lines()).toEqual([line]);
});

test('a short bar has no arrows, and one with nothing to scroll has no thumb', () => {
  const vertical = new ScrollBar({ orientation: 'vertical', total: 9, visible: 3, position: 6 });
  expect(show(vertical, 3, 1).lines()).toEqual(['│', '│', '█']);
  expect(horizontal({ total: 5, visible: 9 }, 6).screen.lines()).toEqual(['◄────►']);
});

test('arrows step, the track pages, the thumb drags and the wheel turns', async () => {
  const { screen, scrolls } = horizontal({ total: 100, visible: 20 });
  for (const col of [0, 11, 9, 1, 11, 0]) await screen.click(at(col));
  await screen.drag(at(2), at(40));
  await screen.wheel(at(3), -1);
  expect(scrolls.join(' ')).toBe(
    '1,forward 21,pageForward 1,pageBack 2,forward 1,back 80,drag 79,back 78,back 77,back',
  );
});

test('a held button repeats until it is let go, or the thumb reaches it', async () => {
  const { screen, bar } = horizontal({ total: 100, visible: 10 });
  await mouse(screen, 'press', 0, 11);
  await screen.advance(460);
  await mouse(screen, 'release', 0, 11);
  await screen.advance(1000);
  expect(bar.position).toBe(4);
  await mouse(screen, 'press', 0, 6);
  await screen.advance(5000);
  expect(screen.lines()).toEqual(['◄─────■────►']);
});

test('positions can be the bytes of a 100 GB file', async () => {
  const { screen, bar } = horizontal({ total: 1e11 + 4000, visible: 4000 }, 13);
  await screen.drag(at(1), at(6));
  await screen.click(at(12));
  expect(bar.position).toBe(5e10 + 1);
  await screen.drag(at(6), { row: 3, col: 6 });
  expect(bar.position).toBe(5e10 + 1);
});

test('it takes keys only when it is focusable', async () => {
  const plain = horizontal({ total: 100, visible: 20 });
  const able = horizontal({ total: 100, visible: 20, focusable: true });
  for (const { screen } of [plain, able]) await screen.press('right', 'pagedown', 'end', 'left', 'home');
  expect(plain.scrolls).toEqual([]);
  expect(able.scrolls.map(([position]) => position)).toEqual([1, 21, 80, 79, 0]);
});

test('a parent can set it, in any order, while drawing, and the desktop goes idle', async () => {
  const bar = new ScrollBar({ orientation: 'horizontal' });
  let draws = 0;
  class Parent extends Widget {
    draw(canvas) {
      draws++;
      Object.assign(bar, { position: 80, visible: 20, total: 100 });
      canvas.drawChild(bar);
    }
  }
  const screen = show(new Parent(), 1, 12);
  expect(screen.lines()).toEqual(['◄────────■■►']);
  draws = 0;
  await screen.advance(1000);
  expect(draws).toBe(0);
});

test('a wrong orientation is named', () => {
  expect(() => new ScrollBar({ orientation: 'up' })).toThrow('orientation must be "vertical" or "horizontal"');
});
