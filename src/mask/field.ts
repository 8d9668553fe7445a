import type { Scale } from './scale.js';

/** What a field shows, and where its cursor is. Hand it back to the mask as it came. */
export interface MaskState {
  /** The field with its literals. An empty slot is a figure space, U+2007. */
  text: string;
  /** An index into `text`. */
  cursor: number;
  /** @internal Literals that the cursor has just skipped: typing them now changes nothing. */
  skipped?: string;
  /** @internal A number's last group separator, and the digits typed after it. */
  sinceGroup?: string;
  /** @internal */
  run?: Run;
}

/** Keys that were typed in a row at the end of a field, refused ones too. */
export interface Run {
  /** They follow the keys that would give what the field held before. */
  keys: string;
  fromBlank: boolean;
  /** The field has refused one of them, so they are read as a whole. */
  reread?: boolean;
  /** Why that reading fails. */
  unread?: Refusal;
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

/** One kind of mask. Besides `holds` and `read`, its methods are only given text that it holds. */
export interface Field {
  readonly width: number | undefined;
  readonly hint: string;
  readonly align: 'left' | 'right';
  readonly scale: Scale | undefined;
  readonly blank: MaskState;
  /** Whether it has a place for a space, and so for the break between pasted lines. */
  readonly takesSpaces?: boolean;
  /** Keys that may yet make sense of one that it cannot take, as the last digit of 2026 does in `yy`. */
  readonly completions?: readonly string[];
  /** Keys or a value in the characters that it reads, such as 5 for ５. */
  plain?(text: string): string;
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
  /** Why the text cannot be what its keys meant. */
  doubt?(state: MaskState): Refusal | undefined;
  /** Keys that would give this text. Without them, typing is never read as a whole. */
  keysFor?(text: string): string | undefined;
  /** Why these keys may mean something other than they are read as. */
  ambiguity?(keys: string): Refusal | undefined;
  /** Whether these keys are in a form of their own, which slot by slot would be misread; and whether more must come. */
  otherForm?(keys: string): 'whole' | 'begun' | undefined;
  /** Whether these keys use a shortcut that a line does not have. */
  isShorthand?(keys: string): boolean;
  /** Whether a refused key is a mere slip, beside the text that was taken. */
  filters?(key: string, text: string): boolean;
}

/** An empty slot in a state's text: blank on screen, yet not the space that some slots take. */
export const EMPTY_SLOT = '\u2007';

/** The refusal of a key for which there is no room. */
export const FULL: Refusal = 'the field is full';

/** Whether an edit or an answer was refused. */
export function isRefusal(outcome: object | Refusal): outcome is Refusal {
  return typeof outcome === 'string';
}

/** A whole value. Literals alone, such as a lone $, are not a blank one. */
export function readWhole(field: Field, text: string, form: Form): Edit {
  const edit = field.read(text, form);
  const isOnlyLiterals = !isRefusal(edit) && edit.text === field.blank.text && text.trim() !== '';
  return isOnlyLiterals ? `expected ${field.hint}` : edit;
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
