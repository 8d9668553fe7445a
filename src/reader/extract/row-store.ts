import { closeSync } from 'node:fs';
import { readBytes } from '../../text/encoding/file-sample.js';
import { append, openNameless } from '../source/spool.js';

/** The rows of one table: those in the file, by offset and length, and then those that are still held. */
interface Stored {
  pieces: [offset: number, length: number][];
  held: string;
}

const PIECE = 1 << 16;
const MOST_HELD = 1 << 22;
export const SEPARATOR = '\x1f';
const ESCAPED = /[\n\x1b\x1f]/g;

const escaped = (value: string): string =>
  value.replace(ESCAPED, (code) => `\x1b${String.fromCharCode(code.charCodeAt(0) + 64)}`);
const restored = (value: string): string =>
  value.replace(/\x1b(.)/g, (_, code: string) => String.fromCharCode(code.charCodeAt(0) - 64));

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

  /** Values that are `raw` may hold any character. */
  add(key: Key, values: string[], raw: boolean): void {
    let table = this.#tables.get(key);
    if (!table) this.#tables.set(key, (table = { pieces: [], held: '' }));
    const line = `${(raw ? values.map(escaped) : values).join(SEPARATOR)}\n`;
    table.held += line;
    this.#held += line.length;
    if (table.held.length >= PIECE) this.#write(table);
    if (this.#held >= MOST_HELD) for (const each of this.#tables.values()) this.#write(each);
  }

  #write(table: Stored): void {
    if (table.held === '') return;
    if (this.#fd === undefined) abandoned.register(this, (this.#fd = openNameless()), this);
    const bytes = Buffer.from(table.held);
    append(this.#fd, bytes, this.#size);
    table.pieces.push([this.#size, bytes.length]);
    this.#size += bytes.length;
    this.#held -= table.held.length;
    table.held = '';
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
