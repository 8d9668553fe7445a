import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLUB, lines, listing, page } from '../report/fixtures.js';
import { describeWith, MULLION, runMullion } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { tmuxShell } from '../support/tmux.js';

const exportTo = (target) =>
  listing(['Last Name in order'], { table: 'Members' }).replace('.items', `export to "${target}" .\n.items`);
const NAMES = lines('Adams', 'Élan', 'Young');

/** Each of the 3,000 rows is printed 3,000 times over. */
const HUGE = {
  't.csv': `K,V\n${'1,abcdefgh\n'.repeat(3000)}`,
  'huge.dql': 'for T list records V . for T with K = T K list records V . end end\n.items\n@f[1,1],@f[2,1]',
};

function run(files, ...args) {
  const cwd = scratchFolder(files);
  const { status, stdout, stderr } = runMullion(['report', ...args], { cwd });
  return { cwd, status, stdout, stderr, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

test.each([
  ['MEMBDATA.TXT', 'MEMBDATA.TXT'],
  ['a:\\MEMTOTAL.TXT', 'MEMTOTAL.TXT'],
  ['out\\names.txt', 'out/names.txt'],
])('export to "%s" writes %s', (target, name) => {
  const result = run({ ...CLUB, 'out/keep': '', s: exportTo(target) }, 's');
  expect(result).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect(result.read(name)).toBe(NAMES);
});

test('--output takes the place of the target', () => {
  const files = { 'club/members.csv': CLUB['MEMBERS.csv'], s: exportTo('x.txt') };
  const toFile = run(files, 's', '--data', 'club', '--output', 'y.txt');
  expect(readdirSync(toFile.cwd)).toEqual(['club', 's', 'y.txt']);
  expect(run(files, 's', '--data', 'club', '--output', '-').stdout).toBe(NAMES);
});

test('page data takes a query, values and a format', () => {
  const script = page(
    { type: 'list', tablename: 'Members', fixedfilter: 'Total Due>[{least}]' },
    '.items',
    '[{Last Name}] [{user.mark}]',
  );
  const args = ['--query', 'Last Name=*n*', '--set', 'least=50', '--set', 'user.mark=<=', '--format', 'html'];
  expect(run({ ...CLUB, s: script }, 's', ...args).stdout).toBe('Young &lt;=\n');
});

test('the flags settle what is ambiguous', () => {
  const files = {
    't.csv': Buffer.from('V\tD\tN\n1,250\t01/02/60\t\x9b\n2\t02/01/60\tb\n', 'latin1'),
    s: listing(['V : sum', 'D in order', 'N'], { trailer: '@f[1,1 sum]' }),
  };
  const flags = '--decimal-mark , --date-order dmy --first-year 1950 --encoding cp850 --delimiter tab'.split(' ');
  expect(run(files, 's', ...flags).stdout).toBe(lines('2~02/01/60~b', '1,250~01/02/60~ø', '3,250'));
});

test.each([
  [['bad'], 'bad, line 1, column 5: there is no table "Membres"; did you mean MEMBERS?'],
  [['none'], 'cannot read none: no such file or folder'],
  [['s', '--data', 'none'], 'cannot read none: no such file or folder'],
  [['s', '--output', 'none/x'], 'cannot write none/x: no such file or folder'],
  [['s', '--output', ''], 'output must be a path or a stream'],
  [['s', '--output', 's'], 'the report would replace s, which it is made from; name another output'],
  [['s', '--query', 'Last Name'], 'query, column 1: write "Last Name" as Field=value'],
  [['s', '--set', 'x'], '--set takes NAME=VALUE, not "x"'],
])('%j fails with one line', (args, message) => {
  const files = { ...CLUB, s: exportTo('x.txt'), bad: listing(['V'], { table: 'Membres' }) };
  expect(run(files, ...args)).toMatchObject({ status: 2, stdout: '', stderr: `mullion: ${message}\n` });
});

test.each([
  ['list record Last Name', 'column 14: expected "list records", not "list record"; did you mean list records?'],
  ['list records Last Name, Total Due', 'column 27: put ";" after Last Name, not a comma'],
  ['list records Last Name in ordr', 'column 27: expected "in order" or "in reverse" after Last Name, not "in ordr"'],
])('the slip in "%s" is named', (words, message) => {
  const s = `for Members; ${words} . end\n.items\n@f[1,1]`;
  expect(run({ ...CLUB, s }, 's').stderr).toBe(`mullion: s, line 1, ${message}\n`);
});

test.each([
  [listing(['Last Name'], { table: 'Members' }).replace('.end', '.form footer'), 'did you mean .form trailer?'],
  [page({ type: 'list', tablename: 'Members' }, '.form trailer'), 'did you mean .footer?'],
  [page({ type: 'list', tablename: 'Members' }), 'no body follows its definition'],
])('a wrong or missing section is named', (s, message) => {
  expect(run({ ...CLUB, s }, 's').stderr).toContain(message);
});

test('a script may come from stdin, and an endless one is refused', () => {
  const options = { cwd: scratchFolder(CLUB), input: exportTo('x.txt'), encoding: 'utf8' };
  expect(spawnSync(process.execPath, [MULLION, 'report', '-', '--output', '-'], options).stdout).toBe(NAMES);
  expect(run({}, '/dev/zero')).toMatchObject({ status: 2, stderr: 'mullion: a script may be 1 MiB long at most\n' });
});

test('a reader may stop early', () => {
  const line = `set -o pipefail; "${process.execPath}" "${MULLION}" report huge.dql | head -1`;
  const result = spawnSync('bash', ['-c', line], { cwd: scratchFolder(HUGE), encoding: 'utf8' });
  expect(result).toMatchObject({ status: 0, stdout: 'abcdefgh,abcdefgh\n', stderr: '' });
});

test('an interrupted report leaves its target as it was', async () => {
  const cwd = scratchFolder({ ...HUGE, 'out.txt': 'old' });
  const child = spawn(process.execPath, [MULLION, 'report', 'huge.dql', '--output', 'out.txt'], { cwd });
  const ended = once(child, 'exit');
  await expect.poll(() => readdirSync(cwd)).toHaveLength(4);
  child.kill('SIGINT');
  expect(await ended).toEqual([null, 'SIGINT']);
  expect(readdirSync(cwd)).toHaveLength(3);
  expect(readFileSync(join(cwd, 'out.txt'), 'utf8')).toBe('old');
});

describeWith(['tmux'], 'in a terminal', () => {
  test('a value cannot send a control sequence', async () => {
    const shell = await tmuxShell({ files: { 't.csv': 'V,W\na\x1b[2Jb,c\n', s: listing(['V']) } });
    shell.run('mullion report s; mullion report s --output /dev/tty');
    await shell.shows('a␛[2Jb\na␛[2Jb\nmullion: wrote 1 record to /dev/tty');
  });

  test('--browse keeps the headings in sight, and gives the screen back', async () => {
    const rows = Array.from({ length: 200 }, (_, i) => `item ${i + 1}\n`).join('');
    const s = listing(['V']).replace('.items', '.form header\nStock\n\nItem\n.items');
    const shell = await tmuxShell({ rows: 12, files: { 't.csv': `V\n${rows}`, s } });
    shell.run('mullion report s --browse; echo status $?');
    await shell.shows(/Stock\n\nItem\nitem 1 /);
    shell.press('PageDown', 'PageDown', 'PageDown');
    await shell.shows(/Stock\n\nItem\nitem [12]\d /);
    shell.press('q');
    await shell.shows('status 0');
    expect([shell.state('alternate_on'), readdirSync(shell.folder)]).toEqual(['0', ['node_modules', 's', 't.csv']]);
  });

  test('a long run shows its progress', async () => {
    const shell = await tmuxShell({ files: { ...HUGE, 't.csv': `K,V\n${'1,a\n'.repeat(40_000)}` } });
    shell.run('mullion report huge.dql --output /dev/null');
    await shell.shows(/[\d,]+ rows read, [\d,]+ records written/);
    shell.press('C-c');
    shell.run('echo status $?');
    await shell.shows('status 130');
  });
});
