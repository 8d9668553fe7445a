import { loadPackage } from '../load.js';

/** An open database. */
export interface Database {
  exec(sql: string): void;
  rows(sql: string, ...parameters: string[]): Generator<Record<string, unknown>>;
  close(): void;
}

/** A build of SQLite. */
export interface Engine {
  /** Whether it undoes a transaction that a journal shows to be unfinished. */
  rollsBack: boolean;
  open(path: string): Database;
}

/** What we use of `node:sqlite`, which the types of Node 20 lack. */
interface NodeStatement {
  setReadBigInts(enabled: boolean): void;
  iterate(...parameters: string[]): Iterable<Record<string, unknown>>;
}

interface NodeSqlite {
  DatabaseSync: new (
    path: string,
    options: { enableDoubleQuotedStringLiterals: boolean },
  ) => Omit<Database, 'rows'> & { prepare(sql: string): NodeStatement };
  StatementSync: { prototype: object };
}

/** Node warns on stderr that the module is experimental, which is nothing that a user could act on. */
function loadQuietly(): NodeSqlite | undefined {
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  try {
    return process.getBuiltinModule?.('node:sqlite') as NodeSqlite | undefined;
  } finally {
    process.emitWarning = emitWarning;
  }
}

function nodeEngine(): Engine | undefined {
  const sqlite = loadQuietly();
  if (!sqlite || !('iterate' in sqlite.StatementSync.prototype)) return undefined;
  return {
    rollsBack: true,
    open(path) {
      const database = new sqlite.DatabaseSync(path, { enableDoubleQuotedStringLiterals: true });
      // Some releases collect a statement as garbage while its rows are still being read.
      const inUse = new Set<NodeStatement>();
      return {
        exec: (sql) => database.exec(sql),
        *rows(sql, ...parameters) {
          const statement = database.prepare(sql);
          statement.setReadBigInts(true);
          inUse.add(statement);
          try {
            yield* statement.iterate(...parameters);
          } finally {
            inUse.delete(statement);
          }
        },
        close: () => database.close(),
      };
    },
  };
}

async function wasmEngine(): Promise<Engine> {
  const { default: library } = await loadPackage(() => import('node-sqlite3-wasm'));
  return {
    rollsBack: false,
    open(path) {
      const database = new library.Database(path, { fileMustExist: true });
      return {
        exec: (sql) => database.exec(sql),
        *rows(sql, ...parameters) {
          const statement = database.prepare(sql);
          try {
            yield* statement.iterate(parameters);
          } finally {
            statement.finalize();
          }
        },
        close: () => database.close(),
      };
    },
  };
}

/** Node's own SQLite where it has one, and else the one in WebAssembly. */
export async function loadEngine(): Promise<Engine> {
  return nodeEngine() ?? wasmEngine();
}
