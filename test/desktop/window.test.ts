import { describe, expect, test } from 'vitest';
import { themes } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';

function oneWindow(options = {}) {
  const screen = testDesktop({ rows: 5, cols: 14 });
  return { screen, window: screen.createWindow({ row: 0, col: 0, width: 14, height: 5, frame: 'single', ...options }) };
}

test('a window hides the half of a wide character that it cuts', () => {
  const screen = testDesktop({ rows: 3, cols: 8 });
  screen.createWindow({ row: 0, col: 0, width: 8, height: 3, frame: 'none' }).write(1, 0, '漢字漢字');
  const cover = screen.createWindow({ row: 0, col: 3, width: 4, height: 3, frame: 'single' });
  // prettier-ignore
  expect(screen.lines()).toEqual([
    '   ┌──┐ ',
    '漢 │  │ ',
    '   └──┘ ',
  ]);

  cover.hide();
  expect(screen.lines()[1]).toBe('漢字漢字');
});

test('the edge of the screen cuts a window, and a wide character in it', () => {
  const screen = testDesktop({ rows: 2, cols: 4 });
  screen.createWindow({ row: -1, col: -2, width: 9, height: 3, frame: 'double' }).write(0, 0, '漢字漢');
  expect(screen.lines()).toEqual([' 字 ', '════']);
});

test.each([
  ['single', '┌──┐', '│  │', '└──┘'],
  ['double', '╔══╗', '║  ║', '╚══╝'],
  ['mixed', '╒══╕', '│  │', '╘══╛'],
  ['rounded', '╭──╮', '│  │', '╰──╯'],
  ['heavy', '┏━━┓', '┃  ┃', '┗━━┛'],
  ['ascii', '+--+', '|  |', '+--+'],
  ['none', '    ', '    ', '    '],
])('the %s frame', (frame, ...lines) => {
  const screen = testDesktop({ rows: 3, cols: 4 });
  screen.createWindow({ frame });
  expect(screen.lines()).toEqual(lines);
});

test.each([
  ['top-left', 0, '┌─ Hi ───────┐'],
  ['top-center', 0, '┌──── Hi ────┐'],
  ['top-right', 0, '┌─────── Hi ─┐'],
  ['bottom-left', 4, '└─ Hi ───────┘'],
  ['bottom-center', 4, '└──── Hi ────┘'],
  ['bottom-right', 4, '└─────── Hi ─┘'],
])('a title at %s', (titlePosition, row, line) => {
  expect(oneWindow({ title: 'Hi', titlePosition }).screen.lines()[row]).toBe(line);
});

test('a long title is cut, and control characters in it are marks', () => {
  const { screen, window } = oneWindow();
  window.title = '\x1b[2JA very long title';
  expect(screen.lines()[0]).toBe('┌ ␛[2JA ver… ┐');
});

test('a shadow darkens what is beside and below, and keeps its text', () => {
  const screen = testDesktop({ rows: 4, cols: 8 });
  screen.createWindow({ frame: 'none' }).clear({ fill: '.' });
  screen.createWindow({ row: 0, col: 0, width: 4, height: 3, shadow: true });
  const shaded = screen
    .lines()
    .map((line, row) =>
      [...line]
        .map((cell, col) => (screen.styleAt(row, col).bg === themes.modern.styles.shadow.bg ? '#' : cell))
        .join(''),
    );
  expect(shaded).toEqual(['╭──╮....', '│  │##..', '╰──╯##..', '..####..']);
  expect(screen.lines()[3]).toBe('........');
});

describe('writing', () => {
  test('is aligned, vertical, and clipped to the inside', () => {
    const { screen, window } = oneWindow();
    window.write(0, -2, 'a long line of text');
    window.writeAligned(1, 'center', '漢字');
    window.writeAligned(2, 'right', 'end');
    window.writeVertical(1, 0, 'down');
    window.write(-1, 0, 'above');
    window.write(NaN, NaN, 'nowhere');
    expect(screen.lines()).toEqual([
      '┌────────────┐',
      '│long line of│',
      '│d   漢字    │',
      '│o        end│',
      '└────────────┘',
    ]);
  });

  test('line by line wraps and scrolls', () => {
    const { screen, window } = oneWindow();
    window.writeLine('one');
    window.writeLine('two\nthree');
    expect(screen.lines().slice(1, 4)).toEqual(['│one         │', '│two         │', '│three       │']);
    window.writeLine('four and then five');
    expect(screen.lines().slice(1, 4)).toEqual(['│three       │', '│four and    │', '│then five   │']);
  });

  test('over half of a wide character blanks the other half', () => {
    const { window } = oneWindow();
    window.write(0, 0, '漢字漢');
    window.write(0, 1, 'ab');
    expect(window.read(0, 0, 6)).toBe(' ab 漢');
    expect(window.read(0, 5, 2)).toBe('  ');
  });

  test('keeps graphemes whole, and expands tabs', () => {
    const { window } = oneWindow();
    window.write(0, 0, 'e\u0301👩‍💻🇳🇴\tx');
    expect(window.read(0)).toBe('e\u0301👩‍💻🇳🇴   x   ');
  });

  test('can be read back with its style', () => {
    const { window } = oneWindow({ style: { fg: 'white', bg: 'blue' } });
    window.write(0, 0, 'a', { bold: true, fg: '#ff8000' });
    expect(window.styleAt(0, 0)).toEqual({ fg: '#ff8000', bg: 'blue', bold: true });
    expect(window.styleAt(0, 1)).toEqual({ fg: 'white', bg: 'blue' });
    expect(window.styleAt(3, 0)).toBeUndefined();
  });

  test('starts from the style of the last clear', () => {
    const { window } = oneWindow();
    window.clear({ style: { fg: 'red', bg: 17 }, fill: '░' });
    window.write(0, 1, 'x');
    expect([window.read(0, 0, 3), window.styleAt(0, 1)]).toEqual(['░x░', { fg: 'red', bg: 17 }]);
  });

  test('is kept while the window is hidden or covered, and as far as it fits when it is resized', () => {
    const { screen, window } = oneWindow({ visible: false });
    window.write(0, 0, 'kept 漢字');
    expect(screen.text().trim()).toBe('');
    window.show();
    screen.createWindow();
    window.write(1, 0, 'too');
    window.raise();
    window.resize({ width: 10, height: 4 });
    expect(screen.lines().slice(0, 4)).toEqual([
      '┌────────┐───╮',
      '│kept 漢 │   │',
      '│too     │   │',
      '└────────┘   │',
    ]);
  });
});

test.each([
  [{ frame: 'duble' }, /did you mean double/],
  [{ titlePosition: 'middle' }, /use top-left/],
  [{ width: -1 }, /whole numbers from 0/],
  [{ row: 1.5 }, /whole numbers/],
  [{ width: 1e6, height: 1e6 }, /more than 16000000 cells/],
  [{ style: { fg: 'bleu' } }, /did you mean blue/],
  [{ style: { bg: 256 } }, /0 to 255/],
  [{ commands: [{ label: 'x', key: 'ctrl+entr', run() {} }] }, /did you mean enter/],
])('%j is refused, and leaves no window', (options, message) => {
  const screen = testDesktop();
  expect(() => screen.createWindow(options)).toThrow(message);
  expect(screen.windows).toEqual([]);
});
