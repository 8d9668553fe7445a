import { expect, test, vi } from 'vitest';
import { testDesktop } from '../../src/testing/index.js';
import { Editor, Input, Label, MenuBar, Panel, StatusLine } from '../../widgets/index.js';
import { describeWith, ROOT } from '../support/programs.js';
import { scratchFile } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

test("the desktop's content fills the room between the bars, and stays under windows", async () => {
  const screen = testDesktop({ rows: 6, cols: 16, theme: 'terminal' });
  const input = new Input();
  screen.content = new Panel({ title: 'Main', content: input });
  screen.statusLine = new StatusLine({ text: 'ready' });
  const window = screen.createWindow({ row: 1, col: 8, width: 6, height: 3, content: new Label({ text: 'over' }) });
  await screen.click({ row: 1, col: 2 });
  await screen.type('ab');
  await screen.press('f4', 'f5', 'f9');
  expect(screen.lines()).toEqual([
    '╭─ Main ───────╮',
    '│ab     ╭────╮ │',
    '│       │over│ │',
    '│       ╰────╯ │',
    '╰──────────────╯',
    '          ready ',
  ]);
  expect(screen.windows).toEqual([window]);
  screen.resize({ rows: 9, cols: 20 });
  expect(screen.lines()[7]).toBe('╰──────────────────╯');
  screen.content = undefined;
  expect(screen.text()).not.toContain('Main');
});

test('a number is a title', () => {
  const screen = testDesktop({ rows: 3, cols: 12 });
  screen.createWindow({ title: 1042 });
  expect(screen.lines()[0]).toContain(' 1042 ');
});

test('notices stack, take no keys, and pass', async () => {
  const screen = testDesktop({ rows: 7, cols: 14, theme: 'terminal' });
  screen.content = new Input();
  screen.notify('Saved');
  await screen.advance(2000);
  screen.notify('Sent');
  await screen.type('ab');
  expect(screen.text().split('\n')).toEqual([
    'ab',
    '    ╭───────╮',
    '    │ Saved │',
    '    ╰───────╯',
    '     ╭──────╮',
    '     │ Sent │',
    '     ╰──────╯',
  ]);
  await screen.advance(2000);
  expect(screen.text()).not.toContain('Saved');
  await screen.click('Sent');
  expect(screen.text().trim()).toBe('ab');
});

test('the palette lists each enabled command once, and runs the one picked', async () => {
  const screen = testDesktop();
  const save = { label: '&Save', key: 'ctrl+s', run: vi.fn() };
  const never = { label: 'Never', enabled: () => false, run() {} };
  screen.menuBar = new MenuBar({ menus: [{ label: '&File', items: [save, never] }] });
  screen.statusLine = new StatusLine({ commands: [save] });
  screen.addCommands([{ label: 'Hidden key', key: 'f2', run() {} }]);
  screen.content = new Editor({ value: 'text' });
  await screen.press('ctrl+p');
  expect(screen.text()).toMatch(/File › Save +Ctrl-S[^]*Select all[^]*Hidden key +F2/);
  expect(screen.text()).not.toMatch(/Never|Save[^]*Save[^]*Save/);
  await screen.type('sav\n');
  expect(save.run).toHaveBeenCalledOnce();
  await screen.press('ctrl+p');
  await screen.type('find\nex');
  expect(screen.text()).toMatch(/Find +ex +1 of 1/);
});

test('an application may take Ctrl-P for itself', async () => {
  const screen = testDesktop();
  const print = { label: 'Print', key: 'ctrl+p', run: vi.fn() };
  screen.addCommands([print]);
  await screen.press('ctrl+p');
  expect([print.run.mock.calls.length, screen.windows]).toEqual([1, []]);
});

describeWith(['tmux'], 'in a terminal', () => {
  test("an inline desktop keeps to its rows under the shell's cursor, and survives an error", async () => {
    const program = scratchFile(
      `
      import { openDesktop } from '${ROOT}/dist/index.js';
      import { Input, Panel } from '${ROOT}/dist/widgets.js';
      const desktop = openDesktop({ inline: 5, onError: (error) => desktop.notify(error.message) });
      const onSubmit = async (text) => { if (text === 'a') throw new Error('Too short'); desktop.close(); };
      const input = new Input({ onSubmit });
      desktop.content = new Panel({ title: 'Name', content: input });
      await desktop.run();
      console.log('got', input.value);`,
      'inline.mjs',
    );
    const shell = await tmuxShell({ rows: 12, cols: 100 });
    shell.run(`clear; seq 10; node ${program}`);
    await shell.shows(/^9\n10\n╭─ Name .*\n(│.*\n){3}╰─+╯$/m);
    expect(shell.state('alternate_on')).toBe('0');
    shell.run('a');
    await shell.shows('Too short');
    shell.run('b');
    await shell.shows(/^10\ngot ab\n\$/m);
  });
});
