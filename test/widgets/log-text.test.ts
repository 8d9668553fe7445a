import { expect, test } from 'vitest';
import { LogView } from '../../widgets/index.js';
import { show } from './data-screen.js';
const lines = (screen) => screen.text().split('\n');

test('each write keeps its own style, also over a wrap', () => {
  const log = new LogView();
  log.write('ab ', { fg: 'red' });
  log.write(['c', { text: 'd ef', style: { fg: 'green' } }]);
  const screen = show(log, 2, 6);
  expect(lines(screen)).toEqual(['ab cd', 'ef']);
  expect(
    [
      [0, 0],
      [0, 3],
      [0, 4],
      [1, 0],
    ].map((at) => screen.styleAt(...at).fg),
  ).toEqual(['red', 252, 'green', 'green']);
});

test('with ansi, bytes may be cut anywhere, CR rewrites, and writeLine is apart from the stream', () => {
  const log = new LogView({ ansi: true });
  const screen = show(log, 3, 12);
  for (const byte of Buffer.from('\x1b[31m10% é\r\x1b[K100% 漢\r\n')) {
    log.write(Uint8Array.of(byte));
    screen.flush();
  }
  log.writeLine('mine');
  log.write('on');
  expect(log.lines).toEqual(['100% 漢', 'mine', 'on']);
  expect([0, 1, 2].map((row) => screen.styleAt(row, 0).fg)).toEqual(['red', 252, 'red']);
});

test('a drag copies the text as it was written: with its tabs, and whole where it wraps', async () => {
  const log = new LogView();
  log.writeLine('one two three four\na\tb漢c');
  const screen = show(log, 3, 14);
  await screen.drag('two', '漢');
  expect(screen.styleAt(1, 0).bg).toBe(25);
  await screen.press('ctrl+c');
  expect(screen.clipboard).toBe('two three four\na\tb漢');
  await screen.drag('three', 'two');
  await screen.press('ctrl+c');
  expect(screen.clipboard).toBe('two ');
  await screen.press('ctrl+c');
  expect(screen.closed).toBe(true);
});

test('keys select rows or all, and a double click a path', async () => {
  const log = new LogView();
  log.writeLine('a\nb\nsee (src/x.ts:3).');
  const screen = show(log, 2, 20);
  await screen.press('shift+up', 'shift+up', 'ctrl+c');
  expect(screen.clipboard).toBe('b\nsee (src/x.ts:3).\n');
  await screen.press('ctrl+a', 'ctrl+c');
  expect(screen.clipboard).toBe('a\nb\nsee (src/x.ts:3).');
  await screen.click('x.ts');
  await screen.click('x.ts');
  await screen.press('ctrl+c');
  expect(screen.clipboard).toBe('src/x.ts:3');
});

test('a selection holds the view while lines come, and lets it go on afterwards', async () => {
  const log = new LogView({ scrollback: 4 });
  log.writeLine('aa\nbb');
  const screen = show(log, 2, 20);
  await screen.drag('aa', 'bb');
  log.writeLine('cc');
  expect(screen.text()).toMatch(/^aa/);
  await screen.press('escape');
  expect(screen.text()).toMatch(/^bb/);
});
