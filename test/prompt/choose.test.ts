import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { choose } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { describeWith, runMullion } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';

function start(items, options = {}, size = {}) {
  const desktop = testDesktop({ rows: 16, cols: 80, theme: 'monochrome', ...size });
  const rows = () =>
    desktop
      .lines()
      .flatMap((line) => /║(.*)║/.exec(line)?.[1].trimEnd() || [])
      .slice(1, -1);
  return { desktop, rows, answer: choose(items, { desktop, ...options }) };
}

function underlined(desktop, text) {
  const { row, col } = desktop.find(text);
  return [...text].filter((_, index) => desktop.styleAt(row, col + index).underline).join('');
}

describe('the filter', () => {
  test('fuzzy lists the best first, and marks its letters', async () => {
    const { desktop, rows } = start(['main', 'fix/half-life', 'feature/login-form'], { fuzzy: true });
    await desktop.type('flf');
    expect(rows()).toEqual([' ❯ feature/login-form', '   fix/half-life']);
    expect(underlined(desktop, 'feature/login-form')).toBe('flf');
  });

  describe.each([false, true])('with fuzzy: %s', (fuzzy) => {
    test.each([
      ['lodz', 'Łódź', 'Łódź'],
      ['strasse', 'Große Straße 1', 'Straße'],
      ['straße', 'STRASSE', 'STRASSE'],
      ['kobenh', 'København', 'Københ'],
      ['aero', 'Ærø', 'Ærø'],
      ['istanbul', 'İstanbul', 'İstanbul'],
      ['da nang', 'Đà Nẵng', 'ĐàNẵng'],
    ])('%s finds %s', async (query, item, marked) => {
      const { desktop, answer } = start(['other', item], { fuzzy, query });
      expect(underlined(desktop, item)).toBe(marked);
      await desktop.press('enter');
      expect(await answer).toBe(item);
    });

    test.each(['deep/', '漢字/'])('a long item of %s shows the part that matches', async (part) => {
      const { desktop, rows } = start([`${part.repeat(60)}target${'/more'.repeat(30)}`], { fuzzy });
      await desktop.type('target');
      expect(rows()[0]).toMatch(/^ ❯ ….*target\/more.*…$/);
    });
  });

  test('items with tabs get the room that they need', () => {
    const { rows } = start(['a\tb\tc\td\te\tf\tg\tthe end']);
    expect(rows()[0]).toMatch(/g {7}the end$/);
  });

  test('selectOne answers for one match, and asks among several', async () => {
    expect(await start(['north', 'south'], { query: 'no', selectOne: true }).answer).toBe('north');
    expect(start(['north', 'south'], { query: 'th', selectOne: true, height: 1 }).rows()).toHaveLength(1);
  });
});

describe('counts', () => {
  test('with a min of 0, Enter answers none', async () => {
    const { desktop, answer } = start(['a', 'b'], { multiple: true, min: 0 });
    await desktop.press('enter');
    expect(await answer).toEqual([]);
  });

  test('too few and too many are refused', async () => {
    const { desktop, answer } = start(['a', 'b', 'c', 'd'], { multiple: true, min: 2, max: 3 });
    await desktop.press('enter');
    expect(desktop.text()).toMatch('choose at least 2');
    await desktop.press('tab', 'tab', 'tab', 'space');
    expect(desktop.text()).toMatch('choose at most 3');
    await desktop.press('ctrl+a', 'enter');
    expect(await answer).toEqual(['a', 'b', 'c']);
  });
});

describe('items that are objects', () => {
  const ITEMS = [
    { name: 'Pear', group: 'Fruit', disabled: 'sold out' },
    { name: 'Leek', group: 'Greens' },
    { name: 'Plum', group: 'Fruit', hint: 'ripe' },
  ];
  const DETAILS = { group: (item) => item.group, hint: (item) => item.hint, disabled: (item) => item.disabled };

  test('have groups and hints, and the pointer passes over those that are disabled', async () => {
    const { desktop, rows, answer } = start(ITEMS, DETAILS);
    expect(rows()).toEqual(['   Fruit', '    Pear  sold out', ' ❯  Plum  ripe', '   Greens', '    Leek']);
    await desktop.click('Pear', { clicks: 2 });
    await desktop.type('pear\n');
    expect(rows()).toEqual(['   Fruit', '    Pear  sold out']);
    await desktop.press('ctrl+u', 'up', 'enter');
    expect(await answer).toBe(ITEMS[1]);
  });

  test('Ctrl-A leaves the disabled', async () => {
    const { desktop, answer } = start(ITEMS, { ...DETAILS, multiple: true });
    await desktop.press('ctrl+a', 'enter');
    expect(await answer).toEqual(ITEMS.slice(1));
  });

  test.each([
    ['a label', ITEMS.map((item) => ({ ...item, label: item.name })), {}],
    ['a toString', ITEMS.map((item) => ({ ...item, toString: () => item.name })), {}],
    ['the option `text`', ITEMS, { text: ({ name }) => name }],
  ])("are the program's own records, whose other keys mean nothing: with %s", async (_, items, options) => {
    const { desktop, rows, answer } = start(items, options);
    expect(rows()).toEqual([' ❯ Pear', '   Leek', '   Plum']);
    await desktop.press('enter');
    expect(await answer).toBe(items[0]);
  });
});

describe('a source that takes time', () => {
  test('keys typed before a promise has its items choose among them', async () => {
    let give;
    const { desktop, answer } = start(new Promise((resolve) => (give = resolve)));
    await desktop.type('so\n');
    expect(desktop.text()).toMatch('Loading…');
    give(['north', 'south']);
    await desktop.advance(0);
    await desktop.advance(200);
    expect(await answer).toBe('south');
  });

  test('a stream shows what it has, and its failure is that of the prompt', async () => {
    let fail;
    const { desktop, answer } = start(
      (async function* () {
        yield 'first';
        await new Promise((_, reject) => (fail = reject));
      })(),
    );
    await desktop.advance(0);
    await desktop.advance(200);
    expect(desktop.text()).toMatch(/1 so far[^]*first/);
    fail(new Error('no network'));
    await expect(answer).rejects.toThrow('no network');
  });

  test('a search keeps ticks across queries, shows a failure, and drops a late reply', async () => {
    const late = [];
    const search = async (query, signal) => {
      if (query === 'x') throw new Error('no network');
      if (query === 's') await new Promise((resolve) => late.push({ resolve, signal }));
      return [1, 2].map((id) => ({ name: `${query || 'any'} ${id}` }));
    };
    const { desktop, rows, answer } = start(search, { multiple: true });
    const ask = async (text) => {
      await desktop.press('ctrl+u');
      await desktop.type(text);
      await desktop.advance(100);
    };
    await desktop.waitFor('any 1');
    await desktop.press('space');
    await ask('x');
    await desktop.waitFor('no network');
    await ask('s');
    await ask('b');
    late[0].resolve();
    await desktop.advance(100);
    expect([late[0].signal.aborted, rows()]).toEqual([true, [' ❯ [ ] b 1', '   [ ] b 2']]);
    await desktop.press('tab');
    await ask('');
    expect(rows()[0]).toBe(' ❯ [✓] any 1');
    await desktop.press('enter');
    expect(await answer).toEqual([{ name: 'any 1' }, { name: 'b 1' }]);
  });
});

test.each([80, 40])('a preview follows the pointer, in %i columns', async (cols) => {
  const preview = vi.fn((item) => `all about ${item}`);
  const { desktop } = start(['a', 'b', 'c'], { preview, height: 3 }, { cols });
  await desktop.waitFor('all about a');
  await desktop.press('down', 'down');
  expect(desktop.text()).not.toMatch('all about');
  await desktop.advance(100);
  await desktop.waitFor('all about c');
  expect(preview.mock.calls.map(([item]) => item)).toEqual(['a', 'c']);
});

describe('with no terminal', () => {
  const PAIRS = ['--label-delimiter', '=', 'North=N', 'South=a=b', 'East'];

  test.each([
    [PAIRS, 'South\n', 0, 'a=b\n'],
    [PAIRS, 'N\n', 0, 'N\n'],
    [[...PAIRS, '--default', 'N'], '', 0, 'N\n'],
    [[...PAIRS, '--max', '2'], '1,3\n', 0, 'N\nEast\n'],
    [[...PAIRS, '--max', '2'], '1-3\n', 2, ''],
    [[...PAIRS, '--min', '1'], '\n', 2, ''],
    [[...PAIRS, '--min', '0'], '', 0, ''],
    [[...PAIRS, '--min', '4'], '1\n', 2, ''],
    [['--fuzzy', '--query', 'flf', '--select-one'], 'main\nfeature/login-form\n', 0, 'feature/login-form\n'],
    [['--query', 'a', '--select-one'], 'main\nfeature\n', 2, ''],
    [['--ansi', '--select-one'], '\x1b[31mred\x1b[m\n', 0, 'red\n'],
  ])('choose %j with %j', (args, input, status, stdout) => {
    expect(runMullion(['choose', ...args], { input })).toMatchObject({ status, stdout });
  });

  test.each([
    ['short lines', () => 'ab\n'.repeat(3_000_000)],
    ['long lines', () => `${'Łódź '.repeat(2000)}\n`.repeat(6000)],
    ['one line', () => 'a'.repeat(100 << 20)],
    ['Latin-1', () => Buffer.from('café\n'.repeat(10_000_000), 'latin1')],
  ])('more %s than the heap holds are refused', (_, input) => {
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=64' };
    const { status, stderr } = runMullion(['choose', '--fuzzy', '--query', 'a', '--select-one'], {
      input: input(),
      env,
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^mullion: the list is too large for memory.*\n$/)]);
  });
});

describeWith(['tmux'], 'a preview command', () => {
  test('gets the item as $1, never as code, and is ended with the prompt', async () => {
    const item = `it's $(echo run) "x"; *`;
    const shell = await tmuxShell({ files: { items: `Label=${item}\n` } });
    shell.run(`mullion choose --label-delimiter = --preview 'echo $$ > pid; printf "<%s>" "$1"' < items`);
    await shell.shows(`<${item}>`);
    shell.press('Enter');
    await shell.shows(`✓ Choose  Label\n${item}\n`);
    shell.run(`clear; mullion choose --preview 'echo $$ > slow; exec sleep 100' a; echo "status $?"`);
    await expect.poll(() => readFileSync(join(shell.folder, 'slow'), 'utf8')).toMatch(/\d\n/);
    shell.press('Escape');
    await shell.shows('status 1');
    const pid = Number(readFileSync(join(shell.folder, 'slow'), 'utf8'));
    await expect.poll(() => isRunning(pid)).toBe(false);
  });
});

function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z');
  } catch {
    return false;
  }
}
