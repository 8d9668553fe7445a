import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { GIVEN_BACK, startProgram, TAKEN } from './program.js';

const ECHO_KEYS = `for (let key; (key = await desktop.readKey()).name !== 'q'; ) window.writeLine('key ' + key.name);`;

async function takesKeysAndEnds(program) {
  await program.ready();
  program.press('Up');
  await program.shows('║key up ');
  program.press('q');
}

describeWith(['tmux', 'ps'], 'in a terminal', () => {
  describe('a job', () => {
    async function stopped(program) {
      await program.shows(/Stopped[^]*\$$/m);
      await expect.poll(program.modes).toEqual(GIVEN_BACK);
    }

    test.each([
      ['Ctrl-Z', (program) => program.press('C-z')],
      ['SIGTSTP', (program) => program.signal('SIGTSTP')],
    ])('stops at %s, and fg draws it again at the size there is then', async (_how, stop) => {
      const program = await startProgram(`window.zoom(); ${ECHO_KEYS}`, { line: 'node program.mjs' });
      for (const cols of [60, 70]) {
        await program.ready();
        await stop(program);
        await stopped(program);
        program.resize(12, cols);
        await expect
          .poll(() => spawnSync('stty', ['-F', program.state('pane_tty'), 'size']).stdout.toString())
          .toBe(`12 ${cols}\n`);
        program.run('clear; fg');
        await program.shows(`╚${'═'.repeat(cols - 2)}╝`);
      }
      await takesKeysAndEnds(program);
      await expect.poll(program.modes).toEqual(GIVEN_BACK);
    });

    test('stops with the script that started it', async () => {
      const program = await startProgram(ECHO_KEYS);
      await program.ready();
      program.press('C-z');
      await stopped(program);
      program.run('fg');
      await takesKeysAndEnds(program);
      await program.ends(0);
    });

    test('that was stopped can be killed', async () => {
      const program = await startProgram(ECHO_KEYS, { line: 'set -b; node program.mjs' });
      await program.ready();
      program.press('C-z');
      await stopped(program);
      program.run('kill %1');
      await program.shows('Terminated');
      expect(program.modes()).toEqual(GIVEN_BACK);
    });

    test('that was sent to the background leaves the terminal alone until fg', async () => {
      const program = await startProgram(ECHO_KEYS, { line: 'set -b; node program.mjs' });
      await program.ready();
      program.press('C-z');
      await stopped(program);
      program.run('bg');
      await program.shows(/Stopped[^]*Stopped/);
      expect(program.modes()).toEqual(GIVEN_BACK);
      program.run('fg');
      await takesKeysAndEnds(program);
    });

    test.each([
      ['after Ctrl-Z and bg', false],
      ['from its start', true],
    ])('that is in the background %s can be killed', async (_when, fromStart) => {
      const program = await startProgram(ECHO_KEYS, { line: `set -b; node program.mjs ${fromStart ? '&' : ''}` });
      if (!fromStart) {
        await program.ready();
        program.press('C-z');
        await stopped(program);
        program.run('bg');
      }
      await program.shows(fromStart ? 'Stopped' : /Stopped[^]*Stopped/);
      program.run('kill %1');
      await program.shows('Terminated');
      expect(program.modes()).toEqual(GIVEN_BACK);
    });

    test('that was started in the background takes the terminal at fg', async () => {
      const program = await startProgram(ECHO_KEYS, { line: 'set -b; node program.mjs &' });
      await program.shows('Stopped');
      program.run('fg');
      await takesKeysAndEnds(program);
    });

    test('that was stopped with no warning takes the terminal again after fg', async () => {
      const program = await startProgram(ECHO_KEYS, { line: 'node program.mjs' });
      await program.ready();
      await program.signal('SIGSTOP');
      await program.shows('Stopped');
      program.run('fg');
      await expect.poll(program.screen).not.toContain('Stopped');
      await takesKeysAndEnds(program);
    });

    test('with no shell to return to goes on after Ctrl-Z', async () => {
      const program = await startProgram(ECHO_KEYS, { line: 'exec node program.mjs' });
      await program.ready();
      program.press('C-z');
      await expect.poll(() => (program.press('k'), program.screen())).toContain('║key k ');
      expect(program.modes()).toEqual(TAKEN);
    });
  });

  test.each([
    ['stdin', 'echo piped | node program.mjs', {}],
    ['stdout', 'echo piped | node program.mjs > out', { out: 'read piped\n' }],
    ['all three', 'echo piped | node program.mjs > out 2> errors', { out: 'read piped\n', errors: 'warned\n' }],
  ])('with %s redirected, the controlling terminal is used', async (_which, command, files) => {
    const body = `console.log('read', fs.readFileSync(0, 'utf8').trim()); console.error('warned'); ${ECHO_KEYS}`;
    const program = await startProgram(body, { command });
    await takesKeysAndEnds(program);
    await program.ends(0);
    for (const [name, content] of Object.entries(files)) expect(program.file(name)).toBe(content);
    expect(program.lines().includes('read piped')).toBe(!files.out);
  });

  describe('what the program prints', () => {
    test('stays off the screen, and appears in order afterwards', async () => {
      const program = await startProgram(`desktop.flush();
        console.log('first');
        console.error('second');
        await new Promise((done) => process.stdout.write(Buffer.from('third\\n'), done));
        ${ECHO_KEYS}
        desktop.close();
        console.log('fourth');`);
      await program.ready();
      program.press('k');
      await program.shows('key k');
      expect(program.screen()).not.toMatch(/first|second|third/);
      program.press('q');
      await program.ends(0);
      expect(program.lines().slice(1, 5)).toEqual(['first', 'second', 'third', 'fourth']);
    });

    test('goes to the screen behind once it is over a megabyte', async () => {
      const program = await startProgram(
        `for (let i = 1; i <= 1100; i++) console.log(i + '\\r'.repeat(1000));\n${ECHO_KEYS}`,
      );
      await takesKeysAndEnds(program);
      await program.ends(0);
      const numbers = program.tmux('capture-pane', '-p', '-S', '-').match(/^\d+$/gm);
      expect(numbers.map(Number)).toEqual(Array.from({ length: 1100 }, (_, i) => i + 1));
    });
  });

  describe.each([
    ['spawnSync', `child.spawnSync('sh', ['editor.sh'], { stdio: 'inherit' })`],
    ['spawn', `new Promise((done) => child.spawn('sh', ['editor.sh'], { stdio: 'inherit' }).on('close', done))`],
  ])('a child of %s', (_how, run) => {
    async function lend() {
      const files = { 'editor.sh': 'stty -g > lent; echo editing; read line; echo "$line" > note' };
      const program = await startProgram(
        `await desktop.readKey(); await desktop.suspend(() => ${run});\n${ECHO_KEYS}`,
        { files },
      );
      await program.ready();
      program.press('e');
      await program.shows('editing');
      return program;
    }

    test('is ended by Ctrl-C, and the program is not', async () => {
      const program = await lend();
      program.press('C-c');
      await takesKeysAndEnds(program);
      await program.ends(0);
    });

    test('has the terminal as the shell left it, and every key', async () => {
      const program = await lend();
      expect([program.modes(), program.file('lent')]).toEqual([GIVEN_BACK, program.file('before')]);
      program.run('call the depot');
      await takesKeysAndEnds(program);
      await program.ends(0);
      expect(program.file('note')).toBe('call the depot\n');
    });

    test('stops with its parent at Ctrl-Z, and goes on after fg', async () => {
      const program = await lend();
      // The script's shell stops in any case, so it must be asked whether the program has.
      program.press('C-z');
      await program.shows('Stopped');
      const state = () => spawnSync('ps', ['-o', 'stat=', '-p', program.file('pid')]).stdout.toString();
      await expect.poll(state).toMatch(/^T/);
      program.tmux('pipe-pane', `cat > ${program.folder}/sent`);
      program.run('fg');
      await expect.poll(state).not.toMatch(/^T/);
      program.run('later');
      await takesKeysAndEnds(program);
      await program.ends(0);
      expect(program.file('note')).toBe('later\n');
      // The screen was taken once, and did not flicker.
      await expect.poll(() => program.file('sent')).toContain('ended 0');
      expect(program.file('sent').split('\x1b[?1049h')).toHaveLength(2);
    });
  });

  test('windows follow a resize, down to one cell and back', async () => {
    const program = await startProgram(`window.zoom(); ${ECHO_KEYS}`);
    await program.ready();
    program.resize(3, 20);
    await expect
      .poll(program.lines)
      .toEqual([expect.stringContaining('Ready'), `║${' '.repeat(18)}║`, `╚${'═'.repeat(18)}╝`]);
    program.resize(1, 1);
    program.resize(30, 100);
    await expect.poll(() => program.lines()[29]).toBe(`╚${'═'.repeat(98)}╝`);
    await takesKeysAndEnds(program);
  });

  test('a loop that never yields shows its progress', async () => {
    const program = await startProgram(`let count = 0;
      while (!fs.existsSync('enough')) window.write(0, 0, 'Posted ' + ++count);`);
    await program.shows(/Posted \d+/);
    const first = program.screen();
    await expect.poll(program.screen).not.toBe(first);
    spawnSync('touch', ['enough'], { cwd: program.folder });
    await program.ends(0);
  });

  test('a second desktop on it is refused until the first has closed', async () => {
    const program = await startProgram(`try { openDesktop(); } catch (error) { console.log(error.code); }
      desktop.close();
      openDesktop().close();`);
    await program.ends(0);
    expect(program.lines()).toContain('DESKTOP_OPEN');
  });
});

test('with no terminal at all, openDesktop says so', () => {
  const source = `import { openDesktop } from 'mullion'; try { openDesktop(); } catch (error) { console.log(error.code); }`;
  const options = { cwd: ROOT, detached: true, encoding: 'utf8', env: {} };
  expect(spawnSync(process.execPath, ['--input-type=module', '-e', source], options).stdout).toBe('NO_TERMINAL\n');
});
