import { describe, expect, test } from 'vitest';
import { chooseFile, confirm, message, progress, write } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';
import { describeWith, runMullion } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

const open = () => testDesktop({ rows: 20, cols: 76, theme: 'monochrome' });

describe('in a pop-up', () => {
  test.each([
    [['Delete', 'Keep'], 'd', true],
    [['Delete', 'Keep'], 'k', false],
    [['Delete', 'Keep'], 'n', false],
    [['Now', 'Never'], 'n\t\n', false],
    [['Nuke', 'Keep'], 'nk', false],
    [['R&D', 'Sales'], 'r', true],
  ])('confirm with %j takes %j', async ([yesLabel, noLabel], keys, yes) => {
    const desktop = open();
    const answer = confirm('Go?', { desktop, yesLabel, noLabel });
    expect(desktop.text()).toMatch(new RegExp(`${yesLabel}.*${noLabel}`));
    await desktop.type(keys);
    expect(await answer).toBe(yes);
  });

  test('a letter that two buttons start with presses neither', async () => {
    const desktop = open();
    const answer = message('Changed', { desktop, buttons: ['Save', 'Skip', 'Try again', 'cancel'] });
    await desktop.type('st');
    expect(await answer).toBe('Try again');
  });

  test('write takes several lines, and says why it refuses', async () => {
    const desktop = open();
    const answer = write('Notes', { desktop, default: 'one', validate: async (text) => text === 'one' && 'say more' });
    await desktop.press('ctrl+d');
    await desktop.waitFor('say more');
    await desktop.type('\ntwo\n\nthree');
    await desktop.press('ctrl+d');
    expect(await answer).toBe('one\ntwo\n\nthree');
  });

  test.each([
    ['\n', ''],
    ['su\n', '/sub'],
    ['sub/\n', '/sub'],
    ['su\tde\n', '/sub/deep'],
    ['a.txt\n', undefined],
  ])('chooseFile with directory takes %j', async (keys, path) => {
    const [desktop, folder] = [open(), scratchFolder({ 'a.txt': '', 'sub/deep/b.txt': '' })];
    const answer = chooseFile({ desktop, folder, directory: true });
    expect(desktop.text()).not.toMatch('a.txt');
    await desktop.type(keys);
    await desktop.press('escape');
    expect(await answer).toBe(path === undefined ? undefined : folder + path);
  });

  test('progress spins until it has a number', async () => {
    const desktop = open();
    let report;
    void progress((given) => new Promise(() => (report = given)), { desktop });
    await desktop.advance(90);
    expect(desktop.text()).toMatch(/⠙[^%]*$/);
    report(40);
    await desktop.advance(90);
    expect(desktop.text()).toMatch(/█.* 40%/);
  });
});

const LABELS = ['confirm', 'Go?', '--yes-label', 'Notify', '--no-label', 'Skip'];
const BUTTONS = ['message', 'Changed', '--button', 'Save', '--button', 'Save as', '--button', 'Cancel'];

test.each([
  [LABELS, 'not\n', 0, ''],
  [LABELS, 'n\n', 2, ''],
  [LABELS, 'false\n', 1, ''],
  [LABELS, 'SKIP\n', 1, ''],
  [LABELS, 'y\n', 0, ''],
  [[...LABELS, '--cancel-code', '3'], '', 3, ''],
  [[...LABELS, '--cancel-code', '3'], 'skip\n', 1, ''],
  [[...LABELS, '--cancel-code', '256'], '', 2, ''],
  [BUTTONS, 'save\n', 0, 'Save\n'],
  [BUTTONS, 'sa\n', 2, ''],
  [BUTTONS, 'c\n', 1, 'Cancel\n'],
  [[...BUTTONS, '--default', 'Save as'], '', 0, 'Save as\n'],
  [['write'], 'one\r\n\r\n.\r\ntwo\r\n', 0, 'one\n\n.\ntwo\n'],
  [['write'], '', 1, ''],
  [['write', '--default', 'a\nb'], '', 0, 'a\nb\n'],
  [['write', '--required'], ' \n', 2, ''],
  [['ask', 'Id', '--pattern', '[a-z]+'], 'abc\n', 0, 'abc\n'],
  [['ask', 'Id', '--pattern', '[a-z]+'], 'abc1\n', 2, ''],
  [['ask', 'City', '--suggest', 'Oslo'], 'Os\n', 0, 'Os\n'],
  [['file', '--directory'], 'sub\n', 0, './sub\n'],
  [['file', '--directory'], 'sub/a\n', 2, ''],
  [['file', '--directory', '--save'], 'new\n', 0, './new\n'],
  [['spin', '--', 'sh', '-c', 'cat; exit 7'], 'through\n', 7, 'through\n'],
  [['spin', '--', 'sh', '-c', 'kill $$'], '', 143, ''],
  [['spin', '--', 'echo', '$HOME', '--help'], '', 0, '$HOME --help\n'],
  [['spin', '--', 'no-such-command'], '', 127, ''],
  [['spin', '--', './sub/a'], '', 126, ''],
])('with no terminal, %j takes %j', (args, input, status, stdout) => {
  const cwd = scratchFolder({ 'sub/a': '' });
  const result = runMullion(args, { input, cwd });
  expect([result.status, result.stdout.replace(cwd, '.')]).toEqual([status, stdout]);
});

describeWith(['tmux'], 'under the cursor', () => {
  async function script(source, options) {
    const shell = await tmuxShell({ ...options, files: { 's.sh': source } });
    shell.run('bash s.sh; echo "status $?"');
    return shell;
  }
  const colored = (shell) => shell.tmux('capture-pane', '-p', '-e');

  test('spin prints output above itself, lets a question be answered, and passes the status on', async () => {
    const shell = await script(
      `mullion spin --title Job -- sh -c 'echo a; echo b >/dev/stderr; read x; printf "Ok? "; read x; exit $x'`,
    );
    await shell.shows(/\na\nb\n[⠀-⣿] Job\n/);
    shell.press('C-d');
    await shell.shows(/Ok\?\n/);
    shell.run('3');
    await shell.shows('b\nOk? 3\n× Job  exit 3\nstatus 3');
  });

  test('spin leaves a captured answer clean, and does not wait for a daemon', async () => {
    const shell = await script(`x=$(mullion spin -- sh -c 'sleep 30 >&2 & printf "a b"'); echo "[$x]"`);
    await shell.shows('✓ sh  done\n[a b]\nstatus 0');
  });

  test('Ctrl-C ends the command of spin, and the loop round it', async () => {
    const shell = await script(
      `for n in 1 2; do mullion spin --title "Job $n" -- sh -c 'echo ready; exec sleep 30'; done`,
    );
    await shell.shows(/ready\n. Job 1/);
    shell.press('C-c');
    await shell.shows(/× Job 1 {2}SIGINT\n+(status 130\n)?\$/);
    expect(shell.state('cursor_flag')).toBe('1');
  });

  test('write answers its lines, and a script tells Esc from No', async () => {
    const shell = await script('mullion write Notes | tr "\\n" +; echo; mullion confirm Go? --cancel-code 9');
    await shell.shows('Ctrl-D accept');
    shell.type('a\rb\x04');
    await shell.shows('✓ Notes  (2 lines) a …\na+b+\n? Go?');
    shell.press('Escape');
    await shell.shows('status 9');
  });

  test('line by line, write ends at a full stop', async () => {
    const shell = await script('mullion write Notes --plain | tr "\\n" +');
    await shell.shows('full stop');
    shell.type('a\rb\r.\r');
    await shell.shows('a+b+status 0');
  });

  test('--ansi makes colours of colour codes, and of no other code', async () => {
    const shell = await script(`mullion confirm --ansi $'Drop \\e[31mall\\e[0m\\e[2J?'`);
    await shell.shows('s.sh; echo "status $?"\n? Drop all?');
    expect(colored(shell)).toMatch(/\[31mall/);
  });

  test.each(['MULLION_THEME=light mullion ask A', 'mullion ask A --theme light'])('%s has the theme', async (line) => {
    const shell = await script(line, { env: { TERM: 'xterm-256color' } });
    await shell.shows('? A');
    expect(colored(shell)).toMatch(/38;5;25m\?/);
    expect(colored(shell)).not.toMatch('48;5;');
  });

  test('the summary of a question that is taller than the screen shows its answer', async () => {
    const shell = await script('mullion confirm "$(seq 60)\nAgree?"', { rows: 12 });
    await shell.shows('Agree?');
    // In one write, since the terminal would echo an Enter that came just as the prompt gave it back.
    shell.type('n\r');
    await shell.shows(/more lines\n {2}59\n {2}60\n {2}Agree\? {2}No\nstatus 1/);
  });
});
