import { appendText, runsOf, sliceSpanned, type SpannedText, withoutTabs } from '../../src/cells/styled-text.js';
import { type Align, alignedColumn, wrapRanges } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Ink } from '../text-pane/line.js';

export interface Cell {
  lines: SpannedText<Ink>[];
  align: Align;
}

const RULE: Ink = { style: 'frame' };
/** A rule, and a space on each side of the text. */
const BESIDE_CELL = 3;
/** Room for a wide character. */
const NARROWEST = 2;

/** The widest columns give way first. */
function fittingWidths(wanted: number[], room: number): number[] {
  const total = (limit: number): number => wanted.reduce((sum, width) => sum + Math.min(width, limit) + BESIDE_CELL, 1);
  let limit = Math.min(room, Math.max(...wanted));
  while (limit > NARROWEST && total(limit) > room) limit--;
  return wanted.map((width) => Math.min(width, Math.max(NARROWEST, limit)));
}

function wrapped({ lines }: Cell, width: number): SpannedText<Ink>[] {
  return lines
    .map(withoutTabs)
    .flatMap((line) => wrapRanges(line.text, width).map((range) => sliceSpanned(line, ...range)));
}

/** A table in a frame, whose cells wrap so that it fits. The first row is its header. */
export function tableLines(rows: Cell[][], room: number): SpannedText<Ink>[] {
  const widest = (column: number): number =>
    rows
      .flatMap((row) => row[column].lines)
      .reduce((most, line) => Math.max(most, textWidth(withoutTabs(line).text)), 1);
  const widths = fittingWidths(
    rows[0].map((_, column) => widest(column)),
    room,
  );
  const rule = ([left, middle, right]: string): SpannedText<Ink> => {
    const text = left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right;
    return { text, spans: [{ start: 0, end: text.length, style: RULE }] };
  };
  const drawn = rows.map((row) => {
    const cells = row.map((cell, column) => wrapped(cell, widths[column]));
    return Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, at) => {
      const line: SpannedText<Ink> = { text: '' };
      for (const [column, parts] of cells.entries()) {
        const part = parts[at] ?? { text: '' };
        const spare = Math.max(0, widths[column] - textWidth(part.text));
        const before = alignedColumn(0, spare, row[column].align);
        appendText(line, '│', RULE);
        appendText(line, ' '.repeat(before + 1), undefined);
        for (const { text, style } of runsOf(part)) appendText(line, text, style);
        appendText(line, ' '.repeat(spare - before + 1), undefined);
      }
      appendText(line, '│', RULE);
      return line;
    });
  });
  // Rows of several lines would run together.
  const ruled = drawn.slice(1).some(({ length }) => length > 1);
  const body = drawn.flatMap((lines, index) => (index === 1 || (index > 1 && ruled) ? [rule('├┼┤'), ...lines] : lines));
  return [rule('┌┬┐'), ...body, rule('└┴┘')];
}
