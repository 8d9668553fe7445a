import { countUpTo } from '../bisect.js';
import type { TextStore } from './text-store.js';
import { boundaryAt, walk } from './walk.js';

/** A row of the screen: a line, or a part of a wrapped one. */
export interface Row {
  line: number;
  start: number;
  end: number;
  /** Whether the line ends with it. */
  last: boolean;
}

/** Places in a line that have been measured, from its start: each row when it wraps, and otherwise one now and then. */
interface Stops {
  offsets: number[];
  cols: number[];
}

const TAB = 0x09;
const SPACE = 0x20;
/** How far apart the stops of an unwrapped line are. A shorter line is measured anew each time. */
const STRIDE = 1024;
const MOST_LINES_KEPT = 500;
/** Where a row ends depends on the word after it, so an edit unsettles the stops just before it too. */
const UNSETTLED_STOPS = 3;

/** Turns offsets into rows and columns, and back. A long line is measured only as far as is needed, and once. */
export class Layout {
  /** By the offset of the line's start. */
  #stops = new Map<number, Stops>();

  /** With an infinite `width`, lines do not wrap. */
  constructor(
    private readonly store: TextStore,
    readonly width: number,
    readonly tabSize: number,
  ) {}

  /** Forgets what a change to the text has made wrong. */
  replaced(start: number, end: number, length: number): void {
    const kept = new Map<number, Stops>();
    for (const [lineStart, stops] of this.#stops) {
      if (lineStart > end) kept.set(lineStart + length - (end - start), stops);
      else if (lineStart < start) {
        const sound = Math.max(1, countUpTo(stops.offsets, start - lineStart) - UNSETTLED_STOPS);
        stops.offsets.length = stops.cols.length = sound;
        kept.set(lineStart, stops);
      }
    }
    this.#stops = kept;
  }

  rowAt(offset: number): Row {
    const line = this.store.lineAt(offset);
    const [start, end] = [this.store.lineStart(line), this.store.lineEnd(line)];
    if (this.width === Infinity) return { line, start, end, last: true };
    const { offsets } = this.#measure(start, end, 'offsets', offset - start);
    const next = countUpTo(offsets, offset - start);
    const last = next === offsets.length;
    return { line, start: start + offsets[next - 1], end: last ? end : start + offsets[next], last };
  }

  below(row: Row): Row | undefined {
    if (!row.last) return this.rowAt(row.end);
    return row.line + 1 < this.store.lineCount ? this.rowAt(this.store.lineStart(row.line + 1)) : undefined;
  }

  /** The row so many below this one, or above it, or as near as there is. */
  step(from: Row, rows: number): Row {
    let row = from;
    for (let left = Math.abs(rows); left > 0; left--) {
      const next = rows > 0 ? this.below(row) : row.start > 0 && this.rowAt(row.start - 1);
      if (!next) break;
      row = next;
    }
    return row;
  }

  columnOf(offset: number): number {
    const row = this.rowAt(offset);
    const stop = this.#stopBefore(row, 'offsets', offset - row.start);
    let { col } = stop;
    walk(this.store, stop.offset, offset, (_start, _end, width, code) => (col += this.#advance(col, width, code)) >= 0);
    return col;
  }

  /** The offset of the grapheme at a column, or the nearest one that is on this row. */
  offsetAt(row: Row, col: number): number {
    const offset = this.eachCell(row, col, () => false);
    return offset < row.end || row.last ? offset : boundaryAt(this.store, row.end - 1);
  }

  /** Visits the graphemes of a row that reach past a column. Returns the offset at which it stopped. */
  eachCell(row: Row, from: number, visit: (start: number, end: number, col: number, width: number) => boolean): number {
    const stop = this.#stopBefore(row, 'cols', from);
    let { col } = stop;
    return walk(this.store, stop.offset, row.end, (start, end, width, code) => {
      const cells = this.#advance(col, width, code);
      col += cells;
      return col <= from || visit(start, end, col - cells, cells);
    });
  }

  #advance(col: number, width: number, code: number): number {
    return code === TAB ? this.tabSize - (col % this.tabSize) : width;
  }

  #stopBefore(row: Row, by: keyof Stops, limit: number): { offset: number; col: number } {
    if (this.width !== Infinity || row.end - row.start <= STRIDE) return { offset: row.start, col: 0 };
    const stops = this.#measure(row.start, row.end, by, limit);
    const index = Math.max(0, countUpTo(stops[by], limit) - 1);
    return { offset: row.start + stops.offsets[index], col: stops.cols[index] };
  }

  /** A line's stops, up to the first beyond a limit. */
  #measure(start: number, end: number, by: keyof Stops, limit: number): Stops {
    const stops = this.#stops.get(start) ?? { offsets: [0], cols: [0] };
    if (end - start > STRIDE && !this.#stops.has(start)) {
      if (this.#stops.size >= MOST_LINES_KEPT) this.#stops.clear();
      this.#stops.set(start, stops);
    }
    for (let last = stops.offsets.length - 1; stops[by][last] <= limit; last++) {
      const from = start + stops.offsets[last];
      const [offset, col] =
        this.width === Infinity ? this.#stride(from, end, stops.cols[last]) : [this.#rowEnd(from, end), 0];
      if (offset >= end) break;
      stops.offsets.push(offset - start);
      stops.cols.push(col);
    }
    return stops;
  }

  #stride(from: number, end: number, firstCol: number): [offset: number, col: number] {
    let col = firstCol;
    const offset = walk(this.store, from, end, (start, _end, width, code) => {
      if (start >= from + STRIDE) return false;
      col += this.#advance(col, width, code);
      return true;
    });
    return [offset, col];
  }

  /** A row breaks after a blank or a wide character, or else where it is full. One blank may hang over its edge. */
  #rowEnd(from: number, end: number): number {
    let [col, lastBreak] = [0, from];
    const stopped = walk(this.store, from, end, (start, after, width, code) => {
      const blank = code === SPACE || code === TAB;
      const next = col + this.#advance(col, width, code);
      if (start > from && (blank ? col : next) > this.width) return false;
      if (blank || width === 2) lastBreak = after;
      col = next;
      return true;
    });
    return stopped < end && lastBreak > from ? lastBreak : stopped;
  }
}
