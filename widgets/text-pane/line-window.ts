import type { Range } from '../../src/text/pieces.js';
import type { Lines } from './line.js';

/** A row of a text: a line's number, and which of its rows. */
export interface Place {
  line: number;
  row: number;
}

export const isBefore = (a: Place, b: Place): boolean => (a.line - b.line || a.row - b.row) < 0;

/** The rows of a text that are in view. That of a growing text follows the end until it is scrolled away from there. */
export class LineWindow {
  /** Infinite when lines do not wrap. */
  width = Infinity;
  height = 1;
  /** Undefined while it follows the end. */
  #held: Place | undefined;

  constructor(
    private readonly lines: Lines,
    private readonly grows: boolean,
  ) {
    if (!grows) this.#held = { line: 0, row: 0 };
  }

  get following(): boolean {
    return this.#held === undefined;
  }

  set following(following: boolean) {
    this.#held = following ? undefined : this.top;
  }

  get top(): Place {
    const last = this.#lastTop;
    if (!this.#held || this.lines.end === 0) return last;
    const { line, row } = this.#held;
    const held = line < this.lines.first ? { line: this.lines.first, row: 0 } : { line, row };
    return isBefore(held, last) ? { ...held, row: Math.min(held.row, this.rowsOf(held.line).length - 1) } : last;
  }

  /** The place after the last row in view. */
  get bottom(): Place {
    return this.step(this.top, this.height);
  }

  rowsOf(number: number): Range[] {
    return this.lines.at(number).rows(this.width);
  }

  /** A place as a number of lines from the oldest, with a fraction for the rows of a wrapped one. */
  measure({ line, row }: Place): number {
    return line - this.lines.first + (row > 0 ? row / this.rowsOf(line).length : 0);
  }

  /** Scrolls to a place that is given as `measure` gives it. */
  scrollTo(position: number): void {
    const line = this.lines.first + Math.floor(position);
    if (line >= this.lines.end) this.#hold(this.#lastTop);
    else this.#hold({ line, row: Math.round((position % 1) * this.rowsOf(line).length) });
  }

  /** Puts a row at the top, or as near to it as the text's end allows. */
  show(place: Place): void {
    this.#held = place;
  }

  scrollBy(rows: number): void {
    if (rows !== 0) this.#hold(this.step(this.top, rows));
  }

  /** The place so many rows on, or back, as far as the text goes. */
  step(from: Place, rows: number): Place {
    let { line } = from;
    let row = from.row + rows;
    while (row < 0 && line > this.lines.first) row += this.rowsOf(--line).length;
    while (line < this.lines.end && row >= this.rowsOf(line).length) row -= this.rowsOf(line++).length;
    return { line, row: line < this.lines.end ? Math.max(0, row) : 0 };
  }

  get #lastTop(): Place {
    return this.step({ line: this.lines.end, row: 0 }, -this.height);
  }

  #hold(place: Place): void {
    const last = this.#lastTop;
    this.#held = isBefore(place, last) ? place : this.grows ? undefined : last;
  }
}
