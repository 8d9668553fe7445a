import { graphemes } from '../text/graphemes.js';
import { isRefusal, readWhole } from './field.js';
import type { Edit, Field, FieldCell, Form, MaskState } from './field.js';
import { LETTERS } from './letters.js';
import { TextField } from './text-field.js';
import { pasteAfterKeys, type Typed, typeKey } from './typing.js';

/** A way for the cursor to move, or the stretch that an erasure covers. */
export type Motion = 'left' | 'right' | 'wordLeft' | 'wordRight' | 'start' | 'end';

const before = (stops: number[], cursor: number): number | undefined => stops.findLast((stop) => stop < cursor);
const after = (stops: number[], cursor: number): number | undefined => stops.find((stop) => stop > cursor);

const MOTIONS: Record<Motion, (field: Field, state: MaskState) => number> = {
  left: (field, { text, cursor }) => before(field.stops(text), cursor) ?? cursor,
  right: (field, { text, cursor }) => after(field.stops(text), cursor) ?? cursor,
  wordLeft: (field, { text, cursor }) => before(field.wordStarts(text), cursor) ?? field.stops(text)[0],
  wordRight: (field, { text, cursor }) => after(field.wordStarts(text), cursor) ?? Math.max(cursor, field.end(text)),
  start: (field, { text }) => field.stops(text)[0],
  end: (field, { text }) => field.end(text),
};

/** Pasted text as one line: line ends around it go, and those within it become spaces, as tabs do. */
function oneLine(text: string): string {
  const lines = text.split(/[\r\n\u2028\u2029]+/).filter((line) => line !== '');
  return lines.join(' ').replaceAll('\t', ' ');
}

/**
 * The edits of a field, on any state.
 * A default that does not fit is kept whole, as plain text that can only be erased, until what is left of it fits.
 */
export class Editing {
  private readonly plain = new TextField(LETTERS.X);

  constructor(readonly field: Field) {}

  /** A whole value. */
  read(text: string, form: Form): Edit {
    return readWhole(this.field, this.spelled(text), form);
  }

  start(value: string): MaskState {
    const state = this.read(value, 'answer');
    return isRefusal(state) ? this.settle({ text: value, cursor: value.length }).state : { ...state };
  }

  /** The state as the field holds it, with its cursor at a stop; or why the field cannot hold it. */
  fit(state: MaskState): Edit {
    if (this.field.holds(state.text)) return this.atStop(this.field, state);
    return this.read(state.text, 'answer');
  }

  type(state: MaskState, key: string, overwrite = false): Typed {
    const fitted = this.fit(state);
    return isRefusal(fitted) ? { state, refusal: fitted } : typeKey(this.field, fitted, this.spelled(key), overwrite);
  }

  paste(state: MaskState, text: string): Edit {
    const fitted = this.fit(state);
    const line = this.spelled(oneLine(text));
    if (isRefusal(fitted) || line === '') return fitted;
    // Two spreadsheet cells, 1 and 234, must not be pasted as the number 1 234.
    if (!this.field.takesSpaces && /[\t\r\n\u2028\u2029]/.test(text.trim())) return 'one value at a time';
    return pasteAfterKeys(this.field, fitted, line) ?? this.field.paste({ ...fitted, run: undefined }, line);
  }

  move(given: MaskState, motion: Motion): MaskState {
    const { field, state } = this.settle(given);
    return { text: state.text, cursor: MOTIONS[motion](field, state) };
  }

  /** Puts the cursor on a cell, or at the nearest stop. */
  moveToCell(given: MaskState, cell: number): MaskState {
    const { field, state } = this.settle(given);
    const index = graphemes(state.text).slice(0, cell).join('').length;
    const stops = field.stops(state.text);
    const isLiteral = field.cells(state.text).at(cell)?.kind === 'literal';
    const cursor = (isLiteral ? after(stops, index - 1) : undefined) ?? before(stops, index + 1) ?? stops[0];
    return { text: state.text, cursor };
  }

  erase(given: MaskState, motion: Motion): MaskState {
    const { field, state } = this.settle(given);
    const target = motion === 'end' ? state.text.length : MOTIONS[motion](field, state);
    if (target === state.cursor) return state;
    return this.settle(field.erase(state, Math.min(state.cursor, target), Math.max(state.cursor, target))).state;
  }

  /** The cells to draw, and the one that the cursor is on. */
  view(given: MaskState): { cells: FieldCell[]; cursor: number } {
    const { field, state } = this.settle(given);
    return { cells: field.cells(state.text), cursor: graphemes(state.text.slice(0, state.cursor)).length };
  }

  private spelled(text: string): string {
    return this.field.plain?.(text) ?? text;
  }

  private settle(given: MaskState): { field: Field; state: MaskState } {
    const fitted = this.fit(given);
    if (isRefusal(fitted)) return { field: this.plain, state: this.atStop(this.plain, given) };
    return { field: this.field, state: fitted };
  }

  private atStop(field: Field, state: MaskState): MaskState {
    const stops = field.stops(state.text);
    if (stops.includes(state.cursor)) return state;
    return { text: state.text, cursor: after(stops, state.cursor) ?? field.end(state.text) };
  }
}
