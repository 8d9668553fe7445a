import type { Style } from '../../cells/style.js';
import type { SpannedText } from '../../cells/styled-text.js';

/** One row of a report as it is shown: no tabs, no codes, and control characters as marks. */
export interface Row extends SpannedText {
  /** `spacing` is a blank row that carriage control asked for, and `break` is the rule between two pages. */
  kind: 'text' | 'spacing' | 'break';
  /** A table's whole fields, as written but without colour codes. Titles, footers and blank lines have none. */
  values?: string[];
  /** The columns of the lines between a table's columns, which are drawn but are not text. */
  dividers?: number[];
  /** The background that reaches from the end of the text to the edge of the screen. */
  fill?: Style;
}

export const SPACING: Row = { kind: 'spacing', text: '' };
export const PAGE_BREAK: Row = { kind: 'break', text: '' };

/** Stands for the rule between two pages, in text that is not for a printer. */
export const PAGE_RULE = `${'─'.repeat(78)}\n`;
