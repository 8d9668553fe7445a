import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { MULLION, ROOT } from './programs.js';
import { scratchFolder } from './scratch.js';

/**
 * An interactive bash in a tmux server of its own. It starts in a scratch folder that holds `files`, where the
 * command `mullion` and `import 'mullion'` both find the built package.
 */
export async function tmuxShell({ rows = 24, cols = 80, files = {}, env = {} } = {}) {
  const folder = scratchFolder(files);
  const home = scratchFolder();
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(ROOT, join(folder, 'node_modules/mullion'));
  symlinkSync(MULLION, join(home, 'mullion'));

  const server = ['-u', '-f', '/dev/null', '-S', join(home, 'socket')];
  const variables = { PATH: `${home}:${process.env.PATH}`, HOME: home, LANG: 'C.UTF-8' };
  const tmux = (...args) => execFileSync('tmux', [...server, ...args], { encoding: 'utf8', env: variables });
  const settings = Object.entries({ PS1: '$ ', HISTFILE: '/dev/null', ...env }).map(
    ([name, value]) => `${name}=${value}`,
  );
  tmux(
    'new-session',
    '-d',
    '-x',
    `${cols}`,
    '-y',
    `${rows}`,
    '-c',
    folder,
    'env',
    ...settings,
    'bash',
    '--norc',
    '--noprofile',
  );
  onTestFinished(() => void spawnSync('tmux', [...server, 'kill-server']));

  const shell = {
    folder,
    tmux,
    /** The visible text, with trailing spaces dropped. */
    screen: () => tmux('capture-pane', '-p'),
    lines: () => shell.screen().split('\n').slice(0, -1),
    /** A tmux format such as `alternate_on` or `cursor_x`. */
    state: (name) => tmux('display-message', '-p', `#{${name}}`).trim(),
    /** Keys by tmux's names: `Enter`, `C-k`, `PageDown`. */
    press: (...keys) => void tmux('send-keys', ...keys),
    type: (text) => void tmux('send-keys', '-l', '--', text.replace(/;$/, '\\;')),
    run(commandLine) {
      shell.type(commandLine);
      shell.press('Enter');
    },
    resize: (newRows, newCols) => void tmux('resize-window', '-x', `${newCols}`, '-y', `${newRows}`),
    /** Waits until the screen holds the text or matches the pattern. */
    shows: (wanted) => expect.poll(shell.screen).toMatch(wanted),
  };
  await shell.shows('$');
  return shell;
}
