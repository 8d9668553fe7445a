import { graphemes, graphemeWidth, isAllNarrow } from '../text/graphemes.js';
import type { Row } from './dialects/row.js';

/** Converts between the indexes of a row's text and the columns of the screen. */
export class Columns {
  readonly width: number;
  /** The column of each index. Most rows need none, since the two are the same. */
  readonly #columns: Uint32Array | undefined;
  #wrapped: { width: number; starts: number[] } | undefined;

  constructor(private readonly text: string) {
    this.width = text.length;
    if (isAllNarrow(text)) return;
    this.#columns = new Uint32Array(text.length + 1);
    let index = 0;
    let col = 0;
    for (const grapheme of graphemes(text)) {
      this.#columns.fill(col, index, (index += grapheme.length));
      col += graphemeWidth(grapheme);
    }
    this.width = this.#columns[text.length] = col;
  }

  colOf(index: number): number {
    const within = Math.min(index, this.text.length);
    return this.#columns ? this.#columns[within] : within;
  }

  /** The index of the first character that starts at or after a column. */
  indexOf(col: number): number {
    const columns = this.#columns;
    if (!columns) return Math.max(0, Math.min(col, this.text.length));
    let low = 0;
    for (let high = this.text.length; low < high;) {
      const middle = (low + high) >> 1;
      if (columns[middle] < col) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The characters that start between two columns. */
  slice(from: number, to: number): string {
    return this.text.slice(this.indexOf(from), this.indexOf(to));
  }

  /** The columns at which its rows start when it is wrapped, after a space where there is one near the edge. */
  wrap(width: number): number[] {
    if (this.#wrapped?.width === width) return this.#wrapped.starts;
    const starts = [0];
    const end = this.colOf(this.text.trimEnd().length);
    for (let start = 0; end - start > width;) {
      const edge = this.colOf(this.indexOf(start + width + 1) - 1);
      const near = this.indexOf(Math.max(start + 1, edge - Math.floor(width / 3)));
      const space = this.text.slice(near, this.indexOf(edge)).lastIndexOf(' ');
      start = space >= 0 ? this.colOf(near + space + 1) : edge > start ? edge : this.colOf(this.indexOf(start + 1));
      if (start < end) starts.push(start);
    }
    this.#wrapped = { width, starts };
    return starts;
  }
}

const measured = new WeakMap<Row, Columns>();

export function columnsOf(row: Row): Columns {
  let columns = measured.get(row);
  if (!columns) measured.set(row, (columns = new Columns(row.text)));
  return columns;
}
