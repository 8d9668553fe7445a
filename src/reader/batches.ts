// The one fast path of whatever goes through a whole file: printing, saving, summing, extracting, and a search that
// matches on most lines. Each line is shown in the quickest of three ways that is sure to be right:
//   1. a run of ordinary lines becomes one text, by the dialect's `renderRun`, and is cut into rows only on demand
//   2. any other line that is a whole record goes to its `renderLine`
//   3. the rest is left to the Document, which finds where each record ends
import { isAscii } from 'node:buffer';
import type { Run } from './dialects/dialect.js';
import type { Row } from './dialects/row.js';
import type { Document } from './document.js';
import type { RecordSpan } from './records/record.js';

/** The records of a document that start from one offset up to another. */
export interface Stretch {
  document: Document;
  from: number;
  to: number;
  /** Only the values of a table matter, so its runs may come as they are written, with no `dividers`. */
  unaligned?: boolean;
}

/** The rows of a batch, which need have no styles. */
export interface BatchRows {
  rows: Row[];
  /** For each row, the start of its record. */
  offsets: number[];
}

/** One record of any kind, or many that are each one whole line. */
export interface Batch extends RecordSpan {
  /** Set if each line is one row of text: those rows, each ending in a line feed. */
  text?: string;
  /** With `text`: the offset of each of its lines. */
  starts?(): number[];
  /** A table's rows need have their `values` and `dividers` only `withFields`. */
  read(withFields: boolean): BatchRows;
  /** By how much the line's number grows over the batch. Within it, it grows by one from each record to the next. */
  lineEnds(): number;
}

/** The bytes read at a time. The rows of more would outlive the garbage collector's nursery. */
const WINDOW = 16_384;
const MOST_SINGLE_LINES = 256;
const ASCII = Buffer.from(Array.from({ length: 128 }, (_, code) => code));
const BEYOND_ASCII = /[\x80-\xff]/;

/** Some bytes of a document from the start of a line, in which lines are found by their ends alone. */
class Window {
  readonly bytes: Buffer;
  /** The same bytes, one to a character. */
  readonly raw: string;
  readonly #isAscii: boolean;
  readonly #newline: number;

  constructor(
    private readonly document: Document,
    readonly start: number,
    private readonly extendsAscii: boolean,
  ) {
    const { reader, end, alphabet, layout } = document;
    // No line in it is then long enough to be cut into pieces.
    this.bytes = Buffer.from(reader.bytes(start, Math.min(end, start + Math.min(WINDOW, layout.longLine))));
    this.raw = this.bytes.toString('latin1');
    this.#isAscii = isAscii(this.bytes);
    this.#newline = alphabet.code(layout.newline);
  }

  /** The index after the line that holds an index, or -1 unless the start of the next line is here too. */
  endOfLine(at: number): number {
    const { alphabet, recordLength } = this.document;
    const { unit } = alphabet;
    const last = recordLength
      ? at - (at % recordLength) + recordLength - unit
      : unit === 1
        ? this.raw.indexOf(String.fromCharCode(this.#newline), at)
        : alphabet.indexOf(this.bytes, this.#newline, at);
    return last >= 0 && last + 2 * unit <= this.raw.length ? last + unit : -1;
  }

  /** The offsets of the lines of a run. */
  startsOfLines(from: number, to: number): number[] {
    const { raw, start } = this;
    const { recordLength } = this.document;
    const starts: number[] = [];
    for (let at = from; at < to; at = recordLength ? at + recordLength : raw.indexOf('\n', at) + 1)
      starts.push(start + at);
    return starts;
  }

  line(at: number, end: number): string {
    const { alphabet, dialect } = this.document;
    const raw = this.raw.slice(at, end);
    const isText = this.extendsAscii && (this.#isAscii || !BEYOND_ASCII.test(raw));
    return isText || dialect.carrying ? raw : alphabet.encoding.decode(this.bytes.subarray(at, end));
  }
}

function runBatch(window: Window, from: number, { text, length, addFields }: Run): Batch {
  const start = window.start + from;
  const starts = (): number[] => window.startsOfLines(from, from + length);
  const read = (withFields: boolean): BatchRows => {
    const rows: Row[] = [];
    const offsets = starts();
    for (let i = 0, index = 0; i < offsets.length; i++) {
      const stop = text.indexOf('\n', index);
      const row: Row = { kind: 'text', text: text.slice(index, stop) };
      const end = i + 1 < offsets.length ? offsets[i + 1] : start + length;
      rows.push(
        withFields && addFields ? addFields(row, window.line(offsets[i] - window.start, end - window.start)) : row,
      );
      index = stop + 1;
    }
    return { rows, offsets };
  };
  const lineEnds = (): number => starts().length;
  return { start, end: start + length, continuation: false, continued: false, text, starts, read, lineEnds };
}

/** The ordinary lines from an index on, of those that start before another. */
function runAt({ document, unaligned }: Stretch, window: Window, at: number, to: number): Batch | undefined {
  const { dialect, recordLength } = document;
  const { bytes, raw, start } = window;
  const whole = recordLength
    ? raw.length - 1 - ((raw.length - 1) % recordLength)
    : raw.lastIndexOf('\n', raw.length - 2) + 1;
  const end = to < whole ? window.endOfLine(to - 1) : whole;
  const lines = { bytes: bytes.subarray(at, end), raw: raw.slice(at, end), start: start + at };
  const written = unaligned ? dialect.unalignedRun?.(lines) : undefined;
  const run = written?.length ? written : dialect.renderRun?.(lines, document.settingsAt(start + at));
  return run?.length ? runBatch(window, at, run) : undefined;
}

/** Up to so many lines that are each a whole record. */
function linesAt(document: Document, window: Window, from: number, to: number, most: number): Batch | undefined {
  const { alphabet, dialect, layout } = document;
  const { bytes, start } = window;
  const plus = layout.format === 'asa' ? alphabet.code('+') : undefined;
  const shown: BatchRows = { rows: [], offsets: [] };
  let [at, count] = [from, 0];
  for (; at < to && count < most; count++) {
    const end = window.endOfLine(at);
    if (end < 0 || (plus !== undefined && (alphabet.at(bytes, at) === plus || alphabet.at(bytes, end) === plus))) break;
    const rows = dialect.renderLine?.(window.line(at, end), start + at, document.settingsAt(start + at));
    if (!rows?.length) break;
    for (const row of rows) {
      shown.rows.push(row);
      shown.offsets.push(start + at);
    }
    at = end;
  }
  if (count === 0) return undefined;
  const [read, lineEnds] = [(): BatchRows => shown, (): number => count];
  return { start: start + from, end: start + at, continuation: false, continued: false, read, lineEnds };
}

/** One record as a batch. */
export function batchOf(document: Document, record: RecordSpan): Batch {
  const { start, end, continuation, continued } = record;
  const read = (): BatchRows => {
    const rows = document.plainRows(record);
    return { rows, offsets: rows.map(() => start) };
  };
  return { start, end, continuation, continued, read, lineEnds: () => document.lineEndsIn(record) };
}

/** Makes the function that gives the next whole lines in one of the two quick ways, if it can. */
function quickLines(stretch: Stretch): (start: number) => Batch | undefined {
  const { document, to } = stretch;
  const { alphabet, dialect, layout } = document;
  const { name, decode } = alphabet.encoding;
  const extendsAscii = name !== 'iso-2022-jp' && decode(ASCII) === ASCII.toString();
  const hasRuns =
    layout.format === 'hex' || (extendsAscii && layout.newline === '\n' && !layout.recordLength && !layout.strip);
  let window: Window | undefined;
  // The longer no run has been found, the less often one is looked for.
  let singles = 1;
  return (start) => {
    if (!window || window.endOfLine(start - window.start) < 0) window = new Window(document, start, extendsAscii);
    const [at, stop] = [start - window.start, to - window.start];
    if (window.endOfLine(at) < 0) return undefined;
    // A printer's form feed is a record by itself, and looking that up would mean going through its whole block.
    if (window.raw[at] === '\f' && dialect.enclosures?.pagesEndRecords && !layout.recordLength)
      return batchOf(document, { start, end: start + 1, continuation: false, continued: false });
    const run = hasRuns ? runAt(stretch, window, at, stop) : undefined;
    const batch = run ?? linesAt(document, window, at, stop, singles);
    singles = run ? 1 : Math.min(2 * singles, MOST_SINGLE_LINES);
    return batch;
  };
}

/** The rows of a stretch: the same that `plainRows` gives for each of its records. */
export function* batchesOf(stretch: Stretch): Generator<Batch, void> {
  const { document, from, to } = stretch;
  const quick = document.framed ? undefined : quickLines(stretch);
  let startsLine = !document.recordAt(from).continuation;
  for (let at = from; at < Math.min(to, document.end);) {
    let batch: Batch | undefined = startsLine ? quick?.(at) : undefined;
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
