import { findHeader, hasNoValues, headerVotes, NO_VALUE } from './header.js';
import { type Row, share } from './rows.js';

/** Where the table lies among a sample's records. */
export interface Layout {
  /** The records above the table, without comments. */
  titles: Row[];
  /** The line that the table starts on. */
  line: number;
  /** The header's fullest row, if there is one, and the data, without comments, page titles or a footer. */
  rows: Row[];
  headerRows: number;
  hasHeader: boolean;
  /** The header has names over numbers, and so can be nothing else. */
  isSure: boolean;
  /** The most usual number of fields. */
  width: number;
}

const COMMENT = /^(?:#|\/\/)/;
const MOST_WIDE_TITLES = 10;

/** What a page's title has in common with that of the next page. */
export const titleShape = (line: string): string => line.replace(/[\s\d]+/g, ' ').trim();

/** The most frequent number, and of several such, the largest. */
function mostUsual(numbers: number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

const isHeader = (rows: Row[], index: number): boolean => headerVotes(rows, index) >= 0;

/** The index of the header in a single column: just above the numbers, or below a title and a blank line. */
function columnStart(rows: Row[]): number {
  const firstValue = rows.findIndex((row) => !hasNoValues(row));
  if (firstValue > 0 && firstValue < 5 && share(rows.slice(firstValue), hasNoValues) < 0.1) return firstValue - 1;
  const gaps = rows.filter((row, i) => i > 0 && row.line > rows[i - 1].line + 1);
  return rows.length > 2 && gaps.length === 1 && gaps[0] === rows[1] && rows[0].text.includes(' ') ? 1 : 0;
}

/** The index of the table's first row. */
function tableStart(rows: Row[], width: number): number {
  const full = rows.filter((row) => row.fields.length >= width);
  const filled = mostUsual(full.map((row) => row.filled));
  const wide = rows.indexOf(full[0]);
  const solid = rows.findIndex((row) => row.fields.length >= width && row.filled > filled / 2);
  if (solid === 0) return 0;
  // A sparse row is a padded title only if a header follows it.
  if (isHeader(rows, solid) && (hasNoValues(rows[solid]) || rows[wide].filled === 1)) return solid;
  // A header can be the shorter: data rows may end in a delimiter, or start with a row name.
  const short = rows.slice(0, wide).findLastIndex((row) => row.filled > Math.max(1, width / 2) && hasNoValues(row));
  return short >= 0 && !isHeader(rows, wide) ? short : wide;
}

/** Whether a line that has as many fields as the header below it reads as a title all the same. */
function isWideTitle(row: Row, next: Row, header: Row): boolean {
  const [first, second = ''] = row.fields;
  if (row.fields.length === 1) return true;
  if (first.trim() === '') return false;
  // `Account:,12345`
  if (first.trimEnd().endsWith(':') && !second.trimEnd().endsWith(':')) return true;
  if (row.filled < header.filled && (row.filled === 1 || !hasNoValues(row))) return true;
  // `Sales, by region` and `Printed March 3, 2024`
  const isProse = row.bare.length === row.fields.length && /^ \S/.test(second) && !header.fields[1].startsWith(' ');
  return isProse && (next.line > row.line + 1 || !hasNoValues(row) || /^ [a-z]+ /.test(second));
}

/** The index of the header, where the rows from `start` on are titles that hold the delimiter or are padded with it. */
function belowWideTitles(rows: Row[], start: number, width: number): number {
  const isNames = (row: Row): boolean =>
    row.filled >= Math.max(2, width - 1) &&
    hasNoValues(row) &&
    !row.fields.some((field) => NO_VALUE.test(field.trim()) || field.trimEnd().endsWith(':'));
  for (let index = start + 1; index < Math.min(rows.length - 1, start + MOST_WIDE_TITLES); index++) {
    if (!isNames(rows[index])) continue;
    const titles = rows.slice(start, index);
    if (!titles.every((row, i) => isWideTitle(row, rows[start + i + 1], rows[index]))) continue;
    // Over numbers, names speak for themselves. Over words, only a label shows that the table has not begun.
    const votes = headerVotes(rows, index);
    if (votes > 1 || (votes >= 0 && titles.some((row) => row.fields[0].trimEnd().endsWith(':')))) return index;
  }
  return start;
}

/** The number of fields in the table's rows. Details above it, as a bank gives them, may outnumber its rows. */
function tableWidth(rows: Row[]): number {
  const split = rows.filter((row) => row.fields.length > 1);
  if (split.length === 0) return 1;
  const usual = mostUsual(split.map((row) => row.fields.length));
  const start = split.findIndex((row) => row.filled > usual + 1);
  if (start < 1 || !hasNoValues(split[start]) || headerVotes(split, start) < 2) return usual;
  const { length } = split[start].fields;
  const next = split.slice(start + 1, start + 3);
  return next.length === 2 && next.every((row) => row.fields.length === length) ? length : usual;
}

/** The rows without the titles and headers of later pages, and without short lines that a gap sets apart at the end. */
function withoutNotes(rows: Row[], titles: Row[], width: number): Row[] {
  const shapes = new Set(titles.map((row) => titleShape(row.text)).filter((shape) => /\p{L}/u.test(shape)));
  const kept = rows.filter((row, i) => i === 0 || (row.text !== rows[0].text && !shapes.has(titleShape(row.text))));
  const end = kept.findLastIndex((row) => row.fields.length >= width) + 1;
  if (kept.length > 2 && /^\(\d+ \p{L}+\)$/u.test(kept[kept.length - 1].text)) return kept.slice(0, -1);
  const isFooter = end > 2 && end < kept.length && kept.length - end <= 10 && kept[end].line > kept[end - 1].line + 1;
  return isFooter && headerVotes(kept.slice(0, end), 0) > 1 ? kept.slice(0, end) : kept.length > 1 ? kept : rows;
}

/** Finds the table among the records, of which there is at least one. */
export function findLayout(records: Row[]): Layout {
  const plain = records.filter((row) => !COMMENT.test(row.text));
  let rows = plain.length > 0 ? plain : records;
  const width = tableWidth(rows);
  // `#,Name` and `#1001,Smith` are rows, and so is a header that is written as the last comment.
  const firstPlain = records.indexOf(rows[0]);
  const isRow = (row: Row, i: number): boolean =>
    !COMMENT.test(row.text) ||
    (width > 1 && row.fields.length >= width && /^#(?:\w*|\W?)$/.test(row.fields[0])) ||
    (row.fields.length === width && i === firstPlain - 1 && hasNoValues(row) && !isHeader(rows, 0));
  if (plain.length > 0) rows = records.filter(isRow);
  const first = width === 1 ? columnStart(rows) : belowWideTitles(rows, tableStart(rows, width), width);
  // Later pages repeat the header, which would hide that its columns hold numbers.
  rows = [...rows.slice(0, first), ...withoutNotes(rows.slice(first), rows.slice(0, first), width)];
  const { start, headerRows } = findHeader(rows, first);
  const names = headerRows === 2 && rows[start + 1].filled > rows[start].filled ? start + 1 : start;
  const table = [rows[names], ...rows.slice(start + Math.max(1, headerRows))];
  const hasHeader = headerRows > 0;
  const isSure = hasHeader && hasNoValues(table[0]) && headerVotes(table, 0) > 1;
  return { titles: rows.slice(0, start), line: rows[start].line, rows: table, headerRows, hasHeader, isSure, width };
}

/** The records without the columns that next to none of them fills, if they start or end with such a column. */
export function withoutEmptyColumns(records: Row[], delimiter: string): Row[] | undefined {
  const split = records.filter((row) => row.fields.length > 2);
  const isIndented = delimiter === '\t' && share(split, (row) => row.fields[0] === '') > 0.6;
  if (!isIndented && share(split, (row) => row.fields.at(-1) === '') < 0.9) return undefined;
  const widest = Math.max(...split.map((row) => row.fields.length));
  const isEmpty = Array.from({ length: widest }, (_, i) =>
    isIndented ? i === 0 || share(split, (row) => !row.fields[i] || row.fields[0] !== '') > 0.9 : false,
  );
  return records.map((row) => {
    if (row.fields.length === 1) return row;
    // A page's title stands left of the rows, whatever tabs it has.
    if (isIndented && /^[^\t*]/.test(row.text)) return { ...row, fields: [row.text], filled: 1 };
    const fields = row.fields.filter((field, i) => !isEmpty[i] && (isIndented || field || i < row.fields.length - 1));
    const filled = fields.filter((field) => field.trim() !== '').length;
    return filled === 0 ? row : { ...row, fields, filled, text: fields.join(delimiter).trimStart() };
  });
}
