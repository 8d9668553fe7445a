import { describe, expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { boundsOf, Filler, mouse, Probe, Stack } from './probe.js';

function dialog(screen, name, options = {}) {
  const opened = { probe: new Probe(name) };
  opened.result = screen.openModal({
    shadow: false,
    ...options,
    content(close) {
      opened.close = close;
      return new Stack(opened.probe);
    },
  });
  return opened;
}

test('modal windows nest, and each resolves to its own result', async () => {
  const screen = testDesktop({ rows: 5, cols: 18, theme: 'monochrome' });
  const outer = dialog(screen, 'outer', { row: 0, col: 0 });
  const inner = dialog(screen, 'inner', { row: 2, col: 4 });
  expect(screen.lines()).toEqual([
    '┌──────── × ─┐    ',
    '│outer       │    ',
    '└───╔════════ × ═╗',
    '    ║inner*      ║',
    '    ╚════════════╝',
  ]);
  await screen.click('outer');
  await screen.press('a');
  inner.close(2);
  await screen.press('b');
  outer.close(1);
  expect(await Promise.all([outer.result, inner.result])).toEqual([1, 2]);
  expect([outer.probe.events, inner.probe.events, screen.windows]).toEqual([['b'], ['a'], []]);
});

test('the outer one may close first', async () => {
  const screen = testDesktop();
  const [outer, inner] = [dialog(screen, 'outer'), dialog(screen, 'inner')];
  outer.close('done');
  expect(await outer.result).toBe('done');
  expect(inner.probe.focused).toBe(true);
});

test.each([
  ['Esc', (screen) => screen.press('escape')],
  ['F4', (screen) => screen.press('f4')],
  ['its button', (screen) => screen.click('×')],
  ['the end of the desktop', (screen) => screen.close()],
])('%s closes it with no result', async (_, cancel) => {
  const screen = testDesktop();
  const onClose = vi.fn();
  const { result } = dialog(screen, 'question', { onClose });
  await cancel(screen);
  expect([await result, screen.windows, onClose.mock.calls.length]).toEqual([undefined, [], 1]);
});

test('Esc closes only the innermost, and none that is not closable', async () => {
  const screen = testDesktop();
  dialog(screen, 'first');
  const second = dialog(screen, 'second', { closable: false });
  dialog(screen, 'third');
  await screen.press('escape', 'escape', 'escape');
  expect([screen.windows.length, second.probe.focused]).toEqual([2, true]);
});

test('a signal closes it, and the promise rejects with the reason', async () => {
  const screen = testDesktop();
  const controller = new AbortController();
  const { result } = dialog(screen, 'question', { signal: controller.signal });
  controller.abort('too late');
  await expect(result).rejects.toBe('too late');
  await expect(dialog(screen, 'again', { signal: controller.signal }).result).rejects.toBe('too late');
  expect(screen.windows).toEqual([]);
});

test('it keeps keys, pastes and the mouse from windows, bars and commands', async () => {
  const screen = testDesktop();
  const [below, bar, run] = [new Probe('below'), new Probe('bar'), vi.fn()];
  screen.statusLine = bar;
  screen.createWindow({ content: new Filler() });
  screen.createWindow({ row: 0, col: 0, content: below });
  screen.addCommands([{ label: 'Save', key: 'f2', run }]);
  const { probe } = dialog(screen, 'question');
  await screen.press('f2', 'f6', 'f7', 'f9');
  await screen.paste('text');
  await screen.click('below');
  await screen.wheel('below', 1);
  await screen.click('bar');
  expect([below.events, bar.events, run.mock.calls, probe.focused]).toEqual([[], [], [], true]);
});

test('it stays over a window that is opened or raised meanwhile', () => {
  const screen = testDesktop();
  const { probe } = dialog(screen, 'question');
  screen.createWindow({ content: new Filler('#') }).raise();
  expect(screen.text()).toContain('question*');
  expect(screen.activeWindow).toBe(probe.window);
});

test('it ends a drag that was under way', async () => {
  const screen = testDesktop();
  const window = screen.createWindow({ row: 0, col: 0, width: 20, height: 5 });
  await mouse(screen, 'press', { row: 0, col: 3 });
  dialog(screen, 'question');
  await mouse(screen, 'drag', { row: 3, col: 3 });
  expect(window.row).toBe(0);
});

test('it is centred, can be moved, and stays wholly on the screen', async () => {
  const screen = testDesktop({ rows: 9, cols: 30 });
  const { window } = dialog(screen, 'question').probe;
  expect(boundsOf(window)).toEqual([3, 8, 14, 3]);
  screen.resize({ rows: 5, cols: 20 });
  expect(boundsOf(window)).toEqual([1, 3, 14, 3]);
  await screen.drag({ row: 1, col: 4 }, { row: 4, col: 19 });
  expect(boundsOf(window)).toEqual([2, 6, 14, 3]);
  await screen.press('ctrl+t', 'home', 'left', 'enter');
  screen.resize({ rows: 2, cols: 9 });
  expect(boundsOf(window)).toEqual([0, 0, 9, 2]);
});

test('keys that are typed ahead reach the window that opens next', async () => {
  const screen = testDesktop();
  let second;
  dialog(screen, 'first').result.then(() => (second = dialog(screen, 'second')));
  await screen.press('escape', 'a', 'b');
  expect(second.probe.events).toEqual(['a', 'b']);
});

describe('a popup', () => {
  test('leaves its window lit, and closes at a click outside, which still counts', async () => {
    const screen = testDesktop();
    const below = screen.createWindow({ row: 0, col: 0, content: new Probe('below') });
    const { result } = dialog(screen, 'popup', { popup: true });
    expect(screen.activeWindow).toBe(below);
    await screen.click('below');
    expect([await result, below.content.events]).toEqual([undefined, ['press 0,0', 'release 0,0']]);
  });

  test('hears of the mouse outside it, even in a drag that began inside, and may stay open', async () => {
    const screen = testDesktop();
    const heard = [];
    const onMouseOutside = ({ action, row, col }) => heard.push(`${action} ${row},${col}`) > 0;
    const { probe } = dialog(screen, 'popup', { popup: true, onMouseOutside });
    await screen.click({ row: 1, col: 2 });
    await screen.drag('popup', { row: 3, col: 4 });
    expect([heard, probe.focused]).toEqual([['press 1,2', 'release 1,2', 'drag 3,4', 'release 3,4'], true]);
  });
});
