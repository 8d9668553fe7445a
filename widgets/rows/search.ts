import { type Search, searchIn } from '../../src/desktop/widget/type-ahead.js';
import type { RowCursor } from './row-cursor.js';
import { isArray, type RowSource } from './source.js';

/** How many rows of an array one key looks through. */
const ARRAY_REACH = 10_000;

/** The source's own search, or one of the rows at hand: an array's near the cursor, or a source's that are in view. */
export function searchOf(
  rows: RowSource<unknown>,
  cursor: RowCursor,
  textAt: (position: number) => string | undefined,
): Search {
  if (rows.search) return rows.search.bind(rows);
  const [start, count] = isArray(rows) ? [0, cursor.length] : [cursor.top, cursor.bottom - cursor.top];
  return searchIn(start, count, textAt, ARRAY_REACH);
}
