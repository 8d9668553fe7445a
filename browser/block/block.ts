import type { Row } from '../../src/reader/dialects/row.js';
import type { Document } from '../../src/reader/document.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import { DocumentRows, type RowSequence, walk } from '../../src/reader/rows.js';
import { Columns } from '../../src/reader/columns.js';
import { columnsIn } from '../view/table-grid.js';
import { Tabs } from './tabs.js';

/** A row, and a column of the report. */
export interface Corner extends Place {
  readonly col: number;
}

/** Marked text: the lines from one corner to the other, or the rectangle between them. */
export interface Block {
  anchor: Corner;
  /** Undefined while only the beginning is marked. */
  head: Corner | undefined;
  rectangle: boolean;
}

/** A block with its corners put in order. Both places are inside it, and `columns` run from the first up to the second. */
export interface Marked {
  first: Place;
  last: Place;
  columns?: [from: number, to: number];
}

export function marked({ anchor, head = anchor, rectangle }: Block): Marked {
  const [first, last] = comparePlaces(anchor, head) <= 0 ? [anchor, head] : [head, anchor];
  return {
    first,
    last,
    columns: rectangle ? [Math.min(anchor.col, head.col), Math.max(anchor.col, head.col) + 1] : undefined,
  };
}

export const holds = ({ first, last }: Marked, place: Place): boolean =>
  comparePlaces(place, first) >= 0 && comparePlaces(place, last) <= 0;

/** A row of a block, cut to its columns. It is `continued` if its line goes on in the block's next row. */
export interface BlockRow extends Pick<Row, 'kind' | 'text' | 'values'> {
  place: Place;
  /** Its text before it was cut. */
  whole: string;
  continued: boolean;
}

/** The rows of a block, of those that a filter shows. It keeps none, so a block may be of any size. */
export function* rowsOf(
  document: Document,
  { first, last, columns }: Marked,
  filter?: RowSequence,
  keepTabs = false,
): Generator<BlockRow> {
  const tabs = keepTabs ? new Tabs(document) : undefined;
  const edges = new DocumentRows(document);
  function* filtered(rows: RowSequence): Generator<[Place, Row, boolean]> {
    for (const place of walk(rows, first)) yield [place, edges.at(place), false];
  }
  function* all(): Generator<[Place, Row, boolean]> {
    for (const record of document.records(Math.max(document.start, first.offset))) {
      const rows = document.plainRows(record);
      const continued = record.continued && record.start < last.offset && !columns;
      for (let row = record.start === first.offset ? first.row : 0; row < rows.length; row++) {
        const place = { offset: record.start, row };
        if (edges.shows(place, rows[row])) yield [place, rows[row], continued && row === rows.length - 1];
      }
    }
  }
  for (const [place, row, continued] of filter ? filtered(filter) : all()) {
    if (comparePlaces(place, last) > 0) return;
    const { kind, text, values } = row;
    const range = columns && columnsIn(document.layout, place.offset, row, columns);
    yield {
      place,
      kind,
      text: tabs?.restore(place, row, range) ?? (range ? new Columns(text).slice(...range) : text),
      whole: text,
      values,
      continued,
    };
  }
}
