import { closeSync } from 'node:fs';
import { readBytes } from '../../text/encoding/file-sample.js';
import { SEPARATOR } from '../structure/bulk-rows.js';
import { append, openNameless } from '../source/spool.js';

/** The rows of one table: those in the file, by offset and length, and then those that are still held. */
interface Stored {
  pieces: [offset: number, length: number][];
  held: string;
}

const PIECE = 1 << 16;
const MOST_HELD = 1 << 22;

const ESCAPED = /[\n\x1b\x1f]/g;

const escaped = (value: string): string =>
  value.replace(ESCAPED, (code) => `\x1b${String.fromCharCode(code.charCodeAt(0) + 64)}`);
const restored = (value: string): string =>
  value.replace(/\x1b(.)/g, (_, code: string) => String.fromCharCode(code.charCodeAt(0) - 64));

/** A row as it is stored. */
export const storedRow = (values: string[]): string => `${values.map(escaped).join(SEPARATOR)}\n`;

/** The values of stored rows, filled out to a width. */
export function rowsIn(text: string, width: number): string[][] {
  const hasEscapes = text.includes('\x1b');
  return text
    .slice(0, -1)
    .split('\n')
    .map((line) => {
      const values = line.split(SEPARATOR);
      while (values.length < width) values.push('');
      return hasEscapes ? values.map(restored) : values;
    });
}

/** A store that nobody closed gives its file back when it is collected. */
const abandoned = new FinalizationRegistry(closeSync);

/** Keeps the rows of all of a report's tables in a temporary file, until it is known which is wanted. */
export class RowStore<Key> {
  readonly #tables = new Map<Key, Stored>();
  #fd: number | undefined;
  #size = 0;
  #held = 0;

  #storedFor(key: Key): Stored {
    let table = this.#tables.get(key);
    if (!table) this.#tables.set(key, (table = { pieces: [], held: '' }));
    return table;
  }

  /** Values that are `raw` may hold any character. */
  add(key: Key, values: string[], raw: boolean): void {
    const table = this.#storedFor(key);
    const line = raw ? storedRow(values) : `${values.join(SEPARATOR)}\n`;
    table.held += line;
    this.#held += line.length;
    if (table.held.length >= PIECE) this.#flush(table);
    if (this.#held >= MOST_HELD) for (const each of this.#tables.values()) this.#flush(each);
  }

  /** Adds rows that are in the stored form already. */
  addBytes(key: Key, bytes: Buffer): void {
    const table = this.#storedFor(key);
    this.#flush(table);
    this.#write(table, bytes);
  }

  #flush(table: Stored): void {
    this.#write(table, Buffer.from(table.held));
    this.#held -= table.held.length;
    table.held = '';
  }

  #write(table: Stored, bytes: Buffer): void {
    if (bytes.length === 0) return;
    if (this.#fd === undefined) abandoned.register(this, (this.#fd = openNameless()), this);
    append(this.#fd, bytes, this.#size);
    table.pieces.push([this.#size, bytes.length]);
    this.#size += bytes.length;
  }

  /** A table's rows, in pieces for `rowsIn`. */
  *read(key: Key): Generator<string> {
    const { pieces = [], held = '' } = this.#tables.get(key) ?? {};
    for (const [offset, length] of pieces)
      yield readBytes(this.#fd ?? -1, Buffer.allocUnsafe(length), offset).toString();
    if (held !== '') yield held;
  }

  close(): void {
    if (abandoned.unregister(this) && this.#fd !== undefined) closeSync(this.#fd);
    this.#fd = undefined;
  }
}
