import { clamp, type Size } from '../../cells/geometry.js';
import type { KeyEvent, MouseEvent } from '../../terminal/events.js';
import { truncate } from '../../text/fit.js';
import { fuzzyPositions, FuzzyRanker } from '../../text/fuzzy.js';
import { graphemes, textWidth } from '../../text/graphemes.js';
import type { Canvas } from '../drawing/canvas.js';
import { Widget } from './widget.js';

/** A line of the palette. */
export interface PaletteLine {
  /** The menus that it is in, as in `File › `. */
  place: string;
  label: string;
  key: string;
  checked: boolean;
}

const WIDTH = 56;
const MOST_ROWS = 12;
/** The query and the rule under it. */
const HEAD = 2;

const STEPS = new Map(
  Object.entries({ up: -1, 'ctrl+p': -1, 'shift+tab': -1, down: 1, 'ctrl+n': 1, tab: 1, pageup: -10, pagedown: 10 }),
);
const ERASERS = new Map<string, (query: string) => string>([
  ['backspace', (query) => graphemes(query).slice(0, -1).join('')],
  ['ctrl+w', (query) => query.replace(/\S*\s*$/, '')],
  ['ctrl+u', () => ''],
]);

/** A list of commands under a query that narrows it. */
export class Palette extends Widget {
  override focusable = true;
  readonly #ranker: FuzzyRanker;
  #query = '';
  #matches: Uint32Array;
  #current = 0;
  #top = 0;

  constructor(
    private readonly lines: readonly PaletteLine[],
    private readonly pick: (index: number) => void,
  ) {
    super();
    this.#ranker = new FuzzyRanker(lines.map(({ place, label }) => place + label));
    this.#matches = this.#ranker.rank('');
  }

  override measure(): Size {
    return { width: WIDTH, height: HEAD + clamp(this.#matches.length, 1, MOST_ROWS) };
  }

  draw(canvas: Canvas): void {
    const count = ` ${this.#matches.length}/${this.lines.length} `;
    const field = canvas.region({ col: 3, width: canvas.width - 4 - count.length, height: 1 });
    const end = field.write(0, Math.min(0, field.width - 1 - textWidth(this.#query)), this.#query);
    if (this.#query === '') field.write(0, 0, 'Type a command', 'muted');
    field.setCursor(0, end);
    canvas.write(0, 1, '❯', 'accent');
    canvas.write(0, canvas.width - count.length, count, 'muted');
    canvas.fill({ row: 1, height: 1 }, 'frame', '─');
    if (this.#matches.length === 0) canvas.write(HEAD, 3, 'No command matches', 'muted');
    const page = Math.max(1, canvas.height - HEAD);
    this.#top = clamp(this.#top, this.#current - page + 1, this.#current);
    for (const [row, index] of this.#matches.subarray(this.#top, this.#top + page).entries()) {
      const lit = this.#top + row === this.#current;
      this.#drawLine(
        canvas.region({ row: HEAD + row, height: 1 }, lit ? 'selection' : undefined),
        this.lines[index],
        lit,
      );
    }
  }

  override onKey({ name, text }: KeyEvent): boolean {
    const [step, erase] = [STEPS.get(name), ERASERS.get(name)];
    if (text !== undefined) this.#search(this.#query + text);
    else if (erase) this.#search(erase(this.#query));
    else if (step) this.#moveTo(this.#current + step);
    else if (name === 'enter') this.#pickCurrent();
    else return false;
    return true;
  }

  override onPaste(text: string): boolean {
    this.#search(this.#query + text.replace(/\s+/g, ' '));
    return true;
  }

  override onMouse({ action, button, row }: MouseEvent): boolean {
    const position = this.#top + row - HEAD;
    if (action === 'wheel') this.#moveTo(this.#current + (button === 'wheelUp' ? -1 : 1));
    else if (button === 'left' && row >= HEAD && position < this.#matches.length) {
      this.#moveTo(position);
      if (action === 'release') this.#pickCurrent();
    }
    return true;
  }

  #drawLine(line: Canvas, { place, label, key, checked }: PaletteLine, lit: boolean): void {
    const quiet = lit ? undefined : 'muted';
    const keyCol = line.width - 1 - textWidth(key);
    const matched = new Set(fuzzyPositions(place + label, this.#query));
    line.fill();
    if (checked) line.write(0, 1, '✓');
    let [col, offset] = [3, 0];
    for (const cell of graphemes(truncate(place + label, keyCol - 4))) {
      const mark = matched.has(offset) ? { bold: true, underline: true } : undefined;
      col = line.write(0, col, cell, [offset < place.length ? quiet : undefined, mark]);
      offset += cell.length;
    }
    line.write(0, keyCol, key, quiet);
  }

  #search(query: string): void {
    this.#query = query;
    this.#matches = this.#ranker.rank(query);
    this.#current = this.#top = 0;
  }

  #moveTo(position: number): void {
    this.#current = Math.max(0, Math.min(position, this.#matches.length - 1));
  }

  #pickCurrent(): void {
    if (this.#matches.length > 0) this.pick(this.#matches[this.#current]);
  }
}
