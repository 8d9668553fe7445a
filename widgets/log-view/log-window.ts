import { wrap } from '../../src/text/fit.js';
import type { Scrollback } from './scrollback.js';

/** A row of a log: a line's number, and which of its rows. */
export interface Place {
  line: number;
  row: number;
}

const isBefore = (a: Place, b: Place): boolean => (a.line - b.line || a.row - b.row) < 0;

/** The rows of a log that are in view. It follows the end until it is scrolled away from there. */
export class LogWindow {
  /** Infinite when lines do not wrap. */
  width = Infinity;
  height = 1;
  /** Undefined while it follows the end. */
  #held: Place | undefined;

  constructor(private readonly log: Scrollback) {}

  get following(): boolean {
    return this.#held === undefined;
  }

  set following(following: boolean) {
    this.#held = following ? undefined : this.top;
  }

  get top(): Place {
    const last = this.#lastTop;
    if (!this.#held || this.log.end === 0) return last;
    const { line, row } = this.#held;
    const held = line < this.log.first ? { line: this.log.first, row: 0 } : { line, row };
    return isBefore(held, last) ? { ...held, row: Math.min(held.row, this.rowsOf(held.line).length - 1) } : last;
  }

  /** The place after the last row in view. */
  get bottom(): Place {
    return this.step(this.top, this.height);
  }

  rowsOf(number: number): string[] {
    const line = this.log.at(number);
    const { width } = this;
    if (line.wrapped?.width === width) return line.wrapped.rows;
    const rows = width === Infinity ? [line.text] : wrap(line.text, width);
    line.wrapped = { width, rows };
    return rows;
  }

  /** A place as a number of lines from the oldest, with a fraction for the rows of a wrapped one. */
  measure({ line, row }: Place): number {
    return line - this.log.first + (row > 0 ? row / this.rowsOf(line).length : 0);
  }

  /** Scrolls to a place that is given as `measure` gives it. */
  scrollTo(position: number): void {
    const line = this.log.first + Math.floor(position);
    if (line >= this.log.end) this.following = true;
    else this.#hold({ line, row: Math.round((position % 1) * this.rowsOf(line).length) });
  }

  scrollBy(rows: number): void {
    if (rows !== 0) this.#hold(this.step(this.top, rows));
  }

  /** The place so many rows on, or back, as far as the log goes. */
  step(from: Place, rows: number): Place {
    let { line } = from;
    let row = from.row + rows;
    while (row < 0 && line > this.log.first) row += this.rowsOf(--line).length;
    while (line < this.log.end && row >= this.rowsOf(line).length) row -= this.rowsOf(line++).length;
    return { line, row: line < this.log.end ? Math.max(0, row) : 0 };
  }

  get #lastTop(): Place {
    return this.step({ line: this.log.end, row: 0 }, -this.height);
  }

  #hold(place: Place): void {
    this.#held = isBefore(place, this.#lastTop) ? place : undefined;
  }
}
