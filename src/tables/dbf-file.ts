import type { FieldDescriptor } from 'dbffile';
import { errorMessage } from '../errors.js';
import { loadPackage } from '../load.js';
import { findMemoFile, Memos } from './dbf-memos.js';
import { SteadyFile } from './steady-file.js';
import { badTable, BATCH_ROWS } from './table.js';

const HEADER_LENGTH = 32;
const LONGEST_HEADER = 0xffff;
const BATCH_BYTES = 1 << 20;
const DELETED = '*';

/** A field, and where it starts in a record. */
export interface DbfField extends FieldDescriptor {
  offset: number;
}

/** Records that are not deleted, each with its bytes as Latin-1, and the memos that they may point to. */
export interface DbfBatch {
  records: { number: number; bytes: string }[];
  memos: Memos | undefined;
}

/** The parts of a DBF file, not yet decoded. */
export interface DbfFile {
  header: Buffer;
  fields: DbfField[];
  batches(): Generator<DbfBatch>;
  /** Set if records are missing at its end. */
  cut?: Error;
}

function readHeader(file: SteadyFile): Buffer {
  const { path, size } = file;
  const pass = file.open();
  try {
    const start = pass.read(0, LONGEST_HEADER);
    const headerLength = size < HEADER_LENGTH ? 0 : start.readUInt16LE(8);
    if (headerLength <= HEADER_LENGTH || headerLength > size || start[2] > 12)
      throw badTable(path, 'it is not a DBF file');
    return start.subarray(0, headerLength);
  } finally {
    pass.close();
  }
}

async function readFields(path: string, recordLength: number): Promise<DbfField[]> {
  const { DBFFile } = await loadPackage(() => import('dbffile'));
  const damaged = (cause: unknown): never => {
    throw badTable(path, `it is not a DBF file that can be read (${errorMessage(cause)})`, cause);
  };
  // Latin-1 hands over the bytes as they are.
  const { fields } = await DBFFile.open(path, { readMode: 'loose', encoding: 'latin1' }).catch(damaged);
  let end = DELETED.length;
  const placed = fields.map((field) => ({ ...field, offset: (end += field.size) - field.size }));
  return end === recordLength ? placed : damaged('its fields do not add up to its record length');
}

/** The bytes of one field of a record. */
export function bytesOf({ offset, size }: DbfField, record: string): string {
  return record.slice(offset, offset + size);
}

/** Opens a table and its memo file. With `salvage`, one that is cut short fails only after its last whole record. */
export async function openDbfFile(path: string, salvage = false): Promise<DbfFile> {
  const file = new SteadyFile(path);
  const header = readHeader(file);
  const [version, stated, length] = [header[0], header.readUInt32LE(4), header.readUInt16LE(10)];
  const count = Math.min(stated, length === 0 ? 0 : Math.floor((file.size - header.length) / length));
  const cut = count < stated ? badTable(path, `it is cut short, with ${count} of its ${stated} records`) : undefined;
  if (cut && !salvage) throw cut;
  const fields = await readFields(path, length);
  const memoFile = fields.some(({ type }) => type === 'M') ? findMemoFile(path, version) : undefined;
  const batchRows = Math.min(BATCH_ROWS, Math.floor(BATCH_BYTES / length));

  function* batches(): Generator<DbfBatch> {
    const pass = file.open();
    let memos: Memos | undefined;
    try {
      memos = memoFile && new Memos(memoFile, version);
      for (let done = 0; done < count; done += batchRows) {
        const chunk = pass.read(header.length + done * length, Math.min(batchRows, count - done) * length);
        const records: DbfBatch['records'] = [];
        for (let at = 0, number = done + 1; at < chunk.length; at += length, number++) {
          const bytes = chunk.toString('latin1', at, at + length);
          if (!bytes.startsWith(DELETED)) records.push({ number, bytes });
        }
        yield { records, memos };
      }
    } finally {
      pass.close();
      memos?.close();
    }
  }
  return { header, fields, batches, cut };
}
