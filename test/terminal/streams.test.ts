import { PassThrough, Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { openDesktop } from '../../src/index.js';
import { systemClock } from '../../src/terminal/clock.js';
import { Input, List } from '../../widgets/index.js';
import { emulatedDesktop, emulator } from '../support/emulator.js';

test('the modes are set, and all are put back', async () => {
  const screen = emulatedDesktop();
  const state = () => ({ ...screen.terminal.modes, buffer: screen.terminal.buffer.active.type });
  await screen.write('$ run');
  const before = state();
  expect(await screen.play()).toContain('\x1b[>5u');
  expect(state()).toMatchObject({ buffer: 'alternate', bracketedPasteMode: true, mouseTrackingMode: 'drag' });
  screen.desktop.close();
  expect(await screen.play()).toContain('\x1b[<u');
  expect([state(), screen.lines()[0].trim()]).toEqual([before, '$ run']);
});

test('a large frame is one synchronized write, and one changed cell is a few bytes', async () => {
  const screen = emulatedDesktop();
  const window = screen.desktop.createWindow({ width: 40, height: 10 });
  await screen.play();
  const write = vi.spyOn(screen.output, 'write');
  window.moveTo(1, 1);
  const frame = await screen.play();
  expect([write.mock.calls.length, frame.slice(0, 8), frame.slice(-8)]).toEqual([1, '\x1b[?2026h', '\x1b[?2026l']);
  window.write(3, 3, 'x');
  expect((await screen.play()).length).toBeLessThanOrEqual(40);
});

test('on a slow line the frames in between are dropped, and the last one arrives', async () => {
  const screen = emulator({ rows: 1, cols: 20 });
  const sent = [];
  let carry;
  const output = new Writable({
    write(chunk, _encoding, done) {
      sent.push(chunk);
      carry = done;
    },
  });
  const desktop = openDesktop({ output, rows: 1, cols: 20 });
  onTestFinished(() => desktop.close());
  const window = desktop.createWindow({ frame: 'none' });
  carry();
  for (let frame = 1; frame <= 1000; frame++) {
    window.write(0, 0, `frame ${frame}`);
    desktop.flush();
    if (frame % 100 === 0) await nextTurn();
  }
  expect([sent.length, output.writableLength]).toEqual([2, sent[1].length]);
  carry();
  await expect.poll(() => sent.length).toBe(3);
  await screen.write(Buffer.concat(sent));
  expect(screen.lines()[0].trim()).toBe('frame 1000');
});

test('an idle desktop has no timer, and writes nothing even when asked to draw', async () => {
  const timers = new Set();
  const { after } = systemClock;
  const spy = vi.spyOn(systemClock, 'after').mockImplementation((delay, run, background) => {
    const cancel = after(delay, () => timers.delete(cancel) && run(), background);
    timers.add(cancel);
    return () => timers.delete(cancel) && cancel();
  });
  onTestFinished(() => spy.mockRestore());
  const screen = emulatedDesktop();
  const field = new Input();
  screen.desktop.createWindow({ content: new List({ items: ['one', 'two'] }), shadow: true });
  screen.desktop.createWindow({ content: field, width: 20 });
  void screen.desktop.run();
  expect(timers.size).toBe(1);
  screen.input.write('abc\x1b');
  await expect.poll(() => [field.value, timers.size]).toEqual(['abc', 0]);
  expect(await screen.play()).toContain('abc');
  expect([await screen.play(), timers.size]).toEqual(['', 0]);
});

test('a loop that never yields shows its progress, in far fewer frames than writes', () => {
  const { desktop, output } = emulatedDesktop();
  const window = desktop.createWindow();
  const write = vi.spyOn(output, 'write');
  let time = systemClock.now();
  const now = vi.spyOn(systemClock, 'now').mockImplementation(() => time);
  onTestFinished(() => now.mockRestore());
  for (let step = 0; step < 1000; step++, time++) window.write(0, 0, `Posted ${step}`);
  expect(write.mock.calls.length).toBeGreaterThan(10);
  expect(write.mock.calls.length).toBeLessThan(25);
});

describe('several desktops', () => {
  test('each have their own keys, size and terminal', async () => {
    const screens = [{ cols: 8 }, { cols: 10, env: { TERM: 'vt100' } }].map((each) =>
      emulatedDesktop({ rows: 3, ...each }),
    );
    for (const { desktop } of screens)
      desktop.createWindow({ width: desktop.cols, frame: 'single', content: new Input() });
    screens[0].input.write('Ann\x1b[');
    screens[1].input.write('Dov');
    screens[0].input.write('D-');
    const shown = () => Promise.all(screens.map(({ play, lines }) => play().then(() => lines()[1])));
    await expect.poll(shown).toEqual(['│An-n  │', '|Dov     |']);
  });

  test.each([
    ['Ctrl-C', ({ input }) => input.write('\x03')],
    ['the end of its input', ({ input }) => input.end()],
    ['an error of its input', ({ input }) => input.destroy(new Error('reset'))],
    ['an error of its output', ({ output }) => output.destroy(new Error('reset'))],
  ])('%s closes only that one', async (_how, end) => {
    const [leaving, staying] = [emulatedDesktop(), emulatedDesktop()];
    const running = leaving.desktop.run();
    end(leaving);
    await running;
    staying.input.write('k');
    expect([leaving.desktop.closed, (await staying.desktop.readKey()).name]).toEqual([true, 'k']);
  });

  test('leave no listener on the process or the streams', async () => {
    const [input, output] = [new PassThrough(), new PassThrough().resume()];
    const listeners = () =>
      [process, input, output].map((emitter) =>
        Object.fromEntries(emitter.eventNames().map((name) => [name, emitter.listenerCount(name)])),
      );
    const before = listeners();
    for (let i = 0; i < 30; i++) {
      openDesktop({ input, output }).close();
      await nextTurn();
    }
    expect(listeners()).toEqual(before);
  });
});

test.each(['input', 'output'])('a desktop whose %s went before it opened does not wait for ever', async (name) => {
  const streams = { input: new PassThrough(), output: new PassThrough() };
  streams[name].destroy();
  await nextTurn();
  const desktop = openDesktop(streams);
  onTestFinished(() => desktop.close());
  desktop.createWindow();
  await expect.poll(() => desktop.closed).toBe(true);
});

test('a desktop follows the size of its stream', async () => {
  const output = Object.assign(new PassThrough().resume(), { rows: 10, columns: 30 });
  const desktop = openDesktop({ output });
  onTestFinished(() => desktop.close());
  expect([desktop.rows, desktop.cols]).toEqual([10, 30]);
  Object.assign(output, { rows: 5, columns: 1e9 }).emit('resize');
  expect([desktop.rows, desktop.cols]).toEqual([5, 2000]);
});

test('loans of the terminal nest', async () => {
  const screen = emulatedDesktop();
  const buffer = () => screen.play().then(() => screen.terminal.buffer.active.type);
  const during = await screen.desktop.suspend(async () => {
    await screen.desktop.suspend(() => {});
    return buffer();
  });
  expect([during, await buffer()]).toEqual(['normal', 'alternate']);
});
