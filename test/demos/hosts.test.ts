import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';
import { click } from './tmux-mouse.js';

const demo = (name) => `node ${join(ROOT, 'dist/demos', name)}.js; echo "ended $?"`;

describeWith(['tmux'], 'in a terminal', () => {
  test('the Ink host passes keys to its widgets, and hears from them', async () => {
    const shell = await tmuxShell();
    shell.run(demo('ink-host'));
    await shell.shows('__-____');
    shell.type('zz1234\r');
    await shell.shows('Picked: ZZ-1234');
    shell.press('Tab', 'Down', 'Enter');
    await shell.shows('Picked: HX-2216');
    shell.press('Escape');
    await shell.shows('ended 0');
  });

  test('the blessed host passes keys, the mouse and resizes, and gives the terminal back', async () => {
    const shell = await tmuxShell({ cols: 120 });
    shell.run(demo('blessed-host'));
    await shell.shows('__-____');
    shell.type('zz1234\r');
    await shell.shows('Picked: ZZ-1234');
    click(shell, 'WS-0310', 2);
    await shell.shows('Picked: WS-0310');
    shell.press('F5');
    shell.resize(20, 70);
    await expect.poll(() => shell.lines()[1]).toMatch(/^.{27}.{10,} Recent .* × .{3}$/);
    shell.press('C-q');
    await shell.shows('ended 0');
    expect(['alternate_on', 'mouse_any_flag', 'mouse_sgr_flag'].map(shell.state)).toEqual(['0', '0', '0']);
  });
});
