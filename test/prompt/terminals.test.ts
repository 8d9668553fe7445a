import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';

const TERMINALS = ['xterm-256color', 'tmux-256color', 'screen', 'linux', 'vt100'].map((name) => `TERM=${name}`);
const ASK = `mullion ask Phone --mask '(999) 999-9999'`;

describeWith(['tmux'], 'prompts on other terminals', () => {
  test.each([...TERMINALS, 'LANG=C'])('%s: a field is edited, inline and in a pop-up', async (setting) => {
    const script = `export ${setting}; a=$(${ASK}); b=$(mullion choose --window red green); echo "[$a $b]"`;
    const shell = await tmuxShell({ files: { 's.sh': script } });
    shell.tmux('pipe-pane', `cat > ${shell.folder}/seen`);
    shell.run('sh s.sh');
    await shell.shows('? Phone  (___) ___-____\n');
    shell.type('555123457');
    shell.press('Left', '6');
    await shell.shows('? Phone  (555) 123-4567\n');
    shell.press('Enter');
    await shell.shows('green');
    shell.press('Down', 'Enter');
    await shell.shows('[(555) 123-4567 green]');
    expect([shell.state('alternate_on'), shell.state('cursor_flag'), shell.state('mouse_any_flag')]).toEqual([
      '0',
      '1',
      '0',
    ]);

    const seen = () => readFileSync(join(shell.folder, 'seen'), 'latin1');
    await expect.poll(seen).toContain('green]');
    expect(/[\x80-\xff]/.test(seen())).toBe(setting !== 'LANG=C');
    if (setting === 'TERM=vt100') expect(seen()).not.toMatch(/\[(\d+;)*(3[0-8]|4[0-8]|9\d)(;\d+)*m/);
  });
});

describeWith(['tmux'], 'choose, while its items still come', () => {
  const after = (file) => `until [ -e ${file} ]; do sleep 0.1; done`;

  test('the filter, the pointer and the ticks hold as the list grows', async () => {
    const feed = `printf 'a pear\\nfig\\nno pear\\npe'; ${after('go')}; printf 'ar\\nplum'`;
    const shell = await tmuxShell({ files: { 's.sh': `{ ${feed}; } | mullion choose --multiple | tr '\\n' /` } });
    shell.run('sh s.sh');
    await shell.shows('3 so far');
    shell.type('pear\t');
    await shell.shows('1 ticked · 2 of 3 so far');
    shell.tmux('run-shell', `touch ${shell.folder}/go`);
    await shell.shows('1 ticked · 3 of 5\n  [ ] pear\n  [✓] a pear\n❯ [ ] no pear\n');
    shell.press('Home', 'Space', 'Enter');
    await shell.shows('a pear/pear/');
  });

  test('an answer ends the command, though stdin never ends', async () => {
    const shell = await tmuxShell();
    shell.run('while echo tick; do sleep 0.05; done | mullion choose; echo "status $?"');
    await shell.shows('so far');
    shell.press('Enter');
    await shell.shows('✓ Choose  tick\ntick\nstatus 0');
  });
});
