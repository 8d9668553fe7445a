import { withoutAnsi } from '../../cells/ansi.js';
import { decimalMarkOf, parseAmount } from '../../text/decimal.js';
import { quoteDoubler, sniffDelimited, splitFields, titleShape } from '../../text/delimited.js';
import { textWidth } from '../../text/graphemes.js';
import { isNote, WIDEST_COLUMN } from '../dialects/csv.js';
import { withoutLineEnd } from '../dialects/dialect.js';
import { Document } from '../document.js';
import type { CsvLayout, Layout } from '../layout.js';
import type { Part } from '../source/part.js';

/** A file, as far as it has come. */
export interface TableSource {
  fd: number;
  size: number;
  /** How much of a table to measure, where there is time for more than usual. */
  measured?: number;
  /** Set if it is the CSV that a DBF file or a sheet was turned into. */
  table?: Part['table'];
}

/** The bytes of a table whose rows give the widths of its columns. A small table is measured whole. */
const MEASURED = 16_384;
const SMALL_TABLE = 262_144;
/** Numbers grow down a table, so this many bytes are also measured before each of these parts of its length. */
const STRETCH = 3072;
const STRETCH_ENDS = [0.33, 0.67, 1];
/** With no screen nothing is cut, so a column may be wider. A value beyond this does not widen it for all. */
const WIDEST_PRINTED = 160;
const MOST_TITLES = 30;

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
function measureColumns(rows: string[][], headerRows: number, printed: boolean): CsvLayout['columns'] {
  const count = rows.reduce((most, row) => Math.max(most, row.length - Number(row.at(-1) === '')), 1);
  const isNumber = (value: string): boolean =>
    /^-?\d+(\.\d+)?$/.test(value) ||
    (/\d/.test(value) && parseAmount(value, decimalMarkOf(value) ?? '.') !== undefined);
  return Array.from({ length: count }, (_, column) => {
    const values = rows.map((row) => row[column] ?? '');
    const widthOf = /[^\0-\u02ff]/.test(values.join('')) ? textWidth : (value: string): number => value.length;
    const width = values.reduce((most, value) => {
      const own = widthOf(value);
      return Math.max(most, printed && own <= WIDEST_PRINTED ? own : Math.min(own, WIDEST_COLUMN));
    }, 1);
    const body = values
      .slice(headerRows, 60)
      .filter((value) => !values.slice(0, headerRows).includes(value))
      .map((value) => value.trim());
    const filled = body.filter((value) => !/^(|\p{Sc}? *-+|n\/?a|null|nan|tb[acd]|\?+|#[A-Z/0]+[!?]?)$/iu.test(value));
    const numeric = filled.length > 0 && filled.filter(isNumber).length >= filled.length * 0.9;
    return { width, numeric };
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
  const plain = withoutAnsi(text);
  // Overstrike and a terminal's other codes are for reading as they are.
  if (!expected && /[\b\x1b]/.test(cut ? plain.replace(/\x1b[^\n]*$/, '') : plain)) return undefined;
  const found = sniffDelimited(plain.replace(/^\f/gm, ''), { cut, expected, delimiter: source.table && ',' });
  if (!found) return undefined;
  if (source.table?.hasHeader) Object.assign(found, { preambleLines: 0, headerRows: 1 });
  const { delimiter, headerRows, backslashes } = found;
  const head = plain.split(/\r\n?|\n/, found.preambleLines + 1);
  // So are pages, but for those of an export whose rows start with a tab.
  if (!expected && plain.includes('\f') && !head.at(-1)?.startsWith('\t')) return undefined;
  const shapes = head.slice(0, -1).map(titleShape);
  const titles = [...new Set(shapes)].filter((shape) => /\p{L}/u.test(shape)).slice(0, MOST_TITLES);
  const lines = new Document({ ...source, layout });
  let tableStart = layout.start;
  for (let line = 0; line < found.preambleLines; line++) tableStart = lines.recordFrom(tableStart)?.end ?? tableStart;

  const rowsBetween = (from: number, to: number): string[][] => {
    const bytes = lines.reader.bytes(from, Math.min(lines.end, to));
    const decoded = withoutAnsi(lines.alphabet.encoding.decode(bytes)).replace(/^\f/gm, '');
    return rowsIn(
      backslashes ? decoded.replace(/.+/g, (line) => quoteDoubler()(line)) : decoded,
      layout.newline,
      delimiter,
    );
  };
  const whole = source.size <= (source.measured ?? SMALL_TABLE);
  const rows = rowsBetween(tableStart, tableStart + (whole ? source.size : (source.measured ?? MEASURED)));
  if (!whole && rows.length > 1) rows.pop();
  for (const part of whole || lines.end - tableStart < 4 * STRETCH ? [] : STRETCH_ENDS) {
    const end = tableStart + 2 * Math.ceil(((lines.end - tableStart) * part) / 2);
    // A stretch may start inside a quoted field, so only rows that look whole count.
    rows.push(...rowsBetween(end - STRETCH, end).filter((row, i) => i > 0 && row.length === rows[0].length));
  }
  const csv: CsvLayout = { delimiter, headerRows, tableStart, backslashes, columns: [] };
  if (titles.length > 0) csv.titles = titles;
  const measure = (some: string[][]): CsvLayout['columns'] => measureColumns(some, headerRows, !!source.measured);
  // Notes must not widen the first column, and are known by being wider than it.
  const isTitle = (row: string[]): boolean => titles.length > 0 && titles.includes(titleShape(row.join(delimiter)));
  const full = rows.filter((row) => found.columns === 1 || (row.length > 1 && !isTitle(row)));
  csv.columns = measure(full);
  const lone = rows.filter((row) => found.columns > 1 && row.length === 1 && !isNote(row[0], row, csv));
  if (lone.length > 0) csv.columns = measure([...full, ...lone]);
  return { ...layout, format: 'csv', csv };
}
