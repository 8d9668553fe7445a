// How the parts of this folder meet: find-tables.ts reads an input through the structure model, and keeps the rows of
// all its tables in a RowStore. `extract`, below, hands out the chosen one. formats.ts and workbook.ts write a table
// for the command and the browser, and summary.ts says what was found.
import { checkArgument, checkOptions, FUNCTION, NUMBER, OBJECT, oneOf } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import { INPUT, READING_OPTIONS, type ReadLinesOptions } from '../read-lines.js';
import { checkReadOptions } from '../read-options.js';
import type { Input } from '../source/part.js';
import type { FoundTable, TotalsSummary } from '../structure/table-reader.js';
import { checkTemplate, type Template, templateOf } from '../structure/template.js';
import { findTables } from './find-tables.js';
import { rowsIn } from './row-store.js';

/** Options of `extract`. */
export interface ExtractOptions extends ReadLinesOptions {
  /** Which table, counted from 1. Default: the largest. */
  table?: number;
  /** `plain`, the default, makes `$1,234.50` into `1234.50`. `printed` only trims. */
  values?: 'plain' | 'printed';
  /** Fixes the table and its columns, in place of guessing them. */
  template?: Template;
  /** Told how much has been read so far. */
  onProgress?: (progress: { bytes: number; rows: number }) => void;
}

/** One of the tables of a report. */
export interface TableSummary {
  columns: string[];
  rowCount: number;
  /** The lines of its first and its last row, from 1. */
  firstLine: number;
  lastLine: number;
  /** In an archive or a workbook of several parts: the member or sheet. */
  part?: string;
  totals: TotalsSummary;
  /** How many lines inside it fitted nothing, and so are in no row. */
  unfitted: number;
}

/** A table that was taken out of a report. */
export interface ExtractedTable extends TableSummary {
  /** Its values as text, in the order of `columns`. They can be gone through once. */
  rows: AsyncIterable<string[]>;
  /** Gives the same table from another report of this kind. */
  template: Template;
  /** All the tables of the report. */
  tables: TableSummary[];
}

const OPTIONS = {
  ...READING_OPTIONS,
  table: NUMBER,
  values: oneOf('plain', 'printed'),
  template: OBJECT,
  onProgress: FUNCTION,
};

export function checkExtractOptions(options: ExtractOptions): void {
  const { table, template } = options;
  checkReadOptions(options);
  if (table !== undefined && (!Number.isInteger(table) || table < 1))
    throw new MullionError('BAD_OPTION', `tables count from 1, so there is no table ${table}`);
  if (table !== undefined && template)
    throw new MullionError('BAD_OPTION', 'a template chooses its own table, so give only one of the two');
  if (template) checkTemplate(template);
}

function summaryOf({ columns, rows, firstLine, lastLine, part, totals, unfitted }: FoundTable): TableSummary {
  return {
    columns: columns.map(({ name }) => name),
    rowCount: rows,
    firstLine,
    lastLine,
    ...(part && { part }),
    totals,
    unfitted,
  };
}

/** Takes a table out of a printed report, and checks it against the totals that the report prints. */
export async function extract(input: Input, options: ExtractOptions = {}): Promise<ExtractedTable> {
  checkArgument('the input', input, INPUT);
  options = checkOptions(options, OPTIONS);
  checkExtractOptions(options);
  const { tables, table, store } = await findTables(input, options);
  let isTaken = false;
  async function* rows(): AsyncGenerator<string[]> {
    if (isTaken) throw new MullionError('BAD_STATE', "a table's rows can be gone through only once");
    isTaken = true;
    try {
      for (const piece of store.read(table)) {
        options.signal?.throwIfAborted();
        yield* rowsIn(piece, table.columns.length);
      }
    } finally {
      store.close();
    }
  }
  return {
    ...summaryOf(table),
    rows: { [Symbol.asyncIterator]: rows },
    template: templateOf(table.layout),
    tables: tables.map(summaryOf),
  };
}
