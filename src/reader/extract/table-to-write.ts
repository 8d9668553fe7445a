import type { TableColumn } from '../structure/table-reader.js';
import { rowsIn } from './row-store.js';
import type { Found } from './find-tables.js';

/** A table to be written. */
export interface TableToWrite {
  columns: TableColumn[];
  rowCount: number;
  /** Its rows, as a RowStore keeps them. */
  pieces: Iterable<string>;
  /** Some rows may lack the last columns. */
  isRagged: boolean;
}

/** The table that was chosen. Numbers that are `printed` are written as text. */
export function toWrite({ table, store }: Found, printed = false): TableToWrite {
  const columns = table.columns.map((column) => ({ ...column, isNumber: column.isNumber && !printed }));
  return { columns, rowCount: table.rows, pieces: store.read(table), isRagged: table.firstWidth !== columns.length };
}

/** A table's rows, a few at a time. */
export function* batchesIn({ pieces, columns }: TableToWrite): Generator<string[][]> {
  for (const piece of pieces) yield rowsIn(piece, columns.length);
}
