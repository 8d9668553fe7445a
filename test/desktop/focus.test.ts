import { describe, expect, test } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Filler, Probe, Stack } from './probe.js';

function threeFields(options = {}) {
  const screen = testDesktop({ rows: 10, cols: 40 });
  const [a, b, c] = ['a', 'b', 'c'].map((name) => new Probe(name));
  const stack = new Stack(a, new Filler('-'), new Stack(b), c);
  const window = screen.createWindow({ row: 0, col: 0, content: stack, ...options });
  return {
    screen,
    window,
    stack,
    a,
    b,
    c,
    focus: () =>
      screen
        .text()
        .match(/\w+(?=\*)/g)
        ?.join(),
  };
}

describe('the focus', () => {
  test('starts at the first widget, and Tab and Shift-Tab take it round in the order drawn', async () => {
    const { screen, focus } = threeFields();
    const seen = [focus()];
    for (const key of ['tab', 'tab', 'tab', 'shift+tab', 'shift+tab']) {
      await screen.press(key);
      seen.push(focus());
    }
    expect(seen.join('')).toBe('abcacb');
  });

  test('goes to what is clicked, if that can have it', async () => {
    const { screen, focus } = threeFields();
    await screen.click('c');
    await screen.click('---');
    expect(focus()).toBe('c');
  });

  test('can be given to a container, or to a widget that is not yet drawn', () => {
    const { screen, stack, focus } = threeFields();
    stack.children[2].focus();
    expect(focus()).toBe('b');
    const late = new Probe('late');
    late.focus();
    screen.createWindow({ content: new Stack(new Probe('early'), late) });
    expect(focus()).toBe('late');
  });

  test('tells the widget that loses it, then the one that gains it', async () => {
    const { screen, a, b } = threeFields();
    const told = [];
    for (const probe of [a, b]) probe.onFocus = (focused) => told.push(`${probe.name} ${focused}`);
    await screen.press('tab');
    expect(told).toEqual(['a false', 'b true']);
  });

  test.each([
    ['is disabled', ({ b }) => (b.focusable = false)],
    ['is taken away', ({ stack }) => stack.children.splice(2, 1)],
  ])('moves on to the next widget when its own %s', (_, change) => {
    const fields = threeFields();
    fields.b.focus();
    change(fields);
    fields.stack.invalidate();
    expect(fields.focus()).toBe('c');
  });

  test('moves back when the last widget is taken away', () => {
    const { stack, c, focus } = threeFields();
    c.focus();
    stack.children.pop();
    stack.invalidate();
    expect(focus()).toBe('b');
  });

  test('stays in its container when the content of that changes', () => {
    const { stack, b, focus } = threeFields();
    b.focus();
    stack.children[2].children = [new Probe('other')];
    stack.invalidate();
    expect(focus()).toBe('other');
  });

  test('returns to where it was when each dialog closes', async () => {
    const { screen, focus } = threeFields();
    await screen.press('tab');
    screen.openModal({ row: 0, col: 20, content: () => new Stack(new Probe('yes'), new Probe('no')) });
    await screen.press('tab');
    screen.openModal({ row: 6, col: 20, content: () => new Probe('ok') });
    expect(focus()).toBe('ok');
    await screen.press('escape');
    expect(focus()).toBe('no');
    await screen.press('escape');
    expect(focus()).toBe('b');
  });

  test('is remembered by each window', async () => {
    const { screen, focus } = threeFields();
    await screen.press('shift+tab');
    screen.createWindow({ row: 0, col: 20, content: new Probe('other') });
    expect(focus()).toBe('other');
    await screen.press('f6');
    expect(focus()).toBe('c');
  });
});

describe('a key', () => {
  const STOPS = ['widget', 'container', 'window', 'window command', 'hotkey', 'application', 'menu bar', 'status line'];

  test.each([...STOPS, 'desktop'])('goes as far as the %s, if that is the first to use it', async (taker) => {
    const offered = [];
    const stop = (name) => () => offered.push(name) > 0 && name === taker;
    const command = (name) => ({ label: name, key: 'f5', enabled: stop(name), run() {} });
    const { screen, window, stack, a, c } = threeFields({
      onKey: stop('window'),
      commands: [command('window command')],
    });
    a.onKey = stop('widget');
    stack.onKey = stop('container');
    c.onHotkey = stop('hotkey');
    screen.addCommands([command('application')]);
    screen.menuBar = Object.assign(new Filler(), { onHotkey: stop('menu bar') });
    screen.statusLine = Object.assign(new Filler(), { onHotkey: stop('status line') });
    await screen.press('f5');
    expect(offered).toEqual(STOPS.slice(0, STOPS.indexOf(taker) + 1 || undefined));
    expect(window.state).toBe(taker === 'desktop' ? 'zoomed' : 'normal');
  });

  test('runs the latest command that has it, until that is removed', async () => {
    const screen = testDesktop();
    const ran = [];
    screen.addCommands([{ label: 'Old', key: ['f2', 'Ctrl-S'], run: () => ran.push('old') }]);
    const remove = screen.addCommands([{ label: 'New', key: 'ctrl+s', run: () => ran.push('new') }]);
    await screen.press('ctrl+s', 'f2');
    remove();
    await screen.press('ctrl+s');
    expect(ran).toEqual(['new', 'old', 'old']);
  });

  test('does not run the commands of a window that is not active', async () => {
    const ran = [];
    const { screen } = threeFields({ commands: [{ label: 'Save', key: 'f2', run: () => ran.push('save') }] });
    screen.createWindow({ content: new Probe() });
    await screen.press('f2', 'f6', 'f2');
    expect(ran).toEqual(['save']);
  });

  test('that a widget uses, such as Tab, does not move the focus', async () => {
    const { screen, a, focus } = threeFields();
    a.takes = ['tab'];
    await screen.press('tab');
    expect(focus()).toBe('a');
  });
});

describe('the real cursor', () => {
  test('follows the focus, and the window as it moves', async () => {
    const { screen, window } = threeFields();
    expect(screen.cursor).toEqual({ row: 1, col: 2, visible: true });
    await screen.press('tab');
    window.moveTo(2, 5);
    expect(screen.cursor).toEqual({ row: 5, col: 7, visible: true });
    screen.openModal({ row: 0, col: 20, content: () => new Stack(new Probe('ok')) });
    expect(screen.cursor).toEqual({ row: 1, col: 23, visible: true });
    await screen.press('escape');
    expect(screen.cursor).toEqual({ row: 5, col: 7, visible: true });
  });

  test('is hidden at the corner of a widget that does not place it', () => {
    const screen = testDesktop();
    screen.createWindow({ row: 3, col: 4, content: Object.assign(new Filler(), { focusable: true }) });
    expect(screen.cursor).toEqual({ row: 4, col: 5, visible: false });
  });

  test('is hidden under a bar and while the window is moved, and is gone off the screen', async () => {
    const { screen, window } = threeFields({ width: 14, height: 6 });
    screen.statusLine = new Filler();
    window.moveTo(8, 0);
    expect(screen.cursor.visible).toBe(false);
    window.moveTo(1, -5);
    expect(screen.cursor).toBeUndefined();
    await screen.press('ctrl+t', 'home');
    expect(screen.cursor).toEqual({ row: 2, col: 2, visible: false });
  });
});
