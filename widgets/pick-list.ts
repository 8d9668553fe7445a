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
    this.#top = clamp(clamp(this.#top, current - page + 1, current), 0, count - page);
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
    if (count > 0 && lines) this.current = (Math.max(-1, this.current + lines) + count) % count;
    if (count > 0 && pages) this.current = clamp(this.current + pages * this.#page, 0, count - 1);
    return (lines ?? pages) !== undefined;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { action, button, row, clicks } = mouse;
    if (action === 'wheel') return this.#bar.onMouse(mouse);
    if (action !== 'press' || button !== 'left' || this.#top + row >= this.source.count()) return false;
    this.source.onClick((this.current = this.#top + row), clicks);
    return true;
  }

  #scrollTo(top: number): void {
    this.#top = clamp(top, 0, this.source.count() - this.#page);
    this.current = clamp(this.current, this.#top, this.#top + this.#page - 1);
    this.invalidate();
  }
}
