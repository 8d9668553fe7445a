import { choose, chooseIndexes } from '../../prompt/choose.js';
import { goesByLine, type PromptOptions } from '../../prompt/options.js';
import { MullionError } from '../../src/errors.js';
import { hasTerminal } from '../../src/terminal/open-tty.js';
import { defineCommand, EXIT, type FlagValues } from '../command.js';
import { PipedItems } from '../piped-items.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions } from '../prompt-flags.js';
import { pipedInput } from '../read-input.js';

const FLAGS = {
  multiple: { type: 'switch', help: 'Tick any number of items, and print each on a line' },
  default: { type: 'list', value: 'ITEM', help: 'The item to start on; with --multiple, one that starts ticked' },
  ...PROMPT_FLAGS,
} as const;

type Flags = FlagValues<typeof FLAGS>;

async function chooseAmong(items: string[], flags: Flags): Promise<string[] | undefined> {
  const options = promptOptions(flags);
  // Nobody sees the spaces that an export leaves after its lines.
  const named = (name: string): string =>
    items.includes(name) ? name : (items.find((item) => item.trim() === name.trim()) ?? name);
  const usual = flags.default?.map(named);
  if (flags.multiple) return choose(items, { ...options, multiple: true, default: usual });
  const item = await choose(items, { ...options, default: usual?.at(-1) });
  return item === undefined ? undefined : [item];
}

async function chooseAsTheyCome(
  piped: PipedItems,
  multiple: boolean,
  options: PromptOptions,
): Promise<string[] | undefined> {
  const failure = new AbortController();
  piped.end.catch((error: unknown) => failure.abort(error));
  const offer = { labels: piped.items, multiple, usual: [], isGrowing: (): boolean => !piped.complete };
  const indexes = await chooseIndexes(offer, { ...options, signal: failure.signal });
  return indexes?.map((index) => piped.items[index]);
}

async function chooseFromStdin(flags: Flags): Promise<string[] | undefined> {
  const options = promptOptions(flags);
  const piped = new PipedItems(pipedInput('name the items, or pipe them in'));
  try {
    await piped.ready(!flags.default && !goesByLine(options), options.timeout);
    if (!piped.complete) return await chooseAsTheyCome(piped, flags.multiple === true, options);
  } finally {
    piped.close();
  }
  if (piped.items.length > 0 && !flags.default && !hasTerminal()) {
    throw new MullionError('NO_TERMINAL', 'there is no terminal, and stdin holds the items; give a --default');
  }
  return chooseAmong(piped.items, flags);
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
  run(items, given) {
    // An unset variable, as in --default "$last", names no item.
    const usual = given.default?.filter((name) => name !== '' || items.includes(name));
    const flags = { ...given, default: usual?.length ? usual : undefined };
    return exitCodeOf(items.length > 0 ? chooseAmong(items, flags) : chooseFromStdin(flags), (chosen) =>
      chosen.length > 0 ? printAnswer(chosen) : EXIT.done,
    );
  },
});
