import type { Point, Rect, Size } from '../src/cells/geometry.js';

/** Lets one piece of code lay things out either side by side or one above another. */
export interface Axis {
  along(size: Size): number;
  across(size: Size): number;
  position(point: Point): number;
  size(along: number, across: number): Size;
  /** A slice that reaches all the way across. */
  slice(start: number, length: number): Partial<Rect>;
}

export const AXES: Record<'row' | 'column', Axis> = {
  row: {
    along: (size) => size.width,
    across: (size) => size.height,
    position: (point) => point.col,
    size: (width, height) => ({ width, height }),
    slice: (col, width) => ({ col, width }),
  },
  column: {
    along: (size) => size.height,
    across: (size) => size.width,
    position: (point) => point.row,
    size: (height, width) => ({ width, height }),
    slice: (row, height) => ({ row, height }),
  },
};
