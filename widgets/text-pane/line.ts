import { runsOf, sliceSpanned, type SpannedText, withoutTabs } from '../../src/cells/styled-text.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import type { StyledText, TextPiece } from '../../src/desktop/drawing/styled.js';
import { expandTabs, wrapRanges } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Range } from '../../src/text/pieces.js';

/** How a stretch of a line looks. */
export interface Ink extends Omit<TextPiece, 'text'> {
  /** Which of a document's links it belongs to. */
  linkIndex?: number;
}

/** What stands before a line's rows, such as a bullet. It is not part of the text, and is the same width on each row. */
export interface Margin {
  first: StyledText;
  rest: StyledText;
}

/** A line of text that is read, not edited. Offsets count in `shown`. */
export class Line {
  #shown: SpannedText<Ink> | undefined;
  #wrapped: { width: number; rows: Range[] } | undefined;

  constructor(
    readonly source: SpannedText<Ink>,
    readonly margin?: Margin,
    /** The look of its rows, out to the edge. */
    readonly ground?: Look,
  ) {}

  /** With spaces for tabs. */
  get shown(): SpannedText<Ink> {
    return (this.#shown ??= withoutTabs(this.source));
  }

  get indent(): number {
    return this.margin ? textWidth(this.margin.first) : 0;
  }

  /** Where its rows lie. With an infinite width there is one. */
  rows(width: number): Range[] {
    if (this.#wrapped?.width !== width) {
      const { text } = this.shown;
      const rows: Range[] =
        width === Infinity ? [[0, text.length]] : wrapRanges(text, Math.max(1, width - this.indent));
      this.#wrapped = { width, rows };
    }
    return this.#wrapped.rows;
  }

  pieces([start, end]: Range): (TextPiece & Ink)[] {
    return runsOf(sliceSpanned(this.shown, start, end)).map(({ text, style }) => ({ ...style, text }));
  }

  /** A part of it as it was written, with its tabs. */
  written(start: number, end: number): string {
    const { text } = this.source;
    if (!text.includes('\t')) return text.slice(start, end);
    let shown = '';
    return text.replace(/\t|[^\t]+/g, (part) => {
      const at = shown.length;
      shown = expandTabs(shown + part);
      if (part === '\t') return at < end && shown.length > start ? part : '';
      return part.slice(Math.max(0, start - at), Math.max(0, end - at));
    });
  }
}

/** Lines by number. Those before `first` have been dropped. */
export interface Lines {
  readonly first: number;
  readonly end: number;
  at(number: number): Line;
}
