import { errorCode, errorMessage } from '../errors.js';
import { columnNames, quoteDoubler, sniffDelimited, titleShape } from '../text/delimited.js';
import { splitLines } from '../text/fit.js';
import { literalSource } from '../text/pattern-source.js';
import { isBlank, OddRows } from './odd-rows.js';
import { SimpleLines } from './simple-lines.js';
import { badTable, type FileContext, MAX_RECORD_LENGTH, type Row, type Table } from './table.js';
import { openTextFile, type TextFile } from './text-file.js';

const SAMPLE_LENGTH = 65_536;

const PROBLEMS: Record<string, string> = {
  CSV_QUOTE_NOT_CLOSED: 'a quote opens here and never closes',
  CSV_MAX_RECORD_SIZE: 'the row is longer than 16 MiB; is a closing quote missing?',
};

interface Shape {
  delimiter: string;
  preambleLines: number;
  headerRows: number;
  backslashes: boolean;
  /** The shapes of the titles above the header, which an export in pages repeats. */
  titles: Set<string>;
  /** A space follows each delimiter, as in a file that was typed. */
  isSpaced: boolean;
  /** It would pass for separated values under any name. */
  isSeparated: boolean;
}

/** csv-parse keeps the quotes of a value that goes on after them, even with nothing but spaces. */
const QUOTED_AND_PADDED = /^"([^]*)" +$/;
/** What is left of rows that lay between a stray quote and the next one. */
const SWALLOWED_ROWS = /^"([^"]*[\r\n][^"]*)"./;

/** Titles are cut off as plain lines, since a stray quote in one would swallow the table. */
async function* afterLines(texts: AsyncIterable<string>, count: number): AsyncGenerator<string> {
  let rest = '';
  for await (const text of texts) {
    rest += text;
    const lineEnd = /\r\n|\n|\r(?!$)/g;
    let start = 0;
    for (; count > 0 && lineEnd.test(rest); count--) start = lineEnd.lastIndex;
    rest = rest.slice(start);
    if (count > 0) continue;
    yield rest;
    rest = '';
  }
}

async function* withDoubledQuotes(texts: AsyncIterable<string>): AsyncGenerator<string> {
  const double = quoteDoubler();
  let held = '';
  for await (const text of texts) {
    // What a last backslash escapes is in the next piece.
    const piece = held + text;
    let end = piece.length;
    while (piece[end - 1] === '\\') end--;
    held = piece.slice(end);
    yield double(piece.slice(0, end));
  }
  yield double(held);
}

/** The rows that are not blank, header first, numbered as a spreadsheet numbers them. */
async function* readRows(path: string, file: TextFile, shape: Shape): AsyncGenerator<Row[]> {
  const { delimiter, preambleLines, isSpaced } = shape;
  const { parse } = await import('csv-parse');
  const parser = parse({
    delimiter: isSpaced ? [`${delimiter} `, delimiter] : delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MAX_RECORD_LENGTH,
  });
  let number = preambleLines;
  let rows: Row[] = [];
  // A value may hold such quotes and spaces of its own, so they go only once the file is seen to pad its quotes.
  let padsQuotes = false;
  let lastEnd = '';
  const padding = new RegExp(`" +(?:[\\r\\n]|$|${literalSource(delimiter)})`);
  const add = (parsed: string[]): void => {
    number++;
    const values = padsQuotes ? parsed.map((value) => value.replace(QUOTED_AND_PADDED, '$1')) : parsed;
    if (!values.every(isBlank)) rows.push({ number, values });
  };
  parser.on('data', add);
  const ended = new Promise<unknown>((resolve) => parser.on('end', resolve).on('error', resolve));
  const check = (error: unknown): void => {
    if (error) throw badTable(`${path}, row ${number + 1}`, PROBLEMS[errorCode(error) ?? ''] ?? errorMessage(error));
  };
  const feed = async (text: string): Promise<void> => {
    padsQuotes ||= padding.test(lastEnd + text);
    lastEnd = text.slice(-1);
    check(await new Promise((resolve) => parser.write(text, resolve)));
  };
  let simple = isSpaced || delimiter.length > 1 ? undefined : new SimpleLines(delimiter);
  try {
    const texts = afterLines(file(), preambleLines);
    for await (const text of shape.backslashes ? withDoubledQuotes(texts) : texts) {
      const records = simple?.take(text);
      if (records) records.forEach(add);
      else {
        await feed(simple?.rest ?? text);
        simple = undefined;
      }
      if (rows.length > 0) yield rows;
      rows = [];
    }
    if (simple) await feed(simple.rest);
    parser.end();
    check(await ended);
    if (rows.length > 0) yield rows;
  } finally {
    parser.destroy();
  }
}

async function findShape(file: TextFile, chosen: string | undefined): Promise<Shape> {
  let sample = '';
  for await (const text of file()) if ((sample += text).length >= SAMPLE_LENGTH) break;
  // The sniffer knows only the usual delimiters, so the chosen one is shown to it as a tab.
  const shown =
    chosen === undefined
      ? sample
      : sample
          .split(chosen)
          .map((part) => part.replace(/[\t,;|]/g, '.'))
          .join('\t');
  const found = sniffDelimited(shown, { cut: sample.length >= SAMPLE_LENGTH, expected: true });
  const [delimiter, preambleLines] = [chosen ?? found?.delimiter ?? ',', found?.preambleLines ?? 0];
  const lines = splitLines(sample);
  const [, ...headings] = (lines[preambleLines] ?? '').split(delimiter);
  const titles = lines.slice(0, preambleLines).map(titleShape);
  return {
    delimiter,
    preambleLines,
    headerRows: Math.max(1, found?.headerRows ?? 1),
    backslashes: found?.backslashes ?? false,
    titles: new Set(titles.filter((title) => /\p{L}/u.test(title))),
    isSeparated: sniffDelimited(shown, { cut: sample.length >= SAMPLE_LENGTH }) !== undefined,
    isSpaced: headings.length > 0 && headings.every((name) => name.startsWith(' ')),
  };
}

/** A CSV or TSV file. Its first row below any titles names the fields, or its first two do. */
export async function openDelimited(path: string, context: FileContext): Promise<Table & Pick<Shape, 'isSeparated'>> {
  const file = openTextFile(path, context);
  const shape = await findShape(file, context.delimiter);
  const header: Row[] = [];
  for await (const rows of readRows(path, file, shape))
    if (header.push(...rows.slice(0, shape.headerRows - header.length)) === shape.headerRows) break;
  const headerEnd = header.at(-1)?.number ?? 0;
  const names = columnNames(header.map(({ values }) => values));
  const width = names.length;

  const firstNames = header.map(({ values }) => values[0].trim());
  const repeatsHeader = (values: string[]): boolean =>
    firstNames.includes(values[0].trim()) &&
    header.some((row) => row.values.every((name, field) => name.trim() === (values[field] ?? '').trim()));
  const repeatsTitle = (values: string[]): boolean =>
    shape.titles.size > 0 && values.length < width && shape.titles.has(titleShape(values.join(shape.delimiter)));
  // Files that were joined, and exports in pages, have their header again. In one column, that may be a value.
  const isRecord = ({ number, values }: Row): boolean =>
    number > headerEnd && (width < 2 || !(repeatsHeader(values) || repeatsTitle(values)));
  const warnOfSwallowing = (number: number, value: string): void => {
    const swallowed = SWALLOWED_ROWS.exec(value)?.[1];
    if (!swallowed || swallowed.split(shape.delimiter).length < Math.max(2, width)) return;
    context.warn(`${path}, row ${number} seems to have a stray quote, which takes in the rows below it`);
  };
  const pick = (row: Row, fields: number[], areAll: boolean): Row => {
    const { number, values, isDoubted } = row;
    for (const value of values) if (value[0] === '"') warnOfSwallowing(number, value);
    if (values.length > width && !values.slice(width).every(isBlank)) {
      const cure = `put a value that holds ${JSON.stringify(shape.delimiter)} in double quotes`;
      throw badTable(`${path}, row ${number}`, `it has ${values.length} values under ${width} headings; ${cure}`);
    }
    if (areAll && values.length === width) return row;
    const picked = fields.map((field) => values[field] ?? '');
    return isDoubted ? { number, values: picked, isDoubted } : { number, values: picked };
  };
  return {
    label: path,
    isSeparated: shape.isSeparated,
    fields: names,
    numericFields: new Set(),
    async *read(fields) {
      if (header.length > 1) context.warn(`${path}, row ${headerEnd} was read as the second row of the header`);
      const areAll = fields.length === width && fields.every((field, i) => field === i);
      const odd = new OddRows(names.findLastIndex((name) => name !== '') + 1);
      for await (const rows of readRows(path, file, shape)) {
        const records = rows.filter(isRecord);
        odd.see(records);
        yield records.map((row) => pick(row, fields, areAll));
      }
      for (const warning of odd.warnings()) context.warn(`${path}, ${warning}`);
    },
  };
}
