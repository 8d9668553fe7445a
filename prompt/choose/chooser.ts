import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { expandTabs, truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { MARK_WIDTH } from '../../widgets/checkbox.js';
import { Input } from '../../widgets/input.js';
import { PickList, POINTER_WIDTH } from '../../widgets/pick-list.js';
import { Latest } from './latest.js';
import { Listing } from './listing.js';
import { countRefusal, type Offer } from './offer.js';
import { Preview } from './preview.js';
import { Ticks } from './ticks.js';

const USUAL_ROWS = 10;
const NARROWEST = 54;
/** Its width goes by the first items, since there may be millions. */
const MEASURED = 200;
const BAR_WIDTH = 2;
const HINT_GAP = 2;
const NARROWEST_QUERY = 14;
/** On a narrower screen the preview goes under the list. */
const SIDE_BY_SIDE = 70;
/** Milliseconds between looks at a list that is growing. */
const GROWTH_STEP = 100;

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A list that typing narrows, to pick one item from or to tick several. */
export class Chooser extends Widget {
  readonly #listing: Listing;
  readonly #query: Input;
  readonly #list = new PickList({
    count: () => this.#listing.rowCount,
    drawRow: (canvas, position, isCurrent) => this.#drawRow(canvas, this.#listing.row(position), isCurrent),
    skips: (position) => this.#listing.choosable(position) === undefined,
    emptyText: () => (this.#isAwaited ? 'Loading…' : this.#growing ? 'Nothing matches yet' : 'Nothing matches'),
    onClick: (_, clicks) => (this.offer.multiple ? this.#toggle() : clicks === 2 && this.#submit()),
  });
  readonly #search = new Latest<number[]>((found = []) => {
    this.#listing.found = found;
    this.#list.goTo(0);
    this.#catchUp();
  });
  readonly #preview: Preview | undefined;
  readonly #ticks = new Ticks();
  #width = 0;
  #growing = false;
  #refusal: string | undefined;
  /** Enter came before the items that it is meant for. */
  #submitsWhenReady = false;
  /** Takes back what Space did, if that was the last key and followed a word. */
  #untick: (() => void) | undefined;

  constructor(
    private readonly offer: Offer,
    private readonly inline: boolean,
    private readonly onSubmit: (indexes: number[]) => void,
  ) {
    super();
    const { multiple, usual, query, preview } = offer;
    this.#listing = new Listing(offer);
    this.#query = new Input({ placeholder: 'Type to filter', value: query, onChange: (text) => this.#narrow(text) });
    this.#query.deselect();
    this.#query.bare = inline;
    this.#query.intercept = (key): boolean => this.#takeKey(key);
    this.#preview = preview && new Preview(() => this.#pointed, preview);
    this.#list.goTo(usual.length > 0 ? Math.max(0, this.#listing.positionOf(usual[0])) : 0);
    this.#catchUp();
    if (multiple) for (const index of usual) this.#ticks.set(index, true);
    if (!offer.found) this.#startSearch(true);
  }

  get error(): string | undefined {
    return this.#refusal ?? this.#search.failure;
  }

  override onMount(): () => void {
    let stop: (() => void) | undefined;
    // While nobody types, the filter gets ready.
    const prepare = (): void => {
      const isBehind = this.#listing.filter.prepare();
      if (isBehind || this.#growing) stop = this.desktop?.after(isBehind ? 0 : GROWTH_STEP, prepare);
    };
    if (this.#growing || this.offer.catalog.labels.length > MEASURED) stop = this.desktop?.after(0, prepare);
    const stopGrowth = this.#growing
      ? this.desktop?.every(GROWTH_STEP, () => this.#growing && this.#catchUp())
      : undefined;
    return () => {
      stop?.();
      stopGrowth?.();
      this.#search.cancel();
    };
  }

  override measure(room: Size): Size {
    const { catalog, search, height = USUAL_ROWS } = this.offer;
    const mayChange = this.#growing || search !== undefined;
    // A pop-up keeps its size as the list narrows, and so does a preview.
    const steady = mayChange || catalog.hasGroups ? height : catalog.labels.length;
    const rows = this.#preview ? height : clamp(this.inline ? this.#listing.rowCount : steady, 1, height);
    const fills = this.#preview ?? (this.inline && catalog.labels.length > MEASURED);
    const stacks = this.#preview && room.width < SIDE_BY_SIDE;
    return { width: fills ? room.width : Math.min(room.width, this.#width), height: (rows + 1) * (stacks ? 2 : 1) };
  }

  draw(whole: Canvas): void {
    const canvas = this.#preview ? this.#drawPreview(whole, this.#preview) : whole;
    const tally = this.#tallies().find((text) => text.length < canvas.width - POINTER_WIDTH - NARROWEST_QUERY) ?? '';
    const width = canvas.width - POINTER_WIDTH - (tally ? tally.length + 1 : 0);
    canvas.write(0, canvas.width - tally.length, tally, 'muted');
    canvas.drawChild(this.#query, { col: POINTER_WIDTH, width, height: 1 });
    canvas.drawChild(this.#list, { row: 1 });
  }

  /** Returns the room that is left for the list. */
  #drawPreview(canvas: Canvas, preview: Preview): Canvas {
    if (canvas.width >= SIDE_BY_SIDE) {
      const width = Math.min(canvas.width >> 1, this.#width);
      canvas.fill({ col: width + 1, width: 1 }, 'muted', '│');
      canvas.drawChild(preview, { col: width + 3 });
      return canvas.region({ width });
    }
    const height = Math.max(2, canvas.height >> 1);
    canvas.fill({ row: height, height: 1 }, 'muted', '─');
    canvas.drawChild(preview, { row: height + 1, col: POINTER_WIDTH });
    return canvas.region({ height });
  }

  get #pointed(): number | undefined {
    return this.#listing.choosable(this.#list.current);
  }

  /** Whether the items that the query asks for have yet to come. */
  get #isAwaited(): boolean {
    return this.#search.pending || (this.#growing && this.#listing.filter.total === 0);
  }

  /** Takes in the items that have come. The pointer stays on its item, unless it is on the best match. */
  #catchUp(): void {
    const { catalog, multiple } = this.offer;
    const [best] = this.#listing.choosables();
    const pointed = this.#pointed === best ? undefined : this.#pointed;
    this.#growing = catalog.growing;
    this.#listing.takeNewItems();
    this.#list.goTo(pointed === undefined ? 0 : this.#listing.positionOf(pointed));
    const widths = catalog.labels.slice(0, MEASURED).map((label, index) => {
      const hint = catalog.hint(index);
      return textWidth(expandTabs(label.slice(0, 1000))) + (hint ? HINT_GAP + textWidth(hint) : 0);
    });
    this.#width = Math.max(POINTER_WIDTH + Math.max(...widths) + BAR_WIDTH + (multiple ? MARK_WIDTH : 0), NARROWEST);
    this.invalidate();
    if (this.#submitsWhenReady) this.#submit();
  }

  /** What to say of the counts, the fullest first. */
  #tallies(): string[] {
    const { count, filter } = this.#listing;
    const total = this.offer.search ? count : filter.total;
    const all = `${grouped(total)}${this.#growing ? ' so far' : ''}`;
    const isLong = total > (this.offer.height ?? USUAL_ROWS) || this.#growing;
    const found = this.#search.pending ? '…' : count < total ? `${grouped(count)} of ${all}` : isLong ? all : '';
    const ticked = this.#ticks.count > 0 ? `${grouped(this.#ticks.count)} ticked` : '';
    return [[ticked, found].filter(Boolean).join(' · '), ticked || grouped(count)];
  }

  #drawRow(canvas: Canvas, row: number | string, isCurrent: boolean): void {
    if (typeof row === 'string') return void canvas.write(0, 0, truncate(row, canvas.width), ['muted', { bold: true }]);
    const { multiple, catalog } = this.offer;
    const [ticked, disabled, hint] = [this.#ticks.has(row), catalog.isDisabled(row), catalog.hint(row)];
    if (multiple) canvas.write(0, 0, ticked ? '[✓]' : disabled ? ' - ' : '[ ]', ticked ? 'accent' : 'muted');
    const line = canvas.region({ col: multiple ? MARK_WIDTH : catalog.hasGroups ? 1 : 0 });
    const look = disabled ? 'disabled' : isCurrent ? 'accent' : undefined;
    const col = this.#listing.filter.draw(line, catalog.shown(row), look) + HINT_GAP;
    if (hint) line.write(0, col, truncate(hint, line.width - col), 'muted');
  }

  #narrow(query: string): void {
    this.#listing.query = query;
    this.#list.goTo(0);
    this.#startSearch(false);
  }

  #startSearch(isFirst: boolean): void {
    const { search } = this.offer;
    if (search) this.#search.request(this.desktop, (signal) => search(this.#query.value, signal), isFirst);
  }

  #takeKey(key: KeyEvent): boolean {
    const { name } = key;
    const { multiple } = this.offer;
    const untick = this.#untick;
    this.#untick = this.#refusal = undefined;
    this.#submitsWhenReady = false;
    if (untick && key.text !== undefined && name !== 'space') {
      // A space between two words was part of the filter after all.
      untick();
      this.#query.onPaste(' ');
      return false;
    }
    if (name === 'enter') this.#submit();
    else if (multiple && name === 'space') this.#toggleBySpace();
    else if (multiple && name === 'ctrl+a') this.#toggleAll();
    else if (name === 'tab' || name === 'shift+tab') {
      if (multiple) this.#toggle();
      this.#list.move({ ...key, name: name === 'tab' ? 'down' : 'up' });
    } else if (name === 'home' || name === 'end') this.#list.move({ ...key, name: `ctrl+${name}` });
    else return this.#list.move(key) || (this.#preview?.scroll(name) ?? false);
    return true;
  }

  /** Ticks the items, or clears them if all are ticked. */
  #flip(indexes: number[]): void {
    const ticks = this.#ticks;
    const unticked = indexes.filter((index) => !ticks.has(index));
    const count = ticks.count + unticked.length;
    const isTooMany = unticked.length > 0 && count > (this.offer.max ?? Infinity);
    this.#refusal = isTooMany ? countRefusal(this.offer, count) : undefined;
    if (!isTooMany) for (const index of indexes) ticks.set(index, unticked.length > 0);
  }

  #toggle(): void {
    if (this.#pointed !== undefined) this.#flip([this.#pointed]);
  }

  #toggleAll(): void {
    this.#flip([...this.#listing.choosables()]);
  }

  #toggleBySpace(): void {
    const ticks = this.#ticks;
    const index = this.#pointed;
    const [wasUsed, wasOn] = [ticks.used, index !== undefined && ticks.has(index)];
    this.#toggle();
    if (this.#query.value === '') return;
    this.#untick = (): void => {
      if (index !== undefined) ticks.set(index, wasOn);
      ticks.used = wasUsed;
    };
  }

  /** Until something has been ticked, Enter means the item under the pointer, unless none is an answer. */
  #submit(): void {
    this.#submitsWhenReady = this.#isAwaited;
    if (this.#submitsWhenReady) return;
    const pointed = this.#pointed === undefined ? undefined : [this.#pointed];
    const indexes = this.#ticks.used || this.offer.min === 0 ? this.#ticks.indexes : pointed;
    this.#refusal = indexes && countRefusal(this.offer, indexes.length);
    if (indexes && !this.#refusal) this.onSubmit(indexes);
  }
}
