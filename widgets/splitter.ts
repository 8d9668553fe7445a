import { checkOptions, FLAG, FUNCTION, NUMBER, required, STRING, WIDGET } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { attempt } from '../src/desktop/failures.js';
import { MullionError } from '../src/errors.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { AXES, type Axis, checkOrientation, type Orientation } from './axis.js';
import { checkCells } from './layout-sizes.js';

/** Options of a `Splitter`. */
export interface SplitterOptions {
  first: Widget;
  second: Widget;
  /** Default `horizontal`, which is side by side. */
  orientation?: Orientation;
  /** The part of the room that `first` has, from 0 to 1. Default 0.5. */
  value?: number;
  /** The fewest cells that either side keeps. Default 1. */
  minSize?: number;
  /** Whether Tab stops at the line, so that keys can move it. Default true. */
  focusable?: boolean;
  onChange?(value: number): unknown;
}

const DIVIDERS = {
  horizontal: { line: '│', focusedLine: '║', steps: { left: -1, right: 1 } },
  vertical: { line: '─', focusedLine: '═', steps: { up: -1, down: 1 } },
};
const FAR_STEPS = { pageup: -8, pagedown: 8, home: -Infinity, end: Infinity };

class Divider extends Widget {
  override focusable = true;
  readonly #steps: Map<string, number>;

  constructor(
    private readonly orientation: Orientation,
    private readonly moveBy: (cells: number) => void,
  ) {
    super();
    this.#steps = new Map(Object.entries({ ...DIVIDERS[orientation].steps, ...FAR_STEPS }));
  }

  draw(canvas: Canvas): void {
    const { line, focusedLine } = DIVIDERS[this.orientation];
    canvas.fill({}, this.focused ? 'activeFrame' : 'frame', this.focused ? focusedLine : line);
  }

  override onKey({ name }: KeyEvent): boolean {
    const step = this.#steps.get(name);
    if (step) this.moveBy(step);
    return step !== undefined;
  }

  override onMouse(mouse: MouseEvent): boolean {
    if (mouse.action === 'drag') this.moveBy(AXES[this.orientation].position(mouse));
    return mouse.button === 'left';
  }
}

const SPLITTER_OPTIONS = {
  first: required(WIDGET),
  second: required(WIDGET),
  orientation: STRING,
  value: NUMBER,
  minSize: NUMBER,
  focusable: FLAG,
  onChange: FUNCTION,
};

/** Two widgets, with a line between them that a person can move. */
export class Splitter extends Widget {
  onChange: SplitterOptions['onChange'];
  /** @internal */
  override readonly lendsFocus = true;
  readonly #options: SplitterOptions;
  readonly #axis: Axis;
  readonly #divider: Divider;
  readonly #minSize: number;
  #value = 0;
  /** The cells that the two sides shared when they were last drawn. */
  #room = 0;

  constructor(options: SplitterOptions) {
    options = checkOptions(options, SPLITTER_OPTIONS);
    super();
    const { orientation = 'horizontal', value = 0.5, minSize = 1 } = options;
    checkOrientation(orientation);
    this.onChange = options.onChange;
    this.#options = options;
    this.#axis = AXES[orientation];
    this.#divider = new Divider(orientation, (cells) => this.#moveBy(cells));
    this.#minSize = checkCells('minSize', minSize);
    this.value = value;
    // `focusable` is a field of every widget, so a subclass cannot declare it as an accessor.
    Object.defineProperty(this, 'focusable', {
      get: () => this.#divider.focusable,
      set: (focusable: boolean) => {
        this.#divider.focusable = focusable;
        this.invalidate();
      },
    });
    this.focusable = options.focusable ?? true;
  }

  /** The part of the room that `first` has, from 0 to 1. */
  get value(): number {
    return this.#value;
  }

  set value(value: number) {
    if (!(value >= 0 && value <= 1)) {
      throw new MullionError('BAD_OPTION', `a splitter's value must be from 0 to 1, not ${value}`);
    }
    this.#value = value;
    this.invalidate();
  }

  override measure(room: Size): Size {
    const axis = this.#axis;
    const sides = [this.#options.first, this.#options.second].map((side) => axis.across(side.measure(room)));
    return axis.size(axis.along(room), Math.max(...sides));
  }

  draw(canvas: Canvas): void {
    const axis = this.#axis;
    this.#room = Math.max(0, axis.along(canvas) - 1);
    const at = this.#position;
    canvas.drawChild(this.#options.first, axis.slice(0, at));
    canvas.drawChild(this.#divider, axis.slice(at, 1));
    canvas.drawChild(this.#options.second, axis.slice(at + 1, this.#room - at));
  }

  get #position(): number {
    return this.#allowed(Math.round(this.#value * this.#room));
  }

  #allowed(position: number): number {
    const least = Math.min(this.#minSize, Math.floor(this.#room / 2));
    return clamp(position, least, this.#room - least);
  }

  #moveBy(cells: number): void {
    const position = this.#allowed(this.#position + cells);
    if (position === this.#position) return;
    this.value = position / this.#room;
    attempt(this.desktop, () => this.onChange?.(this.value));
  }
}
