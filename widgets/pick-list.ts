import { clamp } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { ScrollBar } from './scroll-bar.js';

/** What a pick list shows, and whom it tells. */
export interface PickListSource {
  count(): number;
  drawRow(canvas: Canvas, index: number, isCurrent: boolean): void;
  /** Shown when there are no rows. */
  emptyText(): string;
  onClick(index: number, clicks: number): void;
  /** Whether the pointer passes over a row, as it does a heading. */
  skips?(index: number): boolean;
}

/** The columns of the pointer before each row. */
export const POINTER_WIDTH = 2;

const LINES: Partial<Record<string, number>> = { up: -1, 'ctrl+p': -1, down: 1, 'ctrl+n': 1 };
const PAGES: Partial<Record<string, number>> = {
  pageup: -1,
  pagedown: 1,
  'ctrl+home': -Infinity,
  'ctrl+end': Infinity,
};

/** The rows under a filter. It never has the focus, which stays with the filter: its holder passes keys on. */
export class PickList extends Widget {
  /** The row under the pointer, or -1 for none. */
  current = 0;
  #top = 0;
  #page = 1;
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: (top) => this.#scrollTo(top) });

  constructor(private readonly source: PickListSource) {
    super();
  }

  draw(canvas: Canvas): void {
    const count = this.source.count();
    const page = (this.#page = Math.max(1, canvas.height));
    const current = Math.max(0, this.current);
    // The pointer skips headings and disabled rows, so those beside it are scrolled into view.
    let [above, below] = [current, current];
    while (above > Math.max(0, current - page + 1) && this.source.skips?.(above - 1)) above--;
    while (below < Math.min(count, above + page) - 1 && this.source.skips?.(below + 1)) below++;
    this.#top = clamp(clamp(this.#top, below - page + 1, above), 0, count - page);
    const width = canvas.width - (count > page ? 2 : 0);
    if (count === 0) canvas.write(0, POINTER_WIDTH, this.source.emptyText(), 'muted');
    for (let row = 0, index = this.#top; row < page && index < count; row++, index++) {
      const isCurrent = index === this.current;
      if (isCurrent) canvas.write(row, 0, '❯', 'accent');
      const line = canvas.region({ row, col: POINTER_WIDTH, width: width - POINTER_WIDTH, height: 1 });
      this.source.drawRow(line, index, isCurrent);
    }
    this.#bar.show(count, page, this.#top);
    if (count > page) canvas.drawChild(this.#bar, { col: canvas.width - 1 });
  }

  /** Moves the pointer for a key, and returns whether it was one of those that do. The arrows go round the ends. */
  move({ name }: KeyEvent): boolean {
    const count = this.source.count();
    const [lines, pages] = [LINES[name], PAGES[name]];
    if (count > 0 && lines) {
      const next = (Math.max(-1, this.current + lines) + count) % count;
      this.current = this.#stopFrom(next, lines) ?? this.#stopFrom(lines > 0 ? 0 : count - 1, lines) ?? -1;
    }
    if (count > 0 && pages) this.goTo(clamp(this.current + pages * this.#page, 0, count - 1), Math.sign(pages));
    return (lines ?? pages) !== undefined;
  }

  /** Puts the pointer on a row, or on the nearest that it does not skip. */
  goTo(index: number, step = 1): void {
    this.current = this.#stopFrom(index, step) ?? this.#stopFrom(index, -step) ?? -1;
  }

  #stopFrom(index: number, step: number): number | undefined {
    const count = this.source.count();
    for (let at = index; at >= 0 && at < count; at += step) if (!this.source.skips?.(at)) return at;
    return undefined;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { action, button, row, clicks } = mouse;
    if (action === 'wheel') return this.#bar.onMouse(mouse);
    if (action !== 'press' || button !== 'left' || this.#top + row >= this.source.count()) return false;
    if (!this.source.skips?.(this.#top + row)) this.source.onClick((this.current = this.#top + row), clicks);
    return true;
  }

  #scrollTo(top: number): void {
    this.#top = clamp(top, 0, this.source.count() - this.#page);
    const inSight = clamp(this.current, this.#top, this.#top + this.#page - 1);
    this.goTo(inSight, inSight < this.current ? -1 : 1);
    this.invalidate();
  }
}
