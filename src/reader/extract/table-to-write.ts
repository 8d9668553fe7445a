import type { TableColumn } from '../structure/table-reader.js';
import type { Found } from './find-tables.js';
import { rowsIn } from './row-store.js';

/** A table to be written. */
export interface TableToWrite {
  columns: TableColumn[];
  rowCount: number;
  batches: Iterable<string[][]>;
}

/** The table that was chosen. Numbers that are `printed` are written as text. */
export function toWrite({ table: found, store }: Found, printed = false, taken?: (rows: number) => void): TableToWrite {
  const columns = found.columns.map((column) => ({ ...column, isNumber: column.isNumber && !printed }));
  function* batches(): Generator<string[][]> {
    for (const piece of store.read(found)) {
      const rows = rowsIn(piece, columns.length);
      yield rows;
      taken?.(rows.length);
    }
  }
  return { columns, rowCount: found.rows, batches: batches() };
}
