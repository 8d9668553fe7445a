import { expect, test } from 'vitest';
import { LogView } from '../../widgets/index.js';
import { show } from './data-screen.js';

function numbered(count, options) {
  const log = new LogView(options);
  let next = 1;
  const add = (more) => Array.from({ length: more }, () => log.writeLine(`L${next++}`));
  add(count);
  return { log, add, screen: show(log, 3, 16) };
}

test('it follows its end until the reader scrolls up, and again from there', async () => {
  const { log, add, screen } = numbered(9);
  expect(screen.lines()).toEqual(['L7             │', 'L8             │', 'L9             █']);
  await screen.press('up');
  add(2);
  expect(screen.lines()).toEqual(['L6             │', 'L7             █', 'L8    ▼ 3 more │']);
  await screen.press('pagedown');
  add(1);
  expect([log.following, screen.find('L12').row]).toEqual([true, 2]);
  await screen.press('home');
  expect(screen.find('L1 ').row).toBe(0);
  await screen.press('end');
  expect(log.following).toBe(true);
});

test('the wheel, the bar and the note work by mouse', async () => {
  const { log, screen } = numbered(20);
  await screen.wheel('L20', -1);
  expect(screen.find('L15').row).toBe(0);
  await screen.click('more');
  expect(log.following).toBe(true);
  await screen.drag({ row: 2, col: 15 }, { row: 0, col: 15 });
  expect(screen.find('L1 ').row).toBe(0);
  await screen.drag({ row: 0, col: 15 }, { row: 2, col: 15 });
  expect(log.following).toBe(true);
});

test('old lines are dropped, and the reader stays on theirs while it is kept', async () => {
  const { log, add, screen } = numbered(6, { scrollback: 6 });
  await screen.press('up');
  add(2);
  expect(screen.find('L3').row).toBe(0);
  add(1000);
  expect([screen.find('L1003').row, log.lines.length, log.following]).toEqual([0, 6, false]);
  log.clear();
  expect([screen.text().trim(), log.lines, log.following]).toEqual(['', [], true]);
  expect(() => new LogView({ scrollback: 0 })).toThrow('scrollback must be');
});

test('a stream may break anywhere, and one without line ends is bounded', () => {
  const log = new LogView({ scrollback: 5 });
  for (const piece of ['on', 'e\r', '', '\ntwo\n\nthr', 'ee']) log.write(piece);
  log.writeLine('four');
  expect(log.lines).toEqual(['one', 'two', '', 'three', 'four']);
  for (let i = 0; i < 100; i++) log.write('x😀'.repeat(500));
  expect(log.lines.join('').length).toBeLessThanOrEqual(5 * 4096);
  expect(log.lines.every((line) => line.isWellFormed())).toBe(true);
});

test('long lines wrap or pan, styles hold, and control characters stay text', async () => {
  const log = new LogView();
  const screen = show(log, 3, 8, { theme: 'monochrome' });
  log.writeLine('\x1b[2J 漢字漢字漢', 'error');
  expect(screen.lines()).toEqual(['␛[2J    ', '漢字漢  ', '字漢    ']);
  expect(screen.styleAt(2, 0).bold).toBe(true);
  log.wrap = false;
  await screen.press('right', 'right');
  expect(screen.lines()[0]).toBe(' 漢字漢 ');
});

test('one line that is taller than the view can be scrolled', async () => {
  const log = new LogView();
  const screen = show(log, 2, 4);
  log.writeLine('aaa bbb ccc ddd');
  expect(screen.lines()).toEqual(['ccc│', 'ddd█']);
  await screen.click({ row: 0, col: 3 });
  expect(screen.lines()).toEqual(['aaa█', 'bbb│']);
});
