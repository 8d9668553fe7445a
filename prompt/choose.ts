import { checkArgument, checkOptions, FLAG, FUNCTION, LIST } from '../src/arguments.js';
import { shownText, type StyledText, valueText } from '../src/desktop/drawing/styled.js';
import { MullionError } from '../src/errors.js';
import { plainOf } from '../src/text/pieces.js';
import { TextFilter } from '../widgets/text-filter.js';
import type { Dialogue, Reading } from './lines/dialogue.js';
import { readChoice } from './lines/questions.js';
import { PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import { Chooser, type Offer } from './screen/chooser.js';
import type { KeyHint } from './screen/panel.js';

/** Options of `choose`. */
export interface ChooseOptions<Item> extends PromptOptions {
  /** An item's text. Default: its `label`, or else the item as a string. */
  text?(item: Item): StyledText;
  /** Lets any number be ticked, and makes the answer a list. */
  multiple?: boolean;
  /** The item to start on. With `multiple`, a list of those that start ticked. */
  default?: Item | readonly Item[];
}

const MOST_LISTED = 30;
const MOST_NAMED = 8;

const HINTS: Record<'one' | 'several', KeyHint[]> = {
  one: [
    ['↑↓', 'move'],
    ['Enter', 'choose'],
    ['Esc', 'cancel'],
  ],
  several: [
    ['Space', 'tick'],
    ['Ctrl-A', 'all'],
    ['Enter', 'accept'],
    ['Esc', 'cancel'],
  ],
};

const usualText = (item: unknown): StyledText =>
  valueText((typeof item === 'object' && item !== null && 'label' in item ? item.label : item) ?? String(item));

function named(labels: readonly string[], indexes: number[]): string {
  if (indexes.length > MOST_NAMED) return `${indexes.length} items`;
  return indexes.map((index) => labels[index]).join(', ');
}

/** Reads an item or its number. With `multiple`, also several between commas, and ranges such as 2-5. */
function readItems(line: string, { labels, multiple, usual }: Offer): Reading<number[]> {
  if (line === '' && (multiple || usual.length > 0)) return { ok: true, value: usual };
  const whole = readChoice(line, labels);
  if (whole.ok) return { ok: true, value: [whole.value] };
  if (!multiple) return whole;
  const chosen = new Set<number>();
  for (const part of line.split(/^[\d\s,-]*$/.test(line) ? /[\s,]+/ : ',').filter((text) => text.trim())) {
    const reading = readChoice(part.trim(), labels);
    const [from, to] = /^\s*(\d+)-(\d+)\s*$/.exec(part)?.slice(1).map(Number) ?? [];
    if (reading.ok) chosen.add(reading.value);
    else if (!(from >= 1 && from <= to && to <= labels.length)) return reading;
    else for (let number = from; number <= to; number++) chosen.add(number - 1);
  }
  return { ok: true, value: [...chosen].sort((a, b) => a - b) };
}

async function chooseByLine(dialogue: Dialogue, offer: Offer): Promise<number[] | undefined> {
  const { labels, multiple, usual } = offer;
  const matches = new TextFilter(labels);
  for (;;) {
    for (let position = 0; position < Math.min(matches.count, MOST_LISTED); position++) {
      dialogue.say(`  ${matches.at(position) + 1}. ${labels[matches.at(position)]}`);
    }
    if (matches.count > MOST_LISTED)
      dialogue.say(`  and ${matches.count - MOST_LISTED} more; type some text to filter`);
    const answer = await dialogue.ask<number[] | 'filtered'>({
      text: 'Choose',
      hint: multiple ? 'numbers, such as 1,3-5' : 'a number',
      default: usual.length > 0 ? named(labels, usual) : undefined,
      read(line) {
        const reading = readItems(line, offer);
        if (reading.ok || !dialogue.hasPerson || line === '') return reading;
        matches.query = line;
        return matches.count > 0 ? { ok: true, value: 'filtered' } : reading;
      },
    });
    if (answer !== 'filtered') return answer;
  }
}

function usualIndexes<Item>(items: readonly Item[], { default: usual, multiple }: ChooseOptions<Item>): number[] {
  if (usual === undefined) return [];
  const wanted = new Set<unknown>(multiple && Array.isArray(usual) ? usual : [usual]);
  const indexes: number[] = [];
  items.forEach((item, index) => wanted.delete(item) && indexes.push(index));
  wanted.delete('');
  wanted.delete(null);
  if (wanted.size === 0) return indexes;
  throw new MullionError('BAD_OPTION', `the default "${String([...wanted][0])}" is not one of the items`);
}

/** Asks for any number of the items. Resolves to them in their own order, or to undefined if it is cancelled. */
export function choose<const Item>(
  items: readonly Item[],
  options: ChooseOptions<NoInfer<Item>> & { multiple: true },
): Promise<Item[] | undefined>;
/** Asks for one of the items, which typing filters. Resolves to undefined if it is cancelled. */
export function choose<const Item>(
  items: readonly Item[],
  options?: ChooseOptions<NoInfer<Item>> & { multiple?: false },
): Promise<Item | undefined>;
/** Asks for one of the items, or with `multiple` for any number. */
export function choose<const Item>(
  items: readonly Item[],
  options: ChooseOptions<NoInfer<Item>>,
): Promise<Item | Item[] | undefined>;
export async function choose<Item>(
  items: readonly Item[],
  options: ChooseOptions<Item> = {},
): Promise<Item | Item[] | undefined> {
  checkArgument('items', items, LIST);
  options = checkOptions(options, { ...PROMPT_OPTIONS, text: FUNCTION, multiple: FLAG });
  if (items.length === 0) throw new MullionError('BAD_OPTION', 'there are no items to choose from');
  const { multiple = false, text = usualText } = options;
  const shown = items.map((item) => shownText(text(item)));
  const labels = shown.map(plainOf);
  const indexes = await chooseIndexes({ labels, shown, multiple, usual: usualIndexes(items, options) }, options);
  return multiple ? indexes?.map((index) => items[index]) : indexes && items[indexes[0]];
}

/** Puts an offer to the person, and resolves to the indexes of what they choose. */
export function chooseIndexes(offer: Offer, options: PromptOptions): Promise<number[] | undefined> {
  const { labels, multiple } = offer;
  const { title = 'Choose' } = options;
  return runPrompt<number[]>(options, {
    text: title,
    titleIsText: true,
    usualTitle: title,
    parts: ({ inline, close }) => ({
      text: inline ? title : undefined,
      body: new Chooser({ ...offer, inline, onSubmit: close }),
      placing: 'block',
      hints: HINTS[multiple ? 'several' : 'one'],
    }),
    summary: (chosen) => [{ text: title, answer: chosen.length > 0 ? named(labels, chosen) : 'none' }],
    byLine: (dialogue) => chooseByLine(dialogue, offer),
  });
}
