import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MULLION, runMullion } from '../support/programs.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const SPEC = {
  title: 'Order',
  fields: [
    { name: 'who', label: '&Who', required: true },
    { name: 'sum', mask: 'num:###.##', default: 5 },
    { name: 'by', choices: ['Air', { value: 's', label: 'Sea' }] },
    { name: 'paid', type: 'checkbox' },
  ],
};

function outcome(args, input, files = {}) {
  const cwd = scratchFolder({ 'f.json': JSON.stringify(SPEC), 'a.rpt': '', 'b.txt': '', ...files });
  const { status, stdout, stderr } = runMullion(args, { input, cwd });
  return [status, stdout.replaceAll(cwd, '.'), stderr];
}

function sh(script, options = {}) {
  const source = `mullion() { "${process.execPath}" "${MULLION}" "$@"; }\n${script}`;
  return spawnSync('sh', ['-c', source], { encoding: 'utf8', detached: true, ...options }).stdout;
}

test.each([
  [['ask', 'Phone', '--mask', '(999) 999-9999'], '5551234567\r\nmore\n', 0, '(555) 123-4567\n'],
  [['ask', 'Phone', '--mask', '(999) 999-9999', '--raw'], '(555) 123-4567', 0, '5551234567\n'],
  [['ask', 'Name'], '\ufeffZoë\n', 0, 'Zoë\n'],
  [['ask', 'Due', '--mask', 'date:dd/mm/yyyy', '--default', '2024-02-01'], '', 0, '2024-02-01\n'],
  [['ask', 'Name', '--default', 'Ann'], '\n', 0, 'Ann\n'],
  [['ask', 'Name'], '\n', 0, '\n'],
  [['ask', 'Name'], '', 1, ''],
  [['confirm', 'Go?'], 'Y\n', 0, ''],
  [['confirm', 'Go?', '--default', 'yes'], 'no\n', 1, ''],
  [['confirm', 'Go?', '--default', 'yes'], '', 0, ''],
  [['confirm', 'Go?'], '', 1, ''],
  [['choose', 'North', 'South'], 'south\n', 0, 'South\n'],
  [['choose', '2', '1'], '1\n', 0, '1\n'],
  [['choose', '--multiple', 'a', 'b', 'c', 'd'], '4, 1-2\n', 0, 'a\nb\nd\n'],
  [['choose', '--multiple', 'a', 'b'], '\n', 0, ''],
  [['choose', '--default', 'b'], '\ufeffa\r\n\r\nb\r\n', 0, 'b\n'],
  [['choose', '--default', 'b'], 'a  \nb  \n', 0, 'b  \n'],
  [['choose', '--default', 'b'], 'a\n\x1b[01;34mb\x1b[0m\n', 0, 'b\n'],
  [['choose', '--default', 'né'], Buffer.from('\ufeffa\r\nné\r\n', 'utf16le'), 0, 'né\n'],
  [['form', '-'], '{"title": null, "fields": [{"name": "a", "mask": null}]}', 0, '{"a":""}\n'],
  [['choose', 'a', 'b'], '', 1, ''],
  [['message', 'Offline', '--buttons', 'retry,cancel'], 'r\n', 0, 'retry\n'],
  [['message', 'Save?', '--buttons', 'yes-no-cancel'], 'no\n', 1, 'no\n'],
  [['form', '-'], '[{"name": "a", "required": true, "disabled": true}]', 0, '{"a":""}\n'],
  [['form', 'f.json'], 'Ann\n1.5\nSea\nyes\n', 0, '{"who":"Ann","sum":"1.50","by":"s","paid":true}\n'],
  [['form', 'f.json', '--format', 'sh'], 'Ann\n', 0, "who='Ann'\nsum='5.00'\nby='Air'\npaid='false'\n"],
  [['file', '--filter', '*.rpt'], 'a.rpt\n', 0, './a.rpt\n'],
  [['file', '--save', '--default', 'new.csv'], '', 0, './new.csv\n'],
  [['progress'], '10\n100\n', 0, ''],
])('%j given %j', (args, input, status, stdout) => {
  expect(outcome(args, input)).toEqual([status, stdout, '']);
});

test.each([
  [['ask', 'Code', '--mask', '9', '--length', '3'], '1234\n', 'at most 3 characters'],
  [['ask', 'Code', '--mask', '9', '--max', '5', '--default', '7'], '', 'must be 5 or less'],
  [['ask', 'Name', '--required'], '', 'an answer is required'],
  [['ask', 'PIN', '--password', '--mask', '9'], 'hunter2\n', /^mullion: bad answer: digits[^h]*$/],
  [['ask', 'Name'], 'x'.repeat(70_000), 'longer than 65536 bytes'],
  [['ask', 'Due', '--mask', 'DD/MM/YYYY'], '', 'date:dd/mm/yyyy'],
  [['ask', 'Name', '--at', '0,4'], '', '--at takes a row and a column from 1'],
  [['confirm', 'Go?'], 'yesterday\n', 'expected yes or no'],
  [['confirm', 'Go?'], '\n', 'expected yes or no'],
  [['choose', 'North', 'South'], 'Nort\n', 'did you mean North?'],
  [['choose'], 'a\nb\n', 'there is no terminal'],
  [['choose'], ' \n\t\n', 'there are no items'],
  [['form', '-'], '[\n{"name": "a, }//"},\n]', 'remove the last comma on line 2'],
  [['form', '-'], '// made by hand\n[]', 'remove the comment on line 1'],
  [['choose'], '', 'there are no items'],
  [['message', 'Hi', '--buttons', 'ok,cancle'], '', 'did you mean cancel?'],
  [['form', 'f.json'], 'Ann\nlots\n', /^mullion: sum: /],
  [['form', 'f.json'], '', 'who: an answer is required'],
  [['form', 'gone.json'], '', 'cannot read gone.json: no such file'],
  [['form', '-'], '{\n"fields": [\n{"name": "a",}]}', /stdin: it is not JSON: .* on line 3/],
  [['form', '-'], '[{"name": "a"},\n]', 'not JSON: remove the last comma on line 1'],
  [['form', '-'], '{"feilds": []}', 'did you mean fields?'],
  [['form', '-', '--format', 'sh'], '[{"name": "a;b"}]', '"a;b" cannot be a shell variable'],
  [['file'], 'gone.rpt\n', 'there is no file gone.rpt'],
  [['file', '--filter', '*.rpt'], 'b.txt\n', 'b.txt does not match *.rpt'],
  [['file', 'gone'], '', 'no such file or folder'],
])('%j is refused in one line', (args, input, reason) => {
  const [status, stdout, stderr] = outcome(args, input);
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toMatch(reason);
});

test('a message with one button goes to stderr, as text', () => {
  expect(outcome(['message', 'Disk \x1b[2J full', '--icon', 'error'], '')).toEqual([0, '', 'Error: Disk ␛[2J full\n']);
});

test('a spec reads the same as Notepad saves it', () => {
  const saved = Buffer.from('\ufeff[{"name": "town", "default": "Zürich"}]\r\n', 'utf16le');
  expect(outcome(['form', 'n.json'], '', { 'n.json': saved })).toEqual([0, '{"town":"Zürich"}\n', '']);
});

test('each prompt takes exactly one line, of a pipe or of a file', () => {
  const script = '{ mullion ask A; mullion choose x y; cat; }';
  const lines = 'one\n2\nthe rest\n';
  expect(sh(`printf '${lines}' | ${script}`)).toBe('one\ny\nthe rest\n');
  expect(sh(`${script} < "${scratchFile(lines)}"`)).toBe('one\ny\nthe rest\n');
});

test.each([[['confirm', 'Go?', '--default', 'yes']], [['choose']], [['form', '-']]])(
  '%j times out on a silent pipe',
  async (args) => {
    const child = spawn(process.execPath, [MULLION, ...args, '--timeout', '0.2'], { detached: true });
    expect(await once(child, 'exit')).toEqual([124, null]);
  },
);

test('the sh format is safe to eval, whatever was typed', () => {
  const typed = [`it's`, `'; echo hacked; '`, '$(echo no) `echo no` $HOME', 'a\\', '"*" !! \\n', `'\\''`];
  const cwd = scratchFolder({ 'f.json': JSON.stringify(typed.map((_, i) => ({ name: `v${i}` }))) });
  const script = `eval "$(mullion form "${join(cwd, 'f.json')}" --format sh)"; printf '%s\\n' "$v0" "$v1" "$v2" "$v3" "$v4" "$v5"`;
  const input = `${typed.join('\n')}\n`;
  expect(sh(script, { input })).toBe(input);
});
