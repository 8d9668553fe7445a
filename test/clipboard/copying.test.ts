import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';
import { DESKTOP_PROGRAMS, outputOf, useGraphicalDesktop } from '../system/fixtures.js';
import { startProgram } from '../terminal/program.js';

const TEXT = `Crème\tbrûlée $HOME ^A \\n\n${'A line of the report, and so on.\n'.repeat(200)}`;

/** Copies the whole of a file in the browser, which `command` starts. */
async function copyAll(command, env = {}) {
  const shell = await tmuxShell({ files: { 'a.txt': TEXT }, env });
  shell.run(`${command} mullion browse a.txt`);
  await shell.shows('brûlée');
  shell.type('kakc');
  return shell;
}

describeWith(['tmux'], 'a block', () => {
  test("goes to tmux's buffer, with tmux's default settings and a display that has gone", async () => {
    const shell = await copyAll('DISPLAY=/nonexistent:0');
    await shell.shows("Copied the block to tmux's paste buffer");
    expect(shell.tmux('show-buffer')).toBe(TEXT);
  });

  test('is not called copied when only the terminal was asked', async () => {
    const shell = await copyAll('TMUX= TERM=xterm');
    await shell.shows('Sent the block to the terminal, which may ignore it');
  });
});

describeWith(['tmux', 'screen'], 'in GNU screen', () => {
  test("a block goes to screen's buffer, and no base64 is shown", async () => {
    const env = { SCREENDIR: scratchFolder() };
    const screen = ['-S', 'copy', '-X'];
    const options = { env: { ...env, PATH: process.env.PATH, LANG: 'C.UTF-8' } };
    onTestFinished(() => void spawnSync('screen', [...screen, 'quit'], options));
    const shell = await copyAll('TMUX= screen -U -c /dev/null -S copy', env);
    await shell.shows("Copied the block to screen's paste buffer");
    expect(shell.screen()).not.toMatch(/\w{40}/);
    execFileSync('screen', [...screen, 'writebuf', join(shell.folder, 'out')], options);
    await expect.poll(() => readFileSync(join(shell.folder, 'out'), 'utf8')).toBe(TEXT);
  });
});

describeWith(['tmux', ...DESKTOP_PROGRAMS], "the desktop's clipboard", () => {
  useGraphicalDesktop();
  const pasted = () => outputOf('xclip', '-selection', 'clipboard', '-out');

  test('gets a block', async () => {
    const shell = await copyAll(`DISPLAY=${process.env.DISPLAY}`);
    await shell.shows(/Copied the block(?! to)/);
    await expect.poll(pasted).toBe(TEXT);
  });

  test("gets an editor's selection, and so does tmux", async () => {
    const body = `const { Editor } = await import('mullion/widgets');
      window.content = new Editor({ value: 'one\\ttwo' });
      await desktop.run();`;
    const program = await startProgram(body, { command: `DISPLAY=${process.env.DISPLAY} node program.mjs` });
    await program.shows('two');
    program.press('C-a', 'C-c');
    await expect.poll(() => [pasted(), program.tmux('show-buffer')]).toEqual(['one\ttwo', 'one\ttwo']);
  });
});
