import { MullionError } from '../../errors.js';
import { eachPart, type Part } from '../containers/parts.js';
import { lineMaker } from '../line-maker.js';
import { readThrough, type ReadThroughOptions } from '../read-through.js';
import { type Input, nameOf } from '../source/part.js';
import { Structure } from '../structure/structure.js';
import { type AnyStructure, structureFor } from '../structure/structure-for.js';
import { type FoundTable, TableReader } from '../structure/table-reader.js';
import type { Template } from '../structure/template.js';
import { rowsInBulk } from './in-bulk.js';
import { RowStore } from './row-store.js';

export interface FindOptions extends ReadThroughOptions {
  /** Counted from 1. Default: the template's, or else the largest. */
  table?: number;
  values?: 'plain' | 'printed';
  template?: Template;
  onProgress?: (progress: { bytes: number; rows: number }) => void;
}

/** The tables of an input, the one that was chosen, and its rows. The store is the caller's to close. */
export interface Found {
  tables: FoundTable[];
  table: FoundTable;
  store: RowStore<FoundTable>;
}

const MOST_TABLES = 10_000;

const misfit = (name: string, why: string): MullionError =>
  new MullionError('TEMPLATE_MISFIT', `${name} does not fit the template: ${why}`);

/** The template's table, if most of its lines fit. */
function fitted(name: string, table: FoundTable | undefined, reasons: string[], { heading }: Template): FoundTable {
  const names = heading
    ?.find((line) => /\p{L}/u.test(line))
    ?.trim()
    .replace(/ +/g, ' ');
  if (!table?.rows)
    throw misfit(
      name,
      reasons[0] ?? (names ? `it has no heading "${names}" with that spacing` : 'no lines have its columns'),
    );
  if (table.unfitted >= table.rows)
    throw misfit(name, `${table.unfitted} lines from line ${table.firstUnfitted} on do not have its columns`);
  return table;
}

/** Reads an input through, and keeps the rows of its tables. */
export async function findTables(input: Input | Part, options: FindOptions): Promise<Found> {
  const { template, onProgress } = options;
  const store = new RowStore<FoundTable>();
  const tables: FoundTable[] = [];
  const reasons: string[] = [];
  const progress = { bytes: 0, rows: 0 };
  let given: FoundTable | undefined;
  async function* read(part: Part): AsyncGenerator<void> {
    const reader = new TableReader({
      printed: options.values === 'printed',
      row(table, values, line) {
        progress.rows++;
        store.add(table, values, line.values !== undefined);
      },
    });
    let structure: AnyStructure | undefined;
    yield* readThrough(part, { ...options, follow: false }, (file) => {
      const linesOf = lineMaker();
      return (stretch) => {
        if (stretch.document.layout.format === 'hex')
          return void reasons.push([...file.source.notes][0]?.replace(/, so .*/, '') ?? 'it is not text');
        structure ??= structureFor(stretch.document.layout, reader.take, template);
        const bulk =
          structure instanceof Structure
            ? rowsInBulk(stretch, structure, reader, options.values === 'printed')
            : undefined;
        const table = bulk && reader.takeBulk(bulk);
        if (table) store.addBytes(table, bulk.bytes);
        progress.rows += bulk?.count ?? 0;
        structure.push(linesOf({ ...stretch, from: bulk?.rest ?? stretch.from }, bulk?.count));
        if (tables.length + reader.tables.length > MOST_TABLES)
          throw new MullionError('LIMIT_EXCEEDED', `${part.name} has more than ${MOST_TABLES} tables; split it`);
        progress.bytes += stretch.to - stretch.from;
        onProgress?.({ ...progress });
      };
    });
    structure?.end();
    reader.end();
    if (structure?.misfit) reasons.push(structure.misfit);
    given ??= structure?.givenLayout && reader.tableOf(structure.givenLayout);
    for (const table of reader.tables) tables.push(Object.assign(table, part.hasSiblings && { part: part.member }));
  }
  try {
    const isPart = typeof input !== 'string' && !(Symbol.asyncIterator in input);
    const steps = isPart ? read(input) : eachPart(input, options, read);
    // A turn of the loop, so that a signal is heard.
    while (!(await steps.next()).done) await new Promise((resolve) => setImmediate(resolve));
    if (progress.bytes === 0) reasons.push('it is empty');
    const name = isPart ? input.name : nameOf(input);
    const table = template ? fitted(name, given, reasons, template) : chosen(name, tables, options.table, reasons[0]);
    return { tables, table, store };
  } catch (error) {
    store.close();
    throw error;
  }
}

function chosen(
  name: string,
  tables: FoundTable[],
  number: number | undefined,
  reason: string | undefined,
): FoundTable {
  const size = ({ rows, columns }: FoundTable): number => rows * columns.length;
  if (tables.length === 0)
    throw new MullionError('NO_TABLE', `no table was found in ${name}${reason ? `: ${reason}` : ''}`);
  if (number === undefined) return tables.reduce((largest, table) => (size(table) > size(largest) ? table : largest));
  if (number <= tables.length) return tables[number - 1];
  throw new MullionError('NO_TABLE', `there is no table ${number}: ${name} has ${tables.length}`);
}
