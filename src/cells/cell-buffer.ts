import { graphemes, graphemeWidth, isNarrow } from '../text/graphemes.js';
import { controlMark } from '../text/marks.js';
import type { Rect } from './geometry.js';
import { glyphFor, glyphText, SPACE, TAIL, WIDE } from './glyph.js';
import { DEFAULT_PEN, type Pen } from './style.js';

/** The numbers that make a cell: its glyph, then its pen's `fg` and `bg`. */
export const CELL = 3;

/** A grid of cells. Writing over half of a wide glyph blanks the other half. Callers keep rows and areas in bounds. */
export class CellBuffer {
  readonly data: Int32Array;
  #bytes: Buffer | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
    pen: Pen = DEFAULT_PEN,
  ) {
    this.data = new Int32Array(width * height * CELL);
    this.fill({ row: 0, col: 0, width, height }, pen);
  }

  indexOf(row: number, col: number): number {
    return (row * this.width + col) * CELL;
  }

  fill({ row, col, width, height }: Rect, { fg, bg }: Pen, glyph = SPACE): void {
    if (width <= 0 || height <= 0) return;
    const { data } = this;
    const start = this.indexOf(row, col);
    const end = start + width * CELL;
    const seed = Math.min(end - start, 16 * CELL);
    for (let i = start; i < start + seed; i += CELL) {
      data[i] = glyph;
      data[i + 1] = fg;
      data[i + 2] = bg;
    }
    for (let done = seed; start + done < end; done *= 2)
      data.copyWithin(start + done, start, Math.min(start + done, end - done));
    for (let r = row; r < row + height; r++) {
      if (r > row) data.copyWithin(this.indexOf(r, col), start, end);
      this.#mendEdges(r, col, col + width);
    }
  }

  /** Writes text from `col`, but only between the columns `from` and `to`. Returns the column after it, at most `to`. */
  write(row: number, col: number, text: string, pen: Pen, from = 0, to = this.width): number {
    const { data } = this;
    const { fg, bg } = pen;
    const origin = this.indexOf(row, 0);
    let at = col;
    for (let i = 0; i < text.length && at <= to; i++, at++) {
      let code = text.charCodeAt(i);
      if (code < 0x20 || code >= 0x7f) {
        if (!isNarrow(code)) {
          // From the character before, which this one may join.
          const back = i > 0 ? 1 : 0;
          at = this.#writeGraphemes(origin, at - back, text.slice(i - back), pen, from, to);
          break;
        }
        if (code < 0xa0) code = controlMark(code);
      }
      if (at < from || at >= to) continue;
      const index = origin + at * CELL;
      data[index] = code;
      data[index + 1] = fg;
      data[index + 2] = bg;
    }
    const end = Math.min(at, to);
    if (end > Math.max(col, from)) this.#mendEdges(row, Math.max(col, from), end);
    return end;
  }

  #writeGraphemes(origin: number, col: number, text: string, { fg, bg }: Pen, from: number, to: number): number {
    const { data } = this;
    let at = col;
    // Far more than can be seen, so that a very long text is not segmented to its end.
    for (const grapheme of graphemes(text.slice(0, (to - col + 1) * 32))) {
      if (at >= to) break;
      const width = graphemeWidth(grapheme);
      const whole = at >= from && at + width <= to;
      for (let part = 0; part < width; part++, at++) {
        if (at < from || at >= to) continue;
        const index = origin + at * CELL;
        data[index] = !whole ? SPACE : part === 0 ? glyphFor(grapheme, width) : TAIL;
        data[index + 1] = fg;
        data[index + 2] = bg;
      }
    }
    return at;
  }

  #mendEdges(row: number, from: number, to: number): void {
    const { data } = this;
    if (from > 0 && data[this.indexOf(row, from - 1)] & WIDE) data[this.indexOf(row, from - 1)] = SPACE;
    if (to < this.width && data[this.indexOf(row, to)] === TAIL) data[this.indexOf(row, to)] = SPACE;
  }

  /** Gives each cell of an area the pen that `change` makes of its own. */
  restyle({ row, col, width, height }: Rect, change: (pen: Pen) => Pen): void {
    const { data } = this;
    let before: Pen | undefined;
    let after = DEFAULT_PEN;
    for (let r = row; r < row + height; r++) {
      for (let i = this.indexOf(r, col), end = i + width * CELL; i < end; i += CELL) {
        if (before?.fg !== data[i + 1] || before.bg !== data[i + 2]) {
          before = { fg: data[i + 1], bg: data[i + 2] };
          after = change(before);
        }
        data[i + 1] = after.fg;
        data[i + 2] = after.bg;
      }
    }
  }

  /** Copies an area from a buffer to the same place in this one, `rows` further down. */
  copy(source: CellBuffer, { row, col, width, height }: Rect, rows = 0): void {
    for (let r = row; r < row + height && width > 0; r++) {
      const start = source.indexOf(r, col);
      this.data.set(source.data.subarray(start, start + width * CELL), this.indexOf(r + rows, col));
      const last = this.indexOf(r + rows, col + width - 1);
      if (this.data[last] & WIDE) this.data[last] = SPACE;
    }
  }

  /** Whether a stretch of a row is the same in another buffer of this size. */
  sameAs(other: CellBuffer, row: number, from: number, to: number): boolean {
    const start = this.indexOf(row, from) * Int32Array.BYTES_PER_ELEMENT;
    const end = this.indexOf(row, to) * Int32Array.BYTES_PER_ELEMENT;
    this.#bytes ??= Buffer.from(this.data.buffer);
    other.#bytes ??= Buffer.from(other.data.buffer);
    return this.#bytes.compare(other.#bytes, start, end, start, end) === 0;
  }

  /** The text of a stretch of a row. Half of a wide glyph reads as a space. */
  text(row: number, from = 0, to = this.width): string {
    let text = '';
    for (let col = from; col < to; col++) {
      const glyph = this.data[this.indexOf(row, col)];
      const cut = glyph === TAIL ? col === from : glyph & WIDE && col === to - 1;
      text += cut ? ' ' : glyphText(glyph);
    }
    return text;
  }

  penAt(row: number, col: number): Pen {
    const index = this.indexOf(row, col);
    return { fg: this.data[index + 1], bg: this.data[index + 2] };
  }

  /** A row as stretches that have one pen each. */
  runs(row: number): { col: number; width: number; text: string; pen: Pen }[] {
    const runs: ReturnType<CellBuffer['runs']> = [];
    for (let col = 0; col < this.width; col++) {
      const glyph = this.data[this.indexOf(row, col)];
      const pen = this.penAt(row, col);
      let run = runs.at(-1);
      if (!run || (glyph !== TAIL && (run.pen.fg !== pen.fg || run.pen.bg !== pen.bg))) {
        runs.push((run = { col, width: 0, text: '', pen }));
      }
      run.width++;
      run.text += glyphText(glyph);
    }
    return runs;
  }
}
