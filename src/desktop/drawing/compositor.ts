import { CELL, CellBuffer } from '../../cells/cell-buffer.js';
import { Damage } from '../../cells/damage.js';
import type { Point, Size } from '../../cells/geometry.js';
import { SPACE, TAIL, WIDE } from '../../cells/glyph.js';
import type { Pen } from '../../cells/style.js';

/** A window as the compositor sees it. */
export interface Layer extends Point {
  cells: CellBuffer;
  shadow: boolean;
}

/** A shadow falls this many columns to the right, and one row down. */
export const SHADOW_COLS = 2;

/** Lays windows over one another, in the damaged areas only. */
export class Compositor {
  readonly cells: CellBuffer;
  readonly damage: Damage;
  #backdrop: CellBuffer | undefined;

  constructor({ width, height }: Size) {
    this.cells = new CellBuffer(width, height);
    this.damage = new Damage(width, height);
  }

  /** `layers` run from the bottom up. */
  compose(layers: readonly Layer[], backdrop: Pen, shadow: Pen): void {
    const { damage } = this;
    const { data, width } = this.cells;
    for (let row = damage.top; row < damage.bottom; row++) {
      const from = damage.from[row];
      const to = damage.to[row];
      if (from >= to) continue;
      const origin = row * width * CELL;

      // Whatever lies under a window that covers the whole stretch cannot be seen.
      let first = layers.length - 1;
      while (first >= 0 && !covers(layers[first], row, from, to)) first--;
      if (first < 0) data.set(this.#backdropRow(backdrop).subarray(0, (to - from) * CELL), origin + from * CELL);
      for (let i = Math.max(0, first); i < layers.length; i++) {
        if (layers[i].shadow) this.#shade(layers[i], row, from, to, shadow);
        this.#paint(layers[i], row, from, to);
      }
      if (from === 0 && data[origin] === TAIL) data[origin] = SPACE;
      if (to === width && data[origin + (width - 1) * CELL] & WIDE) data[origin + (width - 1) * CELL] = SPACE;
    }
  }

  #backdropRow(pen: Pen): Int32Array {
    const known = this.#backdrop?.data;
    if (known && known[1] === pen.fg && known[2] === pen.bg) return known;
    return (this.#backdrop = new CellBuffer(this.cells.width, 1, pen)).data;
  }

  #paint({ row: top, col: left, cells }: Layer, row: number, from: number, to: number): void {
    if (row < top || row >= top + cells.height || cells.width === 0) return;
    const { data } = this.cells;
    const origin = this.cells.indexOf(row, 0);
    const right = left + cells.width;
    const start = Math.max(from, left);
    const length = (Math.min(to, right) - start) * CELL;
    const source = cells.indexOf(row - top, start - left);
    if (length > 0) data.set(cells.data.subarray(source, source + length), origin + start * CELL);
    // Each edge may cut a wide glyph of a window below.
    if (left > from && left <= to && data[origin + (left - 1) * CELL] & WIDE) data[origin + (left - 1) * CELL] = SPACE;
    if (right >= from && right < to && data[origin + right * CELL] === TAIL) data[origin + right * CELL] = SPACE;
  }

  #shade({ row: top, col: left, cells }: Layer, row: number, from: number, to: number, { fg, bg }: Pen): void {
    const bottom = top + cells.height;
    if (row <= top || row > bottom || cells.width === 0) return;
    const { data } = this.cells;
    const right = left + cells.width;
    const end = this.cells.indexOf(row, Math.min(to, right + SHADOW_COLS));
    for (
      let i = this.cells.indexOf(row, Math.max(from, row < bottom ? right : left + SHADOW_COLS));
      i < end;
      i += CELL
    ) {
      data[i + 1] = fg;
      data[i + 2] = bg;
    }
  }
}

function covers({ row: top, col: left, cells }: Layer, row: number, from: number, to: number): boolean {
  return row >= top && row < top + cells.height && left <= from && left + cells.width >= to;
}
