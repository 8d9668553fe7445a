import type { Command, Flag, OperandValues } from '../command.js';

/** What may follow a flag or stand as an operand. `text` is anything, so nothing is offered. */
export type Values = OperandValues | 'text';

/** A flag, without its dashes. A switch has no `values`. */
export interface Option {
  name: string;
  help: string;
  values?: Values;
  repeats?: boolean;
}

/** A subcommand, as the shells need to know it. */
export interface Subject {
  name: string;
  summary: string;
  options: Option[];
  operands: Values;
}

/** The flags that stand before a subcommand, or in place of one. */
export const TOP_OPTIONS: Option[] = [
  { name: 'help', help: 'List the commands' },
  { name: 'version', help: 'Print the version' },
];

function valuesOf(flag: Flag): Values | undefined {
  if (flag.type === 'switch') return undefined;
  if (flag.type === 'choice') return flag.choices;
  return flag.type === 'path' ? 'paths' : 'text';
}

export function subjectOf(name: string, command: Command): Subject {
  const options = Object.entries(command.flags).map(([key, flag]) => ({
    name: key,
    help: flag.help,
    values: valuesOf(flag),
    repeats: flag.type === 'list',
  }));
  return {
    name,
    summary: command.summary,
    options: [...options, { name: 'help', help: 'Show the help' }],
    operands: command.operandValues ?? 'text',
  };
}

/** One word for bash or zsh. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
