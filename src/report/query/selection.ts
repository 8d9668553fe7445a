import { isNumber } from '../../tables/numbers.js';
import { decimalMarkOf } from '../../text/decimal.js';
import { requirementsOf } from '../syntax/logic.js';
import { foldName } from '../../tables/names.js';
import type { Fail } from '../syntax/script.js';
import { type Row, type Table } from '../../tables/table.js';
import { Column, type ColumnContext, type Cursor } from './column.js';
import { columnsOf, compileCondition, type Condition, type Test } from './condition.js';
import { sortBatches } from './disk-sort.js';
import { chooseIndex, type RowIndex } from './row-index.js';
import { type SortKey, sortRows } from './sort.js';
import { WaitingRows } from './waiting-rows.js';

/** What all the selections of one report share. */
export interface RunContext extends ColumnContext {
  /** Counts rows that were read, lets other work run, and throws once the report is cancelled. */
  pause(rowsRead?: number): Promise<void>;
}

const MOST_ROWS_LOOKED_AHEAD = 100_000;
const ROWS_SEARCHED_FOR_MARKS = 200;

/** The records that one `for` or one data definition takes from a table, and the record that it is at. */
export class Selection implements Cursor {
  row: Row | undefined;
  readonly order: SortKey[] = [];
  /** Called at the end if no outer record had any of its records. */
  onNeverRelated: (() => void) | undefined;
  private readonly columns: Column[] = [];
  private readonly conditions: Condition[] = [];
  private readonly lateConditions: Condition[] = [];
  private passes: Test = () => true;
  private nested: { index: RowIndex; passes: Test; outer: Cursor[] } | undefined;
  private lastFound: { outerRows: (Row | undefined)[]; rows: Row[] } | undefined;
  private peeked: { batch: Row[]; rest: AsyncGenerator<Row[]> } | undefined;

  /** A nested selection is made again for each record of an outer one. */
  constructor(
    readonly table: Table,
    readonly isNested: boolean,
    private readonly context: RunContext,
  ) {}

  /** The column of a field, if the table has it. */
  column(name: string, fail: Fail): Column | undefined {
    const { fields, label } = this.table;
    const folded = foldName(name);
    const known = this.columns.find((column) => foldName(column.name) === folded);
    if (known) return known;
    const [field = -1, twin] = fields.flatMap((other, index) => (foldName(other) === folded ? [index] : []));
    if (twin !== undefined) fail(`${label} has two fields named ${name}; rename one`);
    // A table with no records may not say what its fields are.
    if (field < 0 && fields.length > 0) return undefined;
    const column = new Column(this, fields[field] ?? name, field, this.columns.length, this.context);
    this.columns.push(column);
    return column;
  }

  /** Keeps only the records for which the condition holds. */
  where(condition: Condition): void {
    for (const requirement of requirementsOf(condition)) this.conditions.push(requirement);
  }

  /** Like `where`, but it only ever sees records that pass all else, so its errors cannot quote any others. */
  narrow(condition: Condition): void {
    this.lateConditions.push(condition);
  }

  /** Ends the planning. Every selection is compiled before any is read, since they mark each other's columns. */
  compile(): void {
    const outerOf = (condition: Condition): Cursor[] =>
      columnsOf(condition).flatMap(({ cursor }) => (cursor === this || !this.isNested ? [] : [cursor]));
    const linking = this.conditions.filter((condition) => outerOf(condition).length > 0);
    const own = this.conditions.filter((condition) => outerOf(condition).length === 0);
    this.passes = compileCondition({ kind: 'all', parts: this.isNested ? own : [...own, ...this.lateConditions] });
    for (const { column } of this.order) column.isInterpreted = true;
    if (!this.isNested) return;
    const { index, rest } = chooseIndex(linking, this);
    const passes = compileCondition({ kind: 'all', parts: [...rest, ...this.lateConditions] });
    this.nested = { index, passes, outer: linking.flatMap(outerOf) };
  }

  /** Reads a nested table into its index. */
  async prepare(): Promise<void> {
    if (!this.nested) return;
    const { index } = this.nested;
    for await (const batch of this.scan()) for (const row of batch) index.add((this.row = row));
    await index.finish(() => this.context.pause());
    this.row = undefined;
  }

  /** The records of a nested selection for the records that the outer ones are at. */
  related(): Row[] {
    if (!this.nested) return [];
    const { index, passes, outer } = this.nested;
    if (this.lastFound?.outerRows.every((row, i) => row === outer[i].row)) return this.lastFound.rows;
    const current = this.row;
    const rows = sortRows(this.filter(index.find(), passes), this.order);
    this.row = current;
    if (rows.length > 0) this.onNeverRelated = undefined;
    this.lastFound = { outerRows: outer.map((cursor) => cursor.row), rows };
    return rows;
  }

  /** The first record of a selection that is not nested. `batches` goes on from it, without reading it again. */
  async first(): Promise<Row | undefined> {
    const rest = this.scan();
    const { done, value } = await rest.next();
    this.peeked = { batch: done ? [] : value, rest };
    return this.peeked.batch.at(0);
  }

  /** The records of a selection that is not nested. */
  async *batches(): AsyncGenerator<Row[]> {
    const { peeked } = this;
    this.peeked = undefined;
    if (peeked) yield peeked.batch;
    const source = peeked?.rest ?? this.scan();
    yield* this.order.length === 0 ? source : sortBatches(source, this.order, () => this.context.pause());
  }

  async close(): Promise<void> {
    this.nested?.index.close();
    await this.peeked?.rest.return(undefined);
  }

  private filter(rows: Row[], passes: Test): Row[] {
    return rows.filter((row) => {
      this.row = row;
      return passes();
    });
  }

  /** Notes the decimal marks of the fields that hold only numbers, even if they are only printed. */
  private noteDecimalMarks(rows: Row[]): void {
    for (const { slot } of this.columns) {
      const texts = rows.map((row) => row.values[slot].trim()).filter((text) => text !== '');
      if (!texts.every(isNumber)) continue;
      for (const mark of texts.map(decimalMarkOf)) if (mark) this.context.decimalMarks.add(mark);
    }
  }

  /** Holds rows back while a value such as 01/02/2024 waits for a later one to settle how its column is written. */
  private async *scan(): AsyncGenerator<Row[]> {
    const interpreted = this.columns.filter((column) => column.isInterpreted);
    let waiting: WaitingRows | undefined;
    let rowsRead = 0;
    try {
      for await (const batch of this.table.read(this.columns.map((column) => column.field))) {
        if (rowsRead === 0) this.noteDecimalMarks(batch.slice(0, ROWS_SEARCHED_FOR_MARKS));
        rowsRead += batch.length;
        for (const { interpreter, slot } of interpreted) for (const row of batch) interpreter.observe(row.values[slot]);
        await this.context.pause(batch.length);
        const held = (waiting?.count ?? 0) + batch.length;
        const mayWait = held < MOST_ROWS_LOOKED_AHEAD || (this.order.length > 0 && !this.isNested);
        if (mayWait && interpreted.some((column) => column.interpreter.isWaiting)) {
          (waiting ??= new WaitingRows()).add(batch);
          continue;
        }
        yield* this.passing(waiting?.runs() ?? []);
        waiting?.close();
        waiting = undefined;
        yield* this.passing([batch]);
      }
      yield* this.passing(waiting?.runs() ?? []);
    } finally {
      waiting?.close();
    }
  }

  private *passing(batches: Iterable<Row[]>): Generator<Row[]> {
    for (const batch of batches) {
      const passed = this.filter(batch, this.passes);
      if (passed.length > 0) yield passed;
    }
  }
}
