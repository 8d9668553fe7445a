import type { Append } from '../../files/replace-file.js';
import { startsLikeFormula } from '../../text/formula.js';
import { isPlain, plainNumber } from '../structure/amounts.js';
import { SEPARATOR } from '../structure/bulk-rows.js';
import { rowsIn } from './row-store.js';
import { batchesIn, type TableToWrite } from './table-to-write.js';

export const TABLE_FORMATS = ['csv', 'tsv', 'json', 'jsonl', 'xlsx'] as const;

export type TableFormat = (typeof TABLE_FORMATS)[number];

/** The format that a file's name asks for, if it asks for one. */
export function formatOfName(path: string): TableFormat | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1].toLowerCase().replace('ndjson', 'jsonl').replace(/^tab$/, 'tsv');
  return TABLE_FORMATS.find((format) => format === extension);
}

/** A spreadsheet does not run a number, or a sign that stands for none. */
const isFormula = (text: string): boolean =>
  startsLikeFormula(text) &&
  !/^[-+]+$/.test(text) &&
  (/[a-z]{4}/i.test(text) || (plainNumber(text, '.') ?? plainNumber(text, ',')) === undefined);

async function writeSeparated(
  { columns, pieces, isRagged }: TableToWrite,
  separator: string,
  append: Append,
): Promise<number> {
  const special = new RegExp(`["\\r\\n${separator}]`);
  const isSimple = new RegExp(`^[\\w$(.][^"\\r\\n${separator}]*$`);
  let guarded = 0;
  const cell = (value: string): string => {
    if (value === '' || isSimple.test(value)) return value;
    const text = isFormula(value) ? (guarded++, `'${value}`) : value;
    return special.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  // A blank line would be no row.
  const line = (values: string[]): string => `${values.map(cell).join(separator) || '""'}\n`;
  await append(line(columns.map(({ name }) => name)));
  // Only the values that need care are looked at one by one.
  const needsCare = new RegExp(
    `(?<=^|[\\n${SEPARATOR}])(?:(?!-\\d+(?:\\.\\d+)?[\\n${SEPARATOR}])[^\\w$(.\\n${SEPARATOR}]|[^"\\r\\n${separator}${SEPARATOR}]*["\\r${separator}])[^\\n${SEPARATOR}]*`,
    'g',
  );
  const mayNeedCare = new RegExp(
    `["\\r${separator}]|[\\n${SEPARATOR}](?!-\\d+(?:\\.\\d+)?[\\n${SEPARATOR}])[^\\w$(.\\n${SEPARATOR}]|^[^\\w$(.]`,
  );
  for (const piece of pieces) {
    if (isRagged || columns.length === 1 || piece.includes('\x1b'))
      await append(rowsIn(piece, columns.length).map(line).join(''));
    else
      await append((mayNeedCare.test(piece) ? piece.replace(needsCare, cell) : piece).replaceAll(SEPARATOR, separator));
  }
  return guarded;
}

async function writeObjects(table: TableToWrite, [open, between, close]: string[], append: Append): Promise<number> {
  const { columns } = table;
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  // A number keeps its digits, which a float might not.
  const member = (value: string, k: number): string =>
    keys[k] +
    (!columns[k].isNumber
      ? JSON.stringify(value)
      : value === ''
        ? 'null'
        : isPlain(value)
          ? value
          : JSON.stringify(value));
  let before = open;
  for (const rows of batchesIn(table)) {
    await append(before + rows.map((values) => `{${values.map(member).join(',')}}`).join(between));
    before = between;
  }
  await append((before === open ? open : '') + close);
  return 0;
}

const WRITERS: Record<TableFormat, (table: TableToWrite, append: Append) => Promise<number>> = {
  csv: (table, append) => writeSeparated(table, ',', append),
  tsv: (table, append) => writeSeparated(table, '\t', append),
  json: (table, append) => writeObjects(table, ['[\n', ',\n', '\n]\n'], append),
  jsonl: (table, append) => writeObjects(table, ['', '\n', '\n'], append),
  xlsx: async (table, append) => (await import('./workbook.js')).writeWorkbook(table, append).then(() => 0),
};

/** Writes a table. Resolves to the number of texts that were given an apostrophe, so as not to be formulas. */
export const writeTable = (table: TableToWrite, format: TableFormat, append: Append): Promise<number> =>
  WRITERS[format](table, append);
