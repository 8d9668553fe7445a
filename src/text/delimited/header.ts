import { type Row, share } from './rows.js';

// A number, an amount, a date, a time or an address: nothing that names a column.
const VALUE = /^[-+−($€£¥ ]*[.,]?\d[-+\d.,:/'%)$€£TZeE\s]*(?:CR|DR|DB|[AP]M)?$|^\S+@\S+\.\w+$|^https?:/;
const YEAR = /^(?:19|20)\d\d(?:[-/]\d\d){0,2}$/;
export const NO_VALUE = /^(?:-+|\?|n\/?a|nan|null|none|tb[acd]|unknown)$/i;
const MEASURE =
  '[kMGmµnc]?(?:g|m|s|l|L|V|A|W|Wh|Hz|Pa|J|N|B|bar|mol)|[htK]|min|sec|hrs?|days?|lbs?|oz|ft|in|pcs|ppm|rpm';
/** A unit, a currency or a type, as a second row of a header gives them. */
const UNIT = new RegExp(
  `^(?:[[(].+[\\])]|(?:${MEASURE})[23²³]?(?:/\\w+)?|°.?|deg ?[CF]?|%|\\p{Sc}|USD|EUR|GBP|CHF|JPY|units?|text|string|int|float|number|date)$`,
  'u',
);
/** What a column of words is often called, and a record seldom is. */
const NAME_ENDING = /^(?:name|number|no\.?|code|id|type|date|description)$/i;
const ROWS_COMPARED = 12;
const COLUMNS_COMPARED = 16;

export const isValue = (field: string): boolean => VALUE.test(field.trim());
export const hasNoValues = (row: Row): boolean => !row.fields.some(isValue);
const shapeOf = (field: string): string => field.replace(/\d/g, '0');
const trimmed = (row: Row): string[] => row.fields.map((field) => field.trim());

function columnBelow(rows: Row[], index: number, column: number): string[] {
  const below = rows.slice(index + 1, index + 1 + ROWS_COMPARED);
  return below.map((row) => row.fields[column]?.trim() ?? '').filter((cell) => cell !== '');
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

/** How much a row looks like the header of those below it. From 2 on, it has names over numbers. */
export function headerVotes(rows: Row[], index: number): number {
  const fields = trimmed(rows[index]).slice(0, COLUMNS_COMPARED);
  return fields.reduce((votes, field, i) => votes + headerVote(field, columnBelow(rows, index, i)), 0);
}

/** Whether a row names groups of the columns that the next one names, as merged cells do once they are exported. */
function namesGroups(rows: Row[], index: number): boolean {
  const [upper, lower] = [trimmed(rows[index]), trimmed(rows[index + 1])];
  const isName = (field: string): boolean => YEAR.test(field) || !(isValue(field) || NO_VALUE.test(field));
  if (![...upper, ...lower].every(isName) || upper.some((field) => field.endsWith(':'))) return false;
  if (rows[index + 1].line > rows[index].line + 1 || upper.length > lower.length) return false;
  const spans = (i: number): boolean => !!lower[i] && !!lower[i + 1] && (!upper[i + 1] || upper[i + 1] === upper[i]);
  const groups = upper.flatMap((field, i) => (field !== '' && spans(i) ? [i] : []));
  const fits = (field: string, i: number): boolean =>
    field === '' || i === 0 || spans(i) || !lower[i] || field === upper[i - 1];
  const namesRecur = new Set(lower.filter(Boolean)).size < rows[index + 1].filled && groups.length > 1;
  // A line with a word or two at its start is a title, or a header that leaves some columns unnamed.
  const isSpread = groups.some((i) => i > 0 && (!upper[i - 1] || !lower[i - 1] || upper[i + 1] === upper[i]));
  return (namesRecur || (isSpread && upper.every(fits))) && headerVotes(rows, index + 1) > 0;
}

/** Whether the row under a header gives units, or the rest of the names. A record that lacks its numbers must not pass. */
function continuesNames(rows: Row[], index: number): boolean {
  const fields = trimmed(rows[index]);
  const numeric = fields.flatMap((_, i) => (share(columnBelow(rows, index, i), isValue) === 1 ? [i] : []));
  const overNumbers = numeric.map((i) => fields[i]).filter(Boolean);
  if (!hasNoValues(rows[index]) || overNumbers.length === 0) return false;
  const others = fields.filter((field, i) => field !== '' && !numeric.includes(i) && !NO_VALUE.test(field));
  const units = overNumbers.filter((field) => UNIT.test(field));
  if (units.length > 0 && others.every((field) => UNIT.test(field))) return true;
  return (
    new Set(overNumbers).size > (others.some((field) => !NAME_ENDING.test(field)) ? 2 : 1) &&
    !overNumbers.some((field) => NO_VALUE.test(field)) &&
    headerVotes(rows, index) >= 2 * overNumbers.length
  );
}

/** The first row of a table's header and the number of its rows, given the first row that looks like the table's. */
export function findHeader(rows: Row[], start: number): { start: number; headerRows: number } {
  if (start > 0 && namesGroups(rows, start - 1)) return { start: start - 1, headerRows: 2 };
  const hasData = start + 2 < rows.length && rows[start].fields.length > 1;
  if (hasData && namesGroups(rows, start)) return { start, headerRows: 2 };
  const hasTwo = hasData && hasNoValues(rows[start]) && continuesNames(rows, start + 1);
  return { start, headerRows: hasTwo ? 2 : Number(headerVotes(rows, start) >= 0) };
}

/** One name for each column, from a header of one row or two. Unless `full`, it is no longer than it must be. */
export function columnNames([upper = [], lower]: string[][], full = false): string[] {
  const [first, second] = [upper, lower].map((row) => row?.map((name) => name.trim()));
  if (!second) return first;
  const recurs = (names: string[], name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  const isEnough = second.every((name, i) => name === '' || (first[i] && !recurs(first, first[i])));
  if (isEnough && !full) return first;
  let group = '';
  return Array.from({ length: Math.max(first.length, second.length) }, (_, i) => {
    group = first[i] || (second[i] ? group : '');
    if (!second[i]) return group;
    return full || recurs(second, second[i]) ? `${group} ${second[i]}`.trim() : second[i];
  });
}
