import type { Stored } from '../files/stored.js';
import { listZip } from '../files/zip-members.js';
import { sniffDelimited } from '../text/delimited.js';
import { isBlank, OddRows } from './odd-rows.js';
import { SteadyFile } from './steady-file.js';
import { badTable, type FileContext, type Row, type Table } from './table.js';
import type { Spelling } from './xlsx-formats.js';
import type { SheetRow } from './xlsx-sheet.js';
import { csvOfRows, FIRST_ROWS, widthOf } from './xlsx-text.js';
import { openWorkbook, type Sheet } from './xlsx-workbook.js';

/** A sheet that a report can name. */
export interface SheetTable extends Pick<Sheet, 'name' | 'isHidden' | 'isEmpty'> {
  open(): Promise<Table>;
}

const COMPOUND_FILE_MARK = 'd0cf11e0';
const ROWS_SAMPLED = 1000;

async function firstRows(sheet: Sheet, spelling: Spelling, count: number): Promise<SheetRow[]> {
  let first: SheetRow[] = [];
  for await (const rows of sheet.rows({ spelling, note() {} })) if ((first = first.concat(rows)).length >= count) break;
  return first.slice(0, count);
}

/** The first row below any titles, found as in a CSV file. */
function headerOf(rows: SheetRow[]): SheetRow | undefined {
  const flat = rows.map((row) => ({ ...row, values: row.values.map((value) => value.replace(/[\r\n]+/g, ' ')) }));
  const found = sniffDelimited(csvOfRows(flat, widthOf(flat), 0), { expected: true, delimiter: ',' });
  return flat.find(({ number }) => number > (found?.preambleLines ?? 0));
}

async function openSheet(sheet: Sheet, label: string, context: FileContext): Promise<Table> {
  const header = headerOf(await firstRows(sheet, 'shown', FIRST_ROWS));
  const names = Array.from(header?.values ?? [], (name = '') => name.trim());
  const start = header?.number ?? 0;
  const isRecord = ({ number, values }: SheetRow): boolean =>
    number > start &&
    !values.every(isBlank) &&
    (names.length < 2 || !names.every((name, field) => name === (values[field] ?? '').trim()));
  const sample = (await firstRows(sheet, 'exact', ROWS_SAMPLED)).filter(isRecord);
  const note = (message: string): void => context.warn(`${label}: ${message}`);
  if (!header) note('it is empty');
  return {
    label,
    fields: names,
    numericFields: new Set(sample.flatMap(({ numeric }) => numeric)),
    async *read(fields) {
      const odd = new OddRows(names.length);
      const merges: string[] = [];
      let stray: number | undefined;
      const merged = (range: string, row: number): void => void (row > start && (merges[0] ??= range));
      for await (const rows of sheet.rows({ spelling: 'exact', note, merged })) {
        context.signal?.throwIfAborted();
        const records = rows.filter(isRecord).map(({ number, values }): Row => {
          if (values.length > names.length) stray ??= number;
          return { number, values: names.map((_, field) => values[field] ?? '') };
        });
        odd.see(records);
        yield records.map((row) => ({ ...row, values: fields.map((field) => row.values[field] ?? '') }));
      }
      for (const warning of odd.warnings()) context.warn(`${label}, ${warning}`);
      if (stray) note(`values beyond the last heading, as in row ${stray}, are left out`);
      if (merges.length > 0) note(`merged cells, such as ${merges[0]}, have their value in their first row only`);
    },
  };
}

/** The sheets of an xlsx or xlsm file. Numbers and dates have their exact values, whatever the sheet shows. */
export async function openXlsx(path: string, context: FileContext): Promise<SheetTable[]> {
  const file = new SteadyFile(path);
  const stored: Stored = {
    size: file.size,
    read(offset, length) {
      const pass = file.open();
      try {
        return pass.read(offset, Math.max(0, Math.min(length, file.size - offset)));
      } finally {
        pass.close();
      }
    },
  };
  if (stored.read(0, 4).toString('hex') === COMPOUND_FILE_MARK)
    throw badTable(path, 'it is an encrypted workbook or an old one (xls); save it as xlsx, with no password');
  const listing = await listZip(stored, path);
  if (listing.damage) throw badTable(path, 'it is not an xlsx workbook, or it is cut short', listing.damage);
  const { sheets } = await openWorkbook(listing, path);
  return sheets.map((sheet) => ({ ...sheet, open: () => openSheet(sheet, `${path}, sheet ${sheet.name}`, context) }));
}
