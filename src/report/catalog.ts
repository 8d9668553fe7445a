import { open, readdir, stat } from 'node:fs/promises';
import { extname, join, parse } from 'node:path';
import { errorCode, errorMessage, MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { foldName, quote, suggest } from '../tables/names.js';
import type { Mention } from './syntax/script.js';
import { openDbf } from '../tables/dbf.js';
import { openDelimited } from '../tables/delimited.js';
import { openJson } from '../tables/json.js';
import { openObjects, type ReportTable } from '../tables/objects.js';
import { openSqlite, type SqliteFile } from '../tables/sqlite.js';
import { openXlsx } from '../tables/xlsx.js';
import { badTable, type FileContext, type Table } from '../tables/table.js';

interface Entry {
  name: string;
  /** The file that holds it, if a file does. */
  path?: string;
  /** It is one of several in its file, and so does not go by the file's name. */
  isPart?: boolean;
  open(): Table | Promise<Table>;
  table?: Table;
}

type Opener = (path: string, context: FileContext) => Promise<Table>;

const openJsonLines: Opener = (path, context) => openJson(path, context, true);

const openPrinted: Opener = async (path, context) => (await import('./printed-table.js')).openPrinted(path, context);

/** A text file is separated values, unless it has no separator and does have a printed table's heading. */
async function openText(path: string, context: FileContext): Promise<Table> {
  const separated = await openDelimited(path, context);
  if (context.delimiter !== undefined || separated.isSeparated) return separated;
  const printed = await (await import('./printed-table.js')).openPrinted(path, context).catch((error: unknown) => {
    if (errorCode(error) !== 'NO_TABLE') throw error;
  });
  if (printed && !printed.isGuess) return printed;
  await printed?.close?.();
  return separated;
}

const OPENERS = new Map<string, Opener>([
  ['.csv', openDelimited],
  ['.tsv', openDelimited],
  ['.tab', openDelimited],
  ['.json', (path, context) => openJson(path, context, false)],
  ['.jsonl', openJsonLines],
  ['.ndjson', openJsonLines],
  ['.dbf', openDbf],
]);

const WORKBOOK = /\.xls[xm]$/i;
const PRINTED = /\.(rpt|prn|lst|lis)$/i;
/** macOS and Excel leave ._name.csv and ~$name.csv beside a file. */
const LEFT_BESIDE = /^(\._|~\$)/;

const SQLITE_MARK = 'SQLite format 3\0';

const openerOf = (path: string): Opener | undefined => OPENERS.get(extname(path).toLowerCase());

async function isSqlite(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(SQLITE_MARK.length), 0, SQLITE_MARK.length, 0);
    return buffer.toString('latin1') === SQLITE_MARK;
  } finally {
    await file.close();
  }
}

/** The tables that a report can name. Each is opened when it is first named. */
export class Catalog {
  private readonly entries: Entry[] = [];
  private sqlite: SqliteFile | undefined;
  /** A folder's workbooks and printed reports. They count only for a name that no other file has. */
  private readonly reserves: string[] = [];

  constructor(private readonly context: FileContext) {}

  get openTables(): Table[] {
    return this.entries.flatMap((entry) => entry.table ?? []);
  }

  /** The files of the tables that are open. */
  get filesRead(): string[] {
    return this.entries.flatMap((entry) => (entry.table && entry.path) || []);
  }

  /** Adds the tables of a folder, an SQLite file or one table's file. */
  async addPath(path: string): Promise<void> {
    try {
      const found = await stat(path);
      if (found.isDirectory()) {
        for (const name of (await readdir(path)).filter((each) => !LEFT_BESIDE.test(each)).sort()) {
          if (WORKBOOK.test(name) || PRINTED.test(name)) this.reserves.push(join(path, name));
          else this.addFile(join(path, name), openerOf(name));
        }
      } else if (!found.isFile()) {
        throw badTable(path, 'it is not a file or a folder; save the data to a file first');
      } else if (await isSqlite(path)) {
        const sqlite = (this.sqlite = await openSqlite(path, this.context));
        for (const name of sqlite.names) this.entries.push({ name, path, isPart: true, open: () => sqlite.open(name) });
      } else if (WORKBOOK.test(path)) {
        await this.addWorkbook(path);
      } else if (openerOf(path) ?? /\.(txt|dat|psv)$/i.test(path)) {
        this.addFile(path, openerOf(path) ?? openText);
      } else {
        this.addFile(path, openPrinted);
      }
    } catch (cause) {
      throw fileError('read', path, cause);
    }
  }

  /** A program's table hides files of the same name. */
  addRecords(name: string, records: ReportTable): void {
    const others = this.entries.filter((entry) => !entry.path || foldName(entry.name) !== foldName(name));
    this.entries.splice(0, Infinity, ...others, { name, open: () => openObjects(name, records, this.context) });
  }

  async table({ text, fail }: Mention): Promise<Table> {
    const folded = foldName(text);
    const isNamed = ({ name, path, isPart }: Entry): boolean =>
      [name, !isPart && path ? parse(path).base : name].map(foldName).includes(folded);
    if (!this.entries.some(isNamed)) {
      for (const path of this.reserves.splice(0))
        await this.addReserve(path).catch((error: unknown) => this.context.warn(errorMessage(error)));
    }
    const named = this.entries.filter(isNamed);
    const matches = named.some(({ isPart }) => !isPart) ? named.filter(({ isPart }) => !isPart) : named;
    if (this.entries.length === 0) {
      const cure =
        'set --data (data) to an SQLite file, a workbook, or a folder of CSV, TSV, JSON, JSON Lines or DBF files';
      throw new MullionError('NO_TABLES', `there are no tables to find ${text} in; ${cure}`);
    }
    if (matches.length === 0)
      fail(
        `there is no table ${quote(text)}${suggest(
          text,
          this.entries.map(({ name }) => name),
        )}`,
      );
    if (matches.length > 1) {
      const names = matches.map(({ name, path }) => (path ? parse(path).base : name));
      fail(`${text} could be ${names.join(' or ')}; name it in full, or move one away`);
    }
    return (matches[0].table ??= await matches[0].open());
  }

  async close(): Promise<void> {
    for (const table of this.openTables) await table.close?.();
    this.sqlite?.close();
  }

  private addFile(path: string, opener: Opener | undefined): void {
    if (opener) this.entries.push({ name: parse(path).name, path, open: () => opener(path, this.context) });
  }

  private isTaken(name: string): boolean {
    return this.entries.some((entry) => !entry.isPart && foldName(entry.name) === foldName(name));
  }

  private async addReserve(path: string): Promise<void> {
    if (WORKBOOK.test(path)) await this.addWorkbook(path);
    else if (!this.isTaken(parse(path).name)) this.addFile(path, openPrinted);
  }

  /** Each sheet is a table. The only one that shows anything also goes by the workbook's name. */
  private async addWorkbook(path: string): Promise<void> {
    const sheets = await openXlsx(path, this.context);
    const { name } = parse(path);
    const shown = [];
    for (const sheet of sheets) if (!sheet.isHidden && !(await sheet.isEmpty())) shown.push(sheet);
    for (const sheet of sheets) this.entries.push({ name: sheet.name, path, isPart: true, open: sheet.open });
    if (shown.length === 1 && !this.isTaken(name)) this.entries.push({ name, path, open: shown[0].open });
  }
}
