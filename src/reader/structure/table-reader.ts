import { FLAGGED } from './amounts.js';
import { findBalance } from './balance.js';
import type { BulkRows } from './bulk-rows.js';
import type { Line } from './line.js';
import type { Field, Finding, Listener, Section, TableLayout } from './table-layout.js';
import { numbersOf, type TotalCheck, Totals } from './totals.js';

/** How a table's printed totals, counts and running balances compare with its rows. */
export interface TotalsSummary {
  agree: number;
  /** They are off by no more than half of the last digit for each row. */
  rounding: number;
  differ: number;
  /** Figures among the totals that could not be tied to a column or to the count of rows. */
  unchecked: number;
  firstDifference?: TotalCheck;
}

export interface TableColumn {
  name: string;
  isNumber: boolean;
}

/** One table of a report, over all its pages. It grows as the report is read. */
export interface FoundTable {
  /** The layout of its first page. */
  layout: TableLayout;
  /** Those of its groups come first. One that only a later page has comes last. */
  columns: TableColumn[];
  rows: number;
  firstLine: number;
  lastLine: number;
  /** The columns that it had at its first row. */
  firstWidth?: number;
  totals: TotalsSummary;
  /** The lines inside it that fitted nothing, and the first of them. */
  unfitted: number;
  firstUnfitted?: number;
  /** The numbers that lost the stars after them. */
  unflagged: number;
  /** The member or sheet that it is in, of several. */
  part?: string;
}

export interface TableListener {
  /** Numbers are left as they are printed. */
  printed?: boolean;
  /** `values` may be fewer than the table's columns. */
  row(table: FoundTable, values: string[], line: Line): void;
  check?(table: FoundTable, check: TotalCheck, line: Line): void;
  /** Told of every line. */
  line?: Listener;
}

/** A table as one layout prints it. */
interface Binding {
  layout: TableLayout;
  table: FoundTable;
  totals: Totals;
  fields: Field[];
  /** The column of each field and of each group's values. -1 for a hidden one. */
  fieldColumns: number[];
  groupColumns: number[][];
  /** What goes into the next row, by column: its groups' values and the keys of the row before. */
  carried: string[];
}

const LONGEST_VALUE = 1 << 16;

function withUniqueNames(names: string[], taken: string[] = []): string[] {
  const used = new Set(taken);
  return names.map((name, i) => {
    let unique = name || `Column ${i + 1}`;
    for (let count = 2; used.has(unique); count++) unique = `${name || 'Column'} ${count}`;
    used.add(unique);
    return unique;
  });
}

/** Joins the lines of a report into rows, and its sections into tables, and checks their totals. */
export class TableReader {
  readonly tables: FoundTable[] = [];
  readonly #bindings = new WeakMap<TableLayout, Binding>();
  readonly #byNames = new Map<string, Binding>();
  #binding: Binding | undefined;
  #record: { cells: string[]; line: Line; layout: TableLayout; pieces: number[] } | undefined;
  /** Lines that fitted nothing. They count once the table is seen to go on. */
  #strays = { count: 0, first: 0 };
  #touchesRow = false;
  #page = 1;

  constructor(private readonly listener: TableListener) {}

  /** The table that a layout prints. */
  tableOf(layout: TableLayout): FoundTable | undefined {
    return this.#bindings.get(layout)?.table;
  }

  /** Where a column of a layout's table comes from: one of its fields, or a kind of group header. */
  originOf(layout: TableLayout, column: number): { field?: number; group?: number } {
    const binding = this.#bindings.get(layout);
    const field = binding?.fieldColumns.indexOf(column) ?? -1;
    return field >= 0
      ? { field }
      : { group: binding?.groupColumns.findIndex((columns) => columns.includes(column)) ?? -1 };
  }

  #bind(layout: TableLayout): Binding {
    const fields = layout.lines.flat();
    const names = withUniqueNames(fields.map(({ name }) => name));
    const key = layout.heading ? names.join('\n') : fields.map(({ type }) => type).join();
    const named = this.#byNames.get(key);
    // Without names, only a table that goes straight on is the same one.
    const known = layout.heading || named?.table === this.#binding?.table ? named : undefined;
    const totals = { agree: 0, rounding: 0, differ: 0, unchecked: 0 };
    const table: FoundTable = known?.table ?? {
      layout,
      columns: [],
      rows: 0,
      firstLine: 0,
      lastLine: 0,
      totals,
      unfitted: 0,
      unflagged: 0,
    };
    const columnFor = (name: string, isNumber: boolean): number => {
      const index = table.columns.findIndex((column) => column.name === name);
      return index < 0 ? table.columns.push({ name, isNumber }) - 1 : index;
    };
    const groupNames = withUniqueNames(
      layout.groups.flatMap((kind) => kind.names),
      names,
    );
    const groupColumns = layout.groups.map((kind) =>
      groupNames.splice(0, kind.names.length).flatMap((name) => (kind.isHidden ? [] : columnFor(name, false))),
    );
    const fieldColumns = fields.map((field, k) =>
      field.isHidden ? -1 : columnFor(names[k], field.type === 'number' && !field.hasUnits),
    );
    const checked = (check: TotalCheck, line: Line): void => {
      table.totals[check.outcome]++;
      if (check.outcome === 'differ') table.totals.firstDifference ??= check;
      this.listener.check?.(table, check, line);
    };
    const binding = {
      layout,
      table,
      fields,
      fieldColumns,
      groupColumns,
      carried: known?.carried ?? [],
      totals: known?.totals ?? new Totals(names, findBalance(layout), checked),
    };
    this.#bindings.set(layout, binding);
    this.#byNames.set(key, binding);
    return binding;
  }

  readonly take: Listener = (line, finding, section) => {
    const { role } = finding;
    this.listener.line?.(line, finding, section);
    if (role === 'continuation') return this.#continue(line, finding);
    if (role === 'blank' || role === 'rule' || role === 'title' || !section) return void (this.#touchesRow = false);
    if (role !== 'heading' || section.layout !== this.#record?.layout) this.end();
    const binding = this.#enter(section);
    const { table, totals, fields } = binding;
    if (role === 'other') {
      totals.addExtras(line, fields, section.layout.decimalMark);
      if (this.#strays.count++ === 0) this.#strays.first = line.number;
      if (this.#touchesRow) this.#countStrays(table);
      return;
    }
    if (role === 'heading' && line.page === this.#page) totals.mark('page');
    this.#touchesRow = role === 'row';
    if (role === 'group') return this.#startGroup(binding, finding);
    if (role === 'total')
      table.totals.unchecked += totals.addTotal(
        line,
        finding.labels,
        section.layout.lines[0],
        section.layout.decimalMark,
      );
    if (role !== 'row') return;
    this.#countStrays(table);
    if (line.page !== this.#page) totals.mark('page');
    this.#page = line.page;
    this.#record = { cells: finding.cells ?? [], line, layout: section.layout, pieces: [] };
  };

  #enter({ layout }: Section): Binding {
    if (layout === this.#binding?.layout) return this.#binding;
    const binding = this.#bindings.get(layout) ?? this.#bind(layout);
    if (binding.table !== this.#binding?.table) this.#strays.count = 0;
    return (this.#binding = binding);
  }

  #countStrays(table: FoundTable): void {
    if (this.#strays.count === 0) return;
    table.unfitted += this.#strays.count;
    table.firstUnfitted ??= this.#strays.first;
    this.#strays.count = 0;
  }

  #startGroup({ groupColumns, carried, totals }: Binding, { cells = [], part = 0 }: Finding): void {
    // A new page repeats the headers of the group that it goes on with.
    if (groupColumns[part].every((column, i) => carried[column] === cells[i])) return;
    for (const column of groupColumns.slice(part + 1).flat()) carried[column] = '';
    groupColumns[part].forEach((column, i) => (carried[column] = cells[i]));
    totals.mark(`group ${part}`);
  }

  #continue(line: Line, { cells = [], part = 0 }: Finding): void {
    const record = this.#record;
    if (!record) return;
    const first = record.layout.lines.slice(0, part).flat().length;
    for (const [i, piece] of cells.entries()) {
      const [k, { brokenAt, extent }] = [first + i, record.layout.lines[part][i]];
      const before = (record.cells[k] ??= '');
      if (piece === '') continue;
      const isBroken = (record.pieces[k] ?? before.length) === brokenAt && line.flat[extent.start] !== ' ';
      if (before.length > LONGEST_VALUE && this.#binding) this.#binding.table.unfitted++;
      else record.cells[k] = before + (before === '' || isBroken ? '' : ' ') + piece;
      record.pieces[k] = line.flat.indexOf(piece, extent.start) + piece.length - extent.start;
    }
  }

  /**
   * What goes before a layout's own values in each row, if they can be taken in bulk. They cannot if its columns are in
   * another order or some are hidden, or if each row must be checked against a running balance.
   */
  prefixFor(layout: TableLayout): string[] | undefined {
    const binding = this.#bindings.get(layout);
    const first = binding?.fieldColumns[0] ?? -1;
    const isInOrder =
      binding?.fieldColumns.every((column, k) => column === first + k) &&
      first >= 0 &&
      first + binding.fields.length === binding.table.columns.length;
    return isInOrder && !binding?.totals.followsBalance
      ? Array.from({ length: first }, (_, column) => binding?.carried[column] ?? '')
      : undefined;
  }

  /** Counts rows that were cut in bulk, between two that were not. */
  takeBulk(rows: BulkRows): FoundTable | undefined {
    this.end();
    this.#binding?.totals.addBulk(rows);
    if (this.#binding) this.#binding.table.rows += rows.count;
    return this.#binding?.table;
  }

  /** Gives out the row that may still have had more lines. */
  end(): void {
    const record = this.#record;
    const binding = this.#binding;
    if (!record || !binding) return;
    this.#record = undefined;
    const { cells, line, layout } = record;
    const { table, totals, fields, fieldColumns, carried } = binding;
    while (cells.length < fields.length) cells.push('');
    const numbers = numbersOf(cells, fields, layout.decimalMark);
    totals.addRow(numbers, line);
    const values = table.columns.map((_, column) => carried[column] ?? '');
    for (let k = 0; k < fields.length; k++) {
      const column = fieldColumns[k];
      if (column < 0 || (cells[k] === '' && fields[k].carries)) continue;
      const number = this.listener.printed || fields[k].hasUnits ? undefined : numbers[k];
      if (number !== undefined && number !== cells[k] && FLAGGED.test(cells[k])) table.unflagged++;
      values[column] = number ?? cells[k];
      if (fields[k].carries) carried[column] = values[column];
    }
    if (table.rows++ === 0) {
      table.firstLine = line.number;
      table.firstWidth = values.length;
      this.tables.push(table);
    }
    table.lastLine = line.number;
    this.listener.row(table, values, line);
  }
}
