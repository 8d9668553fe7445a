import type { Canvas } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { takeColumns, truncate } from '../src/text/fit.js';
import { graphemes, graphemeWidth } from '../src/text/graphemes.js';
import { joinText, plainOf, sliceText } from '../src/text/pieces.js';

/** A grapheme is rarely longer than this, so a very long line need not be measured whole. */
const UNITS_PER_COLUMN = 16;
/** The columns that stay in sight after the last match. */
const CONTEXT = 12;
const MATCH = { underline: true, bold: true };

/** Enough of a text to fill a width. */
export const startOf = (text: StyledText, width: number): StyledText =>
  sliceText(text, 0, (width + 1) * UNITS_PER_COLUMN);

/** The index from which a line is shown. Of matches that are too far apart, the last is the one that was just typed. */
function firstShown(line: string, matches: readonly number[], width: number): number {
  const last = matches.at(-1) ?? 0;
  const head = line.slice(0, (width + 1) * UNITS_PER_COLUMN);
  if (takeColumns(head, width).length === line.length || last < takeColumns(head, width - 1).length) return 0;
  const tail = line.slice(last, last + CONTEXT * UNITS_PER_COLUMN);
  const end = last + takeColumns(tail, Math.max(2, Math.min(CONTEXT, width >> 2))).length;
  let [start, room] = [end, width - (end < line.length ? 2 : 1)];
  for (const character of graphemes(line.slice(Math.max(0, end - width * UNITS_PER_COLUMN), end)).reverse()) {
    if ((room -= graphemeWidth(character)) < 0) break;
    start -= character.length;
  }
  return Math.min(start, last);
}

/** Draws a line without tabs, with the characters at these ascending indexes marked. Returns the column after it. */
export function drawMatches(canvas: Canvas, line: StyledText, matches: readonly number[]): number {
  const start = firstShown(plainOf(line), matches, canvas.width);
  const lead = start > 0 ? '…' : '';
  const shown = truncate(joinText(lead, startOf(sliceText(line, start), canvas.width)), canvas.width);
  const marked = new Set(matches.map((index) => index - start + lead.length));
  let [col, at] = [0, 0];
  for (const { length } of graphemes(plainOf(shown))) {
    col = canvas.write(0, col, sliceText(shown, at, at + length), marked.has(at) ? MATCH : undefined);
    at += length;
  }
  return col;
}
