import { createRequire } from 'node:module';
import { PassThrough, Writable } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { attachDesktop } from '../../src/hosts/blessed.js';
import { Input, Label } from '../../widgets/index.js';
import { Filler, Probe } from '../desktop/probe.js';
import { emulator } from '../support/emulator.js';

const report = (code, row, col, end = 'M') => `\x1b[<${code};${col + 1};${row + 1}${end}`;
const click = (row, col) => report(0, row, col) + report(0, row, col, 'm');

describe.each(['blessed', 'neo-blessed'])('in %s', (name) => {
  const blessed = createRequire(import.meta.url)(name);

  /** A blessed screen whose output an independent emulator shows, and a box on it. */
  function application(boxOptions, { rows = 3, cols = 20, ...options } = {}) {
    const { terminal, lines } = emulator({ rows, cols });
    const input = new PassThrough();
    const output = new Writable({ write: (chunk, _, done) => done(terminal.write(chunk)) });
    Object.assign(output, { rows, columns: cols, isTTY: true });
    const screen = blessed.screen({ input, output, terminal: 'screen', forceUnicode: true, ...options });
    // blessed cannot read the number from today's terminfo files.
    screen.tput.colors = 256;
    onTestFinished(() => screen.destroy());
    const box = blessed.box({ parent: screen, ...boxOptions });
    box.focus();
    const shows = (...wanted) => expect.poll(() => lines().map((line) => line.trimEnd())).toEqual(wanted);
    return { screen, box, input, output, terminal, shows };
  }

  test('a masked input fills the inside of a box, gets the keys and has the cursor', async () => {
    const { box, input, terminal, shows } = application({ border: 'line', left: 2 });
    const onSubmit = vi.fn();
    attachDesktop(box, { widget: new Input({ mask: '99-999', onSubmit }) });
    input.write('12345\r\x1b[H\x1b[C');
    await shows('  ┌────────────────┐', '  │12-345          │', '  └────────────────┘');
    await expect.poll(() => [terminal.buffer.active.cursorY, terminal.buffer.active.cursorX]).toEqual([1, 4]);
    expect(onSubmit).toHaveBeenCalledOnce();
  });

  test('keys and pastes come only while it has the focus, which a click gives it', async () => {
    const { screen, box, input, shows } = application({ top: 1, left: 2 });
    const widget = new Probe('probe');
    attachDesktop(box, { widget });
    blessed.box({ parent: screen, height: 1 }).focus();
    await shows('', '  probe*', '');
    input.write(`lost${click(0, 4)}${click(1, 4)}\x1b[1;5D\x1b[200~a\rb\x1b[201~${report(65, 2, 2)}\x1b`);
    await expect
      .poll(() => widget.events)
      .toEqual(['press 0,2', 'release 0,2', 'ctrl+left', 'paste a\nb', 'wheel 1,0', 'escape']);
  });

  test('a key that moves the focus to another box does not reach that too', async () => {
    const { screen, box, input } = application({ height: 1 });
    const next = blessed.box({ parent: screen, top: 1 });
    const probe = new Probe('probe');
    attachDesktop(box, { widget: new Input({ onSubmit: () => next.focus() }) });
    attachDesktop(next, { widget: probe });
    input.write('a\rb');
    await expect.poll(() => probe.events).toEqual(['b']);
  });

  test('an element over it hides it and keeps the mouse', async () => {
    const { screen, box, input, shows } = application({});
    const widget = new Probe('probe');
    attachDesktop(box, { widget });
    blessed.box({ parent: screen, left: 1, width: 2, height: 1, content: '##', clickable: true });
    await shows('p##be*', '', '');
    input.write(click(0, 1) + click(0, 4));
    await expect.poll(() => widget.events).toEqual(['press 0,4', 'release 0,4']);
  });

  test('a window of a desktop is dragged, even beyond the box', async () => {
    const { box, input, shows } = application({ left: 2, width: 12 }, { rows: 4 });
    attachDesktop(box, { theme: 'monochrome' }).createWindow({ row: 0, col: 0, width: 8, height: 3 });
    await shows('  ╔══════╗', '  ║      ║', '  ╚══════╝', '');
    input.write(report(0, 0, 3) + report(32, 1, 18) + report(0, 1, 18, 'm'));
    await shows('', '        ╔═════', '        ║', '        ╚═════');
  });

  test('it follows the terminal, and the box at any size or partly off the screen', async () => {
    const { screen, box, output, terminal, shows } = application({ width: '50%', height: 1 });
    attachDesktop(box, { widget: new Filler('漢') });
    await shows('漢漢漢漢漢', '', '');
    terminal.resize(12, 3);
    Object.assign(output, { columns: 12 }).emit('resize');
    await shows('漢漢漢', '', '');
    for (const [position, line] of [
      [{ left: -1 }, ' 漢漢'],
      [{ left: 9 }, '         漢'],
      [{ width: 0 }, ''],
    ]) {
      Object.assign(box, position);
      screen.render();
      await shows(line, '', '');
    }
  });

  test.each([true, false])(
    'text stays text, and wide characters keep their place (fullUnicode: %s)',
    async (fullUnicode) => {
      const { box, terminal, shows } = application({ tags: true }, { fullUnicode });
      const widget = new Label({ text: '{bold}\x1b[2J\n漢😀a|', style: { fg: '#ff0000', bg: 'blue', bold: true } });
      attachDesktop(box, { widget });
      await shows('{bold}␛[2J', '漢😀a|', '');
      widget.text = '{bold}\x1b[2J\n字😁a!';
      await shows('{bold}␛[2J', '字😁a!', '');
      const cell = terminal.buffer.active.getLine(1).getCell(5);
      expect([cell.getChars(), cell.getFgColor(), cell.getBgColor(), Boolean(cell.isBold())]).toEqual([
        '!',
        196,
        4,
        true,
      ]);
    },
  );

  test('a terminal without Unicode gets ASCII', async () => {
    const { box, shows } = application({}, { forceUnicode: false });
    attachDesktop(box, { widget: new Label({ text: '╭漢✓' }) });
    await shows('+? x', '', '');
  });

  test.each(['box', 'screen'])('destroying the %s closes the desktop', (part) => {
    const app = application({});
    const desktop = attachDesktop(app.box);
    app[part].destroy();
    expect(desktop.closed).toBe(true);
  });

  test('closing the desktop gives the box back', async () => {
    const { screen, box, shows } = application({ content: 'own' });
    const desktop = attachDesktop(box, { widget: new Label({ text: 'guest' }) });
    await shows('guest', '', '');
    const listeners = screen.program.listeners('data').length;
    desktop.close();
    await shows('own', '', '');
    expect(screen.program.listeners('data')).toHaveLength(listeners - 2);
  });

  test('a screen is refused in place of a box', () => {
    expect(() => attachDesktop(application({}).screen)).toThrow('attachDesktop needs an element');
  });
});
