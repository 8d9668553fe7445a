import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { tmuxShell } from '../support/tmux.js';

const OPENING = `import * as child from 'node:child_process';
import * as fs from 'node:fs';
import { openDesktop } from 'mullion';
fs.writeFileSync('pid', String(process.pid));
const desktop = openDesktop();
const window = desktop.createWindow({ title: 'Ready', frame: 'double' });
`;

// Under a shell of its own, because an interactive bash would mend the terminal's modes itself.
const wrapper = (command) => `trap : INT HUP QUIT
stty -g > before
${command}
status=$?
stty -g > after
echo $status > status
echo "ended $status"
`;

const MODES = ['alternate_on', 'mouse_any_flag', 'mouse_sgr_flag', 'cursor_flag'];
export const TAKEN = { alternate_on: 1, mouse_any_flag: 1, mouse_sgr_flag: 1, cursor_flag: 0 };
export const GIVEN_BACK = { alternate_on: 0, mouse_any_flag: 0, mouse_sgr_flag: 0, cursor_flag: 1 };

/** Starts a program in tmux. It has the built package's `desktop` and a `window` on it, and then runs `body`. */
export async function startProgram(body, { command = 'node program.mjs', files = {}, line = 'sh run.sh' } = {}) {
  const shell = await tmuxShell({ files: { 'program.mjs': OPENING + body, 'run.sh': wrapper(command), ...files } });
  const file = (name) => (existsSync(join(shell.folder, name)) ? readFileSync(join(shell.folder, name), 'utf8') : '');
  // One question, so that the answers are of one moment.
  const modes = () => {
    const values = shell.tmux('display-message', '-p', MODES.map((name) => `#{${name}}`).join(' ')).split(' ');
    return Object.fromEntries(MODES.map((name, i) => [name, Number(values[i])]));
  };
  shell.run(line);
  return {
    ...shell,
    file,
    modes,
    async signal(name) {
      await expect.poll(() => file('pid')).toMatch(/^\d+$/);
      process.kill(Number(file('pid')), name);
    },
    /** Waits until the window is on the screen. */
    async ready() {
      await shell.shows(/╔.* Ready [^]*╝/);
      await expect.poll(modes).toEqual(TAKEN);
    },
    /** Waits for the end, and checks the status and that the shell has its terminal as it left it. */
    async ends(status) {
      await shell.shows(/ended \d+/);
      expect(file('status')).toBe(`${status}\n`);
      expect(modes()).toEqual(GIVEN_BACK);
      expect(file('after')).toBe(file('before'));
      expect(shell.tmux('capture-pane', '-p', '-S', '-')).toMatch(/^\$ sh run.sh\n[^╔]*$/);
    },
  };
}
