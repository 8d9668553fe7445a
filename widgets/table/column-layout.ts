import { clamp } from '../../src/cells/geometry.js';

/** What the layout needs to know of a column. */
interface Sized {
  readonly width: number;
  readonly grows: boolean;
  readonly shrinks: boolean;
}

/** Where a column's text lies. A space pads it on each side, and the rule follows. */
export interface Span {
  index: number;
  col: number;
  width: number;
}

/** Between the texts of two columns: a space, a rule and a space. */
export const GAP = 3;

/** Columns thaw, from the right, rather than leave less than this for those that scroll. */
const LEAST_SCROLLING_ROOM = 4;

export const totalWidth = (columns: readonly Sized[]): number =>
  columns.reduce((sum, { width }) => sum + width + GAP, -GAP);

/** How narrow a column gets so that all fit, and how narrow when the table has to scroll anyway. */
const NARROWEST = { fitting: 4, scrolling: 16 };

/** The columns, with those that can shrink cut to the widest common limit at which all fit. */
function shrunk(columns: readonly Sized[], room: number): readonly Sized[] {
  const cutTo = (limit: number): Sized[] =>
    columns.map(({ width, grows, shrinks }) => ({ width: shrinks ? Math.min(width, limit) : width, grows, shrinks }));
  const widest = Math.max(0, ...columns.map(({ width, shrinks }) => (shrinks ? width : 0)));
  for (let limit = widest; limit >= NARROWEST.fitting; limit--) {
    if (totalWidth(cutTo(limit)) <= room) return cutTo(limit);
  }
  return cutTo(NARROWEST.scrolling);
}

/** The current column, and which columns are in view. It scrolls by whole columns. */
export class ColumnLayout {
  spans: Span[] = [];
  /** How many columns are held still, of those that should be. */
  held = 0;
  /** How many columns are scrolled away, and the most that can be. */
  scrolled = 0;
  mostScrolled = 0;
  current = 0;
  #tied = true;

  constructor(public frozen: number) {}

  moveTo(column: number, count: number): void {
    this.current = clamp(Math.floor(column) || 0, 0, count - 1);
    this.#tied = true;
  }

  /** Scrolls without moving the current column. */
  scrollTo(scrolled: number): void {
    this.scrolled = scrolled;
    this.#tied = false;
  }

  /** Lays the columns out in `room` cells, starting at `left`. */
  arrange(wanted: readonly Sized[], left: number, room: number): void {
    const columns = shrunk(wanted, room);
    let held = clamp(this.frozen, 0, columns.length - 1);
    const crowded = totalWidth(columns) > room;
    while (crowded && held > 0 && totalWidth(columns.slice(0, held)) + GAP + LEAST_SCROLLING_ROOM > room) held--;
    const leastToShow = (last: number): number => {
      let first = last;
      while (first > held && totalWidth([...columns.slice(0, held), ...columns.slice(first - 1, last + 1)]) <= room)
        first--;
      return first - held;
    };
    this.held = held;
    this.mostScrolled = Math.max(0, leastToShow(columns.length - 1));
    if (this.#tied && this.current >= held)
      this.scrolled = clamp(this.scrolled, leastToShow(this.current), this.current - held);
    this.scrolled = clamp(this.scrolled, 0, this.mostScrolled);

    let spare = Math.max(0, room - totalWidth(columns));
    let growing = columns.filter((column) => column.grows).length;
    let col = left;
    this.spans = [];
    for (const [index, { width, grows }] of columns.entries()) {
      if (col >= left + room) break;
      if (index >= held && index < held + this.scrolled) continue;
      const share = grows ? Math.floor(spare / growing--) : 0;
      spare -= share;
      this.spans.push({ index, col, width: Math.min(width + share, left + room - col) });
      col += width + share + GAP;
    }
  }

  /** The column that a cell of the screen belongs to, with the rule after it. */
  spanAt(col: number): Span | undefined {
    return this.spans.find((span) => col <= span.col + span.width + 1);
  }
}
