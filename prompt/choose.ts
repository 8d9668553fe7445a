// How the parts of choose/ meet:
// - A Catalog holds the items, which may still be coming. An Offer is a catalog and the rules of the choice.
// - A Listing is the rows that a query leaves. The Chooser shows it on a screen, and by-line.ts as lines.
import { checkArgument, checkOptions, FLAG, FUNCTION, hasMethod, type Kind, TEXT } from '../src/arguments.js';
import { shownText, type StyledText } from '../src/desktop/drawing/styled.js';
import { MullionError } from '../src/errors.js';
import { chooseByLine, named } from './choose/by-line.js';
import { Catalog, checkedList } from './choose/catalog.js';
import { Chooser } from './choose/chooser.js';
import { Listing } from './choose/listing.js';
import { countRefusal, type Offer } from './choose/offer.js';
import { countFrom, goesByLine, PROMPT_OPTIONS, type PromptOptions } from './options.js';
import { runPrompt } from './run-prompt.js';
import type { KeyHint } from './screen/panel.js';
import { inTime } from './until-aborted.js';

/** The items of `choose`: a list, a promise of one, a stream, or a function that searches for what is typed. */
export type ChooseSource<Item> =
  | readonly Item[]
  | PromiseLike<readonly Item[]>
  | AsyncIterable<Item>
  | ((query: string, signal: AbortSignal) => readonly Item[] | PromiseLike<readonly Item[]>);

/** Options of `choose`. */
export interface ChooseOptions<Item> extends PromptOptions {
  /** An item's text. Default: its `label` or `name`, or else the item as a string. */
  text?(item: Item): StyledText;
  /** What to show after an item's text. The filter does not search it. */
  hint?(item: Item): string | undefined;
  /** Whether an item cannot be chosen. A string says why. */
  disabled?(item: Item): boolean | string | undefined;
  /** The heading to list an item under. */
  group?(item: Item): string | undefined;
  /** Lets any number be ticked, and makes the answer a list. */
  multiple?: boolean;
  /** With `multiple`, the fewest items. With 0, Enter answers none while nothing is ticked. */
  min?: number;
  /** With `multiple`, the most items. */
  max?: number;
  /** The item to start on. With `multiple`, a list of those that start ticked. */
  default?: Item | readonly Item[];
  /** Finds the letters that are typed in their order, with any between them, and lists the best match first. */
  fuzzy?: boolean;
  /** The text that the filter starts with. */
  query?: string;
  /** The most rows of the list. Default 10. */
  height?: number;
  /** Answers without asking if only one item matches `query`. */
  selectOne?: boolean;
  /** Gives more about the item under the pointer. The signal aborts when the pointer has moved on. */
  preview?(item: Item, signal: AbortSignal): StyledText | PromiseLike<StyledText>;
}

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

const SOURCE: Kind = {
  wanted: 'an array, a promise of one, an async iterable or a function',
  accepts: (value) =>
    Array.isArray(value) ||
    FUNCTION.accepts(value) ||
    hasMethod(value, 'then') ||
    Symbol.asyncIterator in Object(value),
};

const CHOOSE_OPTIONS = {
  ...PROMPT_OPTIONS,
  text: FUNCTION,
  hint: FUNCTION,
  disabled: FUNCTION,
  group: FUNCTION,
  multiple: FLAG,
  min: countFrom(0),
  max: countFrom(1),
  fuzzy: FLAG,
  query: TEXT,
  height: countFrom(1),
  selectOne: FLAG,
  preview: FUNCTION,
};

const badOption = (reason: string): MullionError => new MullionError('BAD_OPTION', reason);

/** Returns the options, as `checkOptions` does. */
export function checkChooseOptions<Item>(given: ChooseOptions<Item>): ChooseOptions<Item> {
  const options = checkOptions(given, CHOOSE_OPTIONS);
  const { multiple, min, max } = options;
  if (!multiple && (min ?? max) !== undefined) throw badOption('min and max count ticks, so they need multiple');
  if (min !== undefined && max !== undefined && min > max) throw badOption(`min ${min} is more than max ${max}`);
  return options;
}

function defaultsIn<Item>({ default: usual, multiple }: ChooseOptions<Item>): Item[] {
  return (usual === undefined ? [] : multiple && Array.isArray(usual) ? usual : [usual]) as Item[];
}

const isList = <Item>(source: ChooseSource<Item>): source is readonly Item[] => Array.isArray(source);
const isBlank = (item: unknown): boolean => item === '' || item === null;

function indexesOf<Item>(defaults: Item[], items: readonly Item[]): number[] {
  if (defaults.length === 0) return [];
  const wanted = new Set(defaults);
  const indexes: number[] = [];
  items.forEach((item, index) => wanted.delete(item) && indexes.push(index));
  const strays = [...wanted].filter((item) => !isBlank(item));
  if (strays.length === 0) return indexes;
  throw badOption(`the default "${String(strays[0])}" is not one of the items`);
}

/** Whether the choice needs every item before it can be put. */
export function needsAllItems<Item>(options: ChooseOptions<Item>): boolean {
  return defaultsIn(options).length > 0 || Boolean(options.selectOne) || goesByLine(options);
}

function checkComplete({ catalog: { labels }, min = 0 }: Offer): void {
  if (labels.length === 0) throw badOption('there are no items to choose from');
  if (labels.length < min) throw badOption(`min is ${min}, and the list has only ${labels.length}`);
}

/** The answer that `selectOne` gives, if it gives one. */
export function onlyMatch(offer: Offer): number[] | undefined {
  const [first, second] = new Listing(offer).choosables();
  return first !== undefined && second === undefined && !countRefusal(offer, 1) ? [first] : undefined;
}

export function offerOf<Item>(catalog: Catalog<Item>, options: ChooseOptions<Item>, usual: number[]): Offer {
  const { multiple = false, min, max, fuzzy, query = '', height, preview } = options;
  const { items, lineName } = catalog;
  return {
    catalog,
    usual,
    multiple,
    min,
    max,
    fuzzy,
    height,
    query: String(query).replace(/\s/g, ' '),
    values: lineName && ((): string[] => items.map(lineName)),
    preview:
      preview && (async (index, signal): Promise<StyledText> => shownText((await preview(items[index], signal)) ?? '')),
  };
}

/** Puts an offer to the person. `filled` settles when a catalog that is growing is complete. */
export async function putOffer(
  offer: Offer,
  options: PromptOptions,
  filled?: Promise<void>,
): Promise<number[] | undefined> {
  const { title = 'Choose', signal } = options;
  const failure = new AbortController();
  const abort = (): void => failure.abort(signal?.reason);
  signal?.throwIfAborted();
  if (!offer.search && !offer.catalog.growing) checkComplete(offer);
  filled?.then(() => checkComplete(offer)).catch((error: unknown) => failure.abort(error));
  signal?.addEventListener('abort', abort);
  return runPrompt<number[]>(
    { ...options, signal: failure.signal },
    {
      text: title,
      titleIsText: true,
      usualTitle: title,
      parts({ inline, close }) {
        const body = new Chooser(offer, inline, close);
        const hints = [...HINTS[offer.multiple ? 'several' : 'one']];
        if (offer.preview) hints.push(['Shift-↑↓', 'scroll']);
        return { text: inline ? title : undefined, body, placing: 'block', hints, error: () => body.error };
      },
      summary: (chosen) => [{ text: title, answer: chosen.length > 0 ? named(offer, chosen) : 'none' }],
      byLine: (dialogue) => chooseByLine(dialogue, offer),
    },
  ).finally(() => signal?.removeEventListener('abort', abort));
}

function searchOffer<Item>(
  source: Extract<ChooseSource<Item>, CallableFunction>,
  catalog: Catalog<Item>,
  options: ChooseOptions<Item>,
): Offer & Required<Pick<Offer, 'search'>> {
  const include = (items: readonly Item[]): number[] => items.map((item) => catalog.include(item));
  const usual = include(defaultsIn(options).filter((item) => !isBlank(item)));
  return {
    ...offerOf(catalog, options, usual),
    search: async (query, signal) => include(checkedList(await source(query, signal))),
  };
}

/** Asks for any number of the items. Resolves to them in their own order, or to undefined if it is cancelled. */
export function choose<const Item>(
  items: ChooseSource<Item>,
  options: ChooseOptions<NoInfer<Item>> & { multiple: true },
): Promise<Item[] | undefined>;
/** Asks for one of the items, which typing filters. Resolves to undefined if it is cancelled. */
export function choose<const Item>(
  items: ChooseSource<Item>,
  options?: ChooseOptions<NoInfer<Item>> & { multiple?: false },
): Promise<Item | undefined>;
/** Asks for one of the items, or with `multiple` for any number. */
export function choose<const Item>(
  items: ChooseSource<Item>,
  options: ChooseOptions<NoInfer<Item>>,
): Promise<Item | Item[] | undefined>;
export async function choose<Item>(
  source: ChooseSource<Item>,
  options: ChooseOptions<Item> = {},
): Promise<Item | Item[] | undefined> {
  checkArgument('items', source, SOURCE);
  options = checkChooseOptions(options);
  const catalog = new Catalog(options);
  const ended = new AbortController();
  let offer: Offer;
  let filled: Promise<void> | undefined;
  try {
    if (typeof source === 'function') {
      const { search, query = '' } = (offer = searchOffer(source, catalog, options));
      if (options.selectOne || goesByLine(options))
        offer.found = await inTime(() => search(query, ended.signal), options);
    } else {
      if (isList(source)) for (const item of source) catalog.add(item);
      else if (needsAllItems(options)) await inTime(() => catalog.fill(source, ended.signal), options);
      else filled = catalog.fill(source, ended.signal);
      offer = offerOf(catalog, options, indexesOf(defaultsIn(options), catalog.items));
    }
    const indexes = (options.selectOne ? onlyMatch(offer) : undefined) ?? (await putOffer(offer, options, filled));
    const chosen = indexes?.map((index) => catalog.items[index]);
    return options.multiple ? chosen : chosen?.[0];
  } finally {
    filled?.catch(() => {});
    ended.abort();
  }
}
