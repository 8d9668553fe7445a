import { appendText, type SpannedText } from '../../src/cells/styled-text.js';
import { Columns, columnsOf } from '../../src/reader/columns.js';
import { alignedRow, GAP, WIDEST_COLUMN } from '../../src/reader/dialects/csv.js';
import type { Row } from '../../src/reader/dialects/row.js';
import type { CsvLayout, Layout } from '../../src/reader/layout.js';
import type { Range } from '../../src/reader/scan/query.js';
import { textWidth } from '../../src/text/graphemes.js';

type Stretch = [from: number, to: number];

/** A row as the screen has it. */
export interface FittedRow {
  row: Row;
  /** Where some of the whole row's text is in this one. What is hidden is at the `…` that stands for it. */
  locate(range: Range): Range;
}

export const unfitted = (row: Row): FittedRow => ({ row, locate: (range) => range });

/** The columns of a row's text from the start of one field to the end of another. */
function between(row: Row, first: number, last: number): Stretch {
  const { dividers = [] } = row;
  return [first === 0 ? 0 : dividers[first - 1] + 2, last < dividers.length ? dividers[last] - 1 : Infinity];
}

/** The indexes of the fields that some columns touch. */
function touchedIn(row: Row, [from, to]: Stretch): number[] {
  return Array.from({ length: (row.dividers?.length ?? -1) + 1 }, (_, i) => i).filter((i) => {
    const [start, end] = between(row, i, i);
    return end > from && start < to;
  });
}

function sliced({ text, spans = [] }: Row, [from, to]: Stretch, before: string, after: string): SpannedText {
  const cell: SpannedText = { text: before };
  let at = from;
  for (const { start, end, style } of spans.filter((span) => span.end > from && span.start < to)) {
    appendText(cell, text.slice(at, Math.max(at, start)), undefined);
    appendText(cell, text.slice(Math.max(at, start), (at = Math.min(to, end))), style);
  }
  cell.text += text.slice(at, to) + after;
  return cell;
}

/** The indexes of as much of a value as fits beside its `…`: its start, or else the part with a match in it. */
function visiblePart(value: string, width: number, match: Range | undefined): Stretch {
  const columns = new Columns(value);
  if (columns.width <= width) return [0, value.length];
  const upTo = (col: number): number => columns.indexOf(columns.colOf(columns.indexOf(col + 1) - 1));
  const head = upTo(width - 1);
  if (!match || match.index <= 0 || match.index >= value.length || match.index + match.length <= head) return [0, head];
  const [left, right] = [columns.colOf(match.index), columns.colOf(match.index + match.length)];
  const start = Math.max(1, left - Math.max(0, (width - 2 - (right - left)) >> 1));
  if (columns.width - start < width) return [columns.indexOf(columns.width - width + 1), value.length];
  return [columns.indexOf(start), Math.max(columns.indexOf(start), upTo(start + width - 2))];
}

/** The columns of a table on the screen. A row's text has whole values, and here those that are too wide are cut. */
export class TableGrid {
  readonly #columns: CsvLayout['columns'];
  #widened = false;
  /** The last answer of `fieldsIn`. Rows that share their dividers have the same. */
  #asked: { dividers: Row['dividers']; columns: Stretch; fields: Stretch } | undefined;

  constructor(private readonly csv: CsvLayout) {
    this.#columns = csv.columns.map((column) => ({ ...column }));
  }

  /** The indexes of each value in a row's text. */
  #valuesIn(row: Row): Stretch[] {
    const columns = columnsOf(row);
    return Array.from({ length: (row.dividers?.length ?? -1) + 1 }, (_, i) => {
      const [from, to] = between(row, i, i).map((col) => columns.indexOf(col));
      const text = row.text.slice(from, to).trimEnd();
      return [from + (this.#columns[i]?.numeric ? text.length - text.trimStart().length : 0), from + text.length];
    });
  }

  /** A large file is measured from samples, so a column grows when a wider value comes into view. */
  widenFor(rows: Row[]): void {
    for (const row of rows) {
      for (const [i, value] of this.#valuesIn(row).slice(0, this.#columns.length).entries()) {
        const width = Math.min(WIDEST_COLUMN, textWidth(row.text.slice(...value)));
        if (width > this.#columns[i].width)
          [this.#columns[i].width, this.#widened, this.#asked] = [width, true, undefined];
      }
    }
  }

  #isInColumns({ dividers = [] }: Row): boolean {
    let col = 0;
    return dividers.every((divider, i) => divider + 2 === (col += (this.csv.columns[i]?.width ?? NaN) + GAP));
  }

  /** Cuts a row's wide values, so that `match` stays in view. The last pushes nothing aside, and is left whole. */
  fit(row: Row, match?: Range): FittedRow {
    if (!row.dividers || (!this.#widened && this.#isInColumns(row))) return unfitted(row);
    const values = this.#valuesIn(row);
    const parts = values.map(([from, to], i): Stretch => {
      const width = (i < values.length - 1 ? this.#columns[i]?.width : undefined) ?? Infinity;
      const [start, end] = visiblePart(
        row.text.slice(from, to),
        width,
        match && { ...match, index: match.index - from },
      );
      return [from + start, from + end];
    });
    const marks = parts.map(([from, to], i) => [from > values[i][0] ? '…' : '', to < values[i][1] ? '…' : '']);
    const fitted = alignedRow(
      parts.map((part, i) => sliced(row, part, marks[i][0], marks[i][1])),
      this.#columns,
    );
    const placed = this.#valuesIn(fitted);
    const indexOf = (index: number): number => {
      const i = Math.max(
        0,
        values.findLastIndex(([from]) => from <= index),
      );
      const [from, to] = parts[i];
      return placed[i][0] + (index < from ? 0 : marks[i][0].length + Math.min(index, to) - from);
    };
    const locate = ({ index, length }: Range): Range => ({
      index: indexOf(index),
      length: length === 0 ? 0 : indexOf(index + length - 1) + 1 - indexOf(index),
    });
    return { row: fitted, locate };
  }

  /** The columns that a row's text has the fields in which some columns of the screen touch. */
  fieldsIn(row: Row, columns: Stretch): Stretch {
    const { dividers } = row;
    if (!this.#asked || this.#asked.dividers !== dividers || this.#asked.columns !== columns)
      this.#asked = { dividers, columns, fields: this.#fieldsIn(row, columns) };
    return this.#asked.fields;
  }

  #fieldsIn(row: Row, columns: Stretch): Stretch {
    const touched = touchedIn(this.fit(row).row, columns);
    return touched.length === 0 ? [0, 0] : between(row, touched[0], touched[touched.length - 1]);
  }

  /** The indexes of those fields in any row that has one value for each column. */
  usualFieldsIn(columns: Stretch): number[] {
    return touchedIn(alignedRow([], this.#columns), columns);
  }
}

const grids = new WeakMap<CsvLayout, TableGrid>();

/** The grid of a file that is read as a table. Its screen and its blocks share one. */
export function gridOf({ format, csv }: Layout): TableGrid | undefined {
  if (format !== 'csv' || !csv) return undefined;
  if (!grids.has(csv)) grids.set(csv, new TableGrid(csv));
  return grids.get(csv);
}

/** The columns of a row's text that a rectangle takes. In a table those are whole fields, and a note has none. */
export function columnsIn(layout: Layout, offset: number, row: Row, columns: Stretch): Stretch {
  return offset >= (layout.csv?.tableStart ?? Infinity) ? (gridOf(layout)?.fieldsIn(row, columns) ?? columns) : columns;
}
