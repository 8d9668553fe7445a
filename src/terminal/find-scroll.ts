import { CELL, type CellBuffer } from '../cells/cell-buffer.js';
import type { Damage } from '../cells/damage.js';
import { SPACE } from '../cells/glyph.js';

/** The rows from `top` up to `bottom` moved up by `by`, or down if it is negative. */
export interface Scroll {
  top: number;
  bottom: number;
  by: number;
}

const PROBES = 4;
/** Columns at each end that a probe ignores, since a frame or a scroll bar there does not move with the text. */
const MARGIN = 3;
/** The cells that a scroll must save to pay for its own sequences. */
const SCROLL_COST = 40;

function same(a: Int32Array, i: number, b: Int32Array, j: number, length: number): boolean {
  for (let k = 0; k < length; k++) if (a[i + k] !== b[j + k]) return false;
  return true;
}

function differingCells(next: CellBuffer, row: number, shown: CellBuffer, shownRow: number): number {
  const a = next.data;
  const b = shown.data;
  let count = 0;
  for (let i = next.indexOf(row, 0), j = shown.indexOf(shownRow, 0), n = next.width; n > 0; n--, i += CELL, j += CELL) {
    if (a[i] !== b[j] || a[i + 1] !== b[j + 1] || a[i + 2] !== b[j + 2]) count++;
  }
  return count;
}

function inkedCells(cells: CellBuffer, row: number): number {
  let count = 0;
  for (let i = cells.indexOf(row, 0), n = cells.width; n > 0; n--, i += CELL) {
    if (cells.data[i] !== SPACE || cells.data[i + 2] !== 0) count++;
  }
  return count;
}

/** How far a few changed rows have come, going by the nearest shown row that is like each. */
function likelyShifts(next: CellBuffer, shown: CellBuffer, damage: Damage): Set<number> {
  const { top, bottom } = damage;
  const shifts = new Set<number>();
  for (let probe = 0; probe < PROBES; probe++) {
    // Unevenly spaced, so that they do not all land on the blank lines of a double-spaced report.
    const row = top + Math.floor((bottom - top) * ((0.5 + probe * 0.618) % 1));
    const col = damage.from[row] + MARGIN;
    const length = (damage.to[row] - MARGIN - col) * CELL;
    const matches = (other: number): boolean =>
      other >= top &&
      other < bottom &&
      same(next.data, next.indexOf(row, col), shown.data, shown.indexOf(other, col), length);
    if (length <= 0 || matches(row)) continue;
    for (let distance = 1, found = false; distance < bottom - top && !found; distance++) {
      for (let by = distance; by >= -distance; by -= 2 * distance) {
        if (!matches(row + by)) continue;
        shifts.add(by);
        found = true;
      }
    }
  }
  return shifts;
}

/** The scroll that brings what the terminal shows nearest to the next frame, if one is worth sending. */
export function findScroll(next: CellBuffer, shown: CellBuffer, damage: Damage): Scroll | undefined {
  const { top, bottom } = damage;
  if (bottom - top < 3) return undefined;
  let costs: number[] | undefined;
  let best: Scroll | undefined;
  let bestSaving = SCROLL_COST;
  for (const by of likelyShifts(next, shown, damage)) {
    costs ??= Array.from({ length: bottom - top }, (_, i) => differingCells(next, top + i, shown, top + i));
    // The stretch of rows that gains most.
    let stretch = { start: 0, end: 0, saving: 0 };
    for (let row = Math.max(top, top - by), start = row, sum = 0; row < Math.min(bottom, bottom - by); row++) {
      if (sum <= 0) [start, sum] = [row, 0];
      sum += costs[row - top] - differingCells(next, row, shown, row + by);
      if (sum > stretch.saving) stretch = { start, end: row + 1, saving: sum };
    }
    if (stretch.saving <= bestSaving) continue;
    const exposed = by > 0 ? stretch.end : stretch.start + by;
    let { saving } = stretch;
    for (let row = exposed; row < exposed + Math.abs(by); row++) saving += costs[row - top] - inkedCells(next, row);
    if (saving <= bestSaving) continue;
    bestSaving = saving;
    best = { top: Math.min(stretch.start, stretch.start + by), bottom: Math.max(stretch.end, stretch.end + by), by };
  }
  return best;
}
