import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { at, boundsOf, desktopWith, Filler, Probe } from './probe.js';
import { runs } from '../support/seed.js';

const order = (screen) => screen.windows.map((window) => window.title).join('');

describe('the other windows', () => {
  test('come in turn with F6, and in the other order with Shift-F6, but not the minimised or hidden', async () => {
    const [screen, , , , d, e] = desktopWith(['A', 'B', 'C', 'D', 'E']);
    d.minimize();
    e.hide();
    const seen = [];
    for (const key of ['f6', 'f6', 'f6', 'shift+f6', 'shift+f6', 'shift+f6']) {
      await screen.press(key);
      seen.push(screen.activeWindow.title);
    }
    expect(seen.join('')).toBe('ABCBAC');
  });

  test('are listed by F7, from the top down', async () => {
    const [screen, a] = desktopWith(['A', 'B', ''], { rows: 5, cols: 22 });
    a.minimize();
    await screen.press('f7');
    expect(screen.lines().map((line) => line.slice(1, 21))).toEqual([
      '╔════ Windows ═ × ═╗',
      '║ Untitled         ║',
      '║ B                ║',
      '║ A (minimised)    ║',
      '╚══════════════════╝',
    ]);
    await screen.press('end', 'enter');
    expect([screen.activeWindow, a.state]).toEqual([a, 'normal']);
  });

  test('are picked from the list by a letter or a click, and not by Esc or a click that is dragged away', async () => {
    const [screen] = desktopWith(['A', 'B', 'C'], { rows: 20, cols: 80 });
    await screen.press('alt+0', 'a', 'enter');
    expect(order(screen)).toBe('BCA');
    await screen.press('f7');
    await screen.click(at(10, 35));
    expect(order(screen)).toBe('CAB');
    await screen.press('f7');
    await screen.drag(at(10, 35), at(10, 75));
    await screen.press('escape');
    expect(order(screen)).toBe('CAB');
  });

  test('are tiled', () => {
    const [screen] = desktopWith(['A', 'B', 'C'], { rows: 6, cols: 32 });
    screen.windowCommands.tile.run();
    expect(screen.lines()).toEqual([
      '┌──── A  ↑  × ─┐┌──── B  ↑  × ─┐',
      '│a             ││b             │',
      '│              │└──────────────┘',
      '│              │╔════ C  ↑  × ═╗',
      '│              │║c*            ║',
      '└──────────────┘╚═════════════─┘',
    ]);
  });

  test('are cascaded, clear of the minimised ones', () => {
    const [screen, a, b] = desktopWith(['A', 'B', 'C'], { rows: 6, cols: 24 });
    a.minimize();
    b.zoom();
    screen.windowCommands.cascade.run();
    expect(screen.lines()).toEqual([
      '┌─────── B  _  ↑  × ─┐  ',
      '│b╔═══════ C  _  ↑  × ═╗',
      '│ ║c*                  ║',
      '└─║                    ║',
      '  ╚═══════════════════─┘',
      '── A ───────── ↕  × ──  ',
    ]);
  });

  test('fill the screen exactly when tiled, however many they are', () => {
    for (let count = 1; count <= 12; count++) {
      const screen = testDesktop();
      for (let i = 0; i < count; i++) screen.createWindow({ frame: 'none', content: new Filler('#') });
      screen.windowCommands.tile.run();
      expect(screen.lines().join('')).toBe('#'.repeat(80 * 24));
      expect(screen.windows.reduce((cells, { width, height }) => cells + width * height, 0)).toBe(80 * 24);
    }
  });
});

test('the window commands say when they can be used', () => {
  const enabled = (screen) =>
    Object.keys(screen.windowCommands).filter((name) => screen.windowCommands[name].enabled());
  expect(enabled(testDesktop())).toEqual([]);
  const [screen] = desktopWith(['A']);
  expect(enabled(screen)).toEqual(['move', 'zoom', 'minimize', 'close', 'list', 'tile', 'cascade']);
  screen.openModal({ content: () => new Probe() });
  expect(enabled(screen)).toEqual(['move', 'close']);
});

describe('when the terminal shrinks', () => {
  test('windows move in and get smaller, and go back when it grows', () => {
    const [screen, a, b] = desktopWith(['A', 'B']);
    screen.resize({ rows: 5, cols: 18 });
    expect([boundsOf(a), boundsOf(b)]).toEqual([
      [0, 0, 18, 4],
      [1, 0, 18, 4],
    ]);
    screen.resize({ rows: 8, cols: 32 });
    expect(boundsOf(b)).toEqual([2, 5, 22, 4]);
  });

  test('every title can still be reached, wherever a person had put it', async () => {
    const size = fc.record({ rows: fc.integer({ min: 3, max: 40 }), cols: fc.integer({ min: 1, max: 120 }) });
    const point = fc.record({ row: fc.integer({ min: -5, max: 45 }), col: fc.integer({ min: -120, max: 120 }) });
    const steps = fc.array(fc.tuple(point, size, fc.constantFrom('x', 'x', 'f5', 'f9')), { maxLength: 4 });
    const reachable = fc.asyncProperty(fc.boolean(), steps, async (resizable, moves) => {
      const screen = testDesktop();
      screen.menuBar = new Filler();
      screen.statusLine = new Filler();
      const window = screen.createWindow({ width: 60, height: 15, resizable, content: new Filler() });
      for (const [to, next, key] of moves) {
        await screen.advance(500);
        await screen.drag(at(window.row, Math.max(0, window.col)), to);
        await screen.press(key);
        screen.resize(next);
        if (window.closed) return;
        window.raise();
        expect(window.row).toBeGreaterThanOrEqual(1);
        expect(window.row).toBeLessThan(next.rows - 1);
        const shown = Math.min(window.col + window.width, next.cols) - Math.max(window.col, 0);
        expect(shown).toBeGreaterThanOrEqual(Math.min(6, window.width, next.cols));
      }
    });
    await fc.assert(reachable, runs(300));
  });
});
