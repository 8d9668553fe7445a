import { checkArgument, checkOptions, either, fits, LIST, listOf, NUMBER, OBJECT, WIDGET } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { distanceToShow, type Sight } from '../src/desktop/widget/reveal.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { AXES, type Axis, type Orientation } from './axis.js';
import {
  checkCells,
  type Claim,
  isEndless,
  type LayoutSize,
  parseSize,
  ROWS_OF_GREEDY_CHILD,
  shareOut,
} from './layout-sizes.js';

/** A widget that fits its content, or one with a size. A size with no widget is empty space. */
export type LayoutChild = Widget | { widget?: Widget; size: LayoutSize };

/** Options of a `Row` or a `Column`. */
export interface LayoutOptions {
  children?: readonly LayoutChild[];
  /** Empty cells between the children. */
  gap?: number;
  /** Empty cells around them: one number, or rows and then columns. */
  padding?: number | readonly [rows: number, cols: number];
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

const LAYOUT_OPTIONS = { children: LIST, gap: NUMBER, padding: either(NUMBER, LIST) };

const CHILDREN = listOf(
  'widgets, or of objects with a widget and a size',
  (child) => WIDGET.accepts(child) || (OBJECT.accepts(child) && fits(child, { widget: WIDGET })),
);

/** What a `Row` and a `Column` have in common. */
export abstract class Layout extends Widget {
  readonly #axis: Axis;
  readonly #gap: number;
  readonly #padding: Size;
  #children: readonly LayoutChild[] = [];
  #slots: { widget?: Widget; claim: Claim }[] = [];
  /** The size at which squeezing hid the focus. While it has that size, children get what they ask for and it scrolls. */
  #scrollsAt: Size | undefined;
  #scrolled = 0;
  /** As last drawn. */
  #given: number[] = [];

  constructor(orientation: Orientation, options: LayoutOptions) {
    const { children = [], gap = 0, padding = 0 } = checkOptions(options, LAYOUT_OPTIONS);
    super();
    const [rows, cols] = typeof padding === 'number' ? [padding, padding] : padding;
    this.#axis = AXES[orientation];
    this.#gap = checkCells('a gap', gap);
    this.#padding = { width: checkCells('padding', cols), height: checkCells('padding', rows) };
    this.children = children;
  }

  get children(): readonly LayoutChild[] {
    return this.#children;
  }

  set children(children: readonly LayoutChild[]) {
    checkArgument('children', children, CHILDREN);
    this.#slots = children.map((child) =>
      'draw' in child ? { widget: child, claim: parseSize() } : { widget: child.widget, claim: parseSize(child.size) },
    );
    this.#children = [...children];
    this.invalidate();
  }

  override measure(room: Size): Size {
    const axis = this.#axis;
    const inside = this.#inside(room);
    const lengths = this.#lengths(inside);
    const asked = this.#slots.map(({ widget }, index) =>
      widget?.measure(axis.size(lengths[index], axis.across(inside))),
    );
    const needs = this.#slots.map(({ claim }, index) => {
      if (claim.kind === 'fixed') return claim.amount;
      const need = Math.min(lengths[index], axis.along(asked[index] ?? { width: 0, height: 0 }));
      return need === lengths[index] && isEndless(need) ? ROWS_OF_GREEDY_CHILD : need;
    });
    // Shares keep their proportions, so the one that needs most for its share decides for all.
    const shares = this.#slots.map(({ claim }) => (claim.kind === 'share' && claim.amount) || 0);
    const perShare = Math.max(0, ...needs.map((need, index) => shares[index] && need / shares[index]));
    const along = Math.ceil(sum(needs.map((need, index) => (shares[index] ? perShare * shares[index] : need))));
    const content = axis.size(along + this.#gaps, Math.max(0, ...asked.map((size) => (size ? axis.across(size) : 0))));
    return {
      width: Math.min(room.width, content.width + 2 * this.#padding.width),
      height: Math.min(room.height, content.height + 2 * this.#padding.height),
    };
  }

  draw(canvas: Canvas): void {
    const inside = canvas.region({ row: this.#padding.height, col: this.#padding.width, ...this.#inside(canvas) });
    if (this.#scrollsAt?.[this.#axis.length] !== this.#axis.along(inside)) this.#scrollsAt = undefined;
    this.#given = this.#scrollsAt ? this.#wanted(inside) : this.#lengths(inside);
    if (this.#scrollsAt) this.#scrolled = clamp(this.#scrolled, 0, this.#overhang(inside));
    let start = this.#scrollsAt ? -this.#scrolled : 0;
    if (this.#overhang(inside) === 0) this.#scrollsAt = undefined;
    for (const [index, length] of this.#given.entries()) {
      const { widget } = this.#slots[index];
      if (widget) inside.drawChild(widget, this.#axis.slice(start, length));
      start += length + this.#gap;
    }
  }

  /** @internal */
  override scrollTowardsFocus(sight: Sight, child: Widget): boolean {
    const index = this.#slots.findIndex(({ widget }) => widget === child);
    if (!this.placement || index < 0) return false;
    const { area } = this.placement;
    const { length } = this.#axis;
    const inside = { row: area.row + this.#padding.height, col: area.col + this.#padding.width, ...this.#inside(area) };
    const { kind, amount } = this.#slots[index].claim;
    const lacks = sight.lacks[length];
    // A size that the program chose stands, even if it cuts a label.
    if (kind === 'fixed' ? this.#given[index] === amount : kind === 'share' && lacks === 'cut')
      sight.lacks[length] = undefined;
    if (!this.#scrollsAt) {
      const squeezed = sight.lacks[length] && this.#wanted(inside)[index] > this.#given[index];
      // Gaps alone can push a child past the end.
      const beyond = this.#overhang(inside) > 0 && distanceToShow(sight, inside, length) > 0;
      if (inside[length] > 0 && (squeezed || beyond)) this.#scrollsAt = inside;
      return this.#scrollsAt !== undefined;
    }
    const before = this.#scrolled;
    this.#scrolled = clamp(before + distanceToShow(sight, inside, length), 0, this.#overhang(inside));
    return this.#scrolled !== before;
  }

  #overhang(inside: Size): number {
    return Math.max(0, sum(this.#given) + this.#gaps - this.#axis.along(inside));
  }

  /** The lengths that the children ask for, where those are more than they can have. */
  #wanted(inside: Size): number[] {
    const room = { width: inside.width, height: inside.height };
    const lengths = this.#lengths(room);
    return this.#slots.map(({ widget, claim }, index) => {
      if (claim.kind === 'fixed') return claim.amount;
      return Math.max(lengths[index], widget ? Math.ceil(this.#axis.along(widget.measure(room))) : 0);
    });
  }

  get #gaps(): number {
    return this.#gap * Math.max(0, this.#slots.length - 1);
  }

  #inside({ width, height }: Size): Size {
    return {
      width: Math.max(0, width - 2 * this.#padding.width),
      height: Math.max(0, height - 2 * this.#padding.height),
    };
  }

  #lengths(inside: Size): number[] {
    const axis = this.#axis;
    const room = Math.max(0, axis.along(inside) - this.#gaps);
    const claims = this.#slots.map(({ widget, claim }): Claim => {
      if (claim.kind !== 'fit' || !widget) return claim;
      // Offered one cell more than there is, only a widget that takes whatever it gets asks for all of it.
      const amount = Math.ceil(axis.along(widget.measure(axis.size(room + 1, axis.across(inside)))));
      return amount > room ? { kind: 'share', amount: 1 } : { kind: 'fit', amount };
    });
    return shareOut(claims, room);
  }
}

/** Lays widgets out side by side. */
export class Row extends Layout {
  constructor(options: LayoutOptions = {}) {
    super('horizontal', options);
  }
}

/** Lays widgets out one above another. */
export class Column extends Layout {
  constructor(options: LayoutOptions = {}) {
    super('vertical', options);
  }
}
