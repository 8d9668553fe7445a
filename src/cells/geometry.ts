/** A cell's place, counted from 0. */
export interface Point {
  row: number;
  col: number;
}

/** A size in cells. */
export interface Size {
  width: number;
  height: number;
}

/** An area of cells. */
export interface Rect extends Point, Size {}

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(value, max));
}

export function contains(rect: Rect, { row, col }: Point): boolean {
  return row >= rect.row && row < rect.row + rect.height && col >= rect.col && col < rect.col + rect.width;
}

/** What two areas share, which may be empty. */
export function intersect(a: Rect, b: Rect): Rect {
  const row = Math.max(a.row, b.row);
  const col = Math.max(a.col, b.col);
  return {
    row,
    col,
    width: Math.max(0, Math.min(a.col + a.width, b.col + b.width) - col),
    height: Math.max(0, Math.min(a.row + a.height, b.row + b.height) - row),
  };
}
