import { readFileSync } from 'node:fs';
import { MullionError } from '../src/errors.js';
import { replaceFile } from '../src/files/replace-file.js';
import { toAddress } from '../src/native/address.js';
import { viewMemory } from '../src/native/koffi.js';
import { roomAt } from '../src/native/memory.js';
import { numbered } from './numbered.js';
import { isOut, type Out } from './out.js';
import { localPath } from './paths.js';
import { noteFailure, noteSuccess, statusOf } from './win32-errors.js';

/** What `TableFile` takes, by key: a name, a record length, the table's memory, or a count of records. */
export type TableFileArgument = string | number | bigint | Uint8Array | Out<number>;

const badArgument = (key: number, wanted: string): MullionError =>
  new MullionError('BAD_OPTION', `key ${key} needs ${wanted}`);

const table: { path: string; recordLength: number; memory?: Uint8Array | bigint; loaded: number; held?: string } = {
  path: '',
  recordLength: 0,
  loaded: 0,
};

function tableMemory(): Uint8Array {
  const { memory, path, recordLength } = table;
  if (!path || !recordLength || memory === undefined)
    throw new MullionError('BAD_OPTION', 'keys 0, 1 and 2 must come first');
  if (typeof memory !== 'bigint') return memory;
  const room = roomAt(toAddress(memory));
  if (room === undefined)
    throw new MullionError('BAD_ADDRESS', "the table's address must be in a block of LockNullString's");
  return viewMemory(memory, room);
}

function loadTable(count: TableFileArgument | undefined): void {
  const memory = tableMemory();
  const bytes = readFileSync(table.path);
  // DOS editors end a file with Ctrl-Z.
  const size = bytes.length - Number(bytes.length % table.recordLength === 1 && bytes.at(-1) === 0x1a);
  const attempt = `cannot load the ${size} bytes of ${table.path}`;
  if (size > memory.length) throw new MullionError('OUT_OF_BOUNDS', `${attempt} into ${memory.length}`);
  if (size % table.recordLength) throw new MullionError('BAD_DATA', `${attempt} as records of ${table.recordLength}`);
  memory.fill(0).set(bytes.subarray(0, size));
  table.loaded = size / table.recordLength;
  if (isOut(count)) count.value = table.loaded;
}

async function storeTable(path: string | undefined, count: TableFileArgument | undefined): Promise<void> {
  const memory = tableMemory();
  if (path === undefined) throw new MullionError('CLOSED', 'key 6 needs a file that key 5 has opened');
  const used = Math.ceil((memory.findLastIndex((byte) => byte !== 0) + 1) / table.recordLength);
  const records = Number((isOut(count) ? count.value : count) ?? Math.max(used, table.loaded));
  if (!Number.isInteger(records) || records < 0 || records * table.recordLength > memory.length) {
    throw new MullionError('OUT_OF_BOUNDS', `the table's memory does not hold ${records} records`);
  }
  const bytes = Buffer.from(memory.subarray(0, records * table.recordLength));
  table.held = undefined;
  await replaceFile(path, (append) => append(bytes));
}

const TABLE_KEYS: Record<number, (argument: TableFileArgument | undefined) => void> = {
  0(name) {
    if (typeof name !== 'string') throw badArgument(0, 'the name of a file');
    table.path = localPath(name);
    table.loaded = 0;
  },
  1(length) {
    if (typeof length !== 'number' || !Number.isInteger(length) || length < 1) throw badArgument(1, 'a length from 1');
    table.recordLength = length;
  },
  2(memory) {
    if (typeof memory !== 'bigint' && !(memory instanceof Uint8Array))
      throw badArgument(2, 'a Uint8Array or an address');
    table.memory = memory;
  },
  3: loadTable,
  5(count) {
    loadTable(count);
    table.held = table.path;
  },
};

/** Keeps a table of fixed records in a file. Gives 0 or a Win32 error number, as a promise for the keys that store. */
export function TableFile(key: 0 | 1 | 2 | 3 | 5, buffer?: TableFileArgument): number;
export function TableFile(key: 4 | 6, buffer?: TableFileArgument): Promise<number>;
export function TableFile(key: number, buffer?: TableFileArgument): number | Promise<number>;
export function TableFile(key: number, buffer?: TableFileArgument): number | Promise<number> {
  if (key === 4 || key === 6)
    return storeTable(key === 4 ? table.path : table.held, buffer).then(() => noteSuccess(), noteFailure);
  return statusOf(() => numbered(TABLE_KEYS, key, 'the key')(buffer));
}
