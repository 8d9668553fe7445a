import { checkOptions, NUMBER } from '../src/arguments.js';
import { clamp, type Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';

/** Options of a `ProgressBar`. */
export interface ProgressBarOptions {
  value?: number;
  /** The value at which the work is done. Default 100. */
  max?: number;
}

const USUAL_WIDTH = 40;
const FIGURE_WIDTH = ' 100%'.length;

/** A bar that fills as work is done, with the percentage beside it. */
export class ProgressBar extends Widget {
  #value: number;
  #max: number;

  constructor(options: ProgressBarOptions = {}) {
    const { value = 0, max = 100 } = checkOptions(options, { value: NUMBER, max: NUMBER });
    super();
    this.#value = value;
    this.#max = max;
  }

  get value(): number {
    return this.#value;
  }

  set value(value: number) {
    this.#value = value;
    this.invalidate();
  }

  get max(): number {
    return this.#max;
  }

  set max(max: number) {
    this.#max = max;
    this.invalidate();
  }

  override measure(room: Size): Size {
    return { width: Math.min(room.width, USUAL_WIDTH), height: 1 };
  }

  draw(canvas: Canvas): void {
    // Rounded down, so that it is never full before the work is done.
    const share = (whole: number): number => clamp(Math.floor((this.#value * whole) / this.#max + 1e-9) || 0, 0, whole);
    const width = Math.max(0, canvas.width - FIGURE_WIDTH);
    canvas.fill({ width, height: 1 }, 'scrollBar', '░');
    canvas.fill({ width: share(width), height: 1 }, 'scrollThumb', '█');
    canvas.write(0, canvas.width - FIGURE_WIDTH, `${share(100)}%`.padStart(FIGURE_WIDTH));
  }
}
