import { type Decimal, parseAmount, parseDecimal } from '../text/decimal.js';

export const WHOLE = /^-?\d{1,400}$/;
export const POINTED = /^-?\d{1,200}\.\d{1,200}$/;
// No sign or currency is as long.
export const WORD = /[a-z]{4}/i;

/** Whether the text is a number with one decimal mark or the other. */
export function isNumber(text: string): boolean {
  return WHOLE.test(text) || POINTED.test(text) || roughNumber(text) !== undefined;
}

/** A value that follows from the spelling alone, so that the same text has the same value in every field. */
export function roughNumber(text: string): Decimal | undefined {
  if (POINTED.test(text)) return parseDecimal(text);
  return /\d/.test(text) && !WORD.test(text) ? (parseAmount(text, '.') ?? parseAmount(text, ',')) : undefined;
}
