import type { MaskOptions, MaskResult } from '../src/mask/mask.js';

/** What a field takes as an answer. */
export interface AnswerRules extends MaskOptions {
  /** A picture such as `9{5}` or `date:dd/mm/yyyy`. Default: any text. */
  mask?: string;
  /** Shows a dot for each character. */
  password?: boolean;
  /** Gets an answer that fits the mask, and returns the reason to refuse it, if there is one. */
  validate?(value: string): string | undefined;
}

export const PASSWORD_DOT = '•';

/** Hiding a shorter password wherever a reason has its letters would spell it out. */
const SHORTEST_HIDDEN = 3;

/** The verdict of a mask, and then that of `validate`. */
export function validated(result: MaskResult, { validate, password }: AnswerRules): MaskResult {
  if (!result.ok) return result;
  const reason = validate?.(result.value);
  if (!reason) return result;
  const hides = password && result.value.length >= SHORTEST_HIDDEN;
  return { ok: false, reason: hides ? reason.replaceAll(result.value, PASSWORD_DOT.repeat(4)) : reason };
}
