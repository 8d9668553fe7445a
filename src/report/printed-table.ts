import { findTables } from '../reader/extract/find-tables.js';
import { summaryLine } from '../reader/extract/summary.js';
import { batchesIn, toWrite } from '../reader/extract/table-to-write.js';
import type { FileContext, Table } from '../tables/table.js';

/** The largest table of a printed report. `isGuess` says that it has no heading, or is a delimited file after all. */
export async function openPrinted(
  path: string,
  { encoding, signal, warn }: FileContext,
): Promise<Table & { isGuess: boolean }> {
  const warnings: string[] = [];
  const found = await findTables(path, { encoding, signal, onWarning: (message) => warnings.push(message) });
  const { columns, totals, unfitted, layout } = found.table;
  if (totals.differ > 0 || unfitted > 0 || found.tables.length > 1)
    warnings.push(
      `${path}: ${found.tables.length > 1 ? `the largest of ${found.tables.length} tables has ` : ''}${summaryLine(found.table)}`,
    );
  return {
    label: path,
    isGuess: !layout.heading || layout.header !== undefined,
    fields: columns.map(({ name }) => name),
    numericFields: { has: (field) => columns[field].isNumber },
    async *read(fields) {
      for (const warning of warnings.splice(0)) warn(warning);
      let number = 0;
      for (const rows of batchesIn(toWrite(found))) {
        signal?.throwIfAborted();
        yield rows.map((values) => ({ number: ++number, values: fields.map((field) => values[field]) }));
      }
    },
    close: async () => found.store.close(),
  };
}
