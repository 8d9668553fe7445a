import {
  checkArgument,
  checkOptions,
  fits,
  FUNCTION,
  listOf,
  LOOK,
  required,
  STYLED_OR_NUMBER,
} from '../../src/arguments.js';
import type { Size } from '../../src/cells/geometry.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import { shownText, type StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { FINITE, fractionOf, isKnown, isReading, rangeOf } from './scale.js';

/** One bar of a `BarChart`. */
export interface ChartBar {
  label: StyledText;
  /** Null, undefined or NaN shows as missing. */
  value: number | null | undefined;
  /** Default: `accent`, or `error` for a negative value. */
  style?: Look;
}

/** Options of a `BarChart`. */
export interface BarChartOptions {
  bars?: readonly ChartBar[];
  /** The scale reaches at least this far, such as 100 for percentages. */
  max?: number;
  /** The figure beside a bar. */
  format?(value: number): string;
}

const USUAL_BAR = 30;
const MISSING = '–';
/** The end of a bar, by the eighths of its last cell. There are fewer characters that fill a cell from the right. */
const ENDS = { rightwards: ' ▏▎▍▌▋▊▉', leftwards: ' ▕▕▐▐▐██' };

const BARS = listOf('objects, each with a label and a number as its value', (bar) =>
  fits(bar, { label: required(STYLED_OR_NUMBER), value: { wanted: 'a number', accepts: isReading }, style: LOOK }),
);

/** Without the noise that sums leave in a float's last digits. */
const digitsOf = (value: number): string => String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));

const widest = (texts: StyledText[]): number =>
  texts.reduce((most: number, text) => Math.max(most, textWidth(text)), 0);

/** Only zero has no mark. */
function barOf(cells: number, direction: keyof typeof ENDS): string {
  const eighths = Math.max(1, Math.round(cells * 8));
  const [whole, end] = ['█'.repeat(eighths >> 3), ENDS[direction][eighths % 8].trim()];
  return direction === 'rightwards' ? whole + end : end + whole;
}

/** Labelled bars, one to a row, on a scale that starts at zero. Negative ones go to the left of it. */
export class BarChart extends Widget {
  readonly #max: number;
  readonly #format: (value: number) => string;
  #bars: readonly ChartBar[];

  constructor(options: BarChartOptions = {}) {
    const {
      bars = [],
      max = 0,
      format = digitsOf,
    } = checkOptions(options, { bars: BARS, max: FINITE, format: FUNCTION });
    super();
    this.#bars = bars;
    this.#max = max;
    this.#format = format;
  }

  /** After a change in place, call `invalidate`. */
  get bars(): readonly ChartBar[] {
    return this.#bars;
  }

  set bars(bars: readonly ChartBar[]) {
    checkArgument('bars', bars, BARS);
    this.#bars = bars;
    this.invalidate();
  }

  override measure(room: Size): Size {
    const width = widest(this.#labels) + widest(this.#figures) + 2 + USUAL_BAR;
    return { width: Math.min(room.width, width), height: Math.min(room.height, this.#bars.length) };
  }

  draw(canvas: Canvas): void {
    const [bars, labels, figures] = [this.#bars, this.#labels, this.#figures];
    const figureWidth = Math.min(widest(figures), canvas.width);
    const labelWidth = Math.max(0, Math.min(widest(labels), (canvas.width - figureWidth - 1) >> 1));
    const plot = canvas.region({ col: labelWidth + figureWidth + 2 });
    const rows = bars.length > canvas.height && canvas.height > 1 ? canvas.height - 1 : canvas.height;
    for (const [row, { value }] of bars.slice(0, rows).entries()) {
      const figure = truncate(figures[row], figureWidth);
      const figureEnd = Math.min(canvas.width, labelWidth + 1 + figureWidth);
      canvas.write(row, 0, truncate(labels[row], labelWidth));
      canvas.write(row, figureEnd - textWidth(figure), figure, isKnown(value) ? undefined : 'muted');
    }
    this.#drawBars(plot.region({ height: Math.min(rows, bars.length) }));
    if (rows < canvas.height) canvas.write(rows, 0, truncate(`… ${bars.length - rows} more`, canvas.width), 'muted');
  }

  #drawBars(plot: Canvas): void {
    const [least, greatest] = rangeOf([0, this.#max, ...this.#bars.map(({ value }) => value)]);
    const axis = least < 0 ? 1 : 0;
    // With two sides, a cell is kept back for the rounding of the left one, so that both have one scale.
    const length = plot.width - axis - (least < 0 && greatest > 0 ? 1 : 0);
    if (length < 1) return;
    const cellsOf = (value: number): number =>
      Math.abs(fractionOf(value, least, greatest) - fractionOf(0, least, greatest)) * length;
    const zero = least < 0 ? Math.min(length, Math.max(1, Math.ceil(cellsOf(least)))) : 0;
    plot.fill({ col: zero, width: axis }, 'frame', '│');
    for (const [row, { value, style }] of this.#bars.slice(0, plot.height).entries()) {
      if (!isKnown(value) || value === 0) continue;
      const bar = barOf(cellsOf(value), value < 0 ? 'leftwards' : 'rightwards');
      plot.write(row, value < 0 ? zero - bar.length : zero + axis, bar, style ?? (value < 0 ? 'error' : 'accent'));
    }
  }

  get #labels(): StyledText[] {
    return this.#bars.map(({ label }) => shownText(label));
  }

  get #figures(): string[] {
    return this.#bars.map(({ value }) => {
      if (isKnown(value)) return String(this.#format(value));
      return Math.abs(value ?? 0) === Infinity ? String(value) : MISSING;
    });
  }
}
