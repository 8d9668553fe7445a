import { clamp } from '../../src/cells/geometry.js';
import { wrap } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { DropDown } from '../drop-down.js';
import { Input } from '../input.js';
import { POINTER_WIDTH } from '../pick-list.js';
import type { FieldRow } from './field-row.js';

/** Where a field is, in rows from the first. */
interface Place {
  top: number;
  height: number;
  width: number;
  /** Its error or its hint, and where that starts. */
  note: { row: number; col: number; lines: string[] };
}

const GAP = 2;
const WIDEST_SHARED = 40;
const NOTE_WIDTH = { usual: 26, narrowest: 14 };

/** The column at which the controls start. */
export function fieldCol(rows: FieldRow[], width: number): number {
  const widest = Math.max(...rows.map(({ label }) => label.measure({ width, height: 1 }).width));
  return POINTER_WIDTH + Math.min(widest, Math.floor(width * 0.45)) + GAP;
}

/** Whether a control is drawn as a box of its own colour. */
export const isBox = (control: FieldRow['control']): boolean => control instanceof Input || control instanceof DropDown;

/** Boxes end in one column, but for a very wide one and those whose field gives a `width`. */
function alignedWidths(rows: FieldRow[]): number[] {
  const widths = rows.map(({ control }) => control.measure().width);
  const aligns = rows.map(({ control, field }) => isBox(control) && !('width' in field && field.width));
  const shared = Math.min(WIDEST_SHARED, Math.max(0, ...widths.filter((_, index) => aligns[index])));
  return widths.map((width, index) => (aligns[index] ? Math.max(width, shared) : width));
}

/** `spacing` is the blank rows under a field. Its note uses those first, so that an error moves nothing. */
export function layOut(rows: FieldRow[], width: number, spacing = 0): { places: Place[]; height: number } {
  const col = fieldCol(rows, width);
  const widths = alignedWidths(rows).map((wanted) => clamp(wanted, 0, width - col));
  const sharedCol = col + Math.max(...widths) + GAP;
  let [height, next] = [0, 0];
  const places = rows.map(({ note: text }, index): Place => {
    const top = next;
    const starts = [sharedCol, col + widths[index] + GAP];
    const leaving = (room: number): number | undefined => starts.find((start) => width - start >= room);
    // Notes line up unless that would wrap them, and go under their field where there is no room beside it.
    const beside = leaving(textWidth(text ?? '')) ?? leaving(NOTE_WIDTH.narrowest);
    const note = {
      row: beside ? top : top + 1,
      col: beside ?? col,
      lines: text ? wrap(text, width - (beside ?? col)) : [],
    };
    height = Math.max(top + 1, note.row + note.lines.length);
    next = Math.max(height, top + 1 + spacing);
    return { top, height: height - top, width: widths[index], note };
  });
  return { places, height };
}

/** The width that leaves room for a note beside each field. */
export function usualWidth(rows: FieldRow[], room: number): number {
  const widest = Math.max(...rows.map(({ control }) => control.measure().width));
  return fieldCol(rows, room) + widest + GAP + NOTE_WIDTH.usual;
}
