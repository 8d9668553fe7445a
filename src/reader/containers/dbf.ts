import { createWriteStream } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { errorCode, errorMessage, MullionError } from '../../errors.js';
import type { Chunks } from '../../files/gunzip.js';
import { makeScratch } from '../../files/scratch.js';
import { csvLine } from '../../tables/csv-line.js';
import { openDbf } from '../../tables/dbf.js';
import type { Part } from '../source/part.js';
import { type Container, type Packed, within } from './container.js';
import { limited } from './store.js';

/** The memos, and the name of the code page. */
const COMPANIONS = ['dbt', 'fpt', 'cpg'];

/** Copies a table and its companions to a folder, since they find each other by name. Returns why it ended early, if so. */
async function copy(packed: Packed, folder: string): Promise<unknown> {
  let failure: unknown;
  async function* untilFailure(chunks: Chunks): Chunks {
    try {
      yield* limited(chunks, packed.name);
    } catch (error) {
      failure ??= error;
    }
  }
  for (const extension of ['dbf', ...COMPANIONS]) {
    const chunks = extension === 'dbf' ? packed.bytes() : packed.beside?.(extension);
    if (chunks) await pipeline(untilFailure(chunks), createWriteStream(join(folder, `table.${extension}`)));
  }
  return failure;
}

async function tablePart(packed: Packed, path: string, encoding: string | undefined, failure?: unknown): Promise<Part> {
  const fail = (cause: unknown): never => {
    const message = errorMessage(cause).replace(path, () => packed.name);
    throw failure ?? new MullionError(errorCode(cause) ?? 'BAD_TABLE', message, { cause });
  };
  const notes = [...(packed.notes ?? [])];
  let tell = (note: string): unknown => notes.push(note);
  const warn = (message: string): void => void tell(message.replace(`${path}: `, '').replace(path, 'it'));
  const table = await openDbf(path, { encoding, warn, signal: undefined }, { salvage: true }).catch(fail);
  return {
    ...within(packed, 'DBF'),
    notes,
    table: { encoding: table.encoding, hasHeader: true },
    async *bytes(note) {
      tell = note;
      yield Buffer.from(csvLine(table.fields));
      try {
        for await (const rows of table.read([...table.fields.keys()]))
          yield Buffer.from(rows.map(({ values }) => csvLine(values)).join(''));
      } catch (cause) {
        fail(cause);
      }
      if (failure) throw failure;
    },
  };
}

export const open: Container = async function* (packed, { options: { encoding }, whenDone }) {
  if (packed.path) return yield await tablePart(packed, packed.path, encoding);
  const scratch = makeScratch();
  try {
    const failure = await copy(packed, scratch.path);
    yield await tablePart(packed, join(scratch.path, 'table.dbf'), encoding, failure);
  } finally {
    whenDone(scratch.remove);
  }
};
