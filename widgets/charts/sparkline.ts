import { checkArgument, checkOptions, listOf, LOOK } from '../../src/arguments.js';
import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { MullionError } from '../../src/errors.js';
import { FINITE, fractionOf, isKnown, isReading, rangeOf } from './scale.js';

/** Options of a `Sparkline`. */
export interface SparklineOptions {
  /** From the oldest. Null, undefined or NaN leaves a gap. */
  values?: readonly (number | null | undefined)[];
  /** The values of the lowest and the highest mark. Default: the least and the greatest that show. */
  min?: number;
  max?: number;
  /** Default: `accent`, and `error` for a negative value. */
  style?: Look;
}

const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const VALUES = listOf('numbers', isReading);

/** A series as a column for each value. When there are more values than columns, the latest show. */
export class Sparkline extends Widget {
  readonly #options: SparklineOptions;
  #values: readonly (number | null | undefined)[];

  constructor(options: SparklineOptions = {}) {
    options = checkOptions(options, { values: VALUES, min: FINITE, max: FINITE, style: LOOK });
    super();
    const { min = -Infinity, max = Infinity } = (this.#options = { ...options });
    if (min >= max) throw new MullionError('BAD_OPTION', `min must be less than max, not ${min} and ${max}`);
    this.#values = options.values ?? [];
  }

  /** After a change in place, call `invalidate`. */
  get values(): readonly (number | null | undefined)[] {
    return this.#values;
  }

  set values(values: readonly (number | null | undefined)[]) {
    checkArgument('values', values, VALUES);
    this.#values = values;
    this.invalidate();
  }

  override measure(room: Size): Size {
    return { width: Math.min(room.width, this.#values.length), height: 1 };
  }

  draw(canvas: Canvas): void {
    const shown = this.#values.slice(Math.max(0, this.#values.length - canvas.width));
    const [least, greatest] = rangeOf(shown);
    const { min = least, max = greatest, style } = this.#options;
    for (const [col, value] of shown.entries()) {
      if (!isKnown(value)) continue;
      // Equal values make a level line, which lies on the floor only if they are nothing or at the `min` given.
      const level = value === 0 || value <= (this.#options.min ?? -Infinity) ? 0 : 0.45;
      // Even the least has a mark, to tell it from a gap.
      const eighths = 1 + Math.round((min < max ? fractionOf(value, min, max) : level) * (canvas.height * 8 - 1));
      for (let up = 0; up * 8 < eighths; up++) {
        const mark = EIGHTHS[clamp(eighths - up * 8, 0, 8)];
        canvas.write(canvas.height - 1 - up, col, mark, style ?? (value < 0 ? 'error' : 'accent'));
      }
    }
  }
}
