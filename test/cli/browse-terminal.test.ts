import { appendFileSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { numbered } from '../reader/support.js';
import { describeWith, ROOT } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';

const TABLE = `STOCK LIST\nItem      Count\n--------  -----\n${numbered(100, (n) => `item ${n}`.padEnd(10) + `${n}`.padStart(5))}`;
/** Large enough that its lines are counted and searched in a worker. */
const LARGE = `${numbered(900_000)}the needle\n`;

async function leave(shell, status = 0) {
  shell.press('q');
  await expect.poll(() => shell.state('alternate_on')).toBe('0');
  shell.run('echo "status $?"');
  await shell.shows(`status ${status}`);
}

const isRunning = (pid) =>
  !/^$|\) Z/.test(readdirSync('/proc').includes(pid) ? readFileSync(`/proc/${pid}/stat`, 'utf8') : '');

describeWith(['tmux'], 'mullion browse in a terminal', () => {
  test('npm start shows a wide report with frozen titles', async () => {
    const shell = await tmuxShell({ rows: 16 });
    shell.run(`npm start --silent --prefix '${ROOT}'`);
    await shell.shows(/Region: North[^]*Product +Jan/);
    shell.press('End', 'PageDown');
    await shell.shows(/Region: North\nProduct .* Dec/);
    await leave(shell);
  });

  test('a large file is searched, gone about in, marked and saved', async () => {
    const shell = await tmuxShell({ files: { large: LARGE } });
    shell.run('mullion browse large +500000');
    await shell.shows(/^ large\nline 500000 [^]*line 500000 of 900001/);
    shell.run('/NEEDLE');
    await shell.shows('Not found below: NEEDLE');
    shell.run('/needle');
    await shell.shows(/^the needle[^]*1 match/m);
    shell.run('g7');
    await shell.shows('line 7 of');
    shell.press('C-k', 'b', 'Down', 'Down', 'C-k', 'k', 'C-k', 'w');
    shell.run('block');
    await shell.shows('Saved the block to block');
    await leave(shell);
    expect(readFileSync(join(shell.folder, 'block'), 'utf8')).toBe('line 7\nline 8\nline 9\n');
  });

  test('a title is set apart with no key pressed, and the first key scrolls under it', async () => {
    const shell = await tmuxShell({ files: { table: TABLE } });
    shell.run('mullion browse table');
    await shell.shows(/^ {20,}STOCK LIST/m);
    shell.type('qclear; mullion browse table\r\x1b[B');
    await shell.shows(/-----\nitem 2 /);
  });

  test('keys that are typed ahead act in order', async () => {
    const shell = await tmuxShell({ files: { table: TABLE } });
    shell.type('mullion browse table\r/item 40\r');
    await shell.shows(/-----\nitem 40 /);
  });

  test('Esc stops an expression that would never end', async () => {
    const shell = await tmuxShell({ files: { slow: `${'a'.repeat(60)}\n` } });
    shell.run('mullion browse slow');
    await shell.shows('line 1 of 1');
    shell.type('s(a+)+\\1\\d\rr\r');
    await shell.shows('Esc cancels');
    shell.press('Escape');
    await shell.shows('Cancelled');
    await leave(shell);
  });

  test('a pipe is shown as it arrives, and its spool is gone even after SIGKILL', async () => {
    const shell = await tmuxShell({ files: { 'tmp/.keep': '' } });
    const producer = '(echo early; until [ -e go ]; do sleep 0.1; done; echo late)';
    shell.run(`${producer} | TMPDIR=tmp sh -c 'echo $$ >pid; exec mullion browse'`);
    await shell.shows(/early[^]*loading/);
    writeFileSync(join(shell.folder, 'go'), '');
    await shell.shows(/early.*\nlate[^]*100%/);
    process.kill(Number(readFileSync(join(shell.folder, 'pid'), 'utf8')), 'SIGKILL');
    await shell.shows('Killed');
    expect(readdirSync(join(shell.folder, 'tmp'))).toEqual(['.keep']);
  });

  test('leaving ends an endless pipe', async () => {
    const shell = await tmuxShell();
    shell.run('yes again | mullion browse');
    await shell.shows(/^again/m);
    await leave(shell);
  });

  test('--follow survives rotation', async () => {
    const shell = await tmuxShell({ rows: 8, files: { log: numbered(30) } });
    const log = join(shell.folder, 'log');
    shell.run('mullion browse --follow log');
    await shell.shows(/^line 30 [^]*following/m);
    appendFileSync(log, 'added\n');
    await shell.shows('added');
    renameSync(log, `${log}.1`);
    writeFileSync(log, 'fresh\n');
    await shell.shows(/^ log.*\nfresh/);
  });

  test('a terminal that closes ends it', async () => {
    const shell = await tmuxShell({ files: { large: LARGE } });
    shell.run(`sh -c 'trap "" HUP; echo $$ >pid; exec mullion browse --follow large'`);
    await shell.shows('the needle');
    const pid = readFileSync(join(shell.folder, 'pid'), 'utf8').trim();
    expect(isRunning(pid)).toBe(true);
    shell.tmux('kill-server');
    await expect.poll(() => isRunning(pid)).toBe(false);
  });

  describe.each(['C.UTF-8', 'C'])('under LANG=%s', (LANG) => {
    test.each(['xterm-256color', 'tmux-256color', 'screen', 'linux', 'vt100'])('with TERM=%s', async (TERM) => {
      const shell = await tmuxShell({ rows: 12, cols: 60, files: { table: TABLE }, env: { LANG, TERM } });
      shell.run('mullion browse table');
      await shell.shows('line 4 of 103');
      shell.press('Down', 'Down', 'Space');
      await shell.shows('line 13 of 103');
      const lines = shell.lines().map((line) => line.slice(0, 50).trim());
      expect(lines.slice(1, 6)).toEqual([
        'STOCK LIST',
        'Item      Count',
        '--------  -----',
        'item 10      10',
        'item 11      11',
      ]);
      expect(/[^\0-\x7f]/.test(shell.screen())).toBe(LANG !== 'C');
      await leave(shell);
    });
  });

  test('a dumb terminal gets the text', async () => {
    const shell = await tmuxShell({ files: { table: TABLE }, env: { TERM: 'dumb' } });
    shell.run('mullion browse table; echo "status $?"');
    await shell.shows(/^item 100 +100\nstatus 0/m);
  });
});

describeWith(['tmux', 'git', 'man'], 'as PAGER', () => {
  const env = { PAGER: 'mullion browse' };

  test('for git log, in its colours', async () => {
    const shell = await tmuxShell({ env });
    shell.run(
      "git init -q && git -c user.name=A -c user.email=a@example.com commit -q --allow-empty -m 'First' && git log",
    );
    await shell.shows(/^commit [\da-f]{40} [^]*^ {4}First [^]*line 1 of 5/m);
    expect(shell.tmux('capture-pane', '-p', '-e')).toMatch(/\[33m(\x1b\[[\d;]*m)*commit/);
    await leave(shell);
  });

  test('for man, whose bold words can be found', async () => {
    const shell = await tmuxShell({
      env,
      files: { 'tea.1': '.TH TEA 1\n.SH NAME\ntea \\- brew it\n.SH OPTIONS\n.B milk\nfirst\n' },
    });
    shell.run('man -l tea.1');
    await shell.shows(/^OPTIONS/m);
    shell.run('/milk first');
    await shell.shows('1 match');
    await leave(shell);
  });
});

describeWith(['tmux', 'unshare'], 'on a full disk', () => {
  /** Runs a script where the folder `small` holds only 64 KiB. */
  async function withSmallDisk(script) {
    const shell = await tmuxShell({ cols: 120, files: { large: LARGE } });
    mkdirSync(join(shell.folder, 'small'));
    shell.run(`clear; unshare -rm sh -c 'mount -t tmpfs -o size=64k none small && ${script}'`);
    return shell;
  }

  test('saving says why it failed, and the old file is kept', async () => {
    const shell = await withSmallDisk('echo old >small/block; mullion browse large; ls -A small; cat small/block');
    await shell.shows('of 900001');
    shell.type('kakwsmall/block\ry');
    await shell.shows(/Cannot write .*small\/block.*disk is full/);
    shell.press('q');
    await shell.shows(/^block\nold\n/);
  });

  test('spooling says why it stopped, and what came can be read', async () => {
    const shell = await withSmallDisk('cat large | TMPDIR=small mullion browse');
    await shell.shows(/^line 1 [^]*Cannot keep the rest of the input.*disk is full/m);
    await leave(shell);
  });
});
