import { choose } from '../../prompt/choose.js';
import { MullionError } from '../../src/errors.js';
import { hasTerminal } from '../../src/terminal/open-tty.js';
import { splitLines } from '../../src/text/fit.js';
import { defineCommand, EXIT, type FlagValues } from '../command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions } from '../prompt-flags.js';
import { pipedInput, readAll } from '../read-input.js';

const FLAGS = {
  multiple: { type: 'switch', help: 'Tick any number of items, and print each on a line' },
  default: { type: 'list', value: 'ITEM', help: 'The item to start on; with --multiple, one that starts ticked' },
  ...PROMPT_FLAGS,
} as const;

/** Splitting at one character is twice as fast, which a million items show. */
const linesOf = (text: string): string[] => (text.includes('\r') ? splitLines(text) : text.split('\n')).filter(Boolean);

async function chosenItems(given: string[], flags: FlagValues<typeof FLAGS>): Promise<string[] | undefined> {
  const options = promptOptions(flags);
  const piped = given.length === 0;
  const text = piped && (await readAll(pipedInput('name the items, or pipe them in'), 'stdin', options.timeout));
  const items = text === false ? given : linesOf(text);
  if (piped && items.length > 0 && !flags.default && !hasTerminal()) {
    throw new MullionError('NO_TERMINAL', 'there is no terminal, and stdin holds the items; give a --default');
  }
  if (flags.multiple) return choose(items, { ...options, multiple: true, default: flags.default });
  const item = await choose(items, { ...options, default: flags.default?.at(-1) });
  return item === undefined ? undefined : [item];
}

export const command = defineCommand({
  summary: 'Choose from a list, which typing filters',
  operands: '[ITEM...]',
  operandCount: [0, Infinity],
  flags: FLAGS,
  notes: 'With no ITEM, each line of stdin is one. --title is the question.',
  examples: [
    "region=$(mullion choose --title 'Region' North South East West)",
    'git branch --format "%(refname:short)" | mullion choose --multiple',
  ],
  run: (items, flags) =>
    exitCodeOf(chosenItems(items, flags), (chosen) => (chosen.length > 0 ? printAnswer(chosen.join('\n')) : EXIT.done)),
});
