import { isUtf8 } from 'node:buffer';
import { realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { errorMessage } from '../errors.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { makeScratch } from '../files/scratch.js';
import { copyCommitted } from './sqlite-copy.js';
import { type Database, loadEngine } from './sqlite-engine.js';
import { badTable, BATCH_ROWS, type FileContext, type Row, type Table } from './table.js';
import { decodingOf } from './text-file.js';
import { valueText } from './value-text.js';

/** The tables and views of an SQLite file. */
export interface SqliteFile {
  names: string[];
  open(name: string): Table;
  close(): void;
}

const HIDDEN = { internal: 1, virtual: 2 };
const ROWS_SAMPLED = 1000;

const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** SQLite stores any bytes as text, and both engines would garble those that are not UTF-8. So text comes as bytes. */
const withTextAsBytes = (field: string): string =>
  `CASE typeof(${field}) WHEN 'blob' THEN lower(hex(${field})) ` +
  `WHEN 'text' THEN iif(${field} GLOB '*[^ -~]*', CAST(${field} AS BLOB), ${field}) ELSE ${field} END`;

/** The encoding that is set applies only to text that is not the UTF-8 which it should be. */
function textReader(database: Database, label: string, context: FileContext): (value: unknown) => string {
  // The optional package knows only UTF-8, and does not answer.
  const encoding = [...database.rows('PRAGMA encoding')].at(0)?.encoding ?? 'utf-8';
  const own = decodingOf(label, getEncoding(String(encoding)), context, { isSet: false });
  const forStrays =
    context.encoding !== undefined && own.encoding.family === 'utf-8'
      ? decodingOf(label, getEncoding(context.encoding), context, { isSet: true })
      : own;
  return (value) => (value instanceof Uint8Array ? (isUtf8(value) ? own : forStrays).decode(value) : valueText(value));
}

function openTable(database: Database, name: string, label: string, context: FileContext): Table {
  const columns = [...database.rows('SELECT name, hidden FROM pragma_table_xinfo(?)', name)]
    .map((column) => ({ name: String(column.name), hidden: Number(column.hidden) }))
    .filter((column) => column.hidden !== HIDDEN.internal);
  const fields = columns.map((column) => column.name);
  const textOf = textReader(database, label, context);
  const select = (terms: string[]): string =>
    `SELECT ${terms.map((term, slot) => `${term} AS f${slot}`).join() || 1} FROM ${quoteName(name)}`;
  const holdsNumbers = (field: string): boolean => {
    const sample = `${select([field])} WHERE ${field} IS NOT NULL LIMIT ${ROWS_SAMPLED}`;
    return [...database.rows(`SELECT 1 FROM (${sample}) WHERE typeof(f0) IN ('integer', 'real') LIMIT 1`)].length > 0;
  };

  return {
    label,
    fields,
    numericFields: { has: (field) => attempt(label, () => holdsNumbers(quoteName(fields[field]))) },
    virtualFields: new Set(columns.flatMap(({ hidden }, field) => (hidden === HIDDEN.virtual ? [field] : []))),
    async *read(wanted) {
      // Through an index, the order of the records would depend on the fields that are asked for.
      const sql = `${select(wanted.map((field) => withTextAsBytes(quoteName(fields[field]))))} NOT INDEXED`;
      const keys = wanted.map((_, slot) => `f${slot}`);
      const rows: Row[] = [];
      let number = 0;
      try {
        for (const record of database.rows(sql)) {
          rows.push({ number: ++number, values: keys.map((key) => textOf(record[key])) });
          if (rows.length === BATCH_ROWS) yield rows.splice(0);
        }
        yield rows;
      } catch (cause) {
        throw badTable(label, errorMessage(cause), cause);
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

/** Opens what is committed in an SQLite file, which is never changed or locked. */
export async function openSqlite(path: string, context: FileContext): Promise<SqliteFile> {
  const engine = await loadEngine();
  const scratch = makeScratch();
  let opened: Database | undefined;
  const close = (): void => {
    opened?.close();
    scratch.remove();
  };
  try {
    const copy = join(scratch.path, 'data.sqlite');
    await copyCommitted(await realpath(path), copy, engine.rollsBack);
    return attempt(path, () => {
      const database = (opened = engine.open(copy));
      // An exclusive lock is what lets SQLite read a WAL file without shared memory.
      database.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA trusted_schema = OFF');
      const names = Array.from(
        database.rows("SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'"),
        (entry) => String(entry.name),
      );
      const open = (name: string): Table =>
        attempt(path, () => openTable(database, name, `${path}, table ${name}`, context));
      return { names, open, close };
    });
  } catch (error) {
    close();
    throw error;
  }
}
