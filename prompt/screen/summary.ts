import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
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
/** The rows at the end of a long summary that are kept. */
const LAST_ROWS = 3;

type Row = [col: number, text: StyledText, look?: Role][];

/** A question's rows, with its answer after the last or under it. */
function rowsOf({ mark = DONE_MARK, text, answer }: SummaryLine, width: number): Row[] {
  const lines = wrap(text, width - INDENT);
  while (lines.length > 1 && textWidth(lines[lines.length - 1]) === 0) lines.pop();
  const rows = lines.map((line): Row => [[INDENT, line]]);
  rows[0].push([0, ...mark]);
  if (answer === '') return rows;
  const last = lines[lines.length - 1];
  let col = INDENT + textWidth(last) + (last.length > 0 ? GAP : 0);
  if (col > INDENT && width - col < textWidth(answer)) {
    rows.push([]);
    col = INDENT;
  }
  rows[rows.length - 1].push([col, truncate(answer, width - col), mark === UNANSWERED_MARK ? 'muted' : 'accent']);
  return rows;
}

class Summary extends Widget {
  constructor(
    private readonly title: StyledText | undefined,
    private readonly lines: readonly SummaryLine[],
  ) {
    super();
  }

  draw(canvas: Canvas): void {
    const { width, height } = canvas;
    const title = (this.title ? wrap(this.title, width) : []).map((line): Row => [[0, line, 'accent']]);
    const rows = [...title, ...this.lines.flatMap((line) => rowsOf(line, width))];
    // Only a screenful can stay, and the answer is at the end.
    const [head, hidden] = [Math.max(0, height - LAST_ROWS - 1), rows.length - height + 1];
    if (hidden > 1) rows.splice(head, hidden, [[INDENT, `… ${hidden} more lines`, 'muted']]);
    for (const [index, row] of rows.entries())
      for (const [col, text, look] of row) canvas.write(index, col, text, look);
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
