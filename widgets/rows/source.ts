import type { Widget } from '../../src/desktop/widget/widget.js';
import { MullionError } from '../../src/errors.js';

/** Rows that are made or fetched on demand. A widget asks only for those that it shows. */
export interface RowSource<Row> {
  readonly length: number;
  /** Undefined for a row that has not come yet. Call the widget's `invalidate` when it has. */
  at(index: number): Row | undefined;
  /** For type-ahead: the next row from `from` on whose text starts with `prefix`, or -1. */
  search?(prefix: string, from: number): number;
  /** @internal Told of the rows that a widget has drawn, or of undefined when that no longer shows this source. */
  shownBy?(viewer: Widget, indexes: readonly number[] | undefined): void;
  /** @internal Why a row has not come, if it will not. */
  failureAt?(index: number): Failure | undefined;
}

/** @internal What went wrong with some rows, and the way to ask for them again. */
export interface Failure {
  error: unknown;
  retry(): void;
}

export const isArray = <Row>(rows: readonly Row[] | RowSource<Row>): rows is readonly Row[] => Array.isArray(rows);

/** Returns the rows, or throws if they are neither an array nor a source. */
export function checkRows<Rows extends RowSource<unknown>>(option: string, rows: Rows): Rows {
  if (typeof rows?.at === 'function' && Number.isSafeInteger(rows.length) && rows.length >= 0) return rows;
  throw new MullionError('BAD_OPTION', `${option} must be an array, or an object with a length and at(index)`);
}
