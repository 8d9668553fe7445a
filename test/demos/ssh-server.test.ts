import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

async function startServer() {
  const cwd = scratchFolder();
  for (const name of ['host', 'user', 'stranger']) {
    execFileSync('ssh-keygen', ['-q', '-t', 'ecdsa', '-N', '', '-f', name], { cwd });
  }
  const server = spawn(process.execPath, [join(ROOT, 'dist/demos/ssh-server.js'), 'host', 'user.pub', '0'], { cwd });
  onTestFinished(() => void server.kill());
  let printed = '';
  server.stdout.on('data', (data) => (printed += data));
  await expect.poll(() => printed).toMatch(/127\.0\.0\.1.*port: \d+/);
  const settings = [
    'BatchMode=yes',
    'IdentitiesOnly=yes',
    'IdentityAgent=none',
    'StrictHostKeyChecking=no',
    'LogLevel=ERROR',
  ];
  /** The arguments of OpenSSH's client. */
  return (user, key = 'user') => [
    ...['-F', '/dev/null', '-i', join(cwd, key), '-p', /port: (\d+)/.exec(printed)[1]],
    ...[...settings, `UserKnownHostsFile=${join(cwd, 'known')}`].map((setting) => `-o${setting}`),
    `${user}@127.0.0.1`,
  ];
}

describeWith(['ssh', 'ssh-keygen', 'tmux'], 'the SSH server', () => {
  test('gives each user a desktop of their own, from one process', async () => {
    const login = await startServer();
    const [north, south] = [await tmuxShell(), await tmuxShell({ rows: 18, cols: 60 })];
    for (const [name, shell] of Object.entries({ north, south })) {
      shell.run(`ssh ${login(name).join(' ')}; echo "ended $?"`);
      await shell.shows(`Signed in as ${name}`);
    }
    north.type('nn11');
    south.type('ss2222\r');
    await north.shows(/NN-11__[^]*south counted SS-2222/);
    expect(south.screen()).not.toContain('NN');

    south.resize(20, 70);
    await expect.poll(() => south.lines()[19]).toMatch(/^.{51}Signed in as south$/);
    south.press('C-c');
    await south.shows('ended 0');
    expect(south.state('alternate_on')).toBe('0');

    north.type('11\r');
    await north.shows('north counted NN-1111');
  });

  test('goes on when a connection drops', async () => {
    const login = await startServer();
    const shell = await tmuxShell();
    for (const name of ['first', 'second']) {
      shell.run(`ssh ${login(name).join(' ')}; clear; echo "${name} ended $?"`);
      await shell.shows(`Signed in as ${name}`);
      // The client's own escape, which hangs up.
      shell.type('\r~.');
      await shell.shows(new RegExp(`${name} ended \\d`));
    }
  });

  test('refuses another key, and a user with no terminal', async () => {
    const login = await startServer();
    const stranger = spawnSync('ssh', login('depot', 'stranger'), { encoding: 'utf8' });
    expect([stranger.status, stranger.stderr]).toEqual([255, expect.stringContaining('Permission denied')]);
    const piped = spawnSync('ssh', ['-T', ...login('depot')], { encoding: 'utf8' });
    expect([piped.status, piped.stdout]).toEqual([2, 'This program needs a terminal.\r\n']);
  });
});
