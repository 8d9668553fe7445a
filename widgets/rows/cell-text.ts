import { type StyledText, valueText } from '../../src/desktop/drawing/styled.js';
import { expandTabs, truncate } from '../../src/text/fit.js';
import { plainOf, sliceText } from '../../src/text/pieces.js';

/** Stands for a row that its source does not have yet. */
export const PENDING = '…';

/** A value as text. Nothing shows for null and undefined. */
export const plainText = (value: unknown): string => plainOf(valueText(value));

/** Text cut to a width with an ellipsis, without measuring all of a very long one. */
export const fitted = (text: StyledText, width: number): StyledText =>
  truncate(expandTabs(sliceText(text, 0, Math.max(0, width + 1) * 32)), width);
