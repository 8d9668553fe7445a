import type { RowCursor } from './row-cursor.js';
import { isArray, type RowSource } from './source.js';

/** Finds the next row from a position on whose text starts with a prefix, or gives -1. */
type Search = (prefix: string, from: number) => number;

/** How many rows of an array one key looks through. */
const ARRAY_REACH = 10_000;

const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();

/** The source's own search, or one of the rows at hand: an array's near the cursor, or a source's that are in view. */
export function searchOf(
  rows: RowSource<unknown>,
  cursor: RowCursor,
  textAt: (position: number) => string | undefined,
): Search {
  if (rows.search) return rows.search.bind(rows);
  const [start, count] = isArray(rows) ? [0, cursor.length] : [cursor.top, cursor.bottom - cursor.top];
  return (prefix, from) => {
    const wanted = plain(prefix);
    for (let i = 0; i < Math.min(count, ARRAY_REACH); i++) {
      const position = start + ((Math.max(0, from - start) + i) % count);
      if (plain(textAt(position)?.trimStart() ?? '').startsWith(wanted)) return position;
    }
    return -1;
  };
}

/** The letters typed so far to find a row. */
export class TypeAhead {
  typed = '';

  /** Where one more letter leads, or -1. The same letter again goes round the rows that it starts. */
  type(letter: string, current: number, search: Search): number {
    const repeated = this.typed.replaceAll(letter, '') === '';
    this.typed += letter;
    const found = this.typed === letter ? -1 : search(this.typed, current);
    return found < 0 && repeated ? search(letter, current + 1) : found;
  }
}
