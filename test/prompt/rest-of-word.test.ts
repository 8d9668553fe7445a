import { describe, expect, onTestFinished, test } from 'vitest';
import { KeyStrokes, Message } from '../../classic/index.js';
import { ask, confirm, message } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Button } from '../../widgets/index.js';
import { describeWith } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';

async function typeSlowly(desktop, text) {
  for (const character of text) {
    await desktop.type(character);
    await desktop.advance(400);
  }
}

describe('on a desktop', () => {
  test.each(['n\n', 'no\n', 'NO \n', 'nope\n', 'ni\n', 'y\n', 'ye\n', 'yes\n', 'yeah\n', 'no '])(
    '%j answers one question, and not the next',
    async (keys) => {
      const desktop = testDesktop();
      const answers = (async () => [await confirm('Back up?', { desktop }), await confirm('Erase?', { desktop })])();
      await typeSlowly(desktop, keys);
      await desktop.advance(1000);
      expect(desktop.text()).toMatch('Erase?');
      await desktop.press('escape');
      expect(await answers).toEqual([keys[0] === 'y', undefined]);
    },
  );

  test.each([
    ['retry\nAnn\n', 'Ann'],
    ['rAnn\n', 'Ann'],
    ['reve\n', 'eve'],
    ['r\n\n', ''],
  ])('after %j the next answer is %j', async (keys, name) => {
    for (const type of [typeSlowly, (desktop, text) => desktop.type(text)]) {
      const desktop = testDesktop();
      const answers = message('Failed', { desktop, buttons: ['abort', 'retry'] }).then(async (button) => [
        button,
        await ask('Name', { desktop }),
      ]);
      await type(desktop, keys);
      expect(await answers).toEqual(['retry', name]);
    }
  });

  test('after a pause, Enter is for the next question', async () => {
    const desktop = testDesktop();
    const second = confirm('One?', { desktop }).then(() => confirm('Two?', { desktop }));
    await desktop.press('n');
    await desktop.advance(1000);
    await desktop.press('enter');
    expect(await second).toBe(true);
  });

  test("a program's own dialog does the same", async () => {
    const desktop = testDesktop();
    const name = desktop
      .openModal({ content: (close) => new Button({ label: '&Save', onPress: close }) })
      .then(() => ask('Name', { desktop }));
    await typeSlowly(desktop, 'save\nAnn\n');
    expect(await name).toBe('Ann');
  });

  test('every key of a macro counts', async () => {
    const desktop = testDesktop({ asDefault: true });
    onTestFinished(() => desktop.close());
    KeyStrokes('n_enter');
    expect([await Message('One?', '', 4, 4), await Message('Two?', '', 4, 4)]).toEqual([4, 7]);
  });
});

describeWith(['tmux'], 'in a terminal', () => {
  async function answering(command, keys, files = {}) {
    const shell = await tmuxShell({ files: { 's.sh': command, ...files } });
    shell.run('sh s.sh');
    await shell.shows('Back up?');
    shell.type(keys);
    return shell;
  }

  test.each([
    ['', 'n\r'],
    ['', 'yes\r'],
    ['--window', 'no\r'],
  ])('confirm %s, answered %j, leaves the next command its question', async (flags, keys) => {
    const shell = await answering(`mullion confirm 'Back up?' ${flags}; mullion confirm Erase?; echo "code $?"`, keys);
    await shell.shows('? Erase?');
    shell.type('n');
    await shell.shows('code 1');
  });

  const IMPORTS = `import { openDesktop } from 'mullion'; import { confirm } from 'mullion/prompt';`;
  test.each([
    `await confirm('Back up?'); process.exit();`,
    `const desktop = openDesktop(); await confirm('Back up?'); desktop.close();`,
    `openDesktop(); await confirm('Back up?'); process.exit();`,
  ])('the shell gets none of the word after %s', async (program) => {
    const shell = await answering('node p.mjs; read -r line; echo "[$line]"', 'yes\rAnn\n', {
      'p.mjs': IMPORTS + program,
    });
    await shell.shows('[Ann]');
  });

  test('a mistyped word does not answer the next command either', async () => {
    const shell = await answering(`mullion confirm 'Back up?'; mullion confirm Erase?; echo "code $?"`, 'ni\r');
    await shell.shows('? Erase?');
    shell.type('n');
    await shell.shows('code 1');
  });

  test.each(['Ann', 'eve', 'Ølen'])(
    'the next answer, %s, typed at once reaches the next command whole',
    async (name) => {
      const shell = await answering(`mullion confirm 'Back up?'; echo "[$(mullion ask Name)]"`, `y${name}\r`);
      await shell.shows(`[${name}]`);
    },
  );

  test('a key that another program would miss is not lost in silence', async () => {
    const shell = await answering(`export TMPDIR=$PWD; mullion confirm 'Back up?'; read -r line`, 'yAnn');
    await shell.shows('the next key came too soon');
  });

  test('Ctrl-C after the letter still stops the script', async () => {
    const shell = await answering(`mullion confirm 'Back up?'; echo went on`, 'y\x03');
    await shell.shows(/\n\$ *\n/);
    shell.run(`echo "ended $? $(stty -a | grep -c -e '-echo ' -e -icanon)"`);
    await shell.shows('ended 130 0');
  });
});
