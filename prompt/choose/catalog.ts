import type * as Util from 'node:util';
import type * as V8 from 'node:v8';
import { shownText, type StyledText, valueText } from '../../src/desktop/drawing/styled.js';
import { MullionError } from '../../src/errors.js';
import { nodeModule } from '../../src/load.js';
import { plainOf } from '../../src/text/pieces.js';

/** How to show an item. Only its text has a default, since a key such as `disabled` may mean anything in a record. */
interface Describing<Item> {
  text?: (item: Item) => StyledText;
  hint?: (item: Item) => unknown;
  disabled?: (item: Item) => unknown;
  group?: (item: Item) => unknown;
}

const MOST_ITEMS = 10_000_000;
/** The heap that an item takes: itself, its folded copy, and its places in arrays while they grow. */
const HEAP_BYTES = { item: 120, character: 5 };
/** A list that takes less is not worth loading the module that knows the heap. */
const SMALL_LIST = 2 << 20;
/** V8 counts its space for new objects in the limit, though nothing can stay there. */
const YOUNG_SPACE = 48 << 20;

function heapRoom(): number {
  const { heap_size_limit: limit, used_heap_size: used } = nodeModule<typeof V8>('node:v8').getHeapStatistics();
  // Bun's heap has no limit but the machine's, and it reports one that merely follows its use.
  return process.versions.bun ? Infinity : 0.8 * (Math.max(limit - YOUNG_SPACE, limit / 8) - used);
}

const isObject = (item: unknown): item is Record<string, unknown> => typeof item === 'object' && item !== null;
const textIn = (value: unknown): string | undefined => (typeof value === 'string' && value !== '' ? value : undefined);

function usualText(item: unknown): StyledText {
  if (!isObject(item)) return String(item);
  const isNameless = 'label' in item || item.toString !== Object.prototype.toString;
  return valueText(item.label ?? (isNameless ? undefined : item.name) ?? item);
}

/** The items of a choice, known by their index. More may come while it is shown. */
export class Catalog<Item = unknown> {
  readonly items: Item[] = [];
  /** The plain text of each. */
  readonly labels: string[] = [];
  hasGroups = false;
  /** Whether more may yet be added. */
  growing = false;
  #heapBytes = 0;
  #heapRoom: number | undefined;
  readonly #byLabel = new Map<string, number[]>();

  /** `lineName` gives a second name by which a line may choose an item. */
  constructor(
    private readonly describing: Describing<Item> = {},
    readonly lineName?: (item: Item) => string,
  ) {}

  /** Throws `LIMIT_EXCEEDED`, while there is still memory to say so, unless the heap holds the items and these bytes. */
  checkRoom(bytes: number): void {
    const needed = this.#heapBytes + bytes;
    if (needed <= SMALL_LIST || needed <= (this.#heapRoom ??= heapRoom())) return;
    const cure = 'shorten it, or raise the heap with NODE_OPTIONS=--max-old-space-size=MEGABYTES';
    throw new MullionError(
      'LIMIT_EXCEEDED',
      `the list is too large for memory, after ${this.items.length} items; ${cure}`,
    );
  }

  add(item: Item): void {
    const label = plainOf(this.#textOf(item));
    this.#heapBytes += HEAP_BYTES.item + HEAP_BYTES.character * (typeof item === 'string' ? item : label).length;
    this.checkRoom(0);
    if (this.items.push(item) > MOST_ITEMS)
      throw new MullionError('LIMIT_EXCEEDED', 'the list has more than 10,000,000 items');
    this.labels.push(label);
    this.hasGroups ||= this.group(this.labels.length - 1) !== undefined;
  }

  /** Takes items until their source ends, and is `growing` meanwhile. */
  async fill(source: PromiseLike<readonly Item[]> | AsyncIterable<Item>, signal: AbortSignal): Promise<void> {
    this.growing = true;
    if (Symbol.asyncIterator in source) {
      for await (const item of source) {
        if (signal.aborted) return;
        this.add(item);
      }
    } else for (const item of checkedList(await source)) this.add(item);
    this.growing = false;
  }

  /** The index of an item that a search has found. One that it found before keeps its index, and so its tick. */
  include(item: Item): number {
    const label = plainOf(this.#textOf(item));
    const namesakes = this.#byLabel.get(label) ?? [];
    const { isDeepStrictEqual } = nodeModule<typeof Util>('node:util');
    const known = namesakes.find((index) => isDeepStrictEqual(this.items[index], item));
    if (known !== undefined) return known;
    this.#byLabel.set(label, [...namesakes, this.items.length]);
    this.add(item);
    return this.items.length - 1;
  }

  shown(index: number): StyledText {
    return this.#textOf(this.items[index]);
  }

  isDisabled(index: number): boolean {
    return Boolean(this.#detail(index, 'disabled'));
  }

  hint(index: number): string | undefined {
    return textIn(this.#detail(index, 'disabled')) ?? textIn(this.#detail(index, 'hint'));
  }

  group(index: number): string | undefined {
    return textIn(this.#detail(index, 'group'));
  }

  #textOf(item: Item): StyledText {
    const { text } = this.describing;
    return text ? shownText(text(item)) : usualText(item);
  }

  #detail(index: number, key: 'hint' | 'disabled' | 'group'): unknown {
    return this.describing[key]?.(this.items[index]);
  }
}

export function checkedList<Item>(items: readonly Item[]): readonly Item[] {
  if (Array.isArray(items)) return items;
  throw new MullionError('BAD_OPTION', 'the source of the items must give an array');
}
