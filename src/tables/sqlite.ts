import { constants } from 'node:fs';
import { chmod, copyFile, realpath, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Database } from 'node-sqlite3-wasm';
import { errorCode, errorMessage, MullionError } from '../errors.js';
import { fileError } from '../files/file-error.js';
import { loadPeer } from '../load.js';
import { makeScratch } from '../files/scratch.js';
import { badTable, BATCH_ROWS, type Row, type Table } from './table.js';
import { valueText } from './value-text.js';

/** The tables and views of an SQLite file. */
export interface SqliteFile {
  names: string[];
  open(name: string): Table;
  close(): void;
}

const SUFFIXES = ['', '-wal', '-journal'];
const COPY_ATTEMPTS = 5;
const HIDDEN = { internal: 1, virtual: 2 };
const ROWS_SAMPLED = 1000;

const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

async function stampOf(path: string): Promise<string> {
  const files = await Promise.all(
    SUFFIXES.map((suffix) => stat(path + suffix, { bigint: true }).catch(() => undefined)),
  );
  return files.map((file) => `${file?.mtimeNs} ${file?.size}`).join();
}

/**
 * The library ignores the locks of other programs, leaves its own beside the file, and cannot open a WAL file
 * read-only. So it gets a copy, with the journals, from a moment in which nobody wrote.
 */
async function copyAtRest(path: string, copy: string): Promise<void> {
  for (let attempt = 0; attempt < COPY_ATTEMPTS; attempt++) {
    const before = await stampOf(path);
    for (const suffix of SUFFIXES) {
      await rm(copy + suffix, { force: true });
      try {
        await copyFile(path + suffix, copy + suffix, constants.COPYFILE_FICLONE);
        await chmod(copy + suffix, 0o600);
      } catch (cause) {
        if (suffix === '' || errorCode(cause) !== 'ENOENT') throw fileError('copy', path + suffix, cause);
      }
    }
    if ((await stampOf(path)) === before) return;
  }
  throw new MullionError('TABLE_BUSY', `${path} keeps changing; report from a backup, or try again when it is quiet`);
}

function openTable(database: Database, name: string, label: string): Table {
  const columns = database
    .all('SELECT name, hidden FROM pragma_table_xinfo(?)', [name])
    .filter((column) => column.hidden !== HIDDEN.internal);
  const fields = columns.map((column) => String(column.name));
  const select = (terms: string[]): string =>
    `SELECT ${terms.map((term, slot) => `${term} AS f${slot}`).join() || 1} FROM ${quoteName(name)}`;
  const holdsNumbers = (field: string): boolean =>
    database.get(
      `SELECT 1 FROM (SELECT ${quoteName(field)} AS value FROM ${quoteName(name)} WHERE ${quoteName(field)} IS NOT NULL ` +
        `LIMIT ${ROWS_SAMPLED}) WHERE typeof(value) IN ('integer', 'real')`,
    ) !== null;

  return {
    label,
    fields,
    numericFields: { has: (field) => attempt(label, () => holdsNumbers(fields[field])) },
    virtualFields: new Set(columns.flatMap(({ hidden }, field) => (hidden === HIDDEN.virtual ? [field] : []))),
    async *read(wanted) {
      // Through an index, the order of the records would depend on the fields that are asked for.
      const sql = `${select(wanted.map((field) => quoteName(fields[field])))} NOT INDEXED`;
      const statement = attempt(label, () => database.prepare(sql));
      const keys = wanted.map((_, slot) => `f${slot}`);
      const rows: Row[] = [];
      let number = 0;
      try {
        for (const record of statement.iterate()) {
          rows.push({ number: ++number, values: keys.map((key) => valueText(record[key])) });
          if (rows.length === BATCH_ROWS) yield rows.splice(0);
        }
        yield rows;
      } catch (cause) {
        throw badTable(label, errorMessage(cause), cause);
      } finally {
        attempt(label, () => statement.finalize());
      }
    },
  };
}

function attempt<Result>(label: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw badTable(label, errorMessage(cause), cause);
  }
}

/** Opens an SQLite file, which is never changed or locked. */
export async function openSqlite(path: string): Promise<SqliteFile> {
  const library = await loadPeer('node-sqlite3-wasm', 'reading an SQLite file', () => import('node-sqlite3-wasm'));
  const scratch = makeScratch();
  let opened: Database | undefined;
  const close = (): void => {
    opened?.close();
    scratch.remove();
  };
  try {
    const copy = join(scratch.path, 'data.sqlite');
    await copyAtRest(await realpath(path), copy);
    return attempt(path, () => {
      const database = (opened = new library.default.Database(copy, { fileMustExist: true }));
      // An exclusive lock is what lets SQLite read a WAL file without shared memory.
      database.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA trusted_schema = OFF');
      const names = database
        .all("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'")
        .map((entry) => String(entry.name));
      const open = (name: string): Table => attempt(path, () => openTable(database, name, `${path}, table ${name}`));
      return { names, open, close };
    });
  } catch (error) {
    close();
    throw error;
  }
}
