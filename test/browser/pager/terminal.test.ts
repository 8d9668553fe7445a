import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { numbered } from '../../reader/support.js';
import { describeWith, ROOT } from '../../support/programs.js';
import { scratchFolder } from '../../support/scratch.js';
import { runs } from '../../support/seed.js';
import { tmuxShell } from '../../support/tmux.js';

const PAGER = join(ROOT, 'dist/mullion-pager.cjs');
const FILES = {
  long: numbered(200),
  short: 'one\n\x1b[31mtwo\x1b[m\n',
  wide: numbered(50, (n) => `${n} ${'word '.repeat(30)}end`),
};

async function paging(commandLine, { files = FILES, env = {}, ...size } = {}) {
  const shell = await tmuxShell({ rows: 12, files, env: { PAGER, ...env }, ...size });
  shell.run(commandLine);
  const lineIs = (row, text) => expect.poll(() => shell.lines().at(row)).toEqual(text);
  return { ...shell, top: (text) => lineIs(0, text), prompt: (text) => lineIs(-1, text) };
}

describeWith(['tmux'], 'the pager', () => {
  test('has one prompt line, leaves the mouse alone, and gives the screen back', async () => {
    const shell = await paging('mullion pager long; echo "exit $?"');
    await shell.prompt('long');
    expect(shell.lines().slice(0, -1)).toEqual(numbered(11).trim().split('\n'));
    expect(['alternate_on', 'mouse_any_flag'].map(shell.state)).toEqual(['1', '0']);
    shell.type('50G');
    await shell.top('line 50');
    await shell.prompt(':');
    shell.type('=');
    await shell.prompt(expect.stringMatching(/^long lines 50-60\/200 byte/));
    shell.type('G');
    await shell.prompt('(END)');
    shell.type('ZZ');
    await shell.shows('exit 0');
    expect(shell.screen()).not.toMatch('line');
  });

  test('with -F prints what fits in its colours, also nothing', async () => {
    const shell = await paging('clear; mullion pager -F short; : | mullion pager -F; echo "exit $?"');
    await shell.shows(/^one\ntwo\nexit 0\n/);
    expect(shell.tmux('capture-pane', '-pe')).toMatch('\x1b[31mtwo');
  });

  test('with -X leaves its last screen', async () => {
    const shell = await paging('LESS=FRX mullion pager long');
    await shell.top('line 1');
    shell.type(' q');
    await shell.prompt('$');
    expect(shell.lines().slice(0, -1)).toEqual(numbered(22).trim().split('\n').slice(11));
  });

  test('wraps at the edge unless -S, which can be toggled', async () => {
    const shell = await paging('mullion pager wide');
    await shell.shows(/^1 word .* wor\nd word/);
    shell.type('-S');
    await shell.shows(/^1 word .*>\n2 word/);
    shell.press('Right', 'Right');
    await shell.shows(/end\n.*end\n/);
  });

  test('pans a table under its frozen heading', async () => {
    const files = { 't.csv': `name,note,amount\n${numbered(50, (n) => `row ${n},${'x'.repeat(45)},${n}`)}` };
    const shell = await paging('mullion pager t.csv', { files, cols: 40 });
    await shell.top(expect.stringMatching(/^name/));
    shell.type('20j');
    await shell.shows(/^name.*\nrow 21 .*>\nrow 22/);
  });

  test('keeps the text on Ctrl-C, and quits on it only with -K', async () => {
    const shell = await paging('(seq 3; sleep 3) | mullion pager; mullion pager -K long; echo "exit $?"');
    await shell.top('1');
    shell.type('/a');
    shell.press('C-c', 'C-c');
    await shell.prompt('(END; the rest was not read)');
    shell.type('q');
    await shell.top('line 1');
    shell.press('C-c');
    await shell.shows('exit 0');
  });

  test('follows a file until Ctrl-C', async () => {
    const shell = await paging('(sleep 1; echo late >>long) & mullion pager +F long');
    await shell.shows(/late\nWaiting for data/);
    shell.press('C-c');
    await shell.prompt('(END)');
  });

  test('filters, squeezes, numbers and goes between files', async () => {
    const shell = await paging('mullion pager -sN gaps long', { files: { ...FILES, gaps: 'a\n\n\n\nb\n' } });
    await shell.shows(/^ {6}1 a\n {6}2\n {6}5 b\n~/);
    shell.run(':n&7$');
    await shell.shows(/^ +7 line 7\n +17 line 17/);
    shell.run('&!1');
    await shell.shows(/^ +7 line 7\n +27 line 27/);
    shell.type(':p');
    await shell.top('      1 a');
  });

  test.each([
    ['-E', 'G'],
    ['-e', 'Gj'],
  ])('with %s ends after %s', async (option, keys) => {
    const shell = await paging(`mullion pager ${option} long; echo "exit $?"`);
    await shell.top('line 1');
    shell.type(keys);
    await shell.shows('exit 0');
  });

  test('starts the editor at the line, and saves a pipe', async () => {
    const files = { ...FILES, edit: '#!/bin/sh\necho "$@" >edited\n' };
    const shell = await paging('chmod +x edit; EDITOR=./edit mullion pager +30 long; seq 3 | mullion pager', { files });
    await shell.top('line 30');
    shell.type('v');
    await expect.poll(() => readFileSync(join(shell.folder, 'edited'), 'utf8')).toBe(`+30 ${shell.folder}/long\n`);
    await shell.top('line 30');
    shell.type('q');
    await shell.top('1');
    shell.run('ssaved');
    await shell.shows('Saved');
    expect(readFileSync(join(shell.folder, 'saved'), 'utf8')).toBe('1\n2\n3\n');
  });

  test('keeps searches in a private file, which the browser shares', async () => {
    const state = scratchFolder();
    const shell = await paging('mullion pager long; mullion browse long', { env: { XDG_STATE_HOME: state } });
    await shell.top('line 1');
    shell.run('/line 77');
    await shell.top('line 77');
    shell.type('q');
    await shell.shows('H help');
    shell.press('/', 'Up', 'Enter');
    await shell.shows('line 77\x20');
    expect(statSync(join(state, 'mullion/history')).mode & 0o777).toBe(0o600);
  });

  test('under LESSSECURE neither edits, saves nor keeps a history', async () => {
    const state = scratchFolder();
    const shell = await paging('LESSSECURE=1 mullion pager long', { env: { XDG_STATE_HOME: state } });
    await shell.top('line 1');
    shell.run('/line 9');
    for (const [keys, what] of [
      ['v', 'The editor'],
      ['s', 'Saving'],
      ['Kp', 'Printing'],
    ]) {
      shell.type(keys);
      await shell.prompt(`${what} is switched off by LESSSECURE`);
    }
    expect(readdirSync(state)).toEqual([]);
  });

  test('the browser quits if the text fits, and starts at the end', async () => {
    const shell = await paging(
      'clear; mullion browse --quit-if-one-screen short; read; mullion browse --quit-if-one-screen long +G',
    );
    await shell.shows(/^one\ntwo\n/);
    shell.press('Enter');
    await shell.shows(/line 200 [^]*100%/);
  });
});

describeWith(['tmux', 'git', 'man'], 'as the pager of', () => {
  test('git, a short list stays and a long log is paged', async () => {
    const setUp =
      'git init -qb trunk; for n in 1 2 3 4; do git -c user.name=T -c user.email=t@example.com commit -qm "step $n" --allow-empty; done';
    const shell = await paging(`${setUp}; clear; git branch; read; git log`);
    await shell.shows(/^\* trunk\n/);
    shell.press('Enter');
    await shell.prompt(':');
    shell.run('/step 2');
    await shell.top('    step 2');
  });

  test('man, a page is searched in any case', async () => {
    const files = {
      'tool.1': `.TH TOOL 1\n.SH NAME\ntool\n${numbered(30, (n) => `.PP\nparagraph ${n}`)}.SH OPTIONS\nnone\n`,
    };
    const shell = await paging('man ./tool.1', { files });
    await shell.top(expect.stringMatching(/^TOOL\(1\)/));
    shell.run('/options');
    await shell.top('OPTIONS');
  });
});

const POSTGRES = existsSync('/usr/lib/postgresql')
  ? `/usr/lib/postgresql/${readdirSync('/usr/lib/postgresql').at(-1)}/bin`
  : '/usr/lib/postgresql';

describeWith(['tmux', 'psql', `${POSTGRES}/initdb`], 'as the pager of', () => {
  test('psql, the heading stays over the rows', async () => {
    const folder = scratchFolder();
    chmodSync(folder, 0o777);
    // The server will not run as root.
    const user = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {};
    const run = (program, ...args) =>
      execFileSync(join(POSTGRES, program), ['-D', join(folder, 'data'), ...args], {
        cwd: folder,
        stdio: 'ignore',
        ...user,
      });
    run('initdb', '-U', 'tester', '-A', 'trust', '--no-sync');
    run('pg_ctl', '-w', '-o', `-k ${folder} -h ''`, 'start');
    onTestFinished(() => void run('pg_ctl', '-m', 'immediate', 'stop'));
    const shell = await paging(
      `psql -h ${folder} -U tester postgres -c "select n as id, 'part ' || n as name from generate_series(1, 99) n"`,
    );
    await shell.top(' id |  name');
    shell.type('G');
    await shell.shows(/^ id \| {2}name\n-+\+-+\n[^]* 99 \| part 99\n\(99 rows\)/);
  });
});

describeWith(['tmux', 'less'], 'beside less', () => {
  const text = numbered(
    400,
    (n) => `line ${n} ${n % 7 === 0 ? 'Seven' : 'plain'}${n % 31 === 0 ? ` and${` on ${n}`.repeat(25)}` : ''}`,
  );
  const counted = fc.tuple(
    fc.constantFrom('', '', '3', '17', '120'),
    fc.constantFrom(...'jkeyfbduzwgG<> \r\x06\x02\x04\x05\x19'),
  );
  const command = fc.oneof(
    { weight: 6, arbitrary: counted.map((pair) => pair.join('')) },
    {
      weight: 2,
      arbitrary: fc.constantFrom('/Seven\r', '?Seven\r', '/1[[:digit:]] p\r', '/!plain\r', 'n', 'n', 'N', '2n', '\x15'),
    },
    { weight: 1, arbitrary: fc.constantFrom('50p', '25%', 'ma', "'a") },
  );

  test.each(['', '-S'])(
    'the same keys bring the same line to the top, with "%s"',
    { timeout: 1_000_000 },
    async (options) => {
      const env = { LESSHISTFILE: '-' };
      const shells = await Promise.all(
        ['less', 'mullion pager'].map((name) => paging(`${name} ${options} text`, { files: { text }, env })),
      );
      const [less, ours] = shells;
      for (const shell of shells) await shell.prompt('text');
      const sent = [];
      for (const keys of ['ma', '/Seven\r', ...fc.sample(command, runs(120))]) {
        sent.push(keys);
        // A count on the prompt line shows that all before it has been done. Ctrl-L takes a message away first.
        for (const shell of shells) shell.type(`${keys}\x0c${10_000 + sent.length}`);
        for (const shell of shells) await shell.prompt(`:${10_000 + sent.length}`);
        expect(ours.lines()[0], JSON.stringify(sent.slice(-6))).toBe(less.lines()[0]);
        for (const shell of shells) shell.type('\x7f'.repeat(5));
      }
    },
  );
});
