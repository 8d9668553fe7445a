import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { type Align, alignedColumn } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { fitted } from '../rows/cell-text.js';
import type { Span } from './column-layout.js';

/** Draws a cell's text with the space on each side of it. */
export function drawCell(line: Canvas, { col, width }: Span, text: StyledText, align: Align, look?: Look): void {
  const cell = line.region({ col: col - 1, width: width + 2, height: 1 }, look);
  const shown = fitted(text, width);
  cell.fill();
  cell.write(0, 1 + alignedColumn(textWidth(shown), width, align), shown);
}

/** The column of the rule that follows a cell. */
export const ruleAfter = ({ col, width }: Span): number => col + width + 1;
