import {
  checkChooseOptions,
  type ChooseOptions,
  needsAllItems,
  offerOf,
  onlyMatch,
  putOffer,
} from '../../prompt/choose.js';
import { Catalog } from '../../prompt/choose/catalog.js';
import { withoutColors } from '../../src/text/read-text.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { MullionError } from '../../src/errors.js';
import { hasTerminal } from '../../src/terminal/open-tty.js';
import { defineCommand, EXIT, type FlagValues } from '../command.js';
import { PipedItems } from '../piped-items.js';
import { runPreview } from '../preview-command.js';
import { exitCodeOf, printAnswer, PROMPT_FLAGS, promptOptions, shownWith } from '../prompt-flags.js';
import { pipedInput } from '../read-input.js';

const FLAGS = {
  multiple: { type: 'switch', help: 'Tick any number of items, and print each on a line' },
  min: { type: 'count', value: 'N', help: 'Tick at least this many; with 0, Enter can answer none' },
  max: { type: 'count', value: 'N', help: 'Tick at most this many' },
  default: { type: 'list', value: 'ITEM', help: 'The item to start on; with --multiple, one that starts ticked' },
  'label-delimiter': { type: 'text', value: 'D', help: 'Show what is before D in an item, and print what is after' },
  fuzzy: { type: 'switch', help: 'Match the letters typed in their order, and list the best first' },
  query: { type: 'text', value: 'TEXT', help: 'The text that the filter starts with' },
  'select-one': { type: 'switch', help: 'Answer without asking if only one item matches' },
  height: { type: 'count', value: 'N', help: 'The most rows of the list' },
  preview: { type: 'text', value: 'COMMAND', help: 'Show what this shell command prints, given the item as $1' },
  ...PROMPT_FLAGS,
} as const;

type Flags = FlagValues<typeof FLAGS>;

/** How an item is shown, and how it is printed. One without the delimiter is both its label and its value. */
function sidesOf(flags: Flags): { label(item: string): StyledText; value(item: string): string } {
  const delimiter = flags['label-delimiter'] === '\\t' ? '\t' : flags['label-delimiter'];
  if (delimiter === '') throw new MullionError('BAD_USAGE', '--label-delimiter needs at least one character');
  return {
    label: (item) => shownWith(flags, delimiter ? item.split(delimiter, 1)[0] : item),
    value(item) {
      const plain = flags.ansi ? withoutColors(item) : item;
      const at = delimiter ? plain.indexOf(delimiter) : -1;
      return delimiter && at >= 0 ? plain.slice(at + delimiter.length) : plain;
    },
  };
}

/** A default is a value, a label or a whole item. Nobody sees the spaces that an export leaves after its lines. */
function indexesOf(names: string[], { items, labels }: Catalog<string>, value: (item: string) => string): number[] {
  const namings = names.length > 0 ? [items.map(value), labels, items] : [];
  const find = (test: (name: string) => boolean): number | undefined =>
    namings.map((naming) => naming.findIndex(test)).find((index) => index >= 0);
  const indexes = names.map((wanted) => {
    const index = find((name) => name === wanted) ?? find((name) => name.trim() === wanted.trim());
    if (index === undefined) throw new MullionError('BAD_OPTION', `the default "${wanted}" is not one of the items`);
    return index;
  });
  return [...new Set(indexes)].sort((a, b) => a - b);
}

async function chooseValues(operands: string[], flags: Flags): Promise<string[] | undefined> {
  const { label, value } = sidesOf(flags);
  const { min, max, fuzzy, query, height, preview } = flags;
  const multiple = flags.multiple ?? (min ?? max) !== undefined;
  // An unset variable, as in --default "$last", names no item.
  const defaults = flags.default?.filter((name) => name !== '' || operands.includes(name)) ?? [];
  const options: ChooseOptions<string> = checkChooseOptions({
    ...promptOptions(flags),
    multiple,
    min,
    max,
    fuzzy,
    query,
    height,
    default: defaults[0],
    selectOne: flags['select-one'],
    preview: preview ? (item, signal): Promise<StyledText> => runPreview(preview, value(item), signal) : undefined,
  });
  const catalog = new Catalog({ text: label }, flags['label-delimiter'] ? value : undefined);
  for (const item of operands) catalog.add(item);
  const piped =
    operands.length > 0
      ? undefined
      : new PipedItems(pipedInput('name the items, or pipe them in'), catalog, !!flags.ansi);
  try {
    await piped?.ready(!needsAllItems(options), options.timeout);
    const offer = offerOf(catalog, options, indexesOf(multiple ? defaults : defaults.slice(-1), catalog, value));
    const only = options.selectOne ? onlyMatch(offer) : undefined;
    if (!only && piped && catalog.items.length > 0 && defaults.length === 0 && !hasTerminal())
      throw new MullionError('NO_TERMINAL', 'there is no terminal, and stdin holds the items; give a --default');
    const indexes = only ?? (await putOffer(offer, options, piped?.end));
    return indexes?.map((index) => value(catalog.items[index]));
  } finally {
    piped?.close();
  }
}

export const command = defineCommand({
  summary: 'Choose from a list, which typing filters',
  operands: '[ITEM...]',
  operandCount: [0, Infinity],
  flags: FLAGS,
  notes: 'With no ITEM, each line of stdin is one. --title is the question. --min and --max imply --multiple.',
  examples: [
    "region=$(mullion choose --title 'Region' North South East West)",
    "code=$(mullion choose --label-delimiter = 'North=N' 'South=S')",
    `git branch --format "%(refname:short)" | mullion choose --fuzzy --preview 'git log --oneline "$1"'`,
  ],
  run: (items, flags) =>
    exitCodeOf(chooseValues(items, flags), flags, (chosen) => (chosen.length > 0 ? printAnswer(chosen) : EXIT.done)),
});
