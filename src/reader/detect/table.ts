import { decimalMarkOf, parseAmount } from '../../text/decimal.js';
import { sniffDelimited, splitFields } from '../../text/delimited.js';
import { textWidth } from '../../text/graphemes.js';
import { withoutLineEnd } from '../dialects/dialect.js';
import { Document } from '../document.js';
import type { CsvLayout, Layout } from '../layout.js';

/** A file, as far as it has come. */
export interface TableSource {
  fd: number;
  size: number;
  /** How much of a table to measure, where there is time for more than usual. */
  measured?: number;
}

/** The bytes of a table whose rows give the widths of its columns. A small table is measured whole. */
const MEASURED = 16_384;
const SMALL_TABLE = 262_144;
/** Numbers grow down a table, so this many bytes are also measured before each of these parts of its length. */
const STRETCH = 3072;
const STRETCH_ENDS = [0.33, 0.67, 1];
/** A wider value pushes the rest of its own row along, and does not widen the column for all. */
const WIDEST_COLUMN = 48;

/** The values of some text, quickly and well enough to measure them. */
function rowsIn(text: string, newline: string, delimiter: string): string[][] {
  const lines = text.split(newline);
  const rows: string[][] = [];
  for (let i = 0; i < lines.length; i++) {
    let line = withoutLineEnd(lines[i]);
    const quoted = line.includes('"');
    const isOpen = (part: string): boolean => part.split('"').length % 2 === 0;
    // A quote within a value, as in 12" long, opens nothing.
    const opens = quoted && isOpen(line) && (line[0] === '"' || line.includes(`${delimiter}"`));
    const closing = opens ? lines.slice(i + 1, i + 20).findIndex(isOpen) : -1;
    for (let more = 0; more <= closing; more++) line += `↵${withoutLineEnd(lines[++i])}`;
    rows.push(quoted ? splitFields(line, delimiter) : line.split(delimiter));
  }
  return rows;
}

/** The width and alignment of each column, from the header and some rows. */
function measureColumns(rows: string[][], hasHeader: boolean): CsvLayout['columns'] {
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const isNumber = (value: string): boolean =>
    /^-?\d+(\.\d+)?$/.test(value) ||
    (/\d/.test(value) && parseAmount(value, decimalMarkOf(value) ?? '.') !== undefined);
  return Array.from({ length: count }, (_, column) => {
    let width = 1;
    for (let row = 0; row < rows.length; row++) width = Math.max(width, rows[row][column]?.length ?? 0);
    const values = rows.map((row) => row[column] ?? '');
    if (/[^\0-\u02ff]/.test(values.join('')))
      width = values.reduce((most, value) => Math.max(most, textWidth(value)), 1);
    const body = values.slice(hasHeader ? 1 : 0, 60).map((value) => value.trim());
    const filled = body.filter((value) => !/^(|\p{Sc}? *-+|n\/?a|null|nan|tb[acd]|\?+|#[A-Z/0]+[!?]?)$/iu.test(value));
    const numeric = filled.length > 0 && filled.filter(isNumber).length >= filled.length * 0.9;
    return { width: Math.min(width, WIDEST_COLUMN), numeric };
  });
}

/** Adds the columns of a table to a layout, if the text is one. */
export function asTable(
  source: TableSource,
  layout: Layout,
  text: string,
  cut: boolean,
  expected: boolean,
): Layout | undefined {
  const found = sniffDelimited(text, { cut, expected });
  if (!found) return undefined;
  const { delimiter, hasHeader } = found;
  const lines = new Document({ ...source, layout });
  let tableStart = layout.start;
  for (let line = 0; line < found.preambleLines; line++) tableStart = lines.recordFrom(tableStart)?.end ?? tableStart;

  const rowsBetween = (from: number, to: number): string[][] => {
    const bytes = lines.reader.bytes(from, Math.min(lines.end, to));
    return rowsIn(lines.alphabet.encoding.decode(bytes), layout.newline, delimiter);
  };
  const whole = source.size <= (source.measured ?? SMALL_TABLE);
  const rows = rowsBetween(tableStart, tableStart + (whole ? source.size : (source.measured ?? MEASURED)));
  if (!whole && rows.length > 1) rows.pop();
  for (const part of whole || lines.end - tableStart < 4 * STRETCH ? [] : STRETCH_ENDS) {
    const end = tableStart + 2 * Math.ceil(((lines.end - tableStart) * part) / 2);
    // A stretch may start inside a quoted field, so only rows that look whole count.
    rows.push(...rowsBetween(end - STRETCH, end).filter((row, i) => i > 0 && row.length === rows[0].length));
  }
  return {
    ...layout,
    format: 'csv',
    csv: { delimiter, headerRows: Number(hasHeader), tableStart, columns: measureColumns(rows, hasHeader) },
  };
}
