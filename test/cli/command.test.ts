import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseArguments } from '../../cli/arguments.js';
import { loadSubcommand, SUBCOMMANDS } from '../../cli/subcommands.js';
import { MANIFEST } from '../package/manifest.js';
import { checkArguments, mullionCommands } from '../support/command-lines.js';
import { ROOT, runMullion } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';

test('--help lists every file of cli/commands', () => {
  const { stdout, status } = runMullion(['--help']);
  const listed = [...stdout.matchAll(/^ {2}(\w+) +\w/gm)].map(([, name]) => `${name}.ts`);
  expect(listed.sort()).toEqual(readdirSync(join(ROOT, 'cli/commands')).sort());
  expect(status).toBe(0);
});

test('--version is that of the package', () => {
  expect(runMullion(['--version'])).toMatchObject({ stdout: `${MANIFEST.version}\n`, stderr: '', status: 0 });
});

test.each([
  ['help', 'ask'],
  ['ask', '-h'],
  ['--help', 'ask'],
])('%s %s is ask --help', (...args) => {
  expect(runMullion(args).stdout).toMatch(/^Usage: mullion ask PROMPT \[FLAGS\]\n/);
});

describe.each(SUBCOMMANDS)('mullion %s', (name) => {
  test('--help has every flag, and examples that parse', () => {
    const { stdout, stderr, status } = runMullion([name, '--help']);
    expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
    for (const flag of Object.keys(loadSubcommand(name).flags))
      expect(stdout).toMatch(new RegExp(`^  --${flag}\\s`, 'm'));
    for (const example of stdout.split('\nExamples:\n')[1].trim().split('\n')) {
      const commands = mullionCommands(example);
      expect(
        commands.map(([first]) => first),
        example,
      ).toContain(name);
      commands.forEach(checkArguments);
    }
  });

  test.skipIf(loadSubcommand(name).ownOptions)('suggests the flag that was meant', () => {
    const command = loadSubcommand(name);
    for (const flag of [...Object.keys(command.flags), 'help']) {
      for (const typed of [`--${flag}${flag.at(-1)}`, `-${flag}`, `--${flag.toUpperCase()}`]) {
        expect(() => parseArguments(command, [typed])).toThrow(`unknown flag ${typed}; did you mean --${flag}?`);
      }
    }
  });
});

test.each([
  [[], `name a command: ${SUBCOMMANDS.join(', ')}; see --help`],
  [['brwose'], 'unknown command "brwose"; did you mean browse?'],
  [['--verison'], 'unknown command "--verison"; did you mean --version?'],
  [['help', 'chose'], 'unknown command "chose"; did you mean choose?'],
  [['constructor'], 'unknown command "constructor"; see --help'],
  [['browse', '--heading-row', '2'], 'unknown flag --heading-row; did you mean --heading-rows?'],
  [['browse', '--constructor'], 'unknown flag --constructor; see --help'],
  [['browse', '--title-rows'], '--title-rows needs a value'],
  [['browse', '--title-rows', '-1'], '--title-rows takes a whole number, not "-1"'],
  [['browse', '--wrap=yes'], '--wrap takes no value'],
  [['browse', '--keys', 'les'], '--keys takes default, less, not "les"; did you mean less?'],
  [['report', 'a', '--decimal-mark', 'x'], '--decimal-mark takes ".", ",", not "x"'],
  [['ask', 'a', '--timeout', 'soon'], '--timeout takes a number, not "soon"'],
  [['ask'], 'missing PROMPT; see --help'],
  [['ask', 'ZIP', 'code'], 'unexpected argument "code"; quote text that has spaces'],
  [['completion', 'bsah'], 'completion takes bash, zsh, fish, not "bsah"; did you mean bash?'],
])('bad usage is one line and exit 2: %j', (args, message) => {
  expect(runMullion(args)).toMatchObject({ stdout: '', stderr: `mullion: ${message}\n`, status: 2 });
});

test('an argument is quoted back with no line end or control sequence', () => {
  expect(runMullion(['a\nb\x1b[2J']).stderr).toMatch(/^mullion: unknown command "a[^\0-\x1f]+\n$/);
});

test.each([
  [['-', '-5', '-0.5', '-.5', '- item', '--- rule'], { operands: ['-', '-5', '-0.5', '-.5', '- item', '--- rule'] }],
  [['a', '--', '--help', '--', '-x'], { operands: ['a', '--help', '--', '-x'], literalFrom: 1 }],
  [['--title', '--help', '--default', '-5'], { flags: { title: '--help', default: ['-5'] } }],
  [['--title=a=b c', '--default=', '--default=x'], { flags: { title: 'a=b c', default: ['', 'x'] } }],
])('reads %j', (words, parsed) => {
  expect(parseArguments(loadSubcommand('choose'), words)).toMatchObject(parsed);
});

test('after --, what looks like a starting place or a flag is a file', () => {
  const cwd = scratchFolder({ '+5': 'five\n', '+/x': 'x\n', '--wrap': 'wrap\n' });
  const result = runMullion(['browse', '+1', '--', '+5', '+/x', '--wrap'], { cwd });
  expect(result).toMatchObject({ stdout: 'five\nx\nwrap\n', status: 0 });
});
