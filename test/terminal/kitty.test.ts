import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { DESKTOP_PROGRAMS, useGraphicalDesktop } from '../system/fixtures.js';

const PROGRAM = `import { appendFileSync } from 'node:fs';
import { openDesktop } from '${join(ROOT, 'dist/index.js')}';
const desktop = openDesktop();
const keys = ['alt+<', 'alt+x', 'alt+left', 'alt+ф', 'ctrl+k', 'escape', 'f2'];
desktop.addCommands(keys.map((key) => ({ label: key, key, run: () => appendFileSync('keys', key + ' ') })));
desktop.flush();
// kitty takes output in order, so the title shows that it has the modes.
appendFileSync('/dev/tty', '\\x1b]2;modes are set\\x07');
await desktop.run();`;

// X's codes for the places of these keys on a US keyboard.
const [A, C, K, X, COMMA] = [38, 54, 45, 53, 59];

async function inKitty(layout) {
  const folder = scratchFolder({ 'program.mjs': PROGRAM });
  const env = { PATH: process.env.PATH, DISPLAY: process.env.DISPLAY, HOME: folder, LANG: 'C.UTF-8' };
  const file = (name) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name), 'utf8') : '');
  const xdotool = (...args) => execFileSync('xdotool', args, { env, encoding: 'utf8', stdio: 'pipe' });
  execFileSync('setxkbmap', [layout], { env });
  const settings = ['--config', 'NONE', '-o', 'update_check_interval=0', '-o', 'clear_all_shortcuts=yes'];
  const script = 'trap : INT; node program.mjs; echo $? > status';
  const kitty = spawn('kitty', [...settings, 'sh', '-c', script], { cwd: folder, env, stdio: 'ignore' });
  const ended = once(kitty, 'exit');
  onTestFinished(async () => void (kitty.kill(), await ended));
  await expect.poll(() => xdotool('getactivewindow', 'getwindowname'), { timeout: 45_000 }).toMatch('modes are set');
  return { file, press: (...keys) => xdotool('key', ...keys) };
}

describeWith([...DESKTOP_PROGRAMS, 'kitty', 'xdotool', 'setxkbmap'], 'in kitty', () => {
  useGraphicalDesktop();

  test('Alt-< matches, and Super is not Alt', async () => {
    const { file, press } = await inKitty('us');
    press(`super+${X}`, 'super+Left', `alt+shift+${COMMA}`, `alt+${X}`, 'Escape', 'F2');
    await expect.poll(() => file('keys')).toBe('alt+< alt+x escape f2 ');
  });

  test('shortcuts work in a Russian layout, and Ctrl-C interrupts', async () => {
    const { file, press } = await inKitty('ru');
    press(`ctrl+${K}`, `alt+${A}`, `alt+${X}`, `alt+shift+${COMMA}`, `ctrl+${C}`);
    await expect.poll(() => [file('keys'), file('status')]).toEqual(['ctrl+k alt+ф alt+x alt+< ', '130\n']);
  });
});
