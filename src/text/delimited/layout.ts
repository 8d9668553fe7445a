import { type Row, share } from './rows.js';

/** Where the table lies among a sample's records. */
export interface Layout {
  /** The records above the table, without comments. */
  titles: Row[];
  /** The header, if there is one, and the data, without comments. */
  rows: Row[];
  hasHeader: boolean;
  /** The most usual number of fields. */
  width: number;
}

const COMMENT = /^(?:#|\/\/)/;
// A number, an amount, a date, a time or an address: nothing that names a column.
const VALUE = /^[-+−($€£¥ ]*[.,]?\d[-+\d.,:/'%)$€£TZeE\s]*(?:CR|DR|DB|[AP]M)?$|^\S+@\S+\.\w+$|^https?:/;
const YEAR = /^(?:19|20)\d\d(?:[-/]\d\d){0,2}$/;
const NO_VALUE = /^(?:-+|\?|n\/?a|nan|null|none|tb[acd]|unknown)$/i;
const MOST_WIDE_TITLES = 10;
const ROWS_COMPARED = 12;
const COLUMNS_COMPARED = 16;

const isValue = (field: string): boolean => VALUE.test(field.trim());
const shapeOf = (field: string): string => field.replace(/\d/g, '0');

/** The most frequent number, and of several such, the largest. */
function mostUsual(numbers: number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
}

/** Above 0 when a field looks like the name of the column below it, and below 0 when it looks like one of them. */
function headerVote(field: string, column: string[]): number {
  if (field === '') return 0;
  if (YEAR.test(field) && column.length > 0 && share(column, (cell) => YEAR.test(cell)) < 0.5) return 1;
  if (isValue(field)) return -1;
  if (share(column, isValue) > 0.7) return 2;
  if (column.includes(field)) return -1;
  return /\d/.test(field) && share(column, (cell) => shapeOf(cell) === shapeOf(field)) > 0.7 ? -1 : 0;
}

function headerVotes(rows: Row[], index: number): number {
  const below = rows.slice(index + 1, index + 1 + ROWS_COMPARED);
  let votes = 0;
  for (const [i, field] of rows[index].fields.slice(0, COLUMNS_COMPARED).entries()) {
    const column = below.map((row) => row.fields[i]?.trim() ?? '').filter((cell) => cell !== '');
    votes += headerVote(field.trim(), column);
  }
  return votes;
}

const isHeader = (rows: Row[], index: number): boolean => headerVotes(rows, index) >= 0;
const hasNoValues = (row: Row): boolean => !row.fields.some(isValue);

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

/** Finds the table among the records, of which there is at least one. */
export function findLayout(records: Row[]): Layout {
  const plain = records.filter((row) => !COMMENT.test(row.text));
  let rows = plain.length > 0 ? plain : records;
  const split = rows.filter((row) => row.fields.length > 1);
  const width = split.length > 0 ? mostUsual(split.map((row) => row.fields.length)) : 1;
  // `#,Name` and `#1001,Smith` are rows, and so is a header that is written as the last comment.
  const firstPlain = records.indexOf(rows[0]);
  const isRow = (row: Row, i: number): boolean =>
    !COMMENT.test(row.text) ||
    (width > 1 && row.fields.length >= width && /^#(?:\w*|\W?)$/.test(row.fields[0])) ||
    (width > 1 && row.fields.length === width && i === firstPlain - 1 && hasNoValues(row) && !isHeader(rows, 0));
  if (plain.length > 0) rows = records.filter(isRow);
  const start = width === 1 ? columnStart(rows) : belowWideTitles(rows, tableStart(rows, width), width);
  return { titles: rows.slice(0, start), rows: rows.slice(start), hasHeader: isHeader(rows, start), width };
}
