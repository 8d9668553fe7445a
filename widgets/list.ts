import { checkOptions, FLAG, FUNCTION, ITERABLE, NUMBER, STRING } from '../src/arguments.js';
import type { Canvas, Look } from '../src/desktop/drawing/canvas.js';
import { type StyledText, valueText } from '../src/desktop/drawing/styled.js';
import type { Role } from '../src/desktop/drawing/theme.js';
import { attempt } from '../src/desktop/failures.js';
import { plainOf } from '../src/text/pieces.js';
import { fitted, PENDING } from './rows/cell-text.js';
import type { RowSelection } from './rows/marks.js';
import { RangeSet } from './rows/range-set.js';
import { RowView, type RowViewOptions } from './rows/row-view.js';
import { checkRows, type RowSource } from './rows/source.js';

/** What a list shows, and whom it tells. */
export interface ListOptions<Item> extends RowViewOptions {
  items?: readonly Item[] | RowSource<Item>;
  /** An item's text. Default: the item as a string. */
  text?(item: Item, index: number): StyledText;
  /** An item's style or role. */
  style?(item: Item, index: number): Look | undefined;
  current?: number;
  /** Lets several items be selected. Otherwise the current item is the selected one. */
  multiple?: boolean;
  selected?: Iterable<number>;
  onCurrent?(item: Item, index: number): unknown;
  /** Enter or a double click. */
  onActivate?(item: Item, index: number): unknown;
  onSelect?(selected: RowSelection): unknown;
}

const LIST_OPTIONS = {
  placeholder: STRING,
  disabled: FLAG,
  current: NUMBER,
  multiple: FLAG,
  selected: ITERABLE,
  text: FUNCTION,
  style: FUNCTION,
  onCurrent: FUNCTION,
  onActivate: FUNCTION,
  onSelect: FUNCTION,
};

/** A scrolling list of items, one to a row. */
export class List<Item = string> extends RowView {
  onCurrent: ListOptions<Item>['onCurrent'];
  onActivate: ListOptions<Item>['onActivate'];
  onSelect: ListOptions<Item>['onSelect'];
  #items: readonly Item[] | RowSource<Item>;
  readonly #text: (item: Item, index: number) => StyledText;
  readonly #style: ListOptions<Item>['style'];

  constructor(options: ListOptions<Item> = {}) {
    options = checkOptions(options, LIST_OPTIONS);
    super(options, options.multiple);
    this.#items = checkRows('items', options.items ?? []);
    this.#text = options.text ?? valueText;
    this.#style = options.style;
    this.onCurrent = options.onCurrent;
    this.onActivate = options.onActivate;
    this.onSelect = options.onSelect;
    this.current = options.current ?? 0;
    if (options.selected) this.selected = options.selected;
  }

  /** Setting them keeps the cursor's place and clears the marks. After a change in place, call `invalidate`. */
  get items(): readonly Item[] | RowSource<Item> {
    return this.#items;
  }

  set items(items: readonly Item[] | RowSource<Item>) {
    this.#items = checkRows('items', items);
    if (this.marks) this.selected = [];
    this.invalidate();
  }

  /** The index of the item under the cursor, or -1 when there are none. */
  get current(): number {
    return this.cursor.current;
  }

  set current(index: number) {
    this.cursor.current = index;
    this.marks?.endRun();
    this.invalidate();
  }

  /** The item under the cursor. */
  get currentItem(): Item | undefined {
    return this.current < 0 ? undefined : this.#items.at(this.current);
  }

  get selected(): RowSelection {
    return this.marks?.set ?? RangeSet.from([this.current]);
  }

  set selected(indexes: Iterable<number>) {
    if (this.marks) this.marks.set = RangeSet.from(indexes);
    else [this.current = this.current] = indexes;
    this.invalidate();
  }

  /** @internal */
  protected get source(): RowSource<Item> {
    return this.#items;
  }

  /** @internal */
  protected drawRow(canvas: Canvas, index: number, highlight: Role | undefined): number {
    const item = this.#items.at(index);
    const [text, look]: [StyledText, Look | undefined] =
      item === undefined ? [PENDING, 'muted'] : [this.#text(item, index), this.#style?.(item, index)];
    canvas.write(
      0,
      this.gutter,
      fitted(this.rowText(text, highlight), canvas.width - this.gutter),
      this.rowLook(look, highlight),
    );
    return this.gutter;
  }

  /** @internal */
  protected notify(event: 'current' | 'select'): void {
    if (event === 'select') attempt(this.desktop, () => this.onSelect?.(this.selected));
    else this.#tell(this.onCurrent);
  }

  /** @internal */
  protected activate(): boolean {
    return this.#tell(this.onActivate);
  }

  #tell(callback: ListOptions<Item>['onCurrent']): boolean {
    const item = callback && this.currentItem;
    if (item !== undefined) attempt(this.desktop, () => callback?.(item, this.current));
    return item !== undefined;
  }

  /** @internal */
  protected textAt(index: number): string | undefined {
    const item = this.#items.at(index);
    return item === undefined ? undefined : plainOf(this.#text(item, index));
  }
}
