import { checkOptions, FLAG, FUNCTION, NUMBER } from '../src/arguments.js';
import { clamp, type Rect, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { Role } from '../src/desktop/drawing/theme.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { attempt } from '../src/desktop/failures.js';
import { MullionError } from '../src/errors.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { checkOrientation, type Orientation } from './axis.js';
import { Repeater } from './repeater.js';

/** How a scroll came about. */
export type ScrollStep = 'back' | 'forward' | 'pageBack' | 'pageForward' | 'drag';

/** What a scroll bar stands for, in any unit: rows, columns or bytes. */
export interface ScrollBarOptions {
  orientation: Orientation;
  /** How much there is. */
  total?: number;
  /** How much of it shows. */
  visible?: number;
  /** Where what shows starts, from 0 to `total - visible`. */
  position?: number;
  /** Lets it take the focus, and so keys. */
  focusable?: boolean;
  onScroll?(position: number, step: ScrollStep): unknown;
}

/** How far a notch of the wheel scrolls. */
const WHEEL_STEP = 3;

/** How far a step goes, when a page is this long. */
export const distanceOf = (step: Exclude<ScrollStep, 'drag'>, page: number): number =>
  ({ back: -1, forward: 1, pageBack: -Math.max(1, page), pageForward: Math.max(1, page) })[step];

/** How far a turn of the wheel scrolls. With Shift it goes sideways. */
export function wheelTurn({ button, shift }: MouseEvent): { rows: number; cols: number } {
  const distance = button === 'wheelUp' || button === 'wheelLeft' ? -WHEEL_STEP : WHEEL_STEP;
  const sideways = shift || button === 'wheelLeft' || button === 'wheelRight';
  return sideways ? { rows: 0, cols: distance } : { rows: distance, cols: 0 };
}

const SHORTEST_WITH_ARROWS = 5;

const SYMBOLS = {
  vertical: { back: '▲', forward: '▼', track: '│', thumb: '█' },
  horizontal: { back: '◄', forward: '►', track: '─', thumb: '■' },
};

const KEYS = new Map<string, Exclude<ScrollStep, 'drag'> | 'start' | 'end'>([
  ['up', 'back'],
  ['left', 'back'],
  ['down', 'forward'],
  ['right', 'forward'],
  ['pageup', 'pageBack'],
  ['pagedown', 'pageForward'],
  ['home', 'start'],
  ['end', 'end'],
]);

const amount = (value: number): number => (Number.isFinite(value) ? Math.max(0, value) : 0);

const SCROLL_BAR_OPTIONS = { total: NUMBER, visible: NUMBER, position: NUMBER, focusable: FLAG, onScroll: FUNCTION };

/** A track with a thumb that shows, and changes, which part of something long is in view. */
export class ScrollBar extends Widget {
  readonly orientation: Orientation;
  onScroll: ScrollBarOptions['onScroll'];
  #total = 0;
  #visible = 0;
  #position = 0;
  /** In cells, as last drawn. */
  #length = 0;
  /** While the thumb is dragged: the cell of it that is held, and the cell of the bar that the mouse is on. */
  #grip: { offset: number; cell: number } | undefined;
  readonly #repeater = new Repeater(this);

  constructor(options: ScrollBarOptions) {
    const {
      orientation,
      total = 0,
      visible = 0,
      position = 0,
      focusable = false,
      onScroll,
    } = checkOptions(options, SCROLL_BAR_OPTIONS);
    super();
    if (!Object.hasOwn(SYMBOLS, orientation)) {
      throw new MullionError('BAD_OPTION', `orientation must be "vertical" or "horizontal", not "${orientation}"`);
    }
    this.orientation = checkOrientation(orientation);
    this.focusable = focusable;
    this.onScroll = onScroll;
    this.show(total, visible, position);
  }

  get total(): number {
    return this.#total;
  }

  set total(total: number) {
    if (this.show(total, this.#visible, this.#position)) this.invalidate();
  }

  get visible(): number {
    return this.#visible;
  }

  set visible(visible: number) {
    if (this.show(this.#total, visible, this.#position)) this.invalidate();
  }

  // The position is limited when it is read, so that `position`, `total` and `visible` can be set in any order.
  get position(): number {
    return Math.min(this.#position, this.#last);
  }

  set position(position: number) {
    if (this.show(this.#total, this.#visible, position)) this.invalidate();
  }

  /** @internal Sets all three for a parent that is about to draw it. Returns whether any changed. */
  show(total: number, visible: number, position: number): boolean {
    const before = [this.#total, this.#visible, this.#position];
    const after = [total, visible, position].map(amount);
    [this.#total, this.#visible, this.#position] = after;
    return after.some((value, i) => value !== before[i]);
  }

  override measure(room: Size): Size {
    return this.orientation === 'vertical' ? { width: 1, height: room.height } : { width: room.width, height: 1 };
  }

  draw(canvas: Canvas): void {
    const vertical = this.orientation === 'vertical';
    const symbols = SYMBOLS[this.orientation];
    const stretch = (from: number, size: number): Partial<Rect> =>
      vertical ? { row: from, height: size, width: 1 } : { col: from, width: size, height: 1 };
    this.#length = vertical ? canvas.height : canvas.width;
    const { arrow, start, size } = this.#thumb();
    canvas.fill(stretch(0, this.#length), 'scrollBar', symbols.track);
    canvas.fill(stretch(0, arrow), this.position > 0 ? 'muted' : 'scrollBar', symbols.back);
    canvas.fill(stretch(this.#length - 1, arrow), this.position < this.#last ? 'muted' : 'scrollBar', symbols.forward);
    if (this.#last > 0) canvas.fill(stretch(start, size), this.#thumbRole, symbols.thumb);
    canvas.setCursor(vertical ? start : 0, vertical ? 0 : start);
  }

  override onKey(key: KeyEvent): boolean {
    return this.focusable && this.scrollByKey(key);
  }

  /** @internal */
  scrollByKey({ name }: KeyEvent): boolean {
    const action = KEYS.get(name);
    if (action === 'start' || action === 'end') this.#scrollTo(action === 'start' ? 0 : this.#last, 'drag');
    else if (action) this.#step(action);
    return action !== undefined;
  }

  override onMouse({ action, button, row, col }: MouseEvent): boolean {
    const cell = this.orientation === 'vertical' ? row : col;
    if (action === 'wheel') {
      const step = button === 'wheelUp' || button === 'wheelLeft' ? 'back' : 'forward';
      for (let i = 0; i < WHEEL_STEP; i++) this.#step(step);
    } else if (action === 'drag') this.#drag(cell);
    else {
      this.#repeater.stop();
      this.#grip = undefined;
      if (action === 'press' && button === 'left') this.#press(cell);
    }
    return true;
  }

  /** Only the bar of what is being worked in has colour. */
  get #thumbRole(): Role {
    if (this.focused) return 'accent';
    return this.window?.active && (this.placement?.parent?.containsFocus ?? true) ? 'scrollThumb' : 'muted';
  }

  get #last(): number {
    return Math.max(0, this.#total - this.#visible);
  }

  /** In cells. The thumb touches an end only when the position is there. */
  #thumb(): { arrow: number; start: number; size: number; travel: number } {
    const arrow = this.#length >= SHORTEST_WITH_ARROWS ? 1 : 0;
    const track = this.#length - 2 * arrow;
    if (this.#last === 0) return { arrow, start: arrow, size: track, travel: 0 };
    const size = clamp(Math.round((track * this.#visible) / this.#total), 1, track - 1);
    const travel = Math.max(0, track - size);
    const between = this.position > 0 && this.position < this.#last && travel > 1 ? 1 : 0;
    const offset = clamp(Math.round((travel * this.position) / this.#last), between, travel - between);
    return { arrow, start: arrow + offset, size, travel };
  }

  #partAt(cell: number): ScrollStep {
    const { arrow, start, size } = this.#thumb();
    if (cell < start) return cell < arrow ? 'back' : 'pageBack';
    if (cell < start + size) return 'drag';
    return cell < this.#length - arrow ? 'pageForward' : 'forward';
  }

  #press(cell: number): void {
    const part = this.#partAt(cell);
    if (part === 'drag') this.#grip = { offset: cell - this.#thumb().start, cell };
    else this.#repeater.start(() => this.#partAt(cell) === part && this.#step(part));
  }

  #drag(cell: number): void {
    const { arrow, travel } = this.#thumb();
    // A cell can stand for a million rows, so a sideways slip must not move it.
    if (!this.#grip || this.#grip.cell === cell || travel === 0) return;
    this.#grip.cell = cell;
    this.#scrollTo(Math.round(((cell - this.#grip.offset - arrow) / travel) * this.#last), 'drag');
  }

  #step(step: Exclude<ScrollStep, 'drag'>): boolean {
    return this.#scrollTo(this.position + distanceOf(step, this.#visible), step);
  }

  #scrollTo(wanted: number, step: ScrollStep): boolean {
    const position = clamp(wanted, 0, this.#last);
    if (position === this.position) return false;
    this.position = position;
    attempt(this.desktop, () => this.onScroll?.(position, step));
    return true;
  }
}
