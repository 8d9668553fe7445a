import type { Point } from '../../src/cells/geometry.js';
import { distanceOf, type ScrollStep } from '../scroll-bar.js';
import type { Document } from './document.js';
import { Layout, type Row } from './layout.js';

/** Columns kept in view on each side of the cursor, when lines do not wrap. */
const MARGIN = 4;

/** The part of a document that is in view. */
export class Viewport {
  layout: Layout;
  /** The rows in view, as last arranged. */
  rows: Row[] = [];
  /** The first column in view. */
  left = 0;
  height = 1;
  /** Whether the view goes with the cursor, as it does until it is scrolled by itself. */
  tied = true;
  /** An offset in the top row. */
  #top = 0;

  constructor(
    private readonly document: Document,
    tabSize: number,
  ) {
    this.layout = new Layout(document.store, Infinity, tabSize);
    document.onReplace = (start, end, length) => {
      this.layout.replaced(start, end, length);
      if (start < this.#top) this.#top = start + (end <= this.#top ? length + this.#top - end : 0);
    };
  }

  get wraps(): boolean {
    return this.layout.width !== Infinity;
  }

  /** Finds the rows for an area. A wrapped row leaves its last column for the cursor. */
  arrange(width: number, height: number, wrap: boolean): void {
    const { store, head } = this.document;
    const wrapWidth = wrap ? Math.max(1, width - 1) : Infinity;
    if (wrapWidth !== this.layout.width) this.layout = new Layout(store, wrapWidth, this.layout.tabSize);
    const { layout } = this;
    this.height = Math.max(1, height);
    if (wrap) this.left = 0;
    if (this.tied) {
      const row = layout.rowAt(head);
      this.#top = Math.min(row.start, Math.max(this.#top, layout.step(row, 1 - this.height).start));
      if (!wrap) this.#showColumn(layout.columnOf(head), width);
    }
    this.#fill();
    if (this.rows.length < this.height && this.#top > 0) {
      this.#top = layout.step(this.rows[0], this.rows.length - this.height).start;
      this.#fill();
    }
  }

  /** What a scroll bar shows: lines, or offsets when the rows have not all been counted. */
  get extent(): [total: number, visible: number, position: number] {
    const { store } = this.document;
    const [first, last] = [this.rows[0], this.rows[this.rows.length - 1]];
    if (!this.wraps) return [store.lineCount, this.rows.length, first.line];
    return [store.length + 1, (this.layout.below(last)?.start ?? store.length + 1) - first.start, first.start];
  }

  /** Follows a scroll bar that shows `extent`. */
  scroll(position: number, step: ScrollStep): void {
    if (step !== 'drag') return this.scrollBy(distanceOf(step, this.height));
    const { store } = this.document;
    const [total, visible] = this.extent;
    if (position >= total - visible) this.#top = store.length;
    else this.#top = this.wraps ? position : store.lineStart(position);
    this.tied = false;
  }

  scrollBy(rows: number, cols = 0): void {
    const { layout } = this;
    this.#top = layout.step(layout.rowAt(this.#top), rows).start;
    const hasMore = (row: Row): boolean => layout.offsetAt(row, this.left + cols) < row.end;
    if (cols < 0 || (cols > 0 && this.rows.some(hasMore))) this.left = Math.max(0, this.left + cols);
    this.tied = false;
  }

  /** The offset at a cell of the view, or beyond its edges. */
  offsetAt({ row, col }: Point): number {
    const { layout } = this;
    return layout.offsetAt(layout.step(layout.rowAt(this.#top), row), Math.max(0, this.left + col));
  }

  #showColumn(col: number, width: number): void {
    const margin = Math.min(MARGIN, width >> 2);
    const least = col + margin + 1 - Math.max(1, width);
    // A short line shows from its start.
    if (col - margin < this.left) this.left = least <= 0 ? 0 : col - margin;
    this.left = Math.max(0, this.left, least);
  }

  #fill(): void {
    this.rows = [];
    let row: Row | undefined = this.layout.rowAt(this.#top);
    this.#top = row.start;
    for (; row && this.rows.length < this.height; row = this.layout.below(row)) this.rows.push(row);
  }
}
