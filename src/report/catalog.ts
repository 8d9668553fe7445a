import { open, readdir, stat } from 'node:fs/promises';
import { extname, join, parse } from 'node:path';
import { MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { foldName, quote, suggest } from '../tables/names.js';
import type { Mention } from './syntax/script.js';
import { openDbf } from '../tables/dbf.js';
import { openDelimited } from '../tables/delimited.js';
import { openJson } from '../tables/json.js';
import { openObjects, type ReportTable } from '../tables/objects.js';
import { openSqlite, type SqliteFile } from '../tables/sqlite.js';
import { badTable, type FileContext, type Table } from '../tables/table.js';

interface Entry {
  name: string;
  /** The file that holds it, if a file does. */
  path?: string;
  open(): Table | Promise<Table>;
  table?: Table;
}

type Opener = (path: string, context: FileContext) => Promise<Table>;

const openJsonLines: Opener = (path, context) => openJson(path, context, true);

const OPENERS = new Map<string, Opener>([
  ['.csv', openDelimited],
  ['.tsv', openDelimited],
  ['.tab', openDelimited],
  ['.json', (path, context) => openJson(path, context, false)],
  ['.jsonl', openJsonLines],
  ['.ndjson', openJsonLines],
  ['.dbf', openDbf],
]);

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
        for (const name of (await readdir(path)).sort()) this.addFile(join(path, name), openerOf(name));
      } else if (!found.isFile()) {
        throw badTable(path, 'it is not a file or a folder; save the data to a file first');
      } else if (await isSqlite(path)) {
        const sqlite = (this.sqlite = await openSqlite(path, this.context));
        for (const name of sqlite.names) this.entries.push({ name, path, open: () => sqlite.open(name) });
      } else if (openerOf(path) ?? /\.(txt|dat|psv)$/i.test(path)) {
        this.addFile(path, openerOf(path) ?? openDelimited);
      } else {
        throw badTable(path, 'it is not an SQLite, CSV, TSV, JSON, JSON Lines or DBF file');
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
    const matches = this.entries.filter(({ name, path }) =>
      [name, !this.sqlite && path ? parse(path).base : name].map(foldName).includes(folded),
    );
    if (this.entries.length === 0) {
      const cure = 'set --data (data) to an SQLite file, or to a folder of CSV, TSV, JSON, JSON Lines or DBF files';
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
    const { name } = parse(path);
    // macOS and Excel leave ._name.csv and ~$name.csv beside a file.
    if (opener && !/^(\._|~\$)/.test(name)) this.entries.push({ name, path, open: () => opener(path, this.context) });
  }
}
