import { isAscii } from 'node:buffer';
import type { Row } from './dialects/row.js';
import type { Document } from './document.js';
import { comparePlaces, type Place } from './place.js';
import type { RecordSpan } from './records/record.js';

/** Rows that can be walked both ways: all of a document's, or those that a filter lets through. */
export interface RowSequence {
  /** The first row at or after a place. */
  from(place: Place): Place | undefined;
  /** The last row before a place. */
  before(place: Place): Place | undefined;
}

export const START: Place = { offset: 0, row: 0 };
export const END: Place = { offset: Infinity, row: 0 };

/** The least place after this one, whether or not there is a row at it. */
export const past = ({ offset, row }: Place): Place => ({ offset, row: row + 1 });

export const isBlank = (row: Row): boolean => row.text.trim() === '';

/** The rows of a sequence from a place on. */
export function* walk(rows: RowSequence, from: Place): Generator<Place> {
  for (let place = rows.from(from); place; place = rows.from(past(place))) yield place;
}

interface Entry {
  record: RecordSpan;
  rows: Row[];
}

/** Blank records at an end of the file that are searched for page breaks with nothing beyond them. */
const BLANK_EDGE = 200;
const CACHED_RECORDS = 1500;
const CACHED_BYTES = 6 << 20;

/** A document's rows. A page break before the first text or after the last parts no pages, and is left out. */
export class DocumentRows implements RowSequence {
  /** Where a record that is not ASCII was first read. */
  nonAsciiAt: number | undefined;
  readonly #cache = new Map<number, Entry>();
  #cachedBytes = 0;
  #leading: { ink: Place; breaks: number } | undefined;
  #trailing: { ink: Place; breaks: number } | undefined;

  constructor(readonly document: Document) {}

  /** The record that holds an offset, with its rows. */
  entry(offset: number): Entry {
    const known = this.#cache.get(offset);
    if (known) return known;
    const { document } = this;
    const record = document.recordAt(offset);
    const entry = this.#cache.get(record.start) ?? { record, rows: document.styledRows(record) };
    const high = this.nonAsciiAt === undefined && entry.rows.some((row) => /[^\0-\x7f]/.test(row.text));
    if (high && !isAscii(document.reader.bytes(record.start, record.end))) this.nonAsciiAt = record.start;
    if (this.#cache.size >= CACHED_RECORDS || this.#cachedBytes > CACHED_BYTES) {
      this.#cache.clear();
      this.#cachedBytes = 0;
    }
    if (!this.#cache.has(record.start)) this.#cachedBytes += record.end - record.start;
    this.#cache.set(record.start, entry);
    return entry;
  }

  at({ offset, row }: Place): Row {
    return this.entry(offset).rows[row] ?? { kind: 'spacing', text: '' };
  }

  from(place: Place): Place | undefined {
    const { start, end } = this.document;
    let { offset, row } = place.offset < start ? { offset: start, row: 0 } : place;
    for (let first = true; offset < end; first = false) {
      const { record, rows } = this.entry(offset);
      // Records overlap only in damaged data, and then walking must still get on.
      if (first || record.start === offset) {
        if (record.start !== offset) row = 0;
        for (; row < rows.length; row++)
          if (this.shows({ offset: record.start, row }, rows[row])) return { offset: record.start, row };
      }
      [offset, row] = [Math.max(record.end, offset + 1), 0];
    }
    return undefined;
  }

  before(place: Place): Place | undefined {
    const { start, end } = this.document;
    let { offset, row } = place.offset >= end ? { offset: end - 1, row: Infinity } : place;
    while (offset >= start) {
      const { record, rows } = this.entry(offset);
      for (row = Math.min(row, rows.length) - 1; row >= 0; row--) {
        if (this.shows({ offset: record.start, row }, rows[row])) return { offset: record.start, row };
      }
      [offset, row] = [record.start - 1, Infinity];
    }
    return undefined;
  }

  shows(place: Place, row: Row): boolean {
    if (row.kind !== 'break') return true;
    return comparePlaces(place, this.leading.ink) > 0 && comparePlaces(place, this.trailing.ink) < 0;
  }

  /** The first row with text on it, and the page breaks before it. */
  get leading(): { ink: Place; breaks: number } {
    return (this.#leading ??= this.#edge(1));
  }

  get trailing(): { ink: Place; breaks: number } {
    return (this.#trailing ??= this.#edge(-1));
  }

  #edge(direction: 1 | -1): { ink: Place; breaks: number } {
    const { document } = this;
    let breaks = 0;
    let offset = direction > 0 ? document.start : document.end - 1;
    for (let count = 0; count < BLANK_EDGE && offset >= document.start && offset < document.end; count++) {
      const record = document.recordAt(offset);
      const rows = [...document.plainRows(record).entries()];
      for (const [row, shown] of direction > 0 ? rows : rows.reverse()) {
        if (!isBlank(shown)) return { ink: { offset: record.start, row }, breaks };
        if (shown.kind === 'break') breaks++;
      }
      offset = direction > 0 ? record.end : record.start - 1;
    }
    return { ink: direction > 0 ? { offset, row: -1 } : { offset: offset + 1, row: -1 }, breaks };
  }
}
