// A field takes keys one at a time, and some spellings make sense only as a whole: (12.50), 9:30pm, 24 Dec 2026.
// So the keys that are typed in a row are kept as a run. Once the field has refused one, the run is read as a line is.

import { graphemes } from '../text/graphemes.js';
import { isRefusal, readWhole, typeAll } from './field.js';
import type { Field, MaskState, Refusal, Run } from './field.js';
import { isLetter } from './letters.js';

/** What came of a key. A refused one changes nothing in the state but its run. */
export interface Typed {
  state: MaskState;
  refusal?: Refusal;
}

function startRun(field: Field, { text, cursor }: MaskState): Run | undefined {
  const keys = cursor === field.end(text) ? field.keysFor?.(text) : undefined;
  if (keys === undefined) return undefined;
  return text === field.blank.text ? { keys: '', fromBlank: true } : { keys, fromBlank: false };
}

/** Types a key into a state that the field holds. */
export function typeKey(field: Field, state: MaskState, key: string, overwrite: boolean): Typed {
  const edit = typeAll(field, state, graphemes(key), overwrite);
  const [next, refusal] = isRefusal(edit) ? [state, edit] : [edit, undefined];
  const earlier = state.run ?? startRun(field, state);
  if (!earlier) return { state: next, refusal };
  const keys = earlier.keys + key;
  const form = field.otherForm?.(keys);
  if (!refusal && !earlier.reread && form !== 'whole') return { state: { ...next, run: { ...earlier, keys } } };

  const run: Run = { keys, fromBlank: earlier.fromBlank, reread: true };
  const whole = readWhole(field, keys, 'shown');
  if (isRefusal(whole)) {
    const isAwaited =
      form === 'begun' || field.completions?.some((rest) => !isRefusal(readWhole(field, keys + rest, 'shown')));
    return { state: { ...next, run: { ...run, unread: whole } }, refusal: isAwaited ? undefined : refusal };
  }
  // The point of "12." does no harm in a whole number, but the person should hear of it before typing decimals.
  const isIdle = !form && whole.text === state.text && !earlier.reread && !isLetter(key);
  return isIdle ? { state: { ...state, run }, refusal } : { state: { ...whole, run } };
}

/** A paste that carries on from what was just typed, as .50 does from 12. Undefined when the two do not read as one. */
export function pasteAfterKeys(field: Field, { run }: MaskState, text: string): MaskState | undefined {
  if (!run?.fromBlank) return undefined;
  const keys = run.keys + text;
  const whole = readWhole(field, keys, 'shown');
  return isRefusal(whole) ? undefined : { ...whole, run: { keys, fromBlank: true, reread: true } };
}

/** Why a field's answer may not be what its run of keys meant. */
export function misreading(field: Field, { text, run }: MaskState): Refusal | undefined {
  if (!run) return undefined;
  const plain = run.unread ?? field.ambiguity?.(run.keys);
  if (plain !== undefined || !run.fromBlank || field.isShorthand?.(run.keys)) return plain;
  const meant = readWhole(field, run.keys, 'shown');
  if (isRefusal(meant)) return meant;
  if (meant.text === text) return undefined;
  const [wanted, held] = [field.finish(meant.text), field.holds(text) ? field.finish(text) : undefined];
  const agrees = typeof wanted === 'object' && typeof held === 'object' && wanted.value === held.value;
  return agrees ? undefined : `expected ${field.hint}`;
}
