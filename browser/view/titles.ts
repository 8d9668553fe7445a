import type { Row } from '../../src/reader/dialects/row.js';
import type { ScreenRow } from './viewport.js';

const condensed = new WeakMap<Row, Row>();

/** A row as it is on the screen, where a title has each run of spaces made one. */
export function shownRow({ area, row }: ScreenRow): Row {
  if (area !== 'title') return row;
  let title = condensed.get(row);
  if (!title) condensed.set(row, (title = { kind: 'text', text: row.text.trim().replace(/ +/g, ' ') }));
  return title;
}
