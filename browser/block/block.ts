import { batchesOf } from '../../src/reader/batches.js';
import type { Row } from '../../src/reader/dialects/row.js';
import type { Document } from '../../src/reader/document.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import { DocumentRows, type RowSequence, walk } from '../../src/reader/rows.js';
import { Columns } from '../../src/reader/columns.js';
import { columnsIn, gridOf } from '../view/table-grid.js';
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

/**
 * A row of a block, cut to its columns. It is `continued` if no line end is to follow it: its line goes on in the next
 * row, or it is a run of whole lines with their ends, as a block that needs no cutting may give.
 */
export interface BlockRow extends Pick<Row, 'kind' | 'text' | 'values'> {
  place: Place;
  /** Its text before it was cut. */
  whole: string;
  continued: boolean;
}

/** How a block's rows are wanted. */
export interface Wanted {
  keepTabs?: boolean;
  /** A table's values need only be apart, and not in their columns. */
  unaligned?: boolean;
}

/** The rows of a block, of those that a filter shows, some at a time. It keeps none, so a block may be of any size. */
export function* rowsOf(
  document: Document,
  { first, last, columns }: Marked,
  filter?: RowSequence,
  { keepTabs = false, unaligned = false }: Wanted = {},
): Generator<BlockRow[]> {
  const tabs = keepTabs ? new Tabs(document) : undefined;
  const edges = new DocumentRows(document);
  const fields = unaligned && columns ? gridOf(document.layout)?.usualFieldsIn(columns) : undefined;
  const cut = (place: Place, row: Row, continued: boolean): BlockRow => {
    const { kind, text: whole, values } = row;
    if (fields && values && !row.dividers) {
      const text = fields.length === 1 ? values[fields[0]] : fields.map((k) => values[k]).join('  ');
      return { place, kind, text, whole, values, continued };
    }
    const range = columns && columnsIn(document.layout, place.offset, row, columns);
    const text = tabs?.restore(place, row, range) ?? (range ? new Columns(whole).slice(range[0], range[1]) : whole);
    return { place, kind, text, whole, values, continued };
  };
  if (filter) {
    for (const place of walk(filter, first)) {
      if (comparePlaces(place, last) > 0) return;
      yield [cut(place, edges.at(place), false)];
    }
    return;
  }
  const stretch = { document, from: Math.max(document.start, first.offset), to: last.offset + 1, unaligned };
  const isCut = columns !== undefined || keepTabs;
  for (const { text, read, start, end, continued } of batchesOf(stretch)) {
    const isInnerRun = text !== undefined && start > first.offset && end <= last.offset;
    if (isInnerRun && !isCut) {
      yield [{ place: { offset: start, row: 0 }, kind: 'text', text, whole: text, continued: true }];
      continue;
    }
    const { rows, offsets } = read(isCut);
    const goesOn = continued && start < last.offset && !columns;
    const taken: BlockRow[] = [];
    for (let i = 0, row = 0; i < rows.length; i++) {
      row = i > 0 && offsets[i] === offsets[i - 1] ? row + 1 : 0;
      const place = { offset: offsets[i], row };
      if (
        isInnerRun ||
        (comparePlaces(place, first) >= 0 && comparePlaces(place, last) <= 0 && edges.shows(place, rows[i]))
      )
        taken.push(cut(place, rows[i], goesOn && i === rows.length - 1));
    }
    yield taken;
  }
}
