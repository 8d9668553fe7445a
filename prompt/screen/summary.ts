import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { Loan } from '../../src/desktop/open-desktop.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { truncate, wrap } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Mark } from './panel.js';

/** A question and its answer, as they stay in the scrollback. */
export interface SummaryLine {
  mark?: Mark;
  text: StyledText;
  answer: string;
}

export const DONE_MARK: Mark = ['✓', 'accent'];
export const UNANSWERED_MARK: Mark = ['×', 'muted'];

const INDENT = 2;
const GAP = 2;
/** An answer that would be cut shorter than this goes on a row of its own. */
const NARROWEST_ANSWER = 24;

class Summary extends Widget {
  constructor(
    private readonly title: StyledText | undefined,
    private readonly lines: readonly SummaryLine[],
  ) {
    super();
  }

  draw(canvas: Canvas): void {
    const { width } = canvas;
    let row = 0;
    for (const line of this.title ? wrap(this.title, width) : []) canvas.write(row++, 0, line, 'accent');
    for (const { mark = DONE_MARK, text, answer } of this.lines) {
      canvas.write(row, 0, ...mark);
      let col = INDENT;
      for (const line of wrap(text, width - INDENT))
        col = canvas.write(row++, INDENT, line) + (line.length > 0 ? GAP : 0);
      if (answer === '') continue;
      if (width - col < Math.min(textWidth(answer), NARROWEST_ANSWER)) [row, col] = [row + 1, INDENT];
      canvas.write(row - 1, col, truncate(answer, width - col), mark === UNANSWERED_MARK ? 'muted' : 'accent');
    }
  }
}

/** Gives a desktop back. One that is under the cursor leaves the summary there. */
export function releaseWithSummary(loan: Loan, title: StyledText | undefined, lines: readonly SummaryLine[]): void {
  const { desktop } = loan;
  const shows = desktop.inline && !desktop.closed;
  const window = shows ? desktop.createWindow({ frame: 'none', content: new Summary(title, lines) }) : undefined;
  loan.release(true);
  window?.close();
}
