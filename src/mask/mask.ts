// How the parts of this folder meet:
// - A MaskState is plain data. A Field (field.ts) is the rules of one kind of picture, as functions on states.
// - Pictures, dates and times have fixed slots between literals, and share slot-field.ts. Numbers and free text do not.
// - Editing (editing.ts) adds what every field has, such as the cursor's moves.
// - createMask, below, chooses the field for a picture, and gives it the public interface.
// - line-editor.ts keeps the state of a line while a person edits it, with undo.
import { checkArgument, checkOptions, FLAG, type Kind, NUMBER, TEXT } from '../arguments.js';
import { MullionError } from '../errors.js';
import { CheckedField } from './checked-field.js';
import { DateField } from './date-field.js';
import { Editing } from './editing.js';
import { isRefusal } from './field.js';
import type { Edit, Field, Finished, MaskState, Refusal } from './field.js';
import { letterFor } from './letters.js';
import { NumberField } from './number-field.js';
import { patternCheck } from './pattern.js';
import { PictureField } from './picture-field.js';
import { rangeCheck } from './range.js';
import { TextField } from './text-field.js';
import { TimeField } from './time-field.js';

export type { MaskState } from './field.js';

/** What a mask checks besides its picture. */
export interface MaskOptions {
  /** The most characters that a one-letter mask takes. A longer picture sets its own length. */
  length?: number;
  /** The lowest number, or the earliest date or time. */
  min?: string | number;
  /** The highest number, or the latest date or time. */
  max?: string | number;
  /** Refuses a blank answer. */
  required?: boolean;
  /** Leaves a picture's literals out of the answer. */
  raw?: boolean;
  /** A regular expression that the whole of an answer must match, unless it is blank. */
  pattern?: string | RegExp;
}

/** An answer, or why there is none. */
export type MaskResult = { ok: true; value: string } | { ok: false; reason: string };

/** The rules of a field, as pure functions from one state to the next. */
export interface Mask {
  /** The columns of a full field; undefined when it has no limit. */
  readonly width: number | undefined;
  /** A few words on what is expected, such as "dd/mm/yyyy" or "digits". */
  readonly hint: string;
  /** The state for a default. One that does not fit is kept whole, and `answer` refuses it. */
  start(value?: string): MaskState;
  /** The state after a key; undefined when the key is refused. */
  type(state: MaskState, character: string): MaskState | undefined;
  /** The state after a paste, which is taken whole or not at all; undefined when it is refused. */
  paste(state: MaskState, text: string): MaskState | undefined;
  /** The state after Backspace or Delete. */
  erase(state: MaskState, direction: 'back' | 'forward'): MaskState;
  /** The state after a cursor key. */
  move(state: MaskState, to: 'left' | 'right' | 'start' | 'end'): MaskState;
  /** The checks of Enter: completeness, the calendar, `min`, `max`, `pattern` and `required`. */
  answer(state: MaskState): MaskResult;
  /** The same checks on a whole line of text, which is never trimmed to fit. */
  check(text: string): MaskResult;
  /** An answer as the field shows it. Throws `BAD_VALUE` when it does not fit the picture. */
  format(value: string): string;
  /** @internal */
  readonly editing: Editing;
}

const KINDS: Record<string, new (picture: string) => Field> = {
  'date:': DateField,
  'time:': TimeField,
  'num:': NumberField,
  'ip:': CheckedField,
  'email:': CheckedField,
  'iban:': CheckedField,
};

function createField(picture: string, { length, raw = false }: MaskOptions): Field {
  if (length !== undefined && !(Number.isSafeInteger(length) && length > 0)) {
    throw new MullionError('BAD_OPTION', `length must be a whole number of 1 or more, not ${length}`);
  }
  const letter = letterFor(picture || 'X');
  if (letter) return new TextField(letter, length);
  const kind = Object.keys(KINDS).find((prefix) => picture.startsWith(prefix));
  return kind ? new KINDS[kind](picture) : new PictureField(picture, raw);
}

export const PATTERN: Kind = {
  wanted: 'a regular expression',
  accepts: (value) => typeof value === 'string' || value instanceof RegExp,
};

const CREATE_MASK_OPTIONS = { length: NUMBER, min: TEXT, max: TEXT, required: FLAG, raw: FLAG, pattern: PATTERN };

/** Compiles a picture such as `(999) 999-9999` or `date:dd/mm/yyyy`. Throws `BAD_MASK` or `BAD_OPTION`. */
export function createMask(picture = '', options: MaskOptions = {}): Mask {
  if (picture !== undefined && picture !== null) checkArgument('picture', picture, TEXT);
  options = checkOptions(options, CREATE_MASK_OPTIONS);
  const field = createField(String(picture ?? ''), options);
  const editing = new Editing(field);
  const { required = false } = options;

  function finish(edit: Edit): Finished | Refusal {
    if (isRefusal(edit)) return edit;
    if (edit.text === field.blank.text) return { value: '', shown: '' };
    return field.doubt?.(edit) ?? field.finish(edit.text);
  }

  const outOfRange = rangeCheck(field.scale, options, (limit) => {
    const finished = finish(editing.read(limit, 'answer'));
    return isRefusal(finished) ? limit : finished.shown;
  });

  const mismatch = patternCheck(options.pattern);

  function answer(edit: Edit): MaskResult {
    const finished = finish(edit);
    if (isRefusal(finished)) return { ok: false, reason: finished };
    const { value } = finished;
    if (required && value.trim() === '') return { ok: false, reason: 'an answer is required' };
    const reason = value === '' ? undefined : (outOfRange(value) ?? mismatch(value));
    return reason === undefined ? { ok: true, value } : { ok: false, reason };
  }

  const accepted = (edit: Edit): MaskState | undefined => (isRefusal(edit) ? undefined : edit);

  return {
    width: field.width,
    hint: field.hint,
    editing,
    start: (value = '') => editing.start(value),
    type(state, character) {
      const { state: next, refusal } = editing.type(state, character);
      if (refusal !== undefined) return undefined;
      // The keys that were typed are kept in the state only if its text does not imply them.
      const { run, ...bare } = next;
      return run?.reread || run?.keys !== field.keysFor?.(next.text) ? next : bare;
    },
    paste: (state, text) => accepted(editing.paste(state, text)),
    erase: (state, direction) => editing.erase(state, direction === 'back' ? 'left' : 'right'),
    move: (state, to) => editing.move(state, to),
    answer: (state) => answer(state.run?.unread ?? editing.fit(state)),
    check: (text) => answer(editing.read(text.replace(/\r?\n$|\r$/, ''), 'shown')),
    format(value) {
      const finished = finish(editing.read(value, 'answer'));
      if (isRefusal(finished)) throw new MullionError('BAD_VALUE', `the value does not fit its mask: ${finished}`);
      return finished.shown;
    },
  };
}
