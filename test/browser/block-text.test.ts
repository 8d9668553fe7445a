import { execFileSync } from 'node:child_process';
import { closeSync, constants, openSync, readFileSync, readSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';
import { numbered } from '../reader/support.js';
import { browsing } from './support.js';

const TSV = 'Name\tNote\tAmount\nAnn Lee\t\t1.50\nBob\t=1+1\t-200.00\nCy\tlate\t3.00\n';

describe('a copy keeps the tabs', () => {
  test.each([
    ['of plain text', 'all: x\n\tcc -o x\tx.c\n        spaces\n', {}],
    ['of UTF-16', Buffer.from('\ufeff漢\tउ\n', 'utf16le'), {}, '漢\tउ\n'],
    ['among colours', '\x1b[32m+\tadded\x1b[m\n', {}, '+\tadded\n'],
    ['of a table', TSV, { format: 'csv' }],
  ])('%s', async (_what, content, options, expected = content) => {
    const { screen } = await browsing(content, options);
    await screen.type('kakc');
    await screen.waitFor('Copied');
    expect(screen.clipboard).toBe(expected);
  });

  test('inside a rectangle', async () => {
    const { screen } = await browsing('a\tb\tc\n', { format: 'text' });
    await screen.press(...Array(11).fill('shift+right'));
    await screen.type('kc');
    await screen.waitFor('Copied');
    expect(screen.clipboard).toMatch(/^a\tb +\n$/);
  });
});

describe('a block that is saved for a spreadsheet', () => {
  const LINES = '=1+1\n  @SUM(A1)\nAnn,+cmd|x;"=A1"\n-1,234.50\n  -12.00\na-b = c\n';

  async function saved(content, keys, name, options = { format: 'text' }) {
    const { screen } = await browsing(content, { cols: 160, ...options });
    const path = join(scratchFolder(), name);
    await screen.type(`ka${keys}${path}\r`);
    await screen.waitFor('Saved');
    return { text: readFileSync(path, 'utf8'), status: screen.lines().at(-1) };
  }

  test.each(['out.csv', 'OUT.TSV'])('as %s has its formulas guarded, and says so', async (name) => {
    const { text, status } = await saved(LINES, 'kt', name);
    expect(text).toBe(`'=1+1\n'  @SUM(A1)\nAnn,'+cmd|x;"'=A1"\n-1,234.50\n  -12.00\na-b = c\n`);
    expect(status).toContain("with ' before 4 formulas");
  });

  test('keeps the tabs of a table', async () => {
    expect((await saved(TSV, 'kt', 'out.tsv', { format: 'csv' })).text).toBe(TSV.replace('=', "'="));
  });

  test.each([
    ['kt', 'out.txt'],
    ['kw', 'out.csv'],
  ])('is left alone by %s to %s', async (keys, name) => {
    expect((await saved(LINES, keys, name)).text).toBe(LINES);
  });
});

describeWith(['mkfifo', 'tmux'], 'a block for a named pipe', () => {
  const LONG = numbered(50_000);

  async function waiting(keys) {
    const path = join(scratchFolder(), 'pipe');
    execFileSync('mkfifo', [path]);
    const { screen } = await browsing(LONG, { printer: path, cols: 160 });
    await screen.type(`ka${keys === 'kp' ? keys : `${keys}${path}\r`}`);
    await screen.waitFor(keys === 'kp' ? 'Printing' : 'Saving');
    return { screen, path };
  }

  test('arrives whole at a reader that comes later', async () => {
    const { path } = await waiting('kt');
    expect((await readFile(path, 'utf8')) === LONG).toBe(true);
  });

  test.each(['kt', 'kw', 'kp'])('with no reader is cancelled by Esc after %s', async (keys) => {
    const { screen } = await waiting(keys);
    await screen.press('escape');
    await expect.poll(() => screen.text()).toContain('Cancelled');
  });

  test('whose reader stalls is cancelled by Esc', async () => {
    const { screen, path } = await waiting('kw');
    const reader = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    onTestFinished(() => closeSync(reader));
    await expect.poll(() => readSync(reader, Buffer.alloc(1))).toBe(1);
    await screen.press('escape');
    await expect.poll(() => screen.text()).toContain('Cancelled');
  });

  test('does not keep Ctrl-C from ending the command', async () => {
    const shell = await tmuxShell({ files: { 'a.txt': 'only line\n' } });
    shell.run('mkfifo pipe; mullion browse a.txt');
    await shell.shows('only line');
    shell.run('kaktpipe');
    await shell.shows('Saving');
    shell.press('C-c');
    await shell.shows('Cancelled');
    shell.press('C-c');
    await expect.poll(() => shell.state('alternate_on')).toBe('0');
    shell.run('echo status $?');
    await shell.shows('status 130');
  });
});
