import { isAscii } from 'node:buffer';
import type { Style } from '../../cells/style.js';
import type { Encoding } from '../../text/encoding/encoding.js';
import type { Enclosures } from '../records/enclosures.js';
import type { RecordSpan } from '../records/record.js';
import type { Carrying, SettingsLookUp } from './carried-settings.js';
import type { Row } from './row.js';

/** A record as it is shown, and the style that it leaves switched on for the next. */
export interface Rendered {
  rows: Row[];
  style?: Style;
}

/** Whole lines from an offset on. Unless they are shown in hex, they end in LF and their encoding extends ASCII. */
export interface RawLines {
  start: number;
  bytes: Buffer;
  /** The same bytes, one to a character. */
  raw: string;
}

/** The rows that the first `length` bytes of some lines give, as one text with a line feed after each. */
export interface Run {
  text: string;
  length: number;
  /** Gives one of those rows with its fields, from its decoded line. */
  addFields?: (row: Row, line: string) => Row;
}

/** One way of reading records. A record's text depends on its own bytes, and on a printer's settings. Its style carries over. */
export interface Dialect {
  /** Where lengths or a printer's commands part the record's `lines`, they are given one by one. */
  render(
    bytes: Buffer,
    record: RecordSpan,
    style: Style | undefined,
    lines?: Buffer[],
    settings?: SettingsLookUp,
  ): Rendered;
  /**
   * The rows of one decoded line with its end, which need have no styles. It declines a line that may not be a whole
   * record, or needs more care. A printer's line comes as Latin-1, since its codes say how to decode it.
   */
  renderLine?(line: string, start: number, settings: SettingsLookUp): Row[] | undefined;
  /** Shows as many of some lines as are ordinary: each a whole record, and one row of text. */
  renderRun?(lines: RawLines, settings: SettingsLookUp): Run | undefined;
  /** The same for a table's rows, left as they are written. They have their values, but not their columns. */
  unalignedRun?(lines: RawLines): Run | undefined;
  /** The page breaks that one such line makes. */
  breaksIn?(line: Buffer, continuation: boolean): number;
  carrying?: Carrying;
  /** Whether a character set may show this byte as something else. */
  recodes?(byte: number): boolean;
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

/** The characters beyond ASCII that are shown as marks. */
export const HIGH_CONTROLS = /[\x80-\x9f\u2028-\u202e\u2066-\u2069]/;

export const withoutReturns = (lines: string): string => (lines.includes('\r') ? lines.replaceAll('\r', '') : lines);

/** The first `length` bytes of some lines as their text, unless that has characters which are shown as marks. */
export function plainRun({ bytes, raw }: RawLines, length: number, encoding: Encoding): Run | undefined {
  const taken = bytes.subarray(0, length);
  if (isAscii(taken)) return { text: withoutReturns(raw.slice(0, length)), length };
  const text = encoding.decode(taken);
  return HIGH_CONTROLS.test(text) ? undefined : { text: withoutReturns(text), length };
}

/** The length of what a sticky expression, which must be able to match nothing, takes from the start of a text. */
export function lengthTaken(expression: RegExp, text: string): number {
  expression.lastIndex = 0;
  expression.test(text);
  return expression.lastIndex;
}

/** What `--strip` leaves of some text. */
export function stripped(text: string): string {
  return text.replace(/[^ -~]/g, '');
}

/** A line without its end, of which any CR before the LF is a part. */
export function withoutEnd(line: string): string {
  let end = line.length;
  if (end > 0 && (line[end - 1] === '\n' || line[end - 1] === '\x85')) end--;
  while (end > 0 && line[end - 1] === '\r') end--;
  return line.slice(0, end);
}

/** The same, and without the second half of the end of the line before, in a file that has LF and then CR. */
export function withoutLineEnd(line: string): string {
  return withoutEnd(line[0] === '\r' || line[0] === '\n' ? line.slice(1) : line);
}
