import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { latin1, numbered } from '../reader/support.js';
import { MULLION, runMullion } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

const FILES = { 'a.txt': 'one\ttwo\r\n', 'b.txt.gz': gzipSync('three\n'), empty: '', 'folder/x': '' };

function bash(script, files = FILES) {
  const options = { cwd: scratchFolder(files), encoding: 'utf8', detached: true } as const;
  const { stdout, stderr, status } = spawnSync('bash', ['-c', `mullion() { "$0" "$@"; }; ${script}`, MULLION], options);
  return { stdout, stderr, status };
}

test.each([
  ['mullion browse a.txt', 'one     two\n'],
  ['mullion browse a.txt b.txt.gz empty', 'one     two\nthree\n'],
  ['mullion browse <a.txt', 'one     two\n'],
  ['cat b.txt.gz | mullion browse a.txt -', 'one     two\nthree\n'],
  ['mullion browse <(echo four) <(echo five)', 'four\nfive\n'],
  ['mullion browse a.txt --line-numbers', '     1  one     two\n'],
  ['mullion browse a.txt --skip-bytes 4 +1 +/two', 'two\n'],
  ['mullion browse empty', ''],
  [': | mullion browse', ''],
  ['echo six >+1; mullion browse -- +1', 'six\n'],
  [String.raw`printf '\33[1mbold\33[m \33]0;title\a\n' | mullion browse`, 'bold ␛]0;title␇\n'],
])('%s', (script, stdout) => expect(bash(script)).toEqual({ stdout, stderr: '', status: 0 }));

test.each([
  ['missing', /^mullion: cannot read .*missing.*\n$/],
  ['empty missing', /missing/],
  ['folder', /folder.*: it is a folder\n$/],
  ['<folder', /standard input: it is a folder\n$/],
  [String.raw`$'\e[2Jname'`, /␛\[2Jname/],
  ['a.txt --title-row 2', /did you mean .*--title-rows/],
  ['a.txt --title-rows two', /--title-rows.*"two"/],
  ['a.txt --encoding klingon', /klingon/],
  ['a.txt --format xml', /xml/],
  ['a.txt --record-length 70000', /65536/],
  ['a.txt >/dev/full', /cannot write the output: .*disk is full/],
])('browse %s is one line and exit 2', (words, cause) => {
  const { stdout, stderr, status } = bash(`mullion browse ${words}`);
  expect({ stdout, status, lines: stderr.split('\n').length - 1 }).toEqual({ stdout: '', status: 2, lines: 1 });
  expect(stderr).toMatch(cause);
});

test('a closed pipe ends it quietly, even on endless input', () => {
  expect(bash('yes | mullion browse | head -2; echo "${PIPESTATUS[1]}"')).toEqual({
    stdout: 'y\ny\n0\n',
    stderr: '',
    status: 0,
  });
});

test('nothing is cut off, however long or wide', () => {
  const text = `${numbered(200_000)}${'wide '.repeat(100_000)}\nlast, with no end`;
  expect(runMullion(['browse'], { input: text }).stdout === `${text}\n`).toBe(true);
});

test('a doubt about the encoding goes to stderr, and names the flag', () => {
  const { stdout, stderr, status } = runMullion(['browse'], { input: latin1('a \xf1 b\n') });
  expect(stdout).toMatch(/^a . b\n$/);
  expect(stderr).toMatch(/^mullion: standard input was read as \S+, which is a guess; --encoding/);
  expect(status).toBe(0);
});

test('--follow prints whole lines as they are added', async () => {
  const log = join(scratchFolder({ log: 'first\nsec' }), 'log');
  const child = spawn(process.execPath, [MULLION, 'browse', '--follow', log]);
  onTestFinished(() => void child.kill());
  let printed = '';
  child.stdout.on('data', (data) => (printed += data));
  await expect.poll(() => printed).toBe('first\n');
  appendFileSync(log, 'ond\n');
  await expect.poll(() => printed).toBe('first\nsecond\n');
});
