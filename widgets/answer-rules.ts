import type { Desktop } from '../src/desktop/desktop.js';
import { FLAG, FUNCTION, type Shape, TEXT } from '../src/arguments.js';
import type { MaskOptions, MaskResult } from '../src/mask/mask.js';
import { type Later, runCheck, whenReady } from './later.js';

/** What a check says: text or an `Error` is a reason to refuse. `true`, `false`, `''` and nothing all pass. */
export type Verdict = string | Error | boolean | null | undefined;

/** What a field takes as an answer. */
export interface AnswerRules extends MaskOptions {
  /** A picture such as `9{5}` or `date:dd/mm/yyyy`. Default: any text. */
  mask?: string;
  /** Shows a dot for each character. */
  password?: boolean;
  /** Gets an answer that fits the mask, and returns the reason to refuse it, if there is one. It may be async. */
  validate?(value: string): Verdict | PromiseLike<Verdict>;
}

/** The mask checks its own options. */
export const ANSWER_RULES: Shape = { mask: TEXT, password: FLAG, validate: FUNCTION };

export const PASSWORD_DOT = '•';

/** Hiding a shorter password wherever a reason has its letters would spell it out. */
const SHORTEST_HIDDEN = 3;

/** Why a verdict refuses, if it does. One that cannot be understood must not let the answer through. */
export function reasonIn(verdict: unknown): string | undefined {
  if (!verdict || verdict === true) return undefined;
  if (typeof verdict !== 'object') return String(verdict);
  const { message } = verdict as { message?: unknown };
  return typeof message === 'string' && message !== '' ? message : 'this answer is not accepted';
}

/** The verdict of a mask, and then that of `validate`. */
export function validated(
  result: MaskResult,
  { validate, password }: AnswerRules,
  desktop?: Desktop,
): Later<MaskResult> {
  if (!result.ok || !validate) return result;
  const verdict = runCheck<Verdict>(() => validate(result.value), String, desktop);
  const hides = password && result.value.length >= SHORTEST_HIDDEN;
  return whenReady(verdict, (said): MaskResult => {
    const reason = reasonIn(said);
    if (!reason) return result;
    return { ok: false, reason: hides ? reason.replaceAll(result.value, PASSWORD_DOT.repeat(4)) : reason };
  });
}
