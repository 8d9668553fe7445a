import { describe, expect, test } from 'vitest';
import { describeWith } from '../support/programs.js';
import { startProgram, TAKEN } from './program.js';

describeWith(['tmux'], 'the terminal is given back', () => {
  test.each([
    ['close', 'desktop.close();', 0],
    ['the last statement, with a window still open', '', 0],
    ['an exit code', 'process.exitCode = 4;', 4],
    ['process.exit', 'process.exit(3);', 3],
    ['timers that only the desktop has', 'desktop.every(5, () => window.writeLine("tick"));', 0],
  ])('after %s', async (_how, ending, status) => {
    const program = await startProgram(`await desktop.readKey(); ${ending}`);
    await program.ready();
    program.press('x');
    await program.ends(status);
  });

  test('at once, by a program that only opens windows', async () => {
    const program = await startProgram(`const { Input } = await import('mullion/widgets');
      desktop.createWindow({ content: new Input() });
      desktop.flush();`);
    await program.ends(0);
  });

  test.each([
    ['at the top', 'await desktop.readKey(); fail();'],
    ['in a timer', 'await desktop.readKey(); setTimeout(fail); await desktop.run();'],
    ['in a promise', 'await desktop.readKey(); Promise.resolve().then(fail); await desktop.run();'],
    ['in a command', 'desktop.addCommands([{ label: "Fail", key: "x", run: fail }]); await desktop.run();'],
    [
      'while drawing',
      `const { Widget } = await import('mullion');
      await desktop.readKey();
      window.content = Object.assign(new Widget(), { draw: fail });
      await desktop.run();`,
    ],
  ])('before an error %s is printed', async (_where, body) => {
    const program = await startProgram(`function fail() { throw new Error('ledger ' + 'is locked'); }\n${body}`);
    await program.ready();
    program.press('x');
    await program.ends(1);
    expect(program.tmux('capture-pane', '-p', '-S', '-')).toMatch(/^Error: ledger is locked\n {4}at \S*fail/m);
  });

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ])('after %s', async (signal, status) => {
    const program = await startProgram('console.log("kept"); await desktop.run();');
    await program.ready();
    await program.signal(signal);
    await program.ends(status);
    expect(program.lines()).toContain('kept');
  });

  test.each([
    ['waits for the desktop', 'await desktop.run();'],
    ['waits for something else', 'setInterval(() => {}, 1000);'],
  ])('after Ctrl-C, while the program %s', async (_what, body) => {
    const program = await startProgram(body);
    await program.ready();
    program.press('C-c');
    await program.ends(130);
  });

  describe("after the application's own handler", () => {
    test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('of %s, which decides when to end', async (signal) => {
      const program = await startProgram(`process.on('${signal}', (name) => window.writeLine('got ' + name));
        await desktop.readKey();
        process.exit(7);`);
      await program.ready();
      await program.signal(signal);
      await program.shows(`got ${signal}`);
      expect(program.modes()).toEqual(TAKEN);
      program.press('x');
      await program.ends(7);
    });

    test('of Ctrl-C, which prints and sends the signal again', async () => {
      const program = await startProgram(`process.once('SIGINT', () => {
          console.log('saved');
          process.kill(process.pid, 'SIGINT');
        });
        await desktop.run();`);
      await program.ready();
      program.press('C-c');
      await program.ends(130);
      expect(program.lines()).toContain('saved');
    });

    test('of an error, which goes on reading keys', async () => {
      const program = await startProgram(`process.on('uncaughtException', (error) => window.writeLine(error.message));
        desktop.addCommands([
          { label: 'Fail', key: 'x', run() { throw new Error('caught'); } },
          { label: 'Quit', key: 'q', run: () => desktop.close() },
        ]);
        await desktop.run();`);
      await program.ready();
      program.press('x');
      await program.shows('caught');
      program.press('q');
      await program.ends(0);
    });
  });
});

describeWith(['tmux', 'setsid'], 'a terminal that goes away ends a program', () => {
  const BUSY = 'setInterval(() => window.writeLine(String(Math.random())), 5);';

  test.each([
    ['that waits', 'await desktop.run();', '', 129],
    ['that draws', BUSY, '', 129],
    ['that gets no signal', `${BUSY} await desktop.run();`, 'setsid -w', 129],
    [
      'that ignores the signal',
      'process.on("SIGHUP", () => {}); await desktop.run(); process.exitCode = 5;',
      'setsid -w',
      5,
    ],
  ])('%s', async (_which, body, apart, status) => {
    // The inner shell reports a signal as a status, which setsid would not.
    const command = `${apart} sh -c 'trap : HUP; node program.mjs; exit $?' 2> errors`;
    const program = await startProgram(`console.log('held'); ${body}`, { command });
    await program.ready();
    program.tmux('kill-server');
    await expect.poll(() => program.file('status')).not.toBe('');
    expect([program.file('status'), program.file('errors').replace('Hangup\n', '')]).toEqual([`${status}\n`, '']);
  });
});
