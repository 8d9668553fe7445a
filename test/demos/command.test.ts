import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith, ROOT, runMullion } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

test('mullion demo lists the demos, and each is in the package', () => {
  const { status, stdout } = runMullion(['demo']);
  const names = stdout.match(/^\S+/gm);
  expect([status, names]).toEqual([0, ['orders', 'windows', 'files', 'monitor', 'classic', 'sales-report', 'regions']]);
  expect(names.filter((name) => !existsSync(join(ROOT, `dist/demos/${name}.js`)))).toEqual([]);
});

test.each([
  ['order', /^mullion: there is no demo "order".*orders.*\n$/],
  ['../index', /^mullion: there is no demo "..\/index"; the demos are orders, .*\n$/],
  ['orders', /^mullion: there is no terminal to draw on.*\n$/],
])('mullion demo %s, with no terminal, fails in one line', (name, line) => {
  const { status, stderr } = runMullion(['demo', name]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(line)]);
});

test('the screenshot script makes every picture that the manual shows', () => {
  const made = scratchFolder();
  execFileSync(process.execPath, ['scripts/screenshots.js', made], { cwd: ROOT });
  const pages = ['../README', 'windows', 'widgets', 'data-widgets', 'tutorial', 'browser'].map((page) =>
    readFileSync(join(ROOT, `docs/${page}.md`), 'utf8'),
  );
  const shown = [...new Set(pages.join().match(/(?<=images\/)[\w-]+\.svg/g))].sort();
  expect(readdirSync(made).sort()).toEqual(shown);
  expect(readdirSync(join(ROOT, 'docs/images'))).toEqual(expect.arrayContaining(shown));
});

describeWith(['tmux'], 'in a terminal', () => {
  test('the orders demo shows its report, and leaves no file behind at Ctrl-C', async () => {
    const temporary = scratchFolder();
    const shell = await tmuxShell({ env: { TMPDIR: temporary } });
    shell.run('mullion demo orders');
    await shell.shows('48 open');
    shell.press('F3');
    await shell.shows('Sales by customer and product');
    shell.press('C-c');
    await expect.poll(() => shell.state('pane_current_command')).toBe('bash');
    expect([shell.state('alternate_on'), readdirSync(temporary)]).toEqual(['0', []]);
  });

  test('the classic demo shows a file, asks for a code and browses a report', async () => {
    const shell = await tmuxShell();
    shell.run('mullion demo classic; echo "ended $?"');
    await shell.shows('Goods on back order');
    await shell.shows(/Closing the books[^]*Approval code/);
    shell.press('F1');
    await shell.shows('five digits');
    shell.press('Escape');
    await expect.poll(shell.screen).not.toContain('five digits');
    shell.run('12x345');
    await shell.shows('Sales by customer and product');
    shell.press('x');
    await shell.shows(/The window read: Approval 12345\nended 0/);
  });
});
