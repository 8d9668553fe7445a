import type { Style } from '../../src/cells/style.js';
import type { Enclosures } from '../records/enclosures.js';
import type { RecordSpan } from '../records/record.js';
import type { Row } from './row.js';

/** A record as it is shown, and the style that it leaves switched on for the next. */
export interface Rendered {
  rows: Row[];
  style?: Style;
}

/** One way of reading records. A record's text depends on its own bytes alone; only its style carries over. */
export interface Dialect {
  render(bytes: Buffer, record: RecordSpan, style: Style | undefined): Rendered;
  enclosures?: Enclosures;
  /** The characters that can part letters in the file which are shown side by side. */
  codes: string;
  /** Whether rows are laid out afresh, so that their spaces are not the file's. */
  respaced?: boolean;
  /** The parts of some shown text that must also stand in the file, where that is not all of it. */
  literalParts?(text: string): string[];
  /** Whether this code can move back along the line, so that letters are shown in another order. */
  movesBack?(bytes: Buffer, index: number): boolean;
}

/** What `--strip` leaves of some text. */
export function stripped(text: string): string {
  return text.replace(/[^ -~]/g, '');
}

/** A line without its end. A CR before the LF, or after the last one, is part of that. */
export function withoutLineEnd(line: string): string {
  let start = 0;
  let end = line.length;
  if (line[end - 1] === '\n' || line[end - 1] === '\x85') end--;
  while (line[end - 1] === '\r') end--;
  if (start < end && (line[0] === '\r' || line[0] === '\n')) start++;
  return line.slice(start, end);
}
