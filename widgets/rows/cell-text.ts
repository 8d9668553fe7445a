import { expandTabs, truncate } from '../../src/text/fit.js';

/** Stands for a row that its source does not have yet. */
export const PENDING = '…';

/** A value as text. Nothing shows for null and undefined. */
export const plainText = (value: unknown): string => String(value ?? '');

/** Text cut to a width with an ellipsis, without measuring all of a very long one. */
export const fitted = (text: string, width: number): string =>
  truncate(expandTabs(text.slice(0, Math.max(0, width + 1) * 32)), width);
