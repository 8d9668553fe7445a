import { appendFileSync, renameSync, truncateSync, unlinkSync, writeFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { browse, Browser } from '../../browser/index.js';
import { START } from '../../src/reader/rows.js';
import { Headings } from '../../browser/view/headings.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { encoded, latin1, numbered, openFile } from '../reader/support.js';
import { browsing } from './support.js';

const RULER = Array.from({ length: 30 }, (_, i) => `c${i + 1}`.padEnd(10)).join('');
const WIDE = `   ACME      LTD\n${'Name'.padEnd(10)}${RULER}\n${numbered(100, (n) => `${`row ${n}`.padEnd(10)}${RULER.replaceAll('c', 'v')}`)}`;
const FROZEN = { titleRows: 1, headingRows: 1, headingCols: 10 };

const page = (n) =>
  `STOCK REPORT        Page ${n}\nItem ${'ABCDE'[n - 1]}    Qty\n------    ---\n${numbered(12, (i) => `item ${n}.${i}   ${i}`)}`;
const PAGED = [1, 2, 3, 4, 5].map(page).join('\f');

test('titles are condensed and stay, headings pan, and heading columns stay', async () => {
  const { screen } = await browsing(WIDE, { ...FROZEN, rows: 8, cols: 50, message: 'Hello' });
  await screen.press('down', 'down', 'tab', 'tab');
  expect(
    screen
      .lines()
      .toSpliced(6, 1)
      .map((line, row) => (row > 2 && row < 6 ? line.slice(0, -1) : line)),
  ).toEqual([
    ' Report                            / find  Q quit ',
    '                    ACME LTD                      ',
    'Name      c3        c4        c5        c6        ',
    'row 3     v3        v4        v5        v6       ',
    'row 4     v3        v4        v5        v6       ',
    'row 5     v3        v4        v5        v6       ',
    ' Hello   H help  line 5 of 102  col 31  5%  utf-8 ',
  ]);
});

describe('keys', () => {
  test.each([
    [['down', 'down', 'up'], 'line 4 of', 'col 11'],
    [['pagedown', 'space', 'pageup'], 'line 8 of', 'col 11'],
    [['>'], 'line 98 of', '100%'],
    [['ctrl+pagedown', 'pagedown', 'down', 'down', 'down', 'down', 'down', 'down'], 'line 102 of', '100%'],
    [['>', '<'], 'line 3 of', 'col 11'],
    [['>', 'ctrl+pageup'], 'line 3 of', 'col 11'],
    [['right', 'right', 'left'], 'line 3 of', 'col 12'],
    [['ctrl+right', 'tab', 'tab', 'shift+tab', 'ctrl+left'], 'line 3 of', 'col 21'],
    [['end'], 'line 3 of', 'col 255'],
    [['end', 'home'], 'line 3 of', 'col 11'],
    [['T', 'up', 'up', 'up'], 'line 1 of', 'col 1 '],
  ])('%j', async (keys, ...parts) => {
    const { screen, status } = await browsing(WIDE, FROZEN);
    await screen.press(...keys);
    expect(
      parts.filter((part) => !status().includes(part)),
      status(),
    ).toEqual([]);
  });

  test.each(['q', 'Q', 'x', 'X', 'alt+x', 'escape'])('%s leaves', async (key) => {
    const { screen, done } = await browsing('text\n');
    await screen.press(key);
    expect([await done, screen.windows]).toEqual([undefined, []]);
  });

  test('panning stops at the limit, if one is given', async () => {
    const { screen, body } = await browsing(RULER, { maxPan: 100 });
    await screen.press(...Array(20).fill('tab'));
    expect(body()[0]).toMatch(/c10$/);
  });

  test('less has its own', async () => {
    const { screen, body } = await browsing(numbered(100), { keys: 'less' });
    const tops = [];
    for (const keys of ['G', 'g', 'jjk', ' b', '/line 5\r', 'n', 'N']) {
      await screen.type(keys);
      tops.push(body()[0]);
    }
    expect(tops).toEqual(['line 93', 'line 1', 'line 2', 'line 2', 'line 5', 'line 50', 'line 5']);
  });

  test.each([
    ['40', 'line 40'],
    ['1,0', 'line 10'],
    ['50%', 'line 51'],
    ['999', 'line 100'],
    ['0', 'line 1'],
    ['soon', 'line 1'],
  ])('G %s puts %s at the top', async (answer, top) => {
    const { screen, body } = await browsing(numbered(100));
    await screen.type(`G${answer}\r`);
    expect(body()[0]).toBe(top);
  });

  test('help lists the keys, or shows the help file', async () => {
    const builtIn = await browsing('text', { rows: 24, cols: 80 });
    await builtIn.screen.press('ctrl+f1');
    expect(builtIn.screen.text()).toMatch(/Search with options[^]*Write its bytes/);

    const own = await browsing('text', { helpFile: scratchFile('Ask the stock room.') });
    await own.screen.press('f1');
    expect(own.screen.text()).toContain('Ask the stock room.');
    await own.screen.press('escape');
    expect(own.body()[0]).toBe('text');

    const missing = await browsing('text', { helpFile: '/no/such.hlp' });
    await missing.screen.press('h');
    expect(missing.status()).toContain('Cannot read /no/such.hlp');
  });
});

test('the wheel scrolls, and the scroll bars can be clicked and dragged', async () => {
  const { screen, status } = await browsing(WIDE, { ...FROZEN, rows: 20 });
  await screen.wheel({ row: 5, col: 20 }, 2);
  expect(status()).toContain('line 9 of');
  await screen.click('▼');
  expect(status()).toContain('line 10 of');
  await screen.drag('█', screen.find('▼'));
  expect(status()).toContain('100%');
  await screen.click('►');
  expect(status()).toContain('col 12');
});

describe('headings that are found', () => {
  test('those of the page being read are frozen', async () => {
    const { screen, body, status } = await browsing(PAGED, { rows: 12, cols: 80 });
    await screen.type('gp3\r');
    await screen.press('down');
    expect(
      body()
        .slice(0, 4)
        .map((line) => line.trim()),
    ).toEqual(['STOCK REPORT Page 3', 'Item C    Qty', '------    ---', 'item 3.2   2']);
    expect(status()).toContain('page 3 of 5');
    await screen.press(']', ']', '[');
    expect([body()[1], body()[3]]).toEqual(['Item D    Qty', 'item 4.1   1']);
    await screen.press('up');
    expect(body().slice(1, 6)).toEqual([
      'Item C    Qty',
      '------    ---',
      'item 3.12   12',
      expect.stringMatching(/^── 4 ─+$/),
      'STOCK REPORT        Page 4',
    ]);
  });

  test('counts that are given apply to each page too', async () => {
    const { screen, body } = await browsing(PAGED, { titleRows: 1, headingRows: 1 });
    await screen.press(']');
    expect(body().slice(1, 3)).toEqual(['Item B    Qty', '------    ---']);
  });

  test.each([
    ['a CSV header', `name,qty\n${numbered(40, (n) => `item ${n},${n}`)}`, 'name'],
    [
      'a header under many comments',
      `${numbered(6, () => '# a note')}name,qty\n${numbered(40, (n) => `item ${n},${n}`)}`,
      'name',
    ],
    ['lines that end in a rule', `Name      Qty\n-------   ---\n${numbered(40, (n) => `item      ${n}`)}`, 'Name'],
    ['a query', ` id | name\n----+-----\n${numbered(40, (n) => ` ${n} | x`)}`, ' id |'],
    [
      'lines repeated on each page',
      [1, 2, 3].map((n) => `Code    Sum\n${numbered(20, (i) => `${n}${i}     ${i}.00`)}`).join('\f'),
      'Code',
    ],
  ])('%s', async (_, content, heading) => {
    const { screen, body } = await browsing(content);
    await screen.press('pagedown', 'pagedown');
    expect(body()[0].slice(0, heading.length)).toBe(heading);
    expect(body()[2].slice(0, heading.length)).not.toBe(heading);
  });

  const RULE = '-'.repeat(30);
  const NAMES = 'CODE    NAME      AMOUNT';
  const figures = numbered(25, (n) => `A${n}      bolt      ${n}.50`);
  const pages = (heading) => [1, 2, 3].map((n) => `SALES      PAGE ${n}\n${heading(n)}\n${figures}`);
  test.each([
    ['between two rules', pages(() => `${RULE}\n${NAMES}\n${RULE}`).join('\f')],
    ['between rules of stars', pages(() => `${'*'.repeat(30)}\n${NAMES}\n${'*'.repeat(30)}`)[0]],
    ['under a tall title', pages(() => `${'A: a\nB: b\nC: c\nD: d\n'.repeat(2)}${NAMES}\n${RULE}`).join('\f')],
    ['under lines that differ', pages((n) => `REGION: ${'xyz'[n - 1]}\nBY: ${'abc'[n - 1]}\n${NAMES}`).join('\f')],
    ['after a cover page', `Selection\nFrom: A\n\f${pages(() => `${NAMES}\n${RULE}`)[0]}`],
    ['of pages that only blank lines part', pages(() => NAMES).join('\n\n')],
  ])('column names %s', async (_, content) => {
    const { screen, body } = await browsing(content, { rows: 15 });
    await screen.type('g22\r');
    expect(body().slice(0, 4)).toContain(NAMES);
  });

  test.each([
    [
      'sections of prose',
      numbered(4, (n) => `Version ${n}\n${numbered(9, () => 'It can now do all that it should.')}\f`),
    ],
    ['sections of a program', numbered(4, (n) => `/*\n * f${n} --\n */\n${numbered(9, (i) => `f(${i});`)}\f`)],
  ])('no heading is found in %s', (_, content) => {
    expect(new Headings(openFile(content), {}).at(START)).toBeUndefined();
  });

  test.each([
    ['prose', `Chapter one\n-----------\n\n${numbered(40, () => 'It was a dark night.  The rain fell on the roof.')}`],
    [
      'a paragraph above a list',
      `These are the parts that we no longer make, and\nwhich are kept only for the sake of repairs.\nwhat:   pins\n-----------\n${numbered(40, (n) => `what:   bolt ${n}`)}`,
    ],
    ['a log', numbered(40, (n) => `2026-01-0${n % 9} 12:00:00,123  INFO  started ${n}`)],
  ])('nothing is frozen in %s', async (_, content) => {
    const { screen, body } = await browsing(content, { cols: 80 });
    await screen.press('down');
    expect(body()[0]).toBe(content.split('\n')[1]);
  });

  test('never more than a third of the screen, and what is left out can be read', async () => {
    const { screen, body } = await browsing(PAGED, { rows: 9 });
    expect(body()[0]).toBe('STOCK REPORT        Page 1');
    await screen.press('pagedown');
    expect(body().slice(0, 3)).toEqual(['Item A    Qty', '------    ---', 'item 1.5   5']);
  });

  test('Z freezes what has been scrolled and panned past', async () => {
    const { screen, body } = await browsing(WIDE.slice(WIDE.indexOf('Name')), { cols: 32, headingRows: 0 });
    await screen.press('down', 'tab', 'z', 'pagedown', 'tab');
    expect(body().slice(0, 2)).toEqual(['Name      c2        c3        c', 'row 7     v2        v3        v']);
  });

  test('that key keeps the header of a table, and undoes itself', async () => {
    const { screen, body } = await browsing(`id,name\n${numbered(99, (n) => `${n},x`)}`, { name: 'a.csv' });
    const firstCells = () => body().map((line) => line.slice(0, 2));
    await screen.type('g51\rz');
    expect(firstCells().slice(0, 3)).toEqual(['id', '49', '50']);
    await screen.type('z');
    expect(firstCells().slice(0, 3)).toEqual(['id', '50', '51']);
  });
});

test('wrapping and line numbers', async () => {
  const { screen, body } = await browsing('short\nthe quick brown fox jumps 漢字漢字漢字漢字漢字\n', {
    cols: 24,
    lineNumbers: true,
  });
  await screen.press('w');
  expect(body().slice(0, 4)).toEqual([
    '  1 short',
    '  2 the quick brown',
    '    fox jumps 漢字漢字',
    '    漢字漢字漢字',
  ]);
  await screen.press('l', 'down', 'down');
  expect(body()[0]).toBe('jumps 漢字漢字漢字漢字');
});

test('each guess is on the status line, and a key overrides it', async () => {
  const { screen, status, body } = await browsing(latin1('1TITLE \xe8\n0Text\n more\n'), { cols: 80 });
  expect(status()).toContain('is a guess: press E, or use --encoding');
  await screen.press('e');
  await screen.type('kk\r');
  expect([status(), body()[0]]).toEqual([expect.stringMatching(/koi8-r ASA$/), 'TITLE Х']);
  await screen.type('dt\r');
  await screen.type('r4\r');
  expect([status(), body()[0]]).toEqual([expect.stringMatching(/koi8-r 4-byte records$/), '1TIT']);
});

test('the encoding is settled when its first letters come into view', async () => {
  const russian = 'Отчёт о продажах за прошлый месяц';
  const { screen, body } = await browsing(Buffer.concat([Buffer.from(numbered(700_000)), encoded(russian, 'cp866')]));
  await screen.press('>');
  expect(body().at(-1)).toBe(russian);
  await screen.waitFor('of 700001 ');
});

describe('a file that changes', () => {
  test('is followed as it grows, is cut, and is rotated', async () => {
    const { screen, path, body, status } = await browsing(numbered(20), { follow: true });
    const last = async () => (await screen.advance(500), body().filter(Boolean).at(-1));
    appendFileSync(path, 'more\n');
    expect(await last()).toBe('more');
    writeFileSync(path, 'cut\n');
    expect([await last(), status()]).toEqual(['cut', expect.stringContaining('cut short')]);
    renameSync(path, `${path}.1`);
    expect(await last()).toBe('cut');
    writeFileSync(path, 'rotated\n');
    expect(await last()).toBe('rotated');
    await screen.press('f');
    appendFileSync(path, 'unseen\n');
    expect(await last()).toBe('rotated');
  });

  test('says so when it is cut while open, and still reads when it is deleted', async () => {
    const { screen, path, body, status } = await browsing(numbered(50_000));
    truncateSync(path, 14);
    await screen.type('g50%\r');
    expect([body()[0], status()]).toEqual(['line 2', expect.stringContaining('cut short')]);
    unlinkSync(path);
    await screen.press('>');
    expect(body()[0]).toBe('line 1');
  });
});

test('a stream is shown as it arrives', async () => {
  const stream = new PassThrough();
  const { screen, status } = await browsing(stream);
  stream.write('name,qty\nBolt,1\nNut,2\n');
  await screen.waitFor('Nut');
  expect(status()).toContain('loading');
  await screen.press('>');
  stream.end(numbered(20_000, (n) => `Pin,${n}`));
  await screen.waitFor(/20000[^]*100%/);
});

test('a search goes on in the next file', async () => {
  const { screen, painted } = await browsing([scratchFile('a lake\n'), scratchFile('the Lake\n')]);
  await screen.type('/lake\r}n');
  expect(painted('currentMatch')).toEqual(['Lake']);
});

test('a character that its writer has half written does not decide the encoding', async () => {
  const { screen, path } = await browsing(latin1(`${numbered(9000)}caf\xc3`), { follow: true });
  appendFileSync(path, latin1('\xa9\n'));
  await screen.advance(1000);
  await expect.poll(() => screen.text()).toContain('café');
});

test('several files are read in turn', async () => {
  const { screen, body } = await browsing([scratchFile('one'), scratchFile('two')]);
  await screen.press('}');
  expect([screen.lines()[0], body()[0]]).toEqual([expect.stringContaining('(2 of 2)'), 'two']);
  await screen.press('{');
  expect(body()[0]).toBe('one');
});

test('control characters in a name, a title or a message are marks', async () => {
  const { screen } = await browsing('', { name: 'a\x1b[2J.txt', title: '', message: 'b\x07', cols: 100 });
  expect(screen.text()).toMatch(/a␛\[2J\.txt[^]*The file is empty[^]*b␇/);
});

test('it is a widget for any window, at any size', async () => {
  const screen = testDesktop({ rows: 6, cols: 20 });
  const window = screen.createWindow({
    frame: 'single',
    content: new Browser({ file: scratchFile(WIDE), ...FROZEN, headingCols: 0 }),
  });
  await screen.press('down');
  expect(
    screen
      .lines()
      .slice(1, 4)
      .map((line) => line.slice(0, 16)),
  ).toEqual(['│    ACME LTD   ', '│Name      c1   ', '│row 2     v1   ']);
  for (const [width, height] of [
    [0, 0],
    [3, 3],
    [4, 4],
    [12, 3],
    [3, 6],
    [20, 6],
  ]) {
    window.resize({ width, height });
    await screen.press('pagedown', 'w', 'end', 'l', 'shift+right', '>', 'z');
  }
  expect(screen.text()).toContain('row 100');
});

test.each([
  ['/no/such/file', {}, 'FILE_NOT_FOUND'],
  ['folder', {}, 'IS_FOLDER'],
  ['file', { encoding: 'klingon' }, 'BAD_ENCODING'],
  ['file', { headingRows: -1 }, 'BAD_OPTION'],
  ['file', { signal: AbortSignal.abort(Object.assign(new Error(), { code: 'STOPPED' })) }, 'STOPPED'],
])('%s with %j is refused', async (file, options, code) => {
  const desktop = testDesktop();
  const path = { folder: scratchFolder(), file: scratchFile('text') }[file] ?? file;
  await expect(browse(path, { ...options, desktop })).rejects.toMatchObject({ code });
  expect(desktop.windows).toEqual([]);
});
