import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { describeWith } from '../../support/programs.js';
import { tmuxShell } from '../../support/tmux.js';
import { describeEach, QUIET, ship, WAYS, WORK } from './ways.js';

describeWith(['tmux'], 'a console program', () =>
  describeEach(WAYS, (way) => {
    let command;
    beforeAll(() => void (command = ship(way, 'bare', 'console.js').map((word) => `'${word}'`)));

    /** Runs it from a script that outlives Ctrl-C, and notes the terminal's settings before and after. */
    async function start(env = { LEDGER: join(WORK, 'ledger.txt') }) {
      const script = `trap : INT; stty -g >before; ${command.join(' ')}; status=$?; stty -g >after; echo "exit $status"`;
      const shell = await tmuxShell({ env: { ...QUIET, ...env }, files: { script } });
      shell.run('clear; bash script');
      return shell;
    }

    async function expectEnd(shell, status) {
      await shell.shows(/exit \d+/);
      expect(shell.screen()).toMatch(`exit ${status}\n`);
      expect(['alternate_on', 'cursor_flag', 'mouse_any_flag'].map(shell.state)).toEqual(['0', '1', '0']);
      const [before, after] = ['before', 'after'].map((name) => readFileSync(join(shell.folder, name), 'utf8'));
      expect(after).toBe(before);
      shell.run('echo next $((6 * 7))');
      await shell.shows('next 42');
    }

    test.each([
      ['', {}],
      [' on a terminal that terminfo describes', { TERM: 'vt220' }],
    ])('opens a window, asks through a mask and searches 100 MB of CP850%s', async (_, env) => {
      const shell = await start({ LEDGER: join(WORK, 'ledger.txt'), ...env });
      await shell.shows(/A window[^]*ZIP code/);
      shell.run('123456789');
      await shell.shows('Rechnung für Müller, Köln, Größe');
      shell.run('/schlußprüfung');
      await shell.shows('Schlußprüfung 4711');
      await shell.shows(/\b1,?250,?001\b/);
      shell.press('q');
      await shell.shows(/printed meanwhile\ngot 12345-6789\n/);
      await expectEnd(shell, 0);
    });

    test('follows a new size, and gives the terminal back on Ctrl-C', async () => {
      const shell = await start();
      await shell.shows('ZIP code');
      shell.run('123456789');
      await shell.shows('Rechnung');
      shell.resize(40, 100);
      await expect.poll(() => shell.lines()[35]).toMatch('Rechnung');
      shell.press('C-c');
      await expectEnd(shell, 130);
    });

    test('gives the terminal back after an uncaught error, which can be read', async () => {
      const shell = await start();
      await shell.shows('ZIP code');
      shell.run('000000000');
      await shell.shows(/exit \d+/);
      expect(shell.tmux('capture-pane', '-p', '-S', '-')).toMatch(/rror: a fault of the program/);
      await expectEnd(shell, 1);
    });

    test('asks under the cursor, and leaves the keys that follow to the shell', async () => {
      const shell = await start({});
      await shell.shows('First');
      shell.run('one');
      await shell.shows('Second');
      shell.type('two\recho ahead $((2 + 3))\r');
      await shell.shows(/got one and two[^]*ahead 5/);
      await expectEnd(shell, 0);
    });

    test('stops on Ctrl-Z, and goes on after fg', async () => {
      const shell = await start();
      await shell.shows('ZIP code');
      shell.press('C-z');
      await shell.shows('Stopped');
      shell.run('fg');
      await shell.shows('ZIP code');
      shell.run('123456789');
      await shell.shows('Rechnung');
      shell.press('q');
      await expectEnd(shell, 0);
    });
  }),
);
