import type { Point, Rect, Size } from '../src/cells/geometry.js';
import { MullionError } from '../src/errors.js';

/** Side by side, or one above another. */
export type Orientation = 'horizontal' | 'vertical';

/** Lets one piece of code lay things out either side by side or one above another. */
export interface Axis {
  readonly length: keyof Size;
  along(size: Size): number;
  across(size: Size): number;
  position(point: Point): number;
  size(along: number, across: number): Size;
  /** A slice that reaches all the way across. */
  slice(start: number, length: number): Partial<Rect>;
}

export const AXES: Record<Orientation, Axis> = {
  horizontal: {
    length: 'width',
    along: (size) => size.width,
    across: (size) => size.height,
    position: (point) => point.col,
    size: (width, height) => ({ width, height }),
    slice: (col, width) => ({ col, width }),
  },
  vertical: {
    length: 'height',
    along: (size) => size.height,
    across: (size) => size.width,
    position: (point) => point.row,
    size: (height, width) => ({ width, height }),
    slice: (row, height) => ({ row, height }),
  },
};

export function checkOrientation(orientation: Orientation): Orientation {
  if (Object.hasOwn(AXES, orientation)) return orientation;
  throw new MullionError('BAD_OPTION', `"${orientation}" is not an orientation; use horizontal or vertical`);
}
