import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { textWidth } from '../../src/text/graphemes.js';
import { MARK_WIDTH } from '../../widgets/checkbox.js';
import { Input } from '../../widgets/input.js';
import { PickList, POINTER_WIDTH } from '../../widgets/pick-list.js';
import { TextFilter } from '../../widgets/text-filter.js';

/** A choice, with its items known by their index. */
export interface Offer {
  labels: readonly string[];
  /** The labels with their styles. */
  shown?: readonly StyledText[];
  multiple: boolean;
  /** The items that it starts on, or with `multiple`, those that start ticked. */
  usual: number[];
  /** Whether more may yet be added to `labels`. */
  isGrowing?(): boolean;
}

interface ChooserOptions extends Offer {
  inline: boolean;
  onSubmit(indexes: number[]): void;
}

const MOST_ROWS = 10;
const WIDTH = { least: 54, most: 76 };
/** Its width goes by the first items, since there may be millions. */
const MEASURED = 200;
const BAR_WIDTH = 2;
const NARROWEST_QUERY = 14;
/** Milliseconds between looks at a list that is growing. */
const GROWTH_STEP = 100;

const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A list that typing narrows, to pick one item from or to tick several. */
export class Chooser extends Widget {
  readonly #matches: TextFilter;
  readonly #query = new Input({ placeholder: 'Type to filter', onChange: (query) => this.#narrow(query) });
  readonly #list = new PickList({
    count: () => this.#matches.count,
    drawRow: (canvas, position, isCurrent) => this.#drawItem(canvas, this.#matches.at(position), isCurrent),
    emptyText: () => (this.#growing ? 'Nothing matches yet' : 'Nothing matches'),
    onClick: (_, clicks) => (this.options.multiple ? this.#toggle() : clicks === 2 && this.#submit()),
  });
  #width = 0;
  #growing = false;
  /** A flag for each item, from when the first is ticked. */
  #ticks: Uint8Array | undefined;
  #ticked = 0;
  /** Takes back what Space did, if that was the last key and followed a word. */
  #untick: (() => void) | undefined;

  constructor(private readonly options: ChooserOptions) {
    super();
    const { labels, multiple, usual, inline } = options;
    this.#matches = new TextFilter(labels);
    this.#query.bare = inline;
    this.#query.intercept = (key): boolean => this.#takeKey(key);
    this.#catchUp();
    this.#list.current = usual[0] ?? 0;
    if (multiple) for (const index of usual) this.#tick(index, true);
  }

  override onMount(): (() => void) | undefined {
    return this.#growing ? this.desktop?.every(GROWTH_STEP, () => this.#growing && this.#catchUp()) : undefined;
  }

  override measure(room: Size): Size {
    const { inline, labels } = this.options;
    // A pop-up keeps its size as the list narrows.
    const rows = clamp(inline ? this.#matches.count : this.#growing ? MOST_ROWS : labels.length, 1, MOST_ROWS);
    const mayHaveWider = labels.length > MEASURED;
    const width = inline ? (mayHaveWider ? room.width : this.#width) : Math.min(this.#width, WIDTH.most);
    return { width: Math.min(room.width, width), height: rows + 1 };
  }

  draw(canvas: Canvas): void {
    const tally = this.#tallies().find((text) => text.length < canvas.width - POINTER_WIDTH - NARROWEST_QUERY) ?? '';
    const width = canvas.width - POINTER_WIDTH - (tally ? tally.length + 1 : 0);
    canvas.write(0, canvas.width - tally.length, tally, 'muted');
    canvas.drawChild(this.#query, { col: POINTER_WIDTH, width, height: 1 });
    canvas.drawChild(this.#list, { row: 1 });
  }

  /** Takes in the items that have come. The pointer stays on its item, unless it is on the best match. */
  #catchUp(): void {
    const { labels, multiple, isGrowing } = this.options;
    const pointed = this.#list.current > 0 ? this.#matches.at(this.#list.current) : undefined;
    this.#growing = isGrowing?.() ?? false;
    this.#matches.takeNewTexts();
    if (pointed !== undefined) this.#list.current = this.#matches.positionOf(pointed);
    const widest = Math.max(...labels.slice(0, MEASURED).map((label) => textWidth(label.slice(0, 1000))));
    this.#width = Math.max(POINTER_WIDTH + widest + BAR_WIDTH + (multiple ? MARK_WIDTH : 0), WIDTH.least);
    this.invalidate();
  }

  /** What to say of the counts, the fullest first. */
  #tallies(): string[] {
    const { count, total } = this.#matches;
    const all = `${grouped(total)}${this.#growing ? ' so far' : ''}`;
    const found = count < total ? `${grouped(count)} of ${all}` : total > MOST_ROWS || this.#growing ? all : '';
    const ticked = this.#ticked > 0 ? `${grouped(this.#ticked)} ticked` : '';
    return [[ticked, found].filter(Boolean).join(' · '), ticked || grouped(count)];
  }

  #drawItem(canvas: Canvas, index: number, isCurrent: boolean): void {
    const { multiple, labels, shown = labels } = this.options;
    const ticked = this.#ticks?.[index] === 1;
    if (multiple) canvas.write(0, 0, ticked ? '[✓]' : '[ ]', ticked ? 'accent' : 'muted');
    this.#matches.draw(
      canvas.region({ col: multiple ? MARK_WIDTH : 0 }),
      shown[index],
      isCurrent ? 'accent' : undefined,
    );
  }

  #narrow(query: string): void {
    this.#matches.query = query;
    this.#list.current = 0;
  }

  #takeKey(key: KeyEvent): boolean {
    const { name } = key;
    const { multiple } = this.options;
    const untick = this.#untick;
    this.#untick = undefined;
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
    else return this.#list.move(key);
    return true;
  }

  #tick(index: number, on: boolean): void {
    let ticks = this.#ticks;
    if (!ticks || index >= ticks.length) {
      ticks = new Uint8Array(this.options.labels.length);
      ticks.set(this.#ticks ?? []);
      this.#ticks = ticks;
    }
    this.#ticked += Number(on) - ticks[index];
    ticks[index] = Number(on);
  }

  #toggle(): void {
    const index = this.#matches.at(this.#list.current);
    if (this.#matches.count > 0) this.#tick(index, !this.#ticks?.[index]);
  }

  #toggleBySpace(): void {
    const ticks = this.#ticks;
    this.#toggle();
    if (this.#query.value === '') return;
    this.#untick = (): void => {
      this.#toggle();
      if (!ticks) this.#ticks = undefined;
    };
  }

  /** Ticks every match, or clears them if all are ticked. */
  #toggleAll(): void {
    const matches = this.#matches;
    let ticked = 0;
    while (ticked < matches.count && this.#ticks?.[matches.at(ticked)]) ticked++;
    for (let position = 0; position < matches.count; position++)
      this.#tick(matches.at(position), ticked < matches.count);
  }

  /** Until something has been ticked, Enter means the item under the pointer. */
  #submit(): void {
    const indexes: number[] = [];
    this.#ticks?.forEach((on, index) => on && indexes.push(index));
    if (this.#ticks) this.options.onSubmit(indexes);
    else if (this.#matches.count > 0) this.options.onSubmit([this.#matches.at(this.#list.current)]);
  }
}
