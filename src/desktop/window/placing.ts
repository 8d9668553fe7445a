import { clamp, type Rect } from '../../cells/geometry.js';

/** One axis of a rectangle: where it starts, and its length. */
type Span = [start: number, length: number];

const across = (rect: Rect): Span => [rect.col, rect.width];
const down = (rect: Rect): Span => [rect.row, rect.height];

function byAxis(place: (axis: (rect: Rect) => Span) => Span): Rect {
  const [col, width] = place(across);
  const [row, height] = place(down);
  return { row, col, width, height };
}

/** The nearest rectangle that lies wholly inside `room`. */
export function confine(rect: Rect, room: Rect): Rect {
  return byAxis((axis) => {
    const [first, available] = axis(room);
    const length = Math.min(axis(rect)[1], available);
    return [clamp(axis(rect)[0], first, first + available - length), length];
  });
}

/** Where a window goes that was placed in a larger room. It hangs over the edge no further than it did there. */
export function squeeze(rect: Rect, placedIn: Rect, room: Rect, resizable: boolean): Rect {
  return byAxis((axis) => {
    const [start, wanted] = axis(rect);
    const [first, available] = axis(room);
    const [formerFirst, formerAvailable] = axis(placedIn);
    const lost = Math.max(0, formerFirst + formerAvailable - first - available);
    const length = resizable && available < formerAvailable ? Math.min(wanted, available) : wanted;
    const moved = start - clamp(start + length - first - available, 0, lost);
    // A window that hangs over the top or left edge shrinks by its hidden part first.
    const earliest = start >= formerFirst ? first : Math.min(first, start + wanted - length);
    return [Math.max(moved, earliest), length];
  });
}

/** Columns of a window that a person cannot push off the screen, so that there is something to take hold of. */
const HANDLE = 6;

/** The nearest place where the window's top edge can still be reached. */
export function keepReachable(rect: Rect, room: Rect): Rect {
  const handle = Math.min(HANDLE, rect.width);
  return {
    ...rect,
    row: clamp(rect.row, room.row, room.row + room.height - 1),
    col: clamp(rect.col, room.col + handle - rect.width, room.col + Math.max(0, room.width - handle)),
  };
}

/** `count` rectangles that fill the room between them. */
export function tiles(count: number, room: Rect): Rect[] {
  const columns = Math.ceil(Math.sqrt(count));
  const share = (total: number, part: number, parts: number): number => Math.floor((total * part) / parts);
  return Array.from({ length: columns }, (_, column) => {
    const rows = share(count, column + 1, columns) - share(count, column, columns);
    const left = share(room.width, column, columns);
    return Array.from({ length: rows }, (_, row) => ({
      row: room.row + share(room.height, row, rows),
      col: room.col + left,
      width: share(room.width, column + 1, columns) - left,
      height: share(room.height, row + 1, rows) - share(room.height, row, rows),
    }));
  }).flat();
}

/** `count` rectangles, each a step down and to the right of the last, so that all their titles show. */
export function steps(count: number, room: Rect): Rect[] {
  const levels = clamp(Math.floor(Math.min(room.height / 2, room.width / 4)), 1, count);
  return Array.from({ length: count }, (_, i) => ({
    row: room.row + (i % levels),
    col: room.col + 2 * (i % levels),
    width: room.width - 2 * (levels - 1),
    height: room.height - (levels - 1),
  }));
}

const ICON_WIDTH = 22;

/** The place of the nth minimised window, along the bottom of the room. */
export function iconBounds(index: number, room: Rect): Rect {
  const width = Math.min(ICON_WIDTH, room.width);
  const perRow = Math.max(1, Math.floor((room.width + 1) / (width + 1)));
  const row = room.row + Math.max(0, room.height - 1 - Math.floor(index / perRow));
  return { row, col: room.col + (index % perRow) * (width + 1), width, height: 1 };
}
