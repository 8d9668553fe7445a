import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Failure, FLAGS, readArguments } from '../../cli/whiptail/arguments.js';
import { askBox } from '../../cli/whiptail/boxes.js';
import { looksFor } from '../../cli/whiptail/colors.js';
import { testDesktop } from '../../src/testing/index.js';
import { describeWith, ROOT, runMullion } from '../support/programs.js';
import { runs } from '../support/seed.js';
import { tmuxShell } from '../support/tmux.js';

const OURS = join(ROOT, 'dist/mullion-whiptail.cjs');
const MENU = '--menu Text 15 50 3 a Apple "b b" Banana c Cherry ab Apricot e Elder f Fig g Grape';
const CHECKLIST = `--checklist Text 15 50 3 a A ON 'b "b' B off c C yes d D true e E 1`;
const RADIOLIST = CHECKLIST.replace('checklist', 'radiolist');
const INPUT = '--inputbox Text 8 40 abc';
const YESNO = '--yesno Text 8 40';

/** The status and the answer of a box after some keys, by their names in tmux. */
async function outcomeOf(program, args, keys) {
  const shell = await tmuxShell({ files: { 's.sh': `${program} ${args} 2>answer; echo $? >status`, text: 'Text\n' } });
  const read = (name) => (existsSync(join(shell.folder, name)) ? readFileSync(join(shell.folder, name), 'latin1') : '');
  shell.run('bash s.sh');
  await shell.shows(/Ok|Yes|Go/);
  for (const key of keys.split(' ')) shell.press(key);
  await expect.poll(() => read('status')).toMatch('\n');
  return [read('status'), read('answer')];
}

describeWith(['tmux', 'whiptail'], "beside Debian's whiptail", () => {
  test.each([
    ['--msgbox Text 0 0 --title T --backtitle B --topleft --clear', 'Space'],
    ['--msgbox Text 8 40 --scrolltext', 'Enter Escape'],
    ['--textbox text 8 40 --scrolltext', 'Tab Enter'],
    [YESNO, 'n C-c Enter'],
    [YESNO, 'Right Right Enter'],
    [`${YESNO} 1 --defaultno --fb`, 'F12'],
    [`${YESNO} --yes-button=Go --nocancel`, 'Escape'],
    [INPUT, 'd Space é Enter'],
    [INPUT, 'Left C-u Down Enter'],
    [INPUT, 'Down Down Enter'],
    [`${INPUT} --nocancel`, 'Escape'],
    [`${INPUT} --output-fd 3 3>&2`, 'Escape'],
    [`--inputbox Text 8 40 $'a\\tb\\\\n'`, 'c Enter'],
    ['--passwordbox Text 8 40', 's Space 3 Tab Tab F12'],
    [MENU, 'Up Down Space Enter'],
    [MENU, 'A a Enter'],
    [MENU, 'NPage NPage PPage Enter'],
    [MENU, 'Right Right Enter'],
    [`${MENU} --notags --default-item c`, 'e Down Tab Enter'],
    [`--menu Text 0 0 0 -- -a '' $'caf\\xe9' ''`, 'End Enter'],
    [CHECKLIST, 'Down Space Enter'],
    [`${CHECKLIST} --separate-output --default-item c`, 'Right Space NPage Space Tab Enter'],
    ['--noitem --checklist Text 0 0 0 a on b off', 'Space Enter'],
    [RADIOLIST, 'Down Enter'],
    [`${RADIOLIST} --separate-output`, 'Down Space Space Enter'],
  ])('%s after %s', async (args, keys) => {
    expect(await outcomeOf(OURS, args, keys)).toEqual(await outcomeOf('whiptail', args, keys));
  });

  test('any arguments are refused or taken as it does', () => {
    const flags = Object.keys(FLAGS).flatMap((name) =>
      ['output-fd', 'textbox', 'gauge'].includes(name) ? [] : `--${name}`,
    );
    const word = fc.oneof(
      fc.constantFrom(
        ...flags,
        '--',
        '-',
        '-h',
        '-v',
        '-x',
        '--msg',
        '--title=a=b',
        '--fb=1',
        '--output-fd=2',
        '--output-fd=z',
      ),
      fc.constantFrom('0', '8', '', ' 9', '9 ', '+4', '-1', '1.5', '0x10', 'on', 'a b', 'é'),
    );
    const box = fc.constantFrom([], ['--msgbox', 'T'], ['--yesno', 'T', '0'], ['--inputbox', 'T', '0', '0']);
    const property = fc.property(box, fc.array(word, { maxLength: 5 }), (start, rest) => {
      const words = [...start, ...rest];
      // On a dumb terminal it stops when it has read the flags, the text and the sizes.
      const theirs = spawnSync('whiptail', words, {
        env: { PATH: process.env.PATH, TERM: 'dumb' },
        detached: true,
        encoding: 'utf8',
      });
      const expected = /lacks the ability/.test(theirs.stderr)
        ? 'box'
        : [theirs.status, theirs.status === 1 ? theirs.stderr : ''];
      let ours;
      try {
        ours = typeof readArguments(words) === 'string' ? [0, ''] : 'box';
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const isLate = /: (the entry|there are no)/.test(error.message);
        ours = isLate ? 'box' : [error.status, error.status === 1 ? `${error.message}\n` : ''];
      }
      expect(ours).toEqual(expected);
    });
    fc.assert(property, runs(300));
  });
});

test('a box of any size and text, on any screen, answers its tags unchanged', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab &"\\\t\n\x1b漢é-'), maxLength: 30 });
  const size = fc.constantFrom('0', '1', '3', '7', '20', '999999999999', '');
  const flags = fc.subarray(['--fb', '--topleft', '--notags', '--nocancel', '--scrolltext']);
  const screen = fc.record({ rows: fc.integer({ min: 1, max: 30 }), cols: fc.integer({ min: 1, max: 90 }) });
  const tags = fc.array(text, { minLength: 1, maxLength: 6 });
  const box = fc.constantFrom('menu', 'checklist', 'radiolist', 'inputbox', 'yesno');
  const property = fc.asyncProperty(box, text, fc.tuple(size, size, size), flags, tags, screen, async (...given) => {
    const [box, text, [height, width, rows], flags, tags, screen] = given;
    const entries = tags.flatMap((tag) => (box === 'menu' ? [tag, text] : [tag, text, 'on']));
    const rest = box === 'inputbox' ? tags : [rows, ...entries];
    const labels = ['--title', text, '--backtitle', text, '--ok-button', text];
    const request = readArguments([`--${box}`, ...flags, ...labels, '--', text, height, width, ...rest]);
    const desktop = testDesktop(screen);
    const outcome = askBox(desktop, request, box, looksFor(request, {}));
    desktop.resize({ rows: screen.cols, cols: screen.rows });
    await desktop.press('tab', 'shift+tab', 'f12');
    const answers = {
      checklist: tags,
      radiolist: tags.slice(-1),
      yesno: undefined,
      menu: [tags[0]],
      inputbox: [tags[0]],
    }[box];
    expect(await outcome).toEqual({ status: 0, answers });
  });
  await fc.assert(property, runs(200));
});

function show(words, env = {}) {
  const request = readArguments(words);
  const looks = looksFor(request, env);
  const desktop = testDesktop({ rows: 12, cols: 40, theme: looks.theme });
  return { desktop, outcome: askBox(desktop, request, request.box, looks) };
}

test('the mouse ticks and presses, and a letter of any script jumps', async () => {
  const list = show(['--checklist', 'T', '0', '0', '0', 'a', 'Apple', 'off', 'b', 'Banana', 'off']);
  await list.desktop.click('Banana');
  await list.desktop.click('Ok');
  expect(await list.outcome).toEqual({ status: 0, answers: ['b'] });
  const menu = show(['--menu', 'T', '0', '0', '0', 'a', '', 'Яблоко', '']);
  await menu.desktop.type('я\n');
  expect(await menu.outcome).toEqual({ status: 0, answers: ['Яблоко'] });
});

test('a text that is too tall scrolls', async () => {
  const { desktop } = show(['--msgbox', `${'line\n'.repeat(30)}the end`, '8', '30']);
  await desktop.press('end');
  expect(desktop.text()).toMatch('the end');
});

test('NEWT_COLORS colours the parts, and nonsense in it is ignored', () => {
  const { desktop } = show(['--msgbox', 'Text', '0', '0'], {
    NEWT_COLORS: 'root=,red;x\nwindow=white,green:=,, title=no',
  });
  const { row, col } = desktop.find('Text');
  expect([desktop.styleAt(0, 0).bg, desktop.styleAt(row, col)]).toEqual(['red', { fg: 'brightWhite', bg: 'green' }]);
});

test.each([
  [['--version'], 'xterm', 0, ''],
  [['--msgbox', 'T', '0', '0'], 'dumb', 1, 'a terminal of type dumb cannot show boxes\n'],
  [['--msgbox', 'T', '0', '0'], '', 1, 'TERM environment variable needs set.\n'],
  [['--msgbox', 'T', '0', '0'], 'xterm', 255, expect.stringContaining('no terminal')],
  [['--menu', 'T', '0', '0', '0', 'a'], 'xterm', 255, expect.stringContaining('the entry "a" is not whole')],
  [['--textbox', 'none', '0', '0'], 'xterm', 255, 'none: No such file or directory\n'],
  [['--gauge', 'T', '0', '0', '0'], 'xterm', 0, ''],
  [['--infobox', 'T', '0', '0'], 'xterm', 0, ''],
])('with no terminal, %j under TERM=%s', (args, TERM, status, stderr) => {
  expect(runMullion(['whiptail', ...args], { input: '5\n', env: { TERM } })).toMatchObject({ status, stderr });
});

test("a descriptor that the caller did not open is refused, though it is one of Node's own", () => {
  for (let fd = 3; fd < 20; fd++) {
    const { status } = runMullion(['whiptail', '--infobox', 'T', '0', '0', `--output-fd=${fd}`], {
      env: { TERM: 'xterm' },
    });
    expect(status, `${fd}`).toBe(255);
  }
});

describeWith(['tmux'], 'in a terminal', () => {
  test('a gauge follows its input, and an infobox stays', async () => {
    const feed = `printf '10\\n44%%\\nXXX\\n60\\nHalf way\\nXXX\\n70 words\\n'; until [ -e go ]; do sleep 0.1; done`;
    const shell = await tmuxShell({
      files: { 's.sh': `(${feed}) | ${OURS} --gauge Start 7 40 0 && ${OURS} --infobox Done 0 0` },
    });
    shell.run('sh s.sh; echo "status $?"');
    await shell.shows(/Half way[^]* 60%/);
    spawnSync('touch', [join(shell.folder, 'go')]);
    await shell.shows(/║ Done +║\n╚═+╝\nstatus 0/);
  });
});

const DEBCONF = {
  conf: [
    'Config: a\nTemplates: t\n',
    'Name: a\nDriver: File\nFilename: a.dat\n',
    'Name: t\nDriver: File\nFilename: t.dat\n',
  ].join('\n'),
  'ask.templates': Object.entries({
    note: '',
    string: 'Default: -dash\n',
    password: '',
    boolean: 'Default: false\n',
    select: 'Choices: -one, two words, three\nDefault: two words\n',
    multiselect: 'Choices: red, dark green, blue\nDefault: blue\n',
    text: '',
  })
    .map(([type, more]) => `Template: t/${type}\nType: ${type}\n${more}Description: The ${type} box\n`)
    .join('\n'),
  ask: `#!/bin/sh
    . /usr/share/debconf/confmodule
    db_capb backup
    db_x_loadtemplatefile ask.templates t
    for type in note string password boolean select multiselect; do
      db_input critical t/$type; db_go; status=$?; db_get t/$type; echo "$status $RET" >> result
    done
    db_progress START 0 2 t/text; db_progress STEP 1; db_progress STOP`,
  'bin/.keep': '',
};

describeWith(['tmux', '/usr/share/debconf/frontend'], 'debconf, on a private database', () => {
  test('asks each kind of question through a link named whiptail', async () => {
    const shell = await tmuxShell({ files: DEBCONF });
    symlinkSync(OURS, join(shell.folder, 'bin/whiptail'));
    shell.run('chmod +x ask; export PATH=$PWD/bin:$PATH DEBCONF_SYSTEMRC=$PWD/conf DEBIAN_FRONTEND=dialog');
    shell.run('/usr/share/debconf/frontend ./ask; echo "status $?"');
    const keys = {
      note: ['Escape'],
      string: ['é', 'Enter'],
      password: ['s', 'Enter'],
      boolean: ['Left', 'Enter'],
      select: ['Up', 'Enter'],
      multiselect: ['Down', 'Space', 'Enter'],
    };
    for (const [type, names] of Object.entries(keys)) {
      await shell.shows(new RegExp(`║.*The ${type} box`));
      shell.press(...names);
    }
    await shell.shows('status 0');
    expect(readFileSync(join(shell.folder, 'result'), 'utf8')).toBe(
      '30 \n0 -dashé\n0 s\n0 true\n0 -one\n0 dark green, blue\n',
    );
  });
});
