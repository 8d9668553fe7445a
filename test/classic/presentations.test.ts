import { describe, expect, onTestFinished, test } from 'vitest';
import * as c from '../../classic/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { describeWith } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

const RED_ON_GRAY = c.Color(12, 7);

function desktop(size = { rows: 5, cols: 14 }) {
  const screen = testDesktop({ ...size, asDefault: true });
  onTestFinished(() => screen.close());
  return screen;
}

/** A window with an inside of 3 rows by 12 columns. */
function create({ title = '', position = 3, frame = 2, speed = 0, sound = 0, now = 1, erase = 0, file = '' } = {}) {
  return c.CreateWindowObject(
    c.MakePoint(1, 1),
    c.MakePoint(14, 5),
    title,
    position,
    frame,
    speed,
    sound,
    now,
    erase,
    file,
  );
}

const inside = (handle) => [1, 2, 3].map((row) => c.ReadWin(handle, row, 1, 12));
const isBlank = (screen) => screen.text().trim() === '';

/** Lets a test ask whether a promise has settled. */
function watch(promise) {
  const watched = { settled: false, promise };
  void promise.then(() => (watched.settled = true));
  return watched;
}

describe('CreateWindowObject', () => {
  test('takes corners as column and row from 1, frame included, and with nine arguments draws a double frame', async () => {
    const screen = desktop();
    await c.CreateWindowObject(c.MakePoint(3, 2), c.MakePoint(12, 4), 'Qty', 3, 0, 0, 1, 0, '');
    expect(screen.text().split('\n')).toEqual(['', '  ╔═ Qty ══╗', '  ║        ║', '  ╚════════╝', '']);
  });

  test.each([
    [0, 'x             '],
    [1, '╒════════════╕│x           │'],
    [2, '┌────────────┐│x           │'],
    [3, '╔════════════╗║x           ║'],
  ])('draws frame %i, and row 1, column 1 is inside it', async (frame, start) => {
    const screen = desktop();
    c.WinWrite(await create({ frame }), 1, 1, 'x');
    expect(screen.lines().join('').slice(0, start.length)).toBe(start);
  });

  test.each([
    [0, 0, 6],
    [2, 0, 3],
    [3, 0, 6],
    [4, 0, 9],
    [5, 4, 3],
    [6, 4, 6],
    [7, 4, 9],
  ])('puts a title in position %i at row %i, column %i', async (position, row, col) => {
    const screen = desktop();
    await create({ title: 'Hi', position });
    expect(screen.find('Hi')).toEqual({ row, col });
  });

  test("explodes with a bell, shows a file for two seconds and erases it, as in the manual's example", async () => {
    const screen = desktop({ rows: 24, cols: 80 });
    const file = scratchFile('On order\r\n\tand late\r\n', 'BO_HELP.TXT');
    const made = watch(
      c.CreateWindowObject(c.MakePoint(5, 4), c.MakePoint(65, 18), 'Qty Backordered', 3, 10, 1, 1, 2000, file),
    );
    await screen.waitFor('┌');
    const widths = [];
    for (let step = 0; step < 7; step++) {
      widths.push(/┌.*┐/.exec(screen.text())[0].length);
      await screen.advance(20);
    }
    expect([widths, screen.bells]).toEqual([[8, 16, 23, 31, 39, 46, 54], 1]);
    expect([screen.find('║On order'), screen.find('and late')]).toEqual([
      { row: 4, col: 4 },
      { row: 5, col: 13 },
    ]);

    await screen.advance(1999);
    expect([screen.text().includes('Qty Backordered'), made.settled]).toEqual([true, false]);
    await screen.advance(1);
    expect([/┌.*┐/.exec(screen.text())[0].length, screen.bells, made.settled]).toEqual([54, 2, false]);
    await screen.advance(140);
    expect([isBlank(screen), made.settled]).toEqual([true, true]);
    expect(c.ReadWin(await made.promise, 1, 1, 8)).toBe('On order');
  });

  test('makes no sound without an explosion', async () => {
    const screen = desktop();
    await create({ sound: 1 });
    expect(screen.bells).toBe(0);
  });

  test('with a time below zero shows the window until a key', async () => {
    const screen = desktop();
    const made = watch(create({ erase: -1 }));
    await screen.advance(1_000_000);
    expect([isBlank(screen), made.settled]).toEqual([false, false]);
    await screen.press('space');
    expect([isBlank(screen), made.settled]).toEqual([true, true]);
    expect([await c.ShowWindow(await made.promise), isBlank(screen)]).toEqual([0, false]);
  });

  test('shows as much of a file as fits, with control characters as marks', async () => {
    desktop();
    const file = scratchFile('\ufeffCafé and a long line\r\x1b[2J\rthree\rfour');
    expect(inside(await create({ file }))).toEqual(['Café and a l', '␛[2J        ', 'three       ']);
    expect(inside(await create({ file: scratchFile('') }))).toEqual(Array(3).fill(' '.repeat(12)));
  });

  test('names a file that cannot be read, and makes no window', async () => {
    const screen = desktop();
    await expect(create({ file: 'NO_HELP.TXT' })).rejects.toThrow('NO_HELP.TXT');
    expect(screen.windows).toEqual([]);
  });
});

describe('a window', () => {
  test('keeps what is written while it is hidden, and is shown on top', async () => {
    const screen = desktop();
    const handle = await create({ now: 0, erase: 500 });
    expect([c.WinWrite(handle, 1, 1, 'kept', ''), isBlank(screen)]).toEqual([0, true]);
    c.WinWrite(await create(), 1, 1, 'over');
    expect([await c.ShowWindow(handle, ''), screen.lines()[1]]).toEqual([0, '│kept        │']);
    expect([c.HideWindow(handle, ''), screen.lines()[1]]).toEqual([0, '│over        │']);
    await c.ShowWindow(handle);
    expect([c.KillWindow(handle, ''), screen.lines()[1]]).toEqual([0, '│over        │']);
  });

  test.each(['HideWindow', 'KillWindowObject'])('stays away after %s in the middle of its explosion', async (name) => {
    const screen = desktop();
    const handle = await create({ speed: 5, now: 0 });
    void c.ShowWindow(handle);
    await screen.advance(30);
    c[name](handle);
    await screen.advance(500);
    expect(screen.text().trim()).toBe('');
  });

  test('is written across, down, at the right and in the middle, and never on its frame', async () => {
    const screen = desktop();
    const handle = await create();
    c.WinWriteAttr(handle, 1, 9, RED_ON_GRAY, 'across');
    c.WinWriteVerticalAttr(handle, 2, 1, RED_ON_GRAY, 'down');
    c.WinWriteRJAttr(handle, 2, RED_ON_GRAY, '漢字');
    c.WinWriteCenterAttr(handle, 3, RED_ON_GRAY, 'half');
    c.WinWrite(handle, 0, 1, 'above');
    expect(screen.lines()).toEqual([
      '┌────────────┐',
      '│        acro│',
      '│d       漢字│',
      '│o   half    │',
      '└────────────┘',
    ]);
    const colors = [
      [1, 9],
      [3, 1],
      [2, 12],
      [3, 5],
      [1, 1],
    ].map((place) => c.ReadWinAttr(handle, ...place));
    expect(colors).toEqual([124, 124, 124, 124, c.Color(7, 1)]);
  });

  test("has the PC's colours, and gives each of them back", async () => {
    const screen = desktop();
    const handle = await create();
    const colors = Array.from({ length: 256 }, (_, color) => color);
    expect(colors.map((color) => c.WinWriteAttr(handle, 1, 1, color, 'x') + c.ReadWinAttr(handle, 1, 1))).toEqual(
      colors,
    );
    c.WinWriteAttr(handle, 1, 1, c.Color(1, 4), 'x');
    expect([c.Color(1, 4), screen.styleAt(1, 1)]).toEqual([65, { fg: 'blue', bg: 'red' }]);
  });

  test('scrolls when it is full, and starts from the top after ClrWin', async () => {
    desktop();
    const handle = await create();
    for (const line of ['one', 'two', 'three and then four']) c.WinWriteTextandScroll(handle, line, '');
    expect(inside(handle)).toEqual(['two         ', 'three and   ', 'then four   ']);
    c.ClrWin(handle, '');
    c.WinWriteTextandScroll(handle, 'five');
    expect(inside(handle).join('').trimEnd()).toBe('five');
  });

  test('takes the colour of ClrWinAttr as its own', async () => {
    desktop();
    const handle = await create();
    c.ClrWinAttr(handle, '.', RED_ON_GRAY, '');
    c.WinWrite(handle, 2, 2, 'ab');
    expect(inside(handle)).toEqual(['............', '.ab.........', '............']);
    expect([c.ReadWinAttr(handle, 2, 2), c.ClrWin(handle), c.ReadWinAttr(handle, 3, 12)]).toEqual([124, 0, 124]);
  });

  test.each([
    [1, 3, 4, 'cdef'],
    [1, 11, 4, 'kl  '],
    [1, -1, 4, '  ab'],
    [1, -9, 4, '    '],
    [4, 1, 4, '    '],
    [1, 3, 0, ''],
    [1, 3, -2, ''],
  ])('read at row %i, column %i for %i characters gives %j', async (row, column, count, text) => {
    desktop();
    const handle = await create();
    c.WinWrite(handle, 1, 1, 'abcdefghijkl');
    expect([c.ReadWin(handle, row, column, count, ''), c.ReadWinAttr(handle, 4, 1)]).toEqual([text, -1]);
  });
});

test('a handle that was never made, was killed or outlived its desktop gives -1, or no text', async () => {
  const screen = desktop();
  const [killed, outlived] = [await create(), await create()];
  c.KillWindowObject(killed);
  screen.close();
  for (const handle of [0, 99_999, killed, outlived]) {
    const results = [
      await c.ShowWindow(handle),
      c.HideWindow(handle),
      c.ClrWin(handle),
      c.ClrWinAttr(handle, ' ', 7),
      c.WinWrite(handle, 1, 1, 'x'),
      c.WinWriteAttr(handle, 1, 1, 7, 'x'),
      c.WinWriteVerticalAttr(handle, 1, 1, 7, 'x'),
      c.WinWriteRJAttr(handle, 1, 7, 'x'),
      c.WinWriteCenterAttr(handle, 1, 7, 'x'),
      c.WinWriteTextandScroll(handle, 'x'),
      c.ReadWinAttr(handle, 1, 1),
      c.KillWindowObject(handle),
    ];
    expect([new Set(results), c.ReadWin(handle, 1, 1, 5)]).toEqual([new Set([-1]), '']);
  }
});

test('CRTWriteRJAttr writes at the right of the screen, over the windows and its own earlier text', async () => {
  const screen = desktop();
  c.CRTWriteRJAttr(2, RED_ON_GRAY, 'Posting');
  await create();
  expect([screen.lines()[1], screen.styleAt(1, 13)]).toEqual(['│      Posting', { fg: 'brightRed', bg: 'white' }]);
  expect([c.CRTWriteRJAttr(2, RED_ON_GRAY, 'Done'), screen.lines()[1]]).toEqual([0, '│         Done']);
});

describe('BrowseFile', () => {
  test("takes its arguments in the manual's order, and gives the screen back", async () => {
    const screen = desktop({ rows: 10, cols: 70 });
    c.WinWrite(await create(), 1, 1, 'behind');
    const before = screen.text();
    const rows = Array.from(
      { length: 30 },
      (_, i) => `R${i}`.padEnd(5) + `\x01${'-'.repeat(20)}<${i}>${'='.repeat(200)}`,
    );
    const file = scratchFile(['JUNKSales     report', `Name ${' '.repeat(20)}Total`, ...rows].join('\n'));
    const browsing = c.BrowseFile(file, 'A message', 'A title', 1, 5, 1, 80, 4, 1, scratchFile('Ring Accounts'));
    await screen.waitFor('R0');
    expect(screen.text()).toMatch(/A title[^]*\WSales report[^]*R0 {3}-{20}<0>[^]*A message/);
    await screen.press('down', 'down', 'end');
    expect(screen.text()).toMatch(/Sales report.*\nName {10}Total\nR2 {3}-{9}<2>/);
    await screen.press('f1');
    await screen.waitFor('Ring Accounts');
    await screen.press('escape', 'x');
    expect([await browsing, screen.text()]).toEqual([0, before]);
  });

  test('names a file that cannot be read', async () => {
    desktop();
    await expect(c.BrowseFile('NOWHERE.RPT')).rejects.toThrow('NOWHERE.RPT');
  });
});

describeWith(['tmux'], 'with no desktop open', () => {
  test('the windows take the terminal until the last is killed, and one that fails does not keep it', async () => {
    const program = `import * as c from 'mullion/classic';
      const make = (right, erase) => c.CreateWindowObject(c.MakePoint(1, 1), c.MakePoint(right, right), 'Held', 3, 2, 0, 1, erase, '');
      await make(30000, 0).catch((error) => console.log(error.code));
      const handles = [await make(10, 0), await make(20, -1)];
      handles.forEach((handle) => c.KillWindowObject(handle));
      console.log('killed');
      setInterval(() => {}, 1000);`;
    const shell = await tmuxShell({ files: { 'program.mjs': program } });
    shell.run('node program.mjs');
    await shell.shows(/^╔═+ Held ═+╗\n(║ {18}║\n){18}/);
    shell.press('Space');
    await shell.shows('LIMIT_EXCEEDED\nkilled');
    expect(shell.state('alternate_on')).toBe('0');
  });
});
