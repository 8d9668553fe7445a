import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { describeWith, ROOT } from '../support/programs.js';
import { tmuxShell } from '../support/tmux.js';

async function script(source, { files, command = 'sh s.sh', ...options } = {}) {
  const shell = await tmuxShell({ ...options, files: { 's.sh': source, ...files } });
  shell.run(`${command}; echo "status $?"`);
  return shell;
}

/** What the script left on the screen, once it has ended. */
async function leftBy(shell) {
  await shell.shows(/status \d+\n\$/);
  return shell.screen().trimEnd().split('\n').slice(1, -1);
}

describeWith(['tmux'], 'sh scripts in a terminal', () => {
  test('a prompt is drawn under the cursor, gives only its answer, and leaves one line', async () => {
    const shell = await script(`echo before; x=$(mullion ask ZIP --mask '9{5}[-9{4}]'); echo "[$x]"`);
    await shell.shows('before\n? ZIP  _____-____\n  Enter accept · Esc cancel');
    expect(shell.state('alternate_on')).toBe('0');
    shell.run('123');
    await shell.shows('? ZIP  123__-____\n  incomplete');
    shell.run('45');
    expect(await leftBy(shell)).toEqual(['before', '✓ ZIP  12345', '[12345]', 'status 0']);
  });

  test('at the foot of the screen it scrolls, and loses no line', async () => {
    const shell = await script('seq 30; mullion choose a b c d e f g h i j k l m n >/dev/null', { rows: 8 });
    await shell.shows('Enter choose');
    shell.run('n');
    await shell.shows('status 0');
    const numbers = Array.from({ length: 30 }, (_, i) => `${i + 1}\n`).join('');
    expect(shell.tmux('capture-pane', '-p', '-S', '-')).toContain(`${numbers}✓ Choose  n\nstatus 0`);
  });

  test('a prompt inside while read takes none of stdin', async () => {
    const shell = await script(`printf 'a\\nb\\n' | while read -r n; do x=$(mullion ask "For $n"); echo "$n=$x"; done`);
    for (const name of ['a', 'b']) {
      await shell.shows(`? For ${name}`);
      shell.run(name.toUpperCase());
    }
    expect(await leftBy(shell)).toEqual(['✓ For a  A', 'a=A', '✓ For b  B', 'b=B', 'status 0']);
  });

  test('nor does one in a script that is piped to sh', async () => {
    const shell = await script('mullion confirm Go?\necho "the next line"\n', { command: 'cat s.sh | sh' });
    await shell.shows('? Go?');
    shell.type('y');
    expect(await leftBy(shell)).toEqual(['✓ Go?  Yes', 'the next line', 'status 0']);
  });

  test('keys typed ahead reach the prompts that they are meant for, past a progress bar', async () => {
    const shell = await script(
      `a=$(mullion ask A); seq 100 | mullion progress; b=$(mullion choose red green); mullion confirm C; echo "$a $b $?"`,
    );
    shell.type('one\rgr\rn');
    await shell.shows('one green 1');
  });

  test('Esc is 1, and a timeout is 124 even when the default is yes', async () => {
    const shell = await script('mullion ask A; echo $?; mullion confirm B --default yes --timeout 0.3');
    await shell.shows('? A');
    shell.press('Escape');
    expect(await leftBy(shell)).toEqual(['× A  cancelled', '1', '× B  timed out', 'status 124']);
  });

  test.each(['', '--window', '--plain', '--plain --password'])(
    'Ctrl-C stops the loop with 130: ask %s',
    async (flags) => {
      const shell = await script(`while :; do mullion ask Again ${flags}; echo looped; done`);
      await shell.shows('Again');
      shell.press('C-c');
      await shell.shows(/\n\$ *\n/);
      shell.run(`echo "ended $? $(stty -a | grep -c -e '-echo ' -e -icanon)"`);
      await shell.shows('ended 130 0');
      expect([shell.screen().includes('looped'), shell.state('alternate_on')]).toEqual([false, '0']);
    },
  );

  test('--at makes a pop-up there, and the screen comes back', async () => {
    const shell = await script('echo before; mullion ask Name --at 5,10 --width 6 --title Who');
    await shell.shows('Name');
    expect(shell.lines()[5].trimEnd()).toBe('         │Name       │');
    shell.run('Ann');
    expect(await leftBy(shell)).toEqual(['before', 'Ann', 'status 0']);
  });

  test.each(['', '--plain'])('a password never reaches the terminal, even after a refusal: %s', async (flags) => {
    const shell = await tmuxShell();
    shell.tmux('pipe-pane', `cat > ${shell.folder}/seen`);
    shell.run(`mullion ask Secret --password --mask KKKK ${flags} >out; echo "status $?"`);
    await shell.shows(/\n.*Secret/);
    shell.run('E7');
    await shell.shows('incomplete');
    shell.press('C-u');
    shell.run('E7E7');
    const seen = () => readFileSync(join(shell.folder, 'seen'), 'utf8');
    await expect.poll(seen).toMatch('status 0');
    expect(readFileSync(join(shell.folder, 'out'), 'utf8')).toBe('E7E7\n');
    expect(seen()).not.toMatch('E7');
  });

  test('a pasted line end does not submit', async () => {
    const shell = await script('mullion ask Note');
    await shell.shows('? Note');
    shell.tmux('set-buffer', 'one\ntwo\n');
    shell.tmux('paste-buffer', '-p');
    await shell.shows('? Note  one two');
    shell.run('!');
    expect((await leftBy(shell))[1]).toBe('one two!');
  });

  test('on a dumb terminal every command goes line by line, with no control sequence', async () => {
    const source = `mullion ask Due --mask date:dd/mm/yyyy --default 2024-02-01
      mullion confirm Go?; printf 'red\\ngreen\\n' | mullion choose --title Colour
      mullion message Done --icon info; mullion form f.json; mullion file d >/dev/null
      printf '5 a\\n6\\n\\033[32m50\\033[0m\\n' | mullion progress`;
    const files = { 's.sh': source, 'f.json': '[{"name": "by", "choices": ["Air", "Sea"]}]', 'd/a.rpt': '' };
    const shell = await tmuxShell({ rows: 40, files, env: { TERM: 'dumb' } });
    shell.tmux('pipe-pane', `cat > ${shell.folder}/seen`);
    shell.run('sh s.sh; echo "status $?"');
    const talk = [
      ['Due (dd/mm/yyyy) [01/02/2024]:', '31/2/2024'],
      [/Not accepted: the day.*\nDue/, '1/3/2024'],
      ['2024-03-01\nGo? (yes/no):', 'y'],
      ['Colour\n  1. red\n  2. green\nChoose (a number):', 'gr'],
      [': gr\n  2. green\nChoose', '2'],
      ['green\nInfo: Done (press Enter):', ''],
      ['by (1 Air, 2 Sea) [Air]:', '2'],
      [/{"by":"Sea"}\nIn .*\n {2}a.rpt\nOpen:/, 'a.rpt'],
    ];
    for (const [question, answer] of talk) {
      await shell.shows(question);
      shell.run(answer);
    }
    const seen = () => readFileSync(join(shell.folder, 'seen'), 'utf8');
    await expect.poll(seen).toMatch('5% a\r\n50% a\r\nmullion: the progress stopped at 50%\r\nstatus 0');
    expect(seen()).not.toContain('\x1b');
  });

  test('progress follows its input', async () => {
    const feed = `{ echo '1/4 ledger'; until [ -e go ]; do sleep 0.1; done; echo 100%; }`;
    const shell = await script(`${feed} | mullion progress --title Posting`);
    await shell.shows(/• Posting {2}█+░+ {2}25% {2}ledger/);
    shell.tmux('run-shell', `touch ${shell.folder}/go`);
    expect(await leftBy(shell)).toEqual(['✓ Posting  100%', 'status 0']);
  });

  test.each([
    ['', '× Posting  stopped at 10%'],
    ['--window', 'mullion: the progress stopped at 10%'],
  ])('progress %s says when its input stops short', async (flags, line) => {
    const shell = await script(`echo 10 | mullion progress --title Posting ${flags}`);
    expect(await leftBy(shell)).toEqual([line, 'status 0']);
  });

  test('an empty default is no default', async () => {
    const shell = await script('seq 3 | mullion choose --default ""; mullion choose a b --default "" --multiple');
    shell.type('\rb\r');
    expect((await leftBy(shell)).slice(-5)).toEqual(['✓ Choose  1', '1', '✓ Choose  b', 'b', 'status 0']);
  });

  test('an answer shows its controls as marks on a terminal, and keeps them for a pipe', async () => {
    const name = 'a\x1b]2;owned\x07b';
    const files = { items: name, [`d/${name}`]: '' };
    const shell = await script('mullion choose <items; mullion choose <items >out; mullion file d', { files });
    shell.type('\r\r');
    await shell.shows('Enter open');
    shell.run('a');
    const lines = await leftBy(shell);
    expect(lines.join('\n')).toMatch(/^a␛\]2;owned␇b$[^]*^\/.*\/d\/a␛\]2;owned␇b$/m);
    expect(shell.state('pane_title')).not.toBe('owned');
    expect(readFileSync(join(shell.folder, 'out'), 'utf8')).toBe(`${name}\n`);
  });

  test("a program's prompts follow each other under the cursor", async () => {
    const program = `import { ask, confirm, progress } from 'mullion/prompt';
      const name = await ask('Name');
      await progress((report) => { console.log('logged'); report(100); }, { title: 'Work' });
      console.log(name, await confirm('Sure?'));`;
    const shell = await script('node p.mjs', { files: { 'p.mjs': program } });
    await shell.shows('? Name');
    shell.run('Ann');
    await shell.shows('? Sure?');
    shell.type('n');
    expect(await leftBy(shell)).toEqual([
      '✓ Name  Ann',
      'logged',
      '✓ Work  100%',
      '✓ Sure?  No',
      'Ann false',
      'status 0',
    ]);
  });

  test('the new-customer demo adds a line to its file', async () => {
    const shell = await script(readFileSync(join(ROOT, 'docs/new-customer.sh')));
    const talk = [
      ['? Customer name', "ann o'neil\r"],
      ['? Region', 'we\r'],
      ['❯ Phone', '5551234567\r12345\r2/1/2024\r1350.5\rp\r \r'],
      ['? Add Ann', 'y'],
      ['? Another', '\r'],
    ];
    for (const [question, keys] of talk) {
      await shell.shows(question);
      shell.type(keys);
    }
    expect(await leftBy(shell)).toContain('✓ Credit limit  $1,350.50');
    expect(readFileSync(join(shell.folder, 'customers.tsv'), 'utf8')).toBe(
      "Ann O'neil\tWest\t(555) 123-4567\t12345\t2024-02-01\t1350.50\tPrepaid\ttrue\n",
    );
  });
});
