import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ask, choose, chooseFile, confirm, createMask, form, message, progress } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';
import { runs } from '../support/seed.js';

const open = (rows = 12, cols = 60) => testDesktop({ rows, cols, theme: 'monochrome' });
const linesOf = (desktop) =>
  desktop
    .text()
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

describe('ask', () => {
  test('says why it refuses, keeps the text, and restores what it covered', async () => {
    const desktop = open(5, 30);
    desktop.createWindow({ frame: 'none' }).clear({ fill: '.' });
    const before = desktop.lines();
    const answer = ask('Due date', { desktop, mask: 'date:dd/mm/yyyy', row: 0, col: 1 });
    await desktop.type('1/2\n');
    expect(desktop.lines()).toEqual([
      '.╔════════════════ × ═╗.......',
      '.║Due date 01/2m/yyyy▾║.......',
      '.║the year is missing ║.......',
      '.╚════════════════════╝.......',
      '..............................',
    ]);
    await desktop.type('/2024\n');
    expect(await answer).toBe('2024-02-01');
    expect(desktop.lines()).toEqual(before);
  });

  test('checks an untouched default', async () => {
    const desktop = open();
    const answer = ask('Copies', { desktop, mask: '9', max: 5, default: '12' });
    await desktop.press('enter');
    expect(desktop.text()).toMatch('5 or less');
    await desktop.press('3', 'enter');
    expect(await answer).toBe('3');
  });

  test('moves with Ctrl-T and the arrows, and by its frame', async () => {
    const desktop = open();
    void ask('Name', { desktop, row: 2, col: 2 });
    await desktop.press('ctrl+t', 'down', 'right', 'enter');
    await desktop.drag({ row: 3, col: 5 }, { row: 5, col: 9 });
    expect(desktop.find('Name')).toEqual({ row: 6, col: 8 });
  });

  test('a long help file scrolls, and one that is missing costs nothing', async () => {
    const desktop = open();
    const helpFile = scratchFile(Array.from({ length: 50 }, (_, i) => `line ${i}\r\n`).join(''));
    void ask('Name', { desktop, helpFile });
    await desktop.press('ctrl+o');
    await desktop.press('end');
    expect(desktop.text()).toMatch('line 49');
    await desktop.press('escape', 'escape');
    const answer = ask('Name', { desktop, helpFile: `${helpFile}.gone`, default: 'Bo' });
    await desktop.press('f1');
    expect(desktop.text()).toMatch('cannot read');
    await desktop.press('escape', 'enter');
    expect(await answer).toBe('Bo');
  });

  test('counts down, and takes its help with it when time runs out', async () => {
    const desktop = open();
    const outcome = ask('Name', { desktop, timeout: 2500 }).catch((error) => error.code);
    await desktop.advance(600);
    expect(desktop.text()).toMatch('2s left');
    await desktop.press('f1');
    await desktop.advance(2500);
    expect([await outcome, desktop.windows]).toEqual(['TIMED_OUT', []]);
  });

  test('does not time out under the hands of a slow typist', async () => {
    const desktop = open();
    const answer = ask('PIN', { desktop, timeout: 1000, password: true });
    for (const key of '1234') {
      await desktop.advance(900);
      await desktop.type(key);
    }
    await desktop.press('enter');
    expect(await answer).toBe('1234');
  });

  test('widens for a reason that would be cut into scraps', async () => {
    const desktop = open();
    void ask('Age', { desktop, mask: '99' });
    await desktop.press('1', 'enter');
    expect(desktop.text()).toMatch('incomplete; expected');
  });

  test('rejects with the reason of its signal, and for bad options', async () => {
    const desktop = open();
    const stop = new AbortController();
    const answer = ask('Name', { desktop, signal: stop.signal });
    stop.abort('enough');
    await expect(answer).rejects.toBe('enough');
    await expect(ask('Name', { desktop, mask: 'ZZ' })).rejects.toMatchObject({ code: 'BAD_MASK' });
    await expect(ask('Name', { desktop, width: 0 })).rejects.toThrow('width must be');
    await expect(ask('Name', { desktop, timeout: NaN })).rejects.toThrow('timeout must be');
    expect(desktop.windows).toEqual([]);
  });

  test('no series of keys, pastes and clicks gives an answer that breaks the mask', async () => {
    const masks = ['9', 'K', 'x', '(999) 999-9999', '9{2}[-9{2}]', 'date:dd/mm/yy', 'time:hh:mm tt', 'num:$#,###.##'];
    const keys = [...'0112359aF-/.:p漢', 'space', 'enter', 'left', 'home', 'end', 'backspace', 'delete', 'insert'];
    const step = fc.oneof(
      { weight: 8, arbitrary: fc.constantFrom(...keys, 'ctrl+w', 'ctrl+k', 'alt+z').map((key) => ['press', key]) },
      fc.constantFrom('12', '1/2/24\n', '5551234567', '\x1b[2J', '9:30p').map((text) => ['paste', text]),
      fc.nat(12).map((col) => ['click', { row: 1, col: col + 1 }]),
    );
    let answered = 0;
    const property = fc.asyncProperty(
      fc.constantFrom(...masks),
      fc.array(step, { maxLength: 20 }),
      async (mask, steps) => {
        const desktop = open();
        const answer = ask('?', { desktop, mask, row: 0, col: 0, width: 8 });
        for (const [action, argument] of [...steps, ['press', 'enter'], ['press', 'escape']])
          await desktop[action](argument);
        const value = await answer;
        if (!value) return;
        answered++;
        const rules = createMask(mask);
        expect(rules.check(rules.format(value))).toEqual({ ok: true, value });
      },
    );
    await fc.assert(property, runs(150));
    expect(answered).toBeGreaterThan(20);
  });
});

describe('confirm and message', () => {
  test.each([
    [['y'], undefined, true],
    [['N'], undefined, false],
    [['enter'], undefined, true],
    [['enter'], false, false],
    [['right', 'enter'], true, false],
    [['tab', 'space'], false, true],
    [['escape'], true, undefined],
  ])('%j with the default %s answers %s', async (keys, usual, expected) => {
    const desktop = open();
    const answer = confirm('Post?', { desktop, default: usual });
    await desktop.press(...keys);
    expect(await answer).toBe(expected);
  });

  test('a message has its icon, its text and its buttons', async () => {
    const desktop = open();
    const pressed = message('No paper.\n用紙切れ', {
      desktop,
      title: 'Printer',
      icon: 'warning',
      buttons: ['retry', 'cancel'],
    });
    expect(linesOf(desktop)).toEqual([
      '╔════════ Printer ════ × ═╗',
      '║                         ║',
      '║  ! No paper.            ║',
      '║    用紙切れ             ║',
      '║                         ║',
      '║  [ Retry ]  [ Cancel ]  ║',
      '╚═════════════════════════╝',
    ]);
    await desktop.click('Retry');
    expect(await pressed).toBe('retry');
  });

  test('text that is taller than the screen leaves the question and the buttons in sight', () => {
    const desktop = open(10, 40);
    void confirm(`${'a file\n'.repeat(30)}Delete these?`, { desktop });
    expect(desktop.text()).toMatch(/more lines[^]*Delete these\?[^]*Yes/);
  });

  test('such text scrolls to its end', async () => {
    const desktop = open(10, 40);
    void message(Array.from({ length: 30 }, (_, i) => `f${i}`).join('\n'), { desktop });
    await desktop.press('down');
    expect(desktop.text()).toMatch(/f1 [^]*↑↓ 26 more lines/);
    await desktop.press(...Array(20).fill('pagedown'));
    expect(desktop.text()).toMatch(/f28 [^]*↑ 26 more lines[^]*f29/);
  });

  test('names a wrong icon or button', async () => {
    await expect(message('a', { desktop: open(), icon: 'warn' })).rejects.toThrow('did you mean warning?');
    await expect(message('a', { desktop: open(), buttons: ['okay'] })).rejects.toThrow('"okay" is not a button');
  });
});

describe('choose', () => {
  const TOWNS = ['New York', 'Zürich', 'York', 'Yorkton', '東京'];

  test.each([
    ['new y\n', ['New York']],
    ['york t\n', ['Yorkton']],
    ['york \n', ['York']],
  ])('with several, a space ticks unless more of the filter follows: %j', async (keys, chosen) => {
    const desktop = open();
    const answer = choose(['Newark', ...TOWNS], { desktop, multiple: true });
    await desktop.type(keys);
    expect(await answer).toEqual(chosen);
  });

  test('an item with a label is listed by it', async () => {
    const desktop = open();
    const answer = choose(['Air', { value: 's', label: 'Sea' }], { desktop });
    await desktop.type('sea\n');
    expect(await answer).toEqual({ value: 's', label: 'Sea' });
  });

  test('typing filters, with the likeliest first', async () => {
    const desktop = open();
    const answer = choose(TOWNS, { desktop, title: 'Town' });
    await desktop.type('york');
    expect(
      linesOf(desktop)
        .map((line) => line.slice(2, -1).trimEnd())
        .slice(2, -1),
    ).toEqual([
      '  york                                          3 of 5',
      '❯ York',
      '  Yorkton',
      '  New York',
      '',
      '',
      '  ↑↓ move · Enter choose · Esc cancel',
    ]);
    await desktop.press('up', 'enter');
    expect(await answer).toBe('New York');
  });

  test.each([
    ['zur\n', 'Zürich'],
    ['york new\n', 'New York'],
    ['京\n', '東京'],
    ['.\n(\n\x15ZÜ\n', 'Zürich'],
    ['qq\n\x7f\x7fton\n', 'Yorkton'],
    ['\x1b', undefined],
  ])('%j gives %s', async (keys, town) => {
    const desktop = open();
    const answer = choose(TOWNS, { desktop });
    await desktop.type(keys);
    expect(await answer).toBe(town);
  });

  test.each([
    [['down', 'enter'], undefined, ['Zürich']],
    [['end', 'space', 'home', 'tab', 'enter'], undefined, ['New York', '東京']],
    [['y', 'o', 'ctrl+a', 'space', 'enter'], undefined, ['New York', 'Yorkton']],
    [['ctrl+a', 'ctrl+a', 'enter'], undefined, []],
    [['enter'], ['東京', 'York'], ['York', '東京']],
  ])('with several, %j from %j gives %j', async (keys, usual, towns) => {
    const desktop = open();
    const answer = choose(TOWNS, { desktop, multiple: true, default: usual });
    await desktop.press(...keys);
    expect(await answer).toEqual(towns);
  });

  test('gives back the item itself, on a double click', async () => {
    const desktop = open();
    const items = Array.from({ length: 40 }, (_, id) => ({ id }));
    const answer = choose(items, { desktop, text: ({ id }) => `order ${id}` });
    await desktop.wheel('order 1', 10);
    await desktop.click('order 33');
    await desktop.click('order 33');
    expect(await answer).toBe(items[33]);
  });

  test('finds one in a million', async () => {
    const desktop = open();
    const answer = choose(
      Array.from({ length: 1_000_000 }, (_, i) => `item ${i}`),
      { desktop },
    );
    await desktop.type('87654');
    expect(desktop.text()).toMatch('20 of 1,000,000');
    await desktop.type('3\n');
    expect(await answer).toBe('item 876543');
  });

  test('refuses no items, and a default that is not one', async () => {
    await expect(choose([], { desktop: open() })).rejects.toThrow('no items');
    await expect(choose(TOWNS, { desktop: open(), default: 'Rome' })).rejects.toThrow('"Rome" is not one of the items');
  });
});

test('a form that runs out of time takes its open list with it', async () => {
  const desktop = open();
  const outcome = form([{ name: 'by', choices: ['Air', 'Sea'] }], { desktop, timeout: 1000 }).catch(
    (error) => error.code,
  );
  await desktop.press('space');
  expect(desktop.text()).toMatch('Sea');
  await desktop.advance(1000);
  expect([await outcome, desktop.windows]).toEqual(['TIMED_OUT', []]);
});

describe('progress', () => {
  test('shows each report, cannot be closed, and gives the result', async () => {
    const desktop = open();
    const work = async (report) => {
      report(25, 'ledger.rpt');
      report(50);
      await desktop.press('escape');
      return linesOf(desktop).slice(2, 4);
    };
    expect(await progress(work, { desktop, title: 'Posting' })).toEqual([
      `║  ${'█'.repeat(21)}${'░'.repeat(22)}  50%  ║`,
      `║  ${'ledger.rpt'.padEnd(50)}║`,
    ]);
    expect(desktop.windows).toEqual([]);
  });

  test('closes when the work fails or is aborted', async () => {
    const desktop = open();
    await expect(progress(() => JSON.parse('{'), { desktop })).rejects.toThrow(SyntaxError);
    const stop = new AbortController();
    const endless = progress(() => new Promise(() => {}), { desktop, signal: stop.signal });
    stop.abort('enough');
    await expect(endless).rejects.toBe('enough');
    expect(desktop.windows).toEqual([]);
  });
});

test.each([
  [1, 1],
  [3, 6],
  [5, 14],
])('every prompt can be answered on a screen of %d by %d', async (rows, cols) => {
  const desktop = open(rows, cols);
  const folder = scratchFolder({ a: '' });
  const prompts = [
    [() => ask('A long question', { desktop }), 'a'],
    [() => confirm('A long question', { desktop }), true],
    [() => choose(['b', 'a'], { desktop }), 'a'],
    [() => form([{ name: 'n' }], { desktop }), { n: 'a' }],
    [() => chooseFile({ desktop, folder }), `${folder}/a`],
  ];
  for (const [prompt, expected] of prompts) {
    const answer = prompt();
    await desktop.type('a\n');
    expect(await answer).toEqual(expected);
  }
});
