import { escapesQuotes, quoteDoubler } from './delimited/backslashes.js';
import { isValue } from './delimited/header.js';
import { findLayout, type Layout, withoutEmptyColumns } from './delimited/layout.js';
import { isIndentedTable, isLookAlike } from './delimited/look-alikes.js';
import { readRows, type Row, share } from './delimited/rows.js';

export { quoteDoubler };
export { columnNames } from './delimited/header.js';
export { titleShape } from './delimited/layout.js';
export { splitFields, wellQuotedFields } from './delimited/rows.js';

/** The shape of a CSV or TSV file. */
export interface Delimited {
  delimiter: ',' | ';' | '\t' | '|';
  /** The physical lines above the header, or above the first row when there is no header. */
  preambleLines: number;
  /** 2 where names of groups stand above the names, or units below them. */
  headerRows: number;
  /** A quote within a value is written `\"`. */
  backslashes?: boolean;
  /** The most fields that a sampled row has. */
  columns: number;
}

// The comma is last, because it is the likeliest to be part of a value.
const DELIMITERS = ['\t', ';', '|', ','] as const;
const LINES_SAMPLED = 100;
const LINES_GLANCED_AT = 30;
const COMMENT_LINES_SAMPLED = 1000;

function firstLines(sample: string, cut: boolean): { lines: string[]; cut: boolean } {
  const lines: string[] = [];
  const lineEnd = /\r\n?|\n/g;
  let start = sample.startsWith('\ufeff') ? 1 : 0;
  for (let counted = 0; counted < LINES_SAMPLED && lines.length < COMMENT_LINES_SAMPLED;) {
    const match = lineEnd.exec(sample);
    if (!match) {
      if (!cut || lines.length === 0) lines.push(sample.slice(start).split(/[\0\x1a]/, 1)[0]);
      return { lines, cut };
    }
    if (sample[start] !== '#' && match.index > start) counted++;
    lines.push(sample.slice(start, match.index));
    start = lineEnd.lastIndex;
  }
  return { lines, cut: true };
}

/** A quick test that spares most text the parsing: rows hold the delimiter, unless quoted line ends break them up. */
function isFrequent(delimiter: string, lines: string[]): boolean {
  const last = lines.filter((line) => line !== '' && line[0] !== '#').slice(-LINES_GLANCED_AT);
  const holders = last.filter((line) => line.includes(delimiter));
  // Prose has a space after each comma, and any number of them in a line.
  const isProse =
    delimiter !== '\t' &&
    share(holders, (line) => line[line.indexOf(delimiter) + 1] === ' ' && line[0] !== '"') > 0.8 &&
    new Set(holders.map((line) => line.split(delimiter).length)).size > 2;
  if (holders.length > 0 && holders.length >= 0.4 * last.length && !isProse) return true;
  const opensQuote = (line: string): boolean => line.includes(`${delimiter}"`) || line[0] === '"';
  return lines.some((line) => opensQuote(line) && line.split('"').length % 2 === 0);
}

/** How well a delimiter explains the sample. */
function fit({ titles, rows, hasHeader, width }: Layout): number {
  const widest = Math.max(width, rows[0].fields.length);
  const explained = rows.filter((row) => row.fields.length > 1 && row.fields.length <= widest).length;
  const even = share(rows, (row) => row.fields.length === width);
  const strayQuotes = share(rows, (row) => row.bare.some((field) => field.includes('"')));
  return explained / (titles.length + rows.length) + (even + Number(hasHeader) - strayQuotes) / 4;
}

/**
 * Finds the delimiter and header of a CSV or TSV sample, or says that it is neither. With `cut`, the last line may be
 * partial. With `expected`, there is always an answer, if need be with one column.
 */
export function sniffDelimited(
  sample: string,
  options: { cut?: boolean; expected?: boolean; delimiter?: Delimited['delimiter'] } = {},
): Delimited | undefined {
  const { lines, cut } = firstLines(sample, options.cut ?? false);
  const named = options.delimiter ?? /^"?sep=(.)/i.exec(lines[0])?.[1];
  const declared = DELIMITERS.find((delimiter) => delimiter === named);
  if (declared && !options.delimiter) lines[0] = '';

  const tables = (declared ? [declared] : DELIMITERS).flatMap((delimiter) => {
    if (
      !declared &&
      !(options.expected ? lines.some((line) => line.includes(delimiter)) : isFrequent(delimiter, lines))
    )
      return [];
    const backslashes = (!options.delimiter && escapesQuotes(lines, delimiter, cut)) || undefined;
    const records = readRows(backslashes ? lines.map(quoteDoubler()) : lines, delimiter, cut);
    if (records.length === 0) return [];
    const table = tableIn(records, delimiter);
    const layout = table ?? findLayout(records);
    if (!declared && isOneColumn(records, layout, delimiter)) return [];
    const isTable = declared !== undefined || table !== undefined;
    const found = { delimiter, layout, isTable, backslashes, records };
    return isTable || (options.expected && mayBeTable(layout)) ? [found] : [];
  });
  const [best] = tables.sort((a, b) => fit(b.layout) - fit(a.layout) + (Number(b.isTable) - Number(a.isTable)) / 4);
  if (best) {
    const { delimiter, layout, backslashes, records } = best;
    const columns = Math.max(...records.map((row) => (row.line < layout.line ? 0 : row.fields.length)));
    return { delimiter, preambleLines: layout.line, headerRows: layout.headerRows, columns, backslashes };
  }
  return options.expected ? oneColumn(lines, cut) : undefined;
}

/** The table that some records make, if need be without the empty column of a delimiter at either end of each. */
function tableIn(records: Row[], delimiter: string): Layout | undefined {
  const isTable = (layout: Layout): boolean => layout.width > 1 && !isLookAlike(layout, delimiter);
  const asWritten = findLayout(records);
  if (isTable(asWritten)) return asWritten;
  const filled = withoutEmptyColumns(records, delimiter);
  const layout = filled && findLayout(filled);
  if (!layout || !isTable(layout)) return undefined;
  const isIndented = records.some((row) => row.line >= layout.line && row.text[0] === '\t');
  // Lines of code end in a comma or a semicolon too.
  return (isIndented ? isIndentedTable(layout) : delimiter === '|' || layout.isSure) ? layout : undefined;
}

/** Whether the first line names one column whose values hold commas, as `Smith, Al` and `1,200` do, and is no title. */
function isOneColumn([name, ...rest]: Row[], { line, isSure }: Layout, delimiter: string): boolean {
  if (delimiter !== ',' || name.fields.length > 1 || rest[0]?.line !== name.line + 1 || line === name.line)
    return false;
  if (rest.every((row) => /^\W?\d{1,3}(?:,\d{3})*(?:\.\d+)?$/.test(row.text))) return true;
  const split = rest.filter((row) => row.fields.length > 1);
  const isWritten = (row: Row): boolean => row.fields.slice(1).every((field) => field[0] === ' ');
  const hasNames = isSure || (split.length > 1 && !/\p{Lu}/u.test(split[0].text) && /\p{Lu}/u.test(split[1].text));
  const hasNumbers = split.some((row) => row.fields.filter(isValue).length > 1);
  return !hasNames && !hasNumbers && !name.text.startsWith('# ') && split.every(isWritten);
}

/** False for one column in which some values hold the delimiter, as names and decimal commas do. */
function mayBeTable({ titles, rows, hasHeader, width }: Layout): boolean {
  if (width === 1) return false;
  if (titles.length === 0) return true;
  return share(rows, (row) => row.fields.length > 1) > 0.5 && (width > 2 || (hasHeader && rows.length > 1));
}

function oneColumn(lines: string[], cut: boolean): Delimited {
  // A delimiter that splits no value.
  const splitsNothing = (delimiter: string): boolean =>
    readRows(lines, delimiter, cut).every((row) => row.fields.length === 1);
  const delimiter = ([',', ';', '\t'] as const).find(splitsNothing) ?? '|';
  const records = readRows(lines, delimiter, cut);
  const layout = records.length > 0 ? findLayout(records) : undefined;
  return { delimiter, preambleLines: layout?.line ?? 0, headerRows: layout?.headerRows ?? 0, columns: 1 };
}
