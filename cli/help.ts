import { unbundled } from '../src/on-demand.js';
import { builtFile } from './built-file.js';
import type { Command, Flag, Flags } from './command.js';
import { loadSubcommand, SUBCOMMANDS } from './subcommands.js';

const WIDEST_TERM = 26;

function table(rows: (readonly [term: string, meaning: string])[]): string {
  const width = Math.max(...rows.map(([term]) => (term.length > WIDEST_TERM ? 0 : term.length)));
  return rows
    .map(
      ([term, meaning]) =>
        `  ${term.length > width ? `${term}\n  ${' '.repeat(width)}` : term.padEnd(width)}  ${meaning}`,
    )
    .join('\n');
}

function flagTerm(name: string, flag: Flag): string {
  if (flag.type === 'switch') return `--${name}`;
  return `--${name} ${flag.type === 'choice' ? flag.choices.join('|') : flag.value}`;
}

export const flagRows = (flags: Flags): [term: string, help: string][] =>
  Object.entries(flags).map(([key, flag]) => [flagTerm(key, flag), flag.help]);

/** The text of `mullion NAME --help`. */
export function commandHelp(name: string, command: Command): string {
  const flags = command.ownOptions ?? flagRows(command.flags);
  const sections = [
    `Usage: mullion ${name} ${command.operands}`.trimEnd() + (flags.length > 0 ? ' [FLAGS]' : ''),
    command.summary,
    `Flags:\n${table([...flags, ['--help', 'Show this help']])}`,
    command.notes,
    `Examples:\n${command.examples.map((example) => `  ${example}`).join('\n')}`,
  ];
  return `${sections.filter(Boolean).join('\n\n')}\n`;
}

export const version = (): string => (unbundled(builtFile('../package.json')) as { version: string }).version;

/** The text of `mullion --help`. */
export function overview(): string {
  return `Usage: mullion COMMAND [ARGUMENTS]

Commands:
${table(SUBCOMMANDS.map((name) => [name, loadSubcommand(name).summary]))}

Each command has --help. mullion --version prints the version.
Exit codes: 0 done or yes, 1 cancelled or no, 2 bad usage or input, 124 timed out, 130 interrupted.
`;
}
