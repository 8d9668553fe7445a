import { csvLine } from './csv-line.js';
import type { SheetRow } from './xlsx-sheet.js';

/** The rows that tell how wide a sheet is, and where its header lies. */
export const FIRST_ROWS = 100;

export const widthOf = (rows: SheetRow[]): number => rows.reduce((most, row) => Math.max(most, row.values.length), 0);

/** Rows as CSV of at least some width. A blank line stands for each empty row since row `after`. */
export function csvOfRows(rows: SheetRow[], width: number, after: number): string {
  let text = '';
  for (const { number, values } of rows) {
    const filled = Array.from({ length: Math.max(width, values.length) }, (_, column) => values[column] ?? '');
    text += '\n'.repeat(Math.max(0, number - after - 1)) + csvLine(filled);
    after = number;
  }
  return text;
}

/** A sheet as CSV, with its short rows filled out as a spreadsheet saves them. */
export async function* sheetText(batches: AsyncIterable<SheetRow[]>): AsyncGenerator<string> {
  let held: SheetRow[] = [];
  let [width, last] = [0, 0];
  const take = (): string => {
    width ||= widthOf(held.slice(0, FIRST_ROWS));
    const text = csvOfRows(held, width, last);
    [last, held] = [held.at(-1)?.number ?? last, []];
    return text;
  };
  try {
    for await (const rows of batches) {
      held = held.concat(rows);
      if (width > 0 || held.length >= FIRST_ROWS) yield take();
    }
  } catch (error) {
    yield take();
    throw error;
  }
  yield take();
}
