import { findLayout, type Layout } from './delimited/layout.js';
import { isLookAlike } from './delimited/look-alikes.js';
import { readRows, share } from './delimited/rows.js';

export { splitFields } from './delimited/rows.js';

/** The shape of a CSV or TSV file. */
export interface Delimited {
  delimiter: ',' | ';' | '\t' | '|';
  /** The physical lines above the header, or above the first row when there is no header. */
  preambleLines: number;
  hasHeader: boolean;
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
  options: { cut?: boolean; expected?: boolean } = {},
): Delimited | undefined {
  const { lines, cut } = firstLines(sample, options.cut ?? false);
  const named = /^"?sep=(.)/i.exec(lines[0])?.[1];
  const declared = DELIMITERS.find((delimiter) => delimiter === named);
  if (declared) lines[0] = '';

  const tables = (declared ? [declared] : DELIMITERS).flatMap((delimiter) => {
    if (
      !declared &&
      !(options.expected ? lines.some((line) => line.includes(delimiter)) : isFrequent(delimiter, lines))
    )
      return [];
    const records = readRows(lines, delimiter, cut);
    if (records.length === 0) return [];
    const layout = findLayout(records);
    const isTable = declared !== undefined || (layout.width > 1 && !isLookAlike(layout, delimiter));
    return isTable || (options.expected && mayBeTable(layout)) ? [{ delimiter, layout, isTable }] : [];
  });
  const [best] = tables.sort((a, b) => fit(b.layout) - fit(a.layout) + (Number(b.isTable) - Number(a.isTable)) / 4);
  if (best) {
    const { rows, hasHeader } = best.layout;
    const columns = Math.max(...rows.map((row) => row.fields.length));
    return { delimiter: best.delimiter, preambleLines: rows[0].line, hasHeader, columns };
  }
  return options.expected ? oneColumn(lines, cut) : undefined;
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
  return { delimiter, preambleLines: layout?.rows[0].line ?? 0, hasHeader: layout?.hasHeader ?? false, columns: 1 };
}
