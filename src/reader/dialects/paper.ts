import type { Style } from '../../cells/style.js';
import { appendText } from '../../cells/styled-text.js';
import { graphemes, graphemeWidth, isAllNarrow } from '../../text/graphemes.js';
import { markControls } from '../../text/marks.js';
import { stripped } from './dialect.js';
import type { Row } from './row.js';

const TAB_STOP = 8;
/** A code cannot move further right than this, so that a few bytes cannot make an enormous row. */
const WIDEST_MOVE = 1000;
const WIDEST_GAP = 132;

/** One line of paper under a print head, which can go back and print over what is there. */
export class Paper {
  col = 0;
  /** A grapheme for each column. The second column of a wide one holds nothing. */
  readonly #cells: string[] = [];
  readonly #styles: (Style | undefined)[] = [];
  #fill: Style | undefined;

  /** `tabs` rise from above 0, and go on at the distance of the last two. */
  constructor(
    private readonly strip: boolean,
    private readonly tabs: readonly number[] = [TAB_STOP],
  ) {}

  get width(): number {
    return this.#cells.length;
  }

  moveTo(col: number): void {
    this.col = Math.max(0, Math.min(Math.round(col) || 0, Math.max(WIDEST_MOVE, this.width)));
  }

  tab(stops: readonly number[] = []): void {
    const last = this.tabs[this.tabs.length - 1];
    const step = last - (this.tabs.at(-2) ?? 0);
    const isAhead = (col: number): boolean => col > this.col;
    const stop = stops.find(isAhead) ?? this.tabs.find(isAhead) ?? this.col + step - ((this.col - last) % step);
    if (!this.strip) this.col = stop;
  }

  /** Goes back over one character, wide or not. */
  backspace(): void {
    this.col = Math.max(0, this.col - (this.#cells[this.col - 1] === '' ? 2 : 1));
  }

  /** Gives the rest of the line a style's background. What is printed there already stays to be read. */
  eraseToEnd(style: Style | undefined): void {
    this.#padTo(this.col);
    this.#fill = style?.bg === undefined ? undefined : { bg: style.bg };
  }

  #padTo(col: number): void {
    while (this.#cells.length < col) this.#styles[this.#cells.push(' ') - 1] = this.#fill;
  }

  print(text: string, style: Style | undefined): void {
    const cells = this.#cells;
    const shown = this.strip ? stripped(text) : markControls(text);
    if (shown !== '' && this.col >= cells.length && isAllNarrow(shown)) {
      // On blank paper, nothing is struck over.
      this.#padTo(this.col);
      for (let i = 0; i < shown.length; i++) this.#styles[cells.push(shown[i]) - 1] = style;
      this.col = cells.length;
      return;
    }
    for (const grapheme of graphemes(shown)) {
      const width = graphemeWidth(grapheme);
      this.#padTo(this.col);
      if (width === 0 && this.col > 0) cells[this.col - (cells[this.col - 1] === '' ? 2 : 1)] += grapheme;
      else if (width > 0) this.#strike(grapheme, width, style);
    }
  }

  /** A character on itself is bold, an underscore underlines, and a space leaves no mark. */
  #strike(grapheme: string, width: number, style: Style | undefined): void {
    const cells = this.#cells;
    const styles = this.#styles;
    const col = this.col;
    const at = cells[col] === '' ? col - 1 : col;
    const under = cells[at];
    this.col += width;
    if (under !== undefined && grapheme === ' ') return;
    if (under === grapheme && at === col) styles[at] = { ...styles[at], bold: true };
    else if (under !== undefined && grapheme === '_' && (under !== ' ' || this.#isInUnderline(at)))
      styles[at] = { ...styles[at], underline: true };
    else {
      if (at < col) cells[at] = ' ';
      if (cells[col + width] === '') cells[col + width] = ' ';
      cells[col] = grapheme;
      styles[col] = under === '_' ? { ...style, underline: true } : style;
      if (width === 2) cells[col + 1] = '';
    }
  }

  /** Whether a space lies between underlined text and more text, and so is no blank to be filled in. */
  #isInUnderline(col: number): boolean {
    const before = this.#styles[col - (this.#cells[col - 1] === '' ? 2 : 1)];
    return before?.underline === true && this.#cells.slice(col, col + WIDEST_GAP).some((cell) => cell !== ' ');
  }

  toRow(): Row {
    const row: Row = { kind: 'text', text: '' };
    const [cells, styles] = [this.#cells, this.#styles];
    for (let start = 0, end = 0; start < cells.length; start = end) {
      while (end < cells.length && styles[end] === styles[start]) end++;
      appendText(row, cells.slice(start, end).join(''), styles[start]);
    }
    if (this.#fill) row.fill = this.#fill;
    return row;
  }
}
