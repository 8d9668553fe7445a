import { isAscii } from 'node:buffer';
import type { Row } from './dialects/row.js';
import type { Document } from './document.js';
import type { RecordSpan } from './records/record.js';

/** The records of a document that start from one offset up to another. */
export interface Stretch {
  document: Document;
  from: number;
  to: number;
}

/** The rows of one record of any kind, or of many that are each one whole line. Their styles may be left out. */
export interface Batch extends RecordSpan {
  rows: Row[];
  /** For each row, the start of its record. */
  offsets: number[];
  /** By how much the line's number grows over the batch. Within it, it grows by one from each record to the next. */
  lineEnds(): number;
}

/** The bytes read at a time. The rows of more would outlive the garbage collector's nursery. */
const WINDOW = 16_384;
const ASCII = Buffer.from(Array.from({ length: 128 }, (_, code) => code));
const BEYOND_ASCII = /[\x80-\xff]/;

/** Finds lines by their ends alone, and has the dialect show those for which that is sure to be right. */
class WholeLines {
  #base = 0;
  #bytes: Buffer = Buffer.alloc(0);
  /** The same bytes, one to a character. */
  #raw = '';
  #isAllAscii = false;
  readonly #extendsAscii: boolean;
  readonly #newline: number;
  readonly #overprint: number | undefined;

  constructor(private readonly document: Document) {
    const { alphabet, layout } = document;
    const { name, decode } = alphabet.encoding;
    this.#extendsAscii = name !== 'iso-2022-jp' && decode(ASCII) === ASCII.toString();
    this.#newline = alphabet.code(layout.newline);
    this.#overprint = layout.format === 'asa' ? alphabet.code('+') : undefined;
  }

  /** As many lines as can be shown so, from the start of one. */
  batchAt(start: number, to: number): Batch | undefined {
    const { document } = this;
    const { dialect, layout } = document;
    if (start >= this.#base + this.#bytes.length || this.#endOfLine(start - this.#base) < 0) this.#load(start);
    const base = this.#base;
    const rows: Row[] = [];
    const offsets: number[] = [];
    let at = start - base;
    let count = 0;
    for (; base + at < to; count++) {
      const end = this.#endOfLine(at);
      if (end < 0 || end - at > layout.longLine) break;
      if (this.#overprint !== undefined && this.#isOverprinted(at, end)) break;
      const shown = dialect.renderLine?.(this.#text(at, end), base + at, document.settingsAt(base + at));
      if (!shown?.length) break;
      for (const row of shown) {
        rows.push(row);
        offsets.push(base + at);
      }
      at = end;
    }
    return count > 0 ? wholeLines(start, base + at, rows, offsets, count) : undefined;
  }

  #load(start: number): void {
    const { reader, end } = this.document;
    this.#base = start;
    this.#bytes = Buffer.from(reader.bytes(start, Math.min(end, start + WINDOW)));
    this.#raw = this.#bytes.toString('latin1');
    this.#isAllAscii = isAscii(this.#bytes);
  }

  /** The index after the line that starts at an index, or -1 unless the window also has the start of the next. */
  #endOfLine(at: number): number {
    const { alphabet, recordLength } = this.document;
    const { unit } = alphabet;
    const last = recordLength
      ? at + recordLength - unit
      : unit === 1
        ? this.#raw.indexOf(String.fromCharCode(this.#newline), at)
        : alphabet.indexOf(this.#bytes, this.#newline, at);
    return last >= 0 && last + 2 * unit <= this.#raw.length ? last + unit : -1;
  }

  #isOverprinted(at: number, end: number): boolean {
    const { alphabet } = this.document;
    return alphabet.at(this.#bytes, at) === this.#overprint || alphabet.at(this.#bytes, end) === this.#overprint;
  }

  #text(at: number, end: number): string {
    const { alphabet, dialect } = this.document;
    const raw = this.#raw.slice(at, end);
    const isText = this.#extendsAscii && (this.#isAllAscii || !BEYOND_ASCII.test(raw));
    return isText || dialect.carrying ? raw : alphabet.encoding.decode(this.#bytes.subarray(at, end));
  }
}

function wholeLines(start: number, end: number, rows: Row[], offsets: number[], count: number): Batch {
  return { start, end, continuation: false, continued: false, rows, offsets, lineEnds: () => count };
}

/** One record as a batch. */
export function batchOf(document: Document, record: RecordSpan): Batch {
  const { start, end, continuation, continued } = record;
  const rows = document.plainRows(record);
  const offsets = rows.map(() => start);
  return { start, end, continuation, continued, rows, offsets, lineEnds: () => document.lineEndsIn(record) };
}

/** Many records of a dialect in which each has one length and gives one row. */
function evenRecords({ dialect, reader, end, recordLength }: Document, start: number, to: number): Batch | undefined {
  if (!dialect.renderMany || !recordLength) return undefined;
  const stop = Math.min(end, start + recordLength * Math.ceil(Math.min(to - start, WINDOW / 4) / recordLength));
  const rows = dialect.renderMany(reader.bytes(start, stop), start);
  const offsets = rows.map((_, i) => start + i * recordLength);
  return wholeLines(start, stop, rows, offsets, rows.length);
}

/**
 * The rows of a stretch, the same that `plainRows` gives for each of its records. It is the one fast path of whatever
 * goes through a whole file: printing, saving, summing, extracting, and a search that matches on most lines.
 */
export function* batchesOf({ document, from, to }: Stretch): Generator<Batch, void> {
  const lines = document.dialect.renderLine && !document.framed ? new WholeLines(document) : undefined;
  let startsLine = !document.recordAt(from).continuation;
  for (let at = from; at < Math.min(to, document.end);) {
    let batch: Batch | undefined = startsLine ? (lines?.batchAt(at, to) ?? evenRecords(document, at, to)) : undefined;
    if (!batch) {
      const record = document.recordFrom(at);
      if (!record) return;
      batch = batchOf(document, record);
    }
    yield batch;
    at = batch.end;
    startsLine = !batch.continued;
  }
}
