import { describe, expect, onTestFinished, test } from 'vitest';
import { ask } from '../../prompt/index.js';
import { Widget } from '../../src/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { Input } from '../../widgets/index.js';

/** Fills the screen, and keeps each event that it gets. */
function recording() {
  const screen = testDesktop({ rows: 3, cols: 12 });
  const events = [];
  const note = (event) => events.push(event) > 0;
  const content = Object.assign(new Widget(), {
    focusable: true,
    draw: (canvas) => canvas.write(1, 0, '漢字 from to'),
    onKey: (key) => note(key.name),
    onPaste: note,
    onMouse: ({ action, button, row, col, clicks, ctrl }) =>
      note(`${action} ${ctrl ? 'ctrl+' : ''}${button} ${row},${col}${clicks > 1 ? ' twice' : ''}`),
  });
  screen.createWindow({ frame: 'none', content });
  return { screen, events };
}

describe('keys', () => {
  test('are pressed by name, typed as text and pasted whole', async () => {
    const { screen, events } = recording();
    await screen.press('Ctrl-K', 'PgDn');
    await screen.type('a 👍\t\n');
    await screen.paste('one\ntwo');
    expect(events).toEqual(['ctrl+k', 'pagedown', 'a', 'space', '👍', 'tab', 'enter', 'one\ntwo']);
  });

  test('have line ends as a terminal delivers them', async () => {
    const { screen, events } = recording();
    await screen.type('a\r\nb');
    await screen.paste('c\r\nd\re');
    expect(events).toEqual(['a', 'enter', 'b', 'c\nd\ne']);
  });

  test('with a mistaken name are refused, and none is sent', () => {
    const { screen, events } = recording();
    expect(() => screen.press('a', 'entr')).toThrow(/entr.*enter/);
    expect(events).toEqual([]);
  });

  test('go on from one prompt to the next, on the default desktop', async () => {
    const screen = testDesktop({ asDefault: true });
    onTestFinished(() => screen.close());
    const answers = (async () => [await ask('Name'), await ask('Town')])();
    await screen.type('Ann\nLeeds\n');
    expect(await answers).toEqual(['Ann', 'Leeds']);
  });

  test('Ctrl-C that nothing uses closes the desktop, and spares the test', async () => {
    const screen = testDesktop();
    await screen.press('ctrl+c');
    expect(screen.closed).toBe(true);
  });
});

describe('the mouse', () => {
  test('clicks, drags and turns at a point or at some text', async () => {
    const { screen, events } = recording();
    await screen.click({ row: 2, col: 3 }, { button: 'right', ctrl: true });
    await screen.drag('from', 'to');
    await screen.wheel('字', -2);
    await screen.wheel('字', 1);
    expect(events).toEqual([
      ...['press ctrl+right 2,3', 'release ctrl+right 2,3'],
      ...['press left 1,5', 'drag left 1,10', 'release left 1,10'],
      ...['wheel wheelUp 1,2', 'wheel wheelUp 1,2', 'wheel wheelDown 1,2'],
    ]);
  });

  test('double-clicks unless time passes', async () => {
    const { screen, events } = recording();
    await screen.click('to');
    await screen.advance(1000);
    await screen.click('to');
    await screen.click('to');
    expect(events.filter((event) => event.startsWith('press'))).toEqual([
      'press left 1,10',
      'press left 1,10',
      'press left 1,10 twice',
    ]);
  });

  test('aimed at text that is not there shows the screen', () => {
    expect(() => recording().screen.click('Save')).toThrow(/"Save" is not on the screen:\n\n漢字 from to/);
  });
});

describe('the clock', () => {
  test('moves only when told, and runs timers in order', async () => {
    const screen = testDesktop();
    const calls = [];
    screen.after(250, () => calls.push('once'));
    screen.after(50, () => calls.push('cancelled'))();
    const stop = screen.every(100, () => calls.push('tick'));
    await screen.advance(99);
    expect(calls).toEqual([]);
    await screen.advance(201);
    stop();
    await screen.advance(86_400_000);
    expect(calls).toEqual(['tick', 'tick', 'once', 'tick']);
  });

  test('lets code that awaits one timer start the next', async () => {
    const screen = testDesktop();
    let steps = 0;
    void (async () => {
      for (; ; steps++) await new Promise((resolve) => screen.after(10, resolve));
    })();
    await screen.advance(55);
    expect(steps).toBe(5);
  });
});

describe('the screen', () => {
  test('is 24 by 80 until it is resized', () => {
    const screen = testDesktop();
    screen.createWindow({ frame: 'single' }).zoom();
    expect([screen.lines().length, screen.lines()[0].length]).toEqual([24, 80]);
    screen.resize({ rows: 3, cols: 4 });
    expect(screen.lines()).toEqual(['┌──┐', '│  │', '└──┘']);
  });

  test('gives its text, styles, cursor, bells and clipboard', async () => {
    const screen = testDesktop({ rows: 2, cols: 8, colors: 0 });
    screen.createWindow({ row: 1, col: 2, width: 6, frame: 'none', content: new Input() });
    await screen.type('漢');
    screen.bell();
    screen.copy('copied');
    expect([screen.text(), screen.lines()[1]]).toEqual(['\n  漢', '  漢    ']);
    expect([screen.styleAt(1, 2), screen.styleAt(2, 0)]).toEqual([
      { fg: 'default', bg: 'default', underline: true, bold: true },
      undefined,
    ]);
    expect(screen).toMatchObject({ cursor: { row: 1, col: 4, visible: true }, bells: 1, clipboard: 'copied' });
  });

  test('can be waited on in real time, and is shown if the text never comes', async () => {
    const screen = testDesktop({ rows: 1, cols: 10 });
    const window = screen.createWindow({ frame: 'none' });
    setTimeout(() => window.write(0, 0, 'Read 12'), 5);
    await screen.waitFor(/Read \d+/);
    await expect(screen.waitFor('Done', { timeout: 5 })).rejects.toThrow('the screen never showed Done:\nRead 12');
  });
});
