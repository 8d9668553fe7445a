import { FLAG, FUNCTION, ITERABLE, listOf, NUMBER, OBJECT, oneOf, required, STRING } from '../../src/arguments.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import type { RowSelection } from '../rows/marks.js';
import type { RowViewOptions } from '../rows/row-view.js';
import type { RowSource } from '../rows/source.js';
import type { TableColumn } from './column.js';

/** The column that a table is sorted by, as an index into its columns. */
export interface TableSort {
  column: number;
  descending?: boolean;
  /** That column's `key`, if it has one. The table gives it to `onSort` and to a source, and does not read it. */
  key?: PropertyKey;
}

/** A table's rows, made or fetched on demand. Without `sort` it cannot be sorted. */
export interface TableSource<Row> extends RowSource<Row> {
  /** Puts the rows in this order, or back in their own. */
  sort?(order: TableSort | undefined): void | Promise<void>;
}

/** A cell that a person has changed. */
export interface TableEdit<Row> {
  row: Row;
  index: number;
  column: number;
  /** The answer of the column's mask. */
  value: string;
}

/** What a table shows, and whom it tells. An index is a row's place in `rows`, however the table has sorted them. */
export interface TableOptions<Row> extends RowViewOptions {
  columns: readonly TableColumn<Row, StyledText>[];
  rows?: readonly Row[] | TableSource<Row>;
  /** How many columns stay still when the rest scroll. */
  frozenColumns?: number;
  /** What the cursor lights. Default `cell`. */
  cursor?: 'cell' | 'row';
  sort?: TableSort;
  /** A whole row's style or role. */
  style?(row: Row, index: number): Look | undefined;
  current?: number;
  /** Lets several rows be selected. Otherwise the current row is the selected one. */
  multiple?: boolean;
  selected?: Iterable<number>;
  onCurrent?(row: Row, index: number): unknown;
  /** Enter or a double click, on a cell that cannot be edited. */
  onActivate?(row: Row, index: number): unknown;
  onSelect?(selected: RowSelection): unknown;
  onSort?(order: TableSort): unknown;
  onEdit?(edit: TableEdit<Row>): unknown;
}

export const TABLE_OPTIONS = {
  placeholder: STRING,
  disabled: FLAG,
  columns: required(listOf('objects', OBJECT.accepts)),
  frozenColumns: NUMBER,
  cursor: oneOf('cell', 'row'),
  sort: OBJECT,
  current: NUMBER,
  multiple: FLAG,
  selected: ITERABLE,
  style: FUNCTION,
  onCurrent: FUNCTION,
  onActivate: FUNCTION,
  onSelect: FUNCTION,
  onSort: FUNCTION,
  onEdit: FUNCTION,
};
