import type { MaskOptions, MaskResult } from '../src/mask/mask.js';
import { type Later, runCheck, whenReady } from './later.js';

/** What a field takes as an answer. */
export interface AnswerRules extends MaskOptions {
  /** A picture such as `9{5}` or `date:dd/mm/yyyy`. Default: any text. */
  mask?: string;
  /** Shows a dot for each character. */
  password?: boolean;
  /** Gets an answer that fits the mask, and returns the reason to refuse it, if there is one. It may be async. */
  validate?(value: string): string | undefined | PromiseLike<string | undefined>;
}

export const PASSWORD_DOT = '•';

/** Hiding a shorter password wherever a reason has its letters would spell it out. */
const SHORTEST_HIDDEN = 3;

/** The verdict of a mask, and then that of `validate`. */
export function validated(result: MaskResult, { validate, password }: AnswerRules): Later<MaskResult> {
  if (!result.ok || !validate) return result;
  const verdict = runCheck<string | undefined>(() => validate(result.value), String);
  const hides = password && result.value.length >= SHORTEST_HIDDEN;
  return whenReady(verdict, (reason): MaskResult => {
    if (!reason) return result;
    return { ok: false, reason: hides ? reason.replaceAll(result.value, PASSWORD_DOT.repeat(4)) : reason };
  });
}
