import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Browser } from '../../browser/index.js';
import { Button, Column, List } from '../../widgets/index.js';
import { emulatedDesktop } from '../support/emulator.js';
import { scratchFile } from '../support/scratch.js';

const cellAt = ({ terminal }, row, col) => terminal.buffer.active.getLine(row).getCell(col);

/** The foreground and background that a terminal ends up with. */
async function shown(env, color) {
  const screen = emulatedDesktop({ rows: 1, cols: 4, env });
  screen.desktop.createWindow({ frame: 'none' }).write(0, 0, 'x', { fg: color, bg: color });
  await screen.play();
  const cell = cellAt(screen, 0, 0);
  const spell = (isDefault, isRgb, value) => (isDefault ? 'none' : isRgb ? `#${value.toString(16)}` : value);
  return [
    spell(cell.isFgDefault(), cell.isFgRGB(), cell.getFgColor()),
    spell(cell.isBgDefault(), cell.isBgRGB(), cell.getBgColor()),
  ];
}

const COLORS = ['#ff8700', '#808080', '#1010e0', 46, 'brightRed', 'green'];
const NONE = COLORS.map(() => 'none');

test.each([
  [{ TERM: 'xterm-256color', COLORTERM: 'truecolor' }, COLORS.slice(0, 4).concat(9, 2)],
  [{ TERM: 'xterm-kitty' }, COLORS.slice(0, 4).concat(9, 2)],
  [{ TERM: 'xterm-256color' }, [208, 244, 20, 46, 9, 2]],
  [{ TERM: 'screen-256color', COLORTERM: 'truecolor', STY: '1.pts' }, [208, 244, 20, 46, 9, 2]],
  [{ TERM: 'xterm-256color', NO_COLOR: '' }, [208, 244, 20, 46, 9, 2]],
  [{ TERM: 'xterm' }, [3, 8, 4, 10, 9, 2]],
  [{ TERM: 'xterm-256color', COLORTERM: 'truecolor', NO_COLOR: '1' }, NONE],
  [{ TERM: 'xterm-mono' }, NONE],
  [{ TERM: 'vt100' }, NONE],
])('with %j colours become %j', async (env, expected) => {
  const colors = await Promise.all(COLORS.map((color) => shown(env, color)));
  expect(colors).toEqual(expected.map((color) => [color, color]));
});

test('the eight colours of the Linux console show a bright one as bold', async () => {
  const screen = emulatedDesktop({ rows: 1, cols: 4, env: { TERM: 'linux' } });
  screen.desktop.createWindow({ frame: 'none' }).write(0, 0, 'x', { fg: 'brightRed', bg: '#1010e0' });
  await screen.play();
  const cell = cellAt(screen, 0, 0);
  expect([cell.getFgColor(), cell.getBgColor(), Boolean(cell.isBold())]).toEqual([1, 4, true]);
});

test('there, black is never bold, which would make it grey', async () => {
  const screen = emulatedDesktop({ rows: 1, cols: 4, env: { TERM: 'linux' } });
  screen.desktop.createWindow({ frame: 'none' }).write(0, 0, 'x', { fg: 'black', bg: 'white', bold: true });
  await screen.play();
  const cell = cellAt(screen, 0, 0);
  expect([cell.getFgColor(), cell.getBgColor(), Boolean(cell.isBold())]).toEqual([0, 7, false]);
});

test.each(['xterm', 'linux'])(
  'on %s, text whose colour would become that of its background can be read',
  async (TERM) => {
    const screen = emulatedDesktop({ rows: 1, cols: 4, env: { TERM } });
    const window = screen.desktop.createWindow({ frame: 'none' });
    window.write(0, 0, 'x', { fg: '#3a3a3a', bg: 'black' });
    window.write(0, 1, 'x', { fg: '#c0c0c0', bg: 'white' });
    await screen.play();
    for (const col of [0, 1]) expect(cellAt(screen, 0, col).getFgColor()).not.toBe(cellAt(screen, 0, col).getBgColor());
  },
);

describe.each([{ NO_COLOR: '1' }, { TERM: 'vt100', LANG: 'C.UTF-8' }])('with %j', (env) => {
  /** How the first letter of some text looks. */
  function lookOf(screen, text) {
    const row = screen.lines().findIndex((line) => line.includes(text));
    const cell = cellAt(screen, row, screen.lines()[row].indexOf(text));
    expect(cell.isFgDefault() && cell.isBgDefault()).toBe(true);
    return ['Bold', 'Underline', 'Inverse'].filter((name) => cell[`is${name}`]()).join();
  }

  test('the active title, the focus and the selection still show', async () => {
    const screen = emulatedDesktop({ rows: 8, cols: 60, env, theme: 'classic' });
    const children = [new Button({ label: 'Save' }), new Button({ label: 'Undo' })];
    screen.desktop.createWindow({ title: 'Back', col: 0, width: 25, content: new Column({ children }) });
    screen.desktop.createWindow({ title: 'Front', col: 30, width: 25, content: new List({ items: ['one', 'two'] }) });
    await screen.play();
    expect(['Front', 'Back', 'one', 'two'].map((text) => lookOf(screen, text))).toEqual([
      'Bold,Inverse',
      '',
      'Inverse',
      '',
    ]);
    screen.desktop.windows[0].raise();
    await screen.play();
    expect(['Back', 'Save', 'Undo'].map((text) => lookOf(screen, text))).toEqual(['Bold,Inverse', 'Bold,Inverse', '']);
  });

  test("a report's titles, block and match still show", async () => {
    const screen = emulatedDesktop({ rows: 10, cols: 60, env });
    const file = scratchFile('Sales\nRegion\nmarked\nplain\nsought\n');
    screen.desktop.createWindow({ content: new Browser({ file, titleRows: 1, headingRows: 1 }) });
    screen.input.write('\x0bb\x0bk/sought\r');
    const looks = async () => {
      await screen.play();
      return ['Sales', 'Region', 'marked', 'plain', 'sought'].map((text) => lookOf(screen, text));
    };
    await expect.poll(looks).toEqual(['Bold', 'Bold,Underline', 'Inverse', '', 'Bold,Underline,Inverse']);
  });
});

describe('where the locale is not UTF-8', () => {
  async function drawn(env, text) {
    const screen = emulatedDesktop({ rows: 3, cols: 12, env });
    screen.desktop.createWindow({ frame: 'double' }).write(0, 0, text);
    return { bytes: await screen.play(), lines: screen.lines() };
  }

  test.each([
    { LANG: 'C' },
    { LANG: 'en_US.UTF-8', LC_ALL: 'POSIX' },
    { LC_CTYPE: 'de_DE.ISO-8859-1' },
    { TERM: 'vt100' },
  ])('%j gives ASCII frames, and text that keeps its columns', async (env) => {
    expect((await drawn(env, 'Café 漢 →…')).lines).toEqual(['+==========+', '|Cafe ?  >~|', '+==========+']);
  });

  test.each([{}, { LANG: 'C', LC_CTYPE: 'en_GB.utf8' }, { TERM: 'linux', LANG: 'C.UTF-8' }])(
    '%j is not such a place',
    async (env) => {
      expect((await drawn(env, 'Café 漢 →…')).lines[1]).toBe('║Café 漢 →…║');
    },
  );

  test('no text sends a byte above ASCII, or moves the frame', async () => {
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'binary' }), async (text) => {
        const { bytes, lines } = await drawn({ LANG: 'C' }, text);
        expect(bytes.replaceAll('\x1b[', '')).toMatch(/^[ -~]*$/);
        expect(lines[1]).toMatch(/^\|.{10}\|$/);
      }),
    );
  });
});
