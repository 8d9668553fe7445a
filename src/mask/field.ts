import type { Decimal } from './decimal.js';

/** What a field shows, and where its cursor is. Hand it back to the mask as it came. */
export interface MaskState {
  /** The field with its literals. An empty slot is a figure space, U+2007. */
  text: string;
  /** An index into `text`. */
  cursor: number;
  /** @internal Literals that the cursor has just skipped: typing them now changes nothing. */
  skipped?: string;
  /** @internal The keys of this run of typing, where the text does not show all that they said. */
  keys?: string;
}

/** One grapheme of a field on screen. */
export interface FieldCell {
  text: string;
  kind: 'typed' | 'literal' | 'placeholder';
}

/** Why a key or an answer is refused. It never quotes what was typed, which may be a password. */
export type Refusal = string;

/** The state after an edit, or why there is none. */
export type Edit = MaskState | Refusal;

/** A complete field: the answer, and the same as a person reads it. */
export interface Finished {
  value: string;
  shown: string;
}

/** Which reading wins where a text has two, as `1.350` has beside a decimal comma. */
export type Form = 'answer' | 'shown';

/** The order of a field's answers, for `min` and `max`. */
export interface Scale {
  /** What a limit looks like, such as "a number". */
  expects: string;
  words: readonly [up: string, down: string];
  rank(value: string): Decimal | undefined;
  /** A limit given as a number, written so that `rank` cannot misread it. */
  spell?(limit: number): string;
}

/** One kind of mask. Besides `holds` and `read`, its methods are only given text that it holds. */
export interface Field {
  readonly width: number | undefined;
  readonly hint: string;
  readonly align: 'left' | 'right';
  readonly scale: Scale | undefined;
  readonly blank: MaskState;
  /** Whether editing could have left this text. */
  holds(text: string): boolean;
  /** A whole value, which may be incomplete, with nothing dropped but literals. */
  read(text: string, form: Form): Edit;
  type(state: MaskState, key: string, overwrite: boolean): Edit;
  paste(state: MaskState, text: string): Edit;
  erase(state: MaskState, from: number, to: number): MaskState;
  /** Where the cursor can be, in order. */
  stops(text: string): number[];
  /** Where words or parts start. */
  wordStarts(text: string): number[];
  /** Where the cursor goes to carry on typing. */
  end(text: string): number;
  /** Up to the last stop, one cell for each grapheme of the text. */
  cells(text: string): FieldCell[];
  finish(text: string): Finished | Refusal;
  /** Why the text may not be what its keys meant. */
  doubt?(keys: string): Refusal | undefined;
}

/** An empty slot in a state's text: blank on screen, yet not the space that some slots take. */
export const EMPTY_SLOT = '\u2007';

/** The refusal of a key for which there is no room. */
export const FULL: Refusal = 'the field is full';

/** Whether an edit or an answer was refused. */
export function isRefusal(outcome: object | Refusal): outcome is Refusal {
  return typeof outcome === 'string';
}

/** Types the keys in turn: all of them, or none. */
export function typeAll(field: Pick<Field, 'type'>, state: MaskState, keys: string[], overwrite = false): Edit {
  for (const key of keys) {
    const next = field.type(state, key, overwrite);
    if (isRefusal(next)) return next;
    state = next;
  }
  return state;
}

/** The index at which each piece starts in their joined text, and then its length. */
export function offsets(pieces: string[]): number[] {
  let index = 0;
  return [0, ...pieces.map((piece) => (index += piece.length))];
}

/** "at most 1 digit", "at most 2 digits". */
export function atMost(count: number, noun: string): Refusal {
  return `at most ${count} ${noun}${count === 1 ? '' : 's'}`;
}
