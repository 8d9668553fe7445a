import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
import type { Document } from './document.js';
import { highlightsOf } from './highlights.js';
import type { Matches } from './matches.js';
import type { EditorOptions } from './options.js';
import type { Viewport } from './viewport.js';

/** A narrower view has no columns to spare for the marks that say that a line goes on. */
const NARROWEST_MARKED = 6;

/** What colours a text. */
export interface TextLooks {
  selection: Role;
  highlight: EditorOptions['highlight'];
  matches: Matches | undefined;
}

/** Numbers the first row of each line, in a gutter that ends with a space. */
export function drawLineNumbers(gutter: Canvas, { store, head }: Document, view: Viewport): void {
  for (const [index, { line, start }] of view.rows.entries()) {
    const look = line === store.lineAt(head) ? 'accent' : 'muted';
    if (start === store.lineStart(line)) gutter.write(index, 0, String(line + 1).padStart(gutter.width - 1), look);
  }
}

/** Draws the rows in view, with the selection and the cursor. */
export function drawText(canvas: Canvas, document: Document, view: Viewport, looks: TextLooks): void {
  const { selection, highlight, matches } = looks;
  let lookAt: ((offset: number) => Look | undefined) | undefined;
  const { store, head } = document;
  const { layout, left } = view;
  const selected = (offset: number): Role | undefined =>
    offset >= document.start && offset < document.end ? selection : undefined;
  const cursorRow = view.rows.findIndex(
    ({ start, end, last }) => head >= start && (head < end || (last && head === end)),
  );
  for (const [index, row] of view.rows.entries()) {
    if (highlight && row.line !== view.rows[index - 1]?.line) lookAt = highlightsOf(store, row.line, highlight);
    let after = row.start === row.end ? -left : -1;
    const stopped = layout.eachCell(row, left, (start, end, col, width) => {
      if (col - left >= canvas.width) return false;
      const grapheme = store.slice(start, end);
      if (width > 0)
        canvas.write(
          index,
          col - left,
          grapheme === '\t' ? ' '.repeat(width) : grapheme,
          selected(start) ?? (matches?.covers(start) ? 'match' : lookAt?.(start)),
        );
      after = col - left + width;
      return true;
    });
    if (row.last && selected(row.end)) canvas.write(index, after, ' ', selection);
    if (view.wraps || canvas.width < NARROWEST_MARKED) continue;
    if (left > 0 && row.end > row.start) canvas.write(index, 0, '‹', 'muted');
    if (stopped < row.end || after > canvas.width) canvas.write(index, canvas.width - 1, '›', 'muted');
  }
  if (cursorRow < 0) return;
  const col = layout.columnOf(head) - left;
  canvas.setCursor(cursorRow, view.wraps ? Math.min(col, canvas.width - 1) : col);
}
