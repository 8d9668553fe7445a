import { MullionError } from '../errors.js';
import type { Row } from './dialects/row.js';
import type { Stretch } from './read-through.js';

/** A line of a file as the browser shows it. */
export interface Line {
  /** With no styles, printer codes or tabs. Any other control character is a mark such as ␛. */
  text: string;
  /** The line of the file that it is on, counted from 1 as in the browser. One line may give several. */
  line: number;
  /** Counted from 1. */
  page: number;
  /** In an archive or a workbook of several parts: the member or sheet. Lines and pages count afresh in each. */
  part?: string;
}

/** A line with what the reader's own clients need to know of it. */
export interface PlacedLine extends Line {
  /** The offset of its record. */
  offset: number;
  row: Row;
}

/** The most characters in a line that is given whole. */
const LONGEST_LINE = 16 << 20;
/** Blank lines after a page break wait for text, since a last page with none is no page. No more than this many wait. */
const MOST_WAITING = 10_000;

/** Turns the stretches of one file into numbered lines, with the pieces of a very long line joined. */
export function lineMaker(): (stretch: Stretch) => PlacedLine[] {
  let [line, page, begun, inked] = [1, 1, '', false];
  let waiting: PlacedLine[] | undefined;
  return ({ document, from, to }) => {
    const lines: PlacedLine[] = [];
    for (const record of document.records(from, to)) {
      const rows = document.plainRows(record);
      for (const [i, row] of rows.entries()) {
        const text = begun + row.text;
        begun = record.continued && i === rows.length - 1 ? text : '';
        if (begun.length > LONGEST_LINE)
          throw new MullionError('LIMIT_EXCEEDED', `line ${line} has more than ${LONGEST_LINE} characters`);
        if (row.kind === 'break' && inked) [page, waiting] = [page + 1, waiting ?? []];
        if (row.kind === 'break' || begun !== '') continue;
        const blank = (!inked || waiting !== undefined) && text.trim() === '';
        inked ||= !blank;
        (waiting ?? lines).push({ text, line, page, offset: record.start, row });
        if (!waiting || (blank && waiting.length < MOST_WAITING)) continue;
        for (const each of waiting) lines.push(each);
        waiting = undefined;
      }
      line += document.lineEndsIn(record);
    }
    return lines;
  };
}
