import { describe, expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { at, boundsOf, desktopWith, Filler, mouse, Probe } from './probe.js';

describe('a click', () => {
  test('focuses and raises a window, and reaches the widget under it', async () => {
    const [screen, a] = desktopWith(['A', 'B'], { rows: 6, cols: 27 });
    expect(screen.lines()).toEqual([
      '┌─────── A  _  ↑  × ─┐     ',
      '│a                   │     ',
      '│    ╔═══════ B  _  ↑  × ═╗',
      '└────║b*                  ║',
      '     ║                    ║',
      '     ╚═══════════════════─┘',
    ]);
    await screen.click(at(1, 3));
    expect(screen.lines()).toEqual([
      '╔═══════ A  _  ↑  × ═╗     ',
      '║a*                  ║     ',
      '║                    ║ × ─┐',
      '╚═══════════════════─┘    │',
      '     │                    │',
      '     └────────────────────┘',
    ]);
    expect(a.content.events).toEqual(['press 0,2', 'release 0,2']);
  });

  test('on the bare desktop changes nothing, and the wheel does not raise', async () => {
    const [screen, a, b] = desktopWith(['A', 'B']);
    await screen.click(at(7, 0));
    await screen.wheel(at(1, 1), 1);
    expect(screen.activeWindow).toBe(b);
    expect(a.content.events).toEqual(['wheel 0,0']);
  });

  test('that is dragged out of its widget still belongs to it', async () => {
    const [screen, a, b] = desktopWith(['A', 'B']);
    await screen.drag(at(1, 1), at(4, 25));
    expect(a.content.events).toEqual(['press 0,0', 'drag 3,24', 'release 3,24']);
    expect(b.content.events).toEqual([]);
  });

  test('is ignored when only its drag and its release arrive', async () => {
    const [screen, a] = desktopWith(['A']);
    await mouse(screen, 'drag', at(1, 1));
    await mouse(screen, 'release', '×');
    expect([a.closed, a.content.events]).toEqual([false, []]);
  });
});

describe('moving', () => {
  test('by the title keeps the pointer on the same cell of it', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.drag(at(0, 4), at(3, 10));
    expect(boundsOf(a)).toEqual([3, 6, 22, 4]);
  });

  test('leaves part of the title on the screen, between the bars', async () => {
    const [screen, a] = desktopWith(['A']);
    screen.menuBar = new Filler('=');
    screen.statusLine = new Filler('=');
    await screen.drag(at(1, 1), at(50, 50));
    expect(boundsOf(a)).toEqual([6, 26, 22, 4]);
    await screen.drag(at(6, 27), at(-50, -50));
    expect(boundsOf(a)).toEqual([1, -16, 22, 4]);
  });

  test('a zoomed window gives it back its size, under the pointer', async () => {
    const [screen, a] = desktopWith(['A'], { rows: 10, cols: 60 });
    a.zoom();
    await screen.drag(at(0, 30), at(3, 31));
    expect([a.state, ...boundsOf(a)]).toEqual(['normal', 3, 20, 22, 4]);
  });

  test.each(['ctrl+t', 'ctrl+f5'])('by %s and the arrows says how, and Enter ends it', async (key) => {
    const screen = testDesktop({ rows: 10, cols: 70 });
    const window = screen.createWindow({ title: 'A', row: 0, col: 0, width: 56, height: 3, content: new Probe() });
    await screen.press(key, 'down', 'right', 'right', 'ctrl+down', 'ctrl+right', 'up', 'left');
    expect(screen.text()).toContain('Arrows move, Tab resizes, Enter ends');
    await screen.press('enter', 'down');
    expect(boundsOf(window)).toEqual([4, 9, 56, 3]);
    expect(screen.text()).toContain(' A ');
    expect(window.content.events).toEqual([key, 'down']);
  });

  test('a narrow window shows a hint that fits', async () => {
    const [screen] = desktopWith(['A']);
    await screen.press('ctrl+t');
    expect(screen.lines()[0]).toBe('╔═══ Arrows move ════╗          ');
  });

  test('by Home, End, PgUp and PgDn goes to the edges, and Esc goes back', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.press('ctrl+t', 'end', 'pagedown');
    expect(boundsOf(a)).toEqual([4, 10, 22, 4]);
    await screen.press('home', 'shift+right');
    expect(boundsOf(a)).toEqual([4, 0, 23, 4]);
    await screen.press('escape');
    expect(boundsOf(a)).toEqual([0, 0, 22, 4]);
  });

  test('ends at a click or at any other key, which still counts', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.press('ctrl+t', 'down', 'x', 'down', 'ctrl+t');
    await screen.click(at(7, 31));
    await screen.press('down');
    expect(a.row).toBe(1);
    expect(a.content.events).toEqual(['ctrl+t', 'x', 'down', 'ctrl+t', 'down']);
  });
});

describe('resizing', () => {
  test.each([
    ['right corner', at(3, 21), at(5, 25), [0, 0, 26, 6]],
    ['cell beside the right corner, without a jump', at(3, 20), at(5, 20), [0, 0, 22, 6]],
    ['left corner', at(3, 0), at(4, 3), [0, 3, 19, 5]],
    ['cell beside the left corner, without a jump', at(3, 1), at(4, 1), [0, 0, 22, 5]],
    ['corner, down to a size that can be used', at(3, 21), at(0, 0), [0, 0, 14, 3]],
    ['corner, up to the size of the screen', at(3, 21), at(90, 90), [0, 0, 32, 8]],
  ])('by the %s', async (_, from, to, bounds) => {
    const [screen, a] = desktopWith(['A']);
    await screen.drag(from, to);
    expect(boundsOf(a)).toEqual(bounds);
  });

  test('by Shift and the arrows, or by the arrows after Tab', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.press('ctrl+t', 'shift+right', 'shift+down', 'tab', 'right', 'down');
    expect(boundsOf(a)).toEqual([0, 0, 24, 6]);
    await screen.press('end', 'pagedown');
    expect(boundsOf(a)).toEqual([0, 0, 32, 8]);
    await screen.press('home', 'pageup');
    expect(boundsOf(a)).toEqual([0, 0, 14, 3]);
  });

  test('draws the content again at the new size', async () => {
    const screen = testDesktop({ rows: 4, cols: 16, theme: 'monochrome' });
    screen.createWindow({ row: 0, col: 0, width: 14, height: 3, content: new Filler('漢') });
    await screen.drag(at(2, 13), at(3, 14));
    // prettier-ignore
    expect(screen.lines()).toEqual([
      '╔═════════ × ═╗ ',
      '║漢漢漢漢漢漢 ║ ',
      '║漢漢漢漢漢漢 ║ ',
      '╚════════════─┘ ',
    ]);
  });
});

describe('zooming', () => {
  test.each([
    ['its button', (screen) => screen.click(screen.text().includes('↑') ? '↑' : '↕')],
    ['F5', (screen) => screen.press('f5')],
    ['a double click', (screen) => screen.click(at(1, 2)).then(() => screen.click(at(1, 2)))],
  ])('by %s fills the room between the bars, and goes back', async (_, zoom) => {
    const [screen, a] = desktopWith(['A']);
    screen.menuBar = new Filler();
    screen.statusLine = new Filler();
    await zoom(screen);
    expect([a.state, ...boundsOf(a)]).toEqual(['zoomed', 1, 0, 32, 6]);
    await zoom(screen);
    expect([a.state, ...boundsOf(a)]).toEqual(['normal', 1, 0, 22, 4]);
  });

  test('does not happen at two slow clicks, or at two of the right button', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.click(at(0, 2));
    await screen.advance(500);
    await screen.click(at(0, 2));
    expect(a.state).toBe('normal');
    await screen.click(at(0, 2), { button: 'right' });
    await screen.click(at(0, 2), { button: 'right' });
    expect(a.state).toBe('normal');
  });

  test('is not undone by a hand that shakes in the double click', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.click(at(0, 2));
    await screen.drag(at(0, 2), at(0, 3));
    expect(a.state).toBe('zoomed');
  });

  test('follows the size of the terminal', () => {
    const [screen, a] = desktopWith(['A']);
    a.zoom();
    screen.resize({ rows: 20, cols: 50 });
    expect(boundsOf(a)).toEqual([0, 0, 50, 20]);
  });
});

describe('minimising', () => {
  test.each([
    ['its button', (screen) => screen.click(at(2, 17))],
    ['F9', (screen) => screen.press('f9')],
  ])('by %s leaves the title at the bottom, where a click brings it back', async (_, minimize) => {
    const [screen, a, b] = desktopWith(['A', 'B'], { rows: 6, cols: 27 });
    await minimize(screen);
    expect(screen.lines()).toEqual([
      '╔═══════ A  _  ↑  × ═╗     ',
      '║a*                  ║     ',
      '║                    ║     ',
      '╚═══════════════════─┘     ',
      '                           ',
      '── B ───────── ↕  × ──     ',
    ]);
    expect(screen.activeWindow).toBe(a);
    await screen.click('B');
    expect([screen.activeWindow, ...boundsOf(b)]).toEqual([b, 2, 5, 22, 4]);
  });

  test.each(['enter', 'f5'])('the last window keeps keys from its widgets until %s brings it back', async (key) => {
    const [screen, a] = desktopWith(['A']);
    await screen.press('f9', 'x');
    await screen.paste('text');
    expect(screen.cursor).toBeUndefined();
    await screen.press(key, 'y');
    expect(a.content.events).toEqual(['f9', 'y']);
  });

  test('a zoomed window brings it back zoomed', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.press('f5', 'f9', 'enter');
    expect(a.state).toBe('zoomed');
    await screen.press('f5', 'f9', 'enter');
    expect(a.state).toBe('normal');
  });

  test('never makes the title the active window while another is open, even under a menu', () => {
    const [screen, a, b, c] = desktopWith(['A', 'B', 'C']);
    a.minimize();
    screen.windowCommands.previous.run();
    b.close();
    screen.openModal({ popup: true, content: () => new Probe() });
    expect(screen.activeWindow).toBe(c);
  });
});

describe('closing', () => {
  test.each([
    ['its button', (screen) => screen.click(at(2, 23))],
    ['F4', (screen) => screen.press('f4')],
    ['Alt-F3', (screen) => screen.press('alt+f3')],
  ])('by %s makes the window under it active', async (_, close) => {
    const [screen, a, b] = desktopWith(['A', 'B']);
    await close(screen);
    expect([b.closed, screen.activeWindow]).toEqual([true, a]);
  });

  test('is called off by letting go away from the button, and is not what Esc does', async () => {
    const [screen, a] = desktopWith(['A']);
    await screen.drag('×', at(1, 18));
    await screen.press('escape');
    expect(a.closed).toBe(false);
  });

  test('asks canClose, which may ask the person', async () => {
    const screen = testDesktop();
    const onClose = vi.fn();
    let answer;
    const canClose = () => screen.openModal({ content: (close) => ((answer = close), new Probe('Sure?')) });
    const window = screen.createWindow({ content: new Probe(), canClose, onClose });
    await screen.press('f4', 'escape');
    expect(window.closed).toBe(false);
    await screen.press('f4');
    answer(true);
    await screen.press();
    expect([window.closed, onClose.mock.calls.length]).toEqual([true, 1]);
  });
});

test('a window that is not movable, resizable or closable has no buttons, and stays as it is', async () => {
  const screen = testDesktop({ rows: 5, cols: 20, theme: 'monochrome' });
  const fixed = { movable: false, resizable: false, closable: false };
  screen.createWindow({ row: 0, col: 0, width: 18, height: 3, content: new Filler(), ...fixed });
  await screen.drag(at(0, 3), at(1, 4));
  await screen.drag(at(2, 17), at(4, 19));
  await screen.press('ctrl+t', 'down', 'f5', 'f9', 'f4');
  expect(screen.text()).toBe('╔════════════════╗\n║                ║\n╚════════════════╝\n\n');
});

test.each(['Stock levels', '在庫の一覧表'])('a window that fits its content has room for the title %s', (title) => {
  const screen = testDesktop();
  screen.createWindow({ title, content: new Probe() });
  expect(screen.text()).toContain(` ${title}  _  ↑  × `);
});
