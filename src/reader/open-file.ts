// How the parts of this folder meet:
//   containers/ turns an archive, a workbook or a DBF file into parts, each of them text
//   source/    bytes that can be read at any offset: a file, or the spool of a pipe or an archive
//   detect/    guesses a Layout from the first of them: encoding, format, line ends
//   records/   finds the record, usually a line, that holds any offset
//   dialects/  turns one record into styled rows, by the rules of its format
//   scan/      counts lines and searches, in threads, with the WebAssembly routines of kernel/
// A Document is one source read with one Layout. An OpenFile, below, holds the current Document, and makes a new one
// when the file grows or a guess changes. The browser walks its rows both ways; readThrough goes from start to end.
import { fileError } from '../files/file-error.js';
import { detectLayout, type Reading, SAMPLE_SIZE, type Sampled, settleEncoding } from './detect/detect-layout.js';
import { Document } from './document.js';
import type { Place } from './place.js';
import { checkReadOptions, type ReadOptions } from './read-options.js';
import { DocumentRows } from './rows.js';
import { WorkerPool } from './scan/worker-pool.js';
import { LineIndex } from './scan/line-index.js';
import type { Openable } from './source/part.js';
import { Source } from './source/source.js';

/** `grew`: more text, read as before. `reread`: the same file, read another way. `restarted`: other text altogether. */
export type Change = 'grew' | 'reread' | 'restarted' | 'counted';

/** One input as it is being read: its bytes, the guesses about it, its rows and their numbers. No screen is involved. */
export class OpenFile {
  readonly source: Source;
  readonly index: LineIndex;
  readonly workers = new WorkerPool();
  reading: Reading;
  rows: DocumentRows;
  /** How often the file has turned out to hold other text than before. */
  restarts = 0;
  onChange: ((change: Change) => void) | undefined;
  onTrouble: ((message: string) => void) | undefined;
  /** The size at which the guesses were made. They are made again until there is a full sample. */
  #sampled: number;
  #loading: boolean;

  constructor(
    input: Openable,
    public options: ReadOptions,
    private readonly measured?: number,
  ) {
    this.source = new Source(input);
    this.index = new LineIndex(this.workers, {
      progressed: () => this.onChange?.('counted'),
      foundNonAscii: (offset) => this.#settle(offset),
      failed: (error) => this.onTrouble?.(error.message),
    });
    this.#sampled = this.source.size;
    this.#loading = this.source.loading;
    try {
      this.reading = detectLayout(this.#sample, options);
      this.rows = this.#read(false);
    } catch (cause) {
      void this.source.close();
      throw fileError('read', this.source.name, cause);
    }
  }

  get document(): Document {
    return this.rows.document;
  }

  /** Whether more text is still to come from a stream. */
  get loading(): boolean {
    return this.#loading;
  }

  get #sample(): Sampled {
    const { name, fd, size, loading, part } = this.source;
    return { name, fd, size, loading, measured: this.measured, table: part.table, isRecoded: part.isRecoded };
  }

  #read(sameLines: boolean): DocumentRows {
    const { fd, size } = this.source;
    const document = new Document({ fd, size, layout: this.reading.layout }, sameLines ? this.document : undefined);
    this.index.use(document, sameLines, this.reading.asciiOnly);
    return (this.rows = new DocumentRows(document));
  }

  /** Reads it another way. What the options leave out is guessed again. */
  reread(options: ReadOptions, change: Change = 'reread'): void {
    checkReadOptions(options);
    this.options = options;
    this.#sampled = this.source.size;
    this.reading = detectLayout(this.#sample, options);
    this.#read(false);
    this.onChange?.(change);
  }

  /** Takes in what a stream has brought since the last call. */
  takeNew(): void {
    const { size, loading, failure } = this.source;
    if (size === this.document.spec.size && loading === this.#loading) return;
    const ended = this.#loading && !loading;
    this.#loading = loading;
    if (this.#sampled < (this.options.skipBytes ?? 0) + SAMPLE_SIZE || (ended && this.reading.guessedLength)) {
      this.reread(this.options);
    } else {
      const widened = ended && this.#measureAgain();
      this.#read(true);
      this.onChange?.(widened ? 'reread' : 'grew');
    }
    if (ended && failure) this.onTrouble?.(failure.message);
  }

  /** The end of a table that came through a pipe can be measured only now. Returns whether its columns differ. */
  #measureAgain(): boolean {
    const { layout } = this.reading;
    if (!layout.csv || this.measured) return false;
    const { csv = layout.csv } = detectLayout(this.#sample, this.options).layout;
    this.reading = { ...this.reading, layout: { ...layout, csv } };
    return JSON.stringify(csv) !== JSON.stringify(layout.csv);
  }

  /** Looks whether a file has grown, been cut, or with `byName`, been replaced. */
  poll(byName: boolean): void {
    const state = this.source.poll(byName);
    if (state === 'same' || state === 'grew') return this.takeNew();
    this.restarts++;
    this.reread(this.options, 'restarted');
    this.onTrouble?.(
      state === 'cut'
        ? 'The file was cut short or rewritten, and has been read again'
        : 'A new file has taken this name',
    );
  }

  /** Reads the file afresh if it was cut short or written over. Call it after reading anything that a person relies on. */
  noticeRewrite(): void {
    if (this.document.reader.wasCut || this.source.rewritten) this.poll(false);
  }

  /** Acts on what reading rows has turned up. Returns whether they must be read again. */
  review(): boolean {
    const { rows } = this;
    this.noticeRewrite();
    this.settleEncoding();
    return rows !== this.rows;
  }

  /** Chooses the encoding of a file that began as ASCII, if a row that was read is not. */
  settleEncoding(): void {
    if (this.rows.nonAsciiAt !== undefined) this.#settle(this.rows.nonAsciiAt);
  }

  #settle(offset: number): void {
    if (!this.reading.asciiOnly) return;
    const before = this.reading.layout;
    this.reading = settleEncoding(this.#sample, this.reading, offset);
    if (this.reading.layout.encoding === before.encoding) return;
    this.#read(true);
    this.onChange?.('reread');
  }

  /** The line of the file that a row is on, counted from 1. Undefined until the count has come that far. */
  lineAt({ offset }: Place): number | undefined {
    const tally = this.index.tallyAt(offset);
    return tally && tally.lines + 1;
  }

  /** The page that a row is on. A page's rule is its first row. */
  pageAt({ offset, row }: Place): number | undefined {
    const tally = this.index.tallyAt(offset);
    if (!tally || offset >= this.document.end) return undefined;
    const own = this.rows.entry(offset).rows.filter(({ kind }, i) => kind === 'break' && i <= row).length;
    return Math.max(1, Math.min(this.pages, 1 + tally.breaks + own - this.rows.leading.breaks));
  }

  /** The lines so far, which is all of them once the index has its total. */
  get lines(): number {
    const { total, reached } = this.index;
    const { document } = this;
    const { start, end, recordLength } = document;
    if (recordLength) return Math.ceil((end - start) / recordLength);
    if (!total || end <= start) return reached.lines;
    return total.lines + Number(document.isOpen({ start, end }));
  }

  get pages(): number {
    const { total, reached } = this.index;
    if (reached.breaks === 0) return total ? 1 : Infinity;
    return total ? Math.max(1, 1 + total.breaks - this.rows.leading.breaks - this.rows.trailing.breaks) : Infinity;
  }

  /** The first text of a line, or of the last if there are fewer. Undefined until the count has come that far. */
  placeOfLine(line: number): Place | undefined {
    const { start, end, recordLength } = this.document;
    const offset = recordLength ? start + (line - 1) * recordLength : this.index.seek('lines', line - 1);
    if (offset === undefined || (offset >= end && this.loading)) return undefined;
    return this.placeOfOffset(offset);
  }

  placeOfOffset(offset: number): Place {
    const { start, end } = this.document;
    if (end <= start) return { offset: start, row: 0 };
    const { record, rows } = this.rows.entry(Math.max(start, Math.min(offset, end - 1)));
    return {
      offset: record.start,
      row: Math.max(
        0,
        rows.findIndex((row) => row.kind === 'text'),
      ),
    };
  }

  /** The rule that starts a page, or the first row of the first. Undefined until the count has come that far. */
  placeOfPage(page: number): Place | undefined {
    const { start } = this.document;
    if (page > this.pages && this.loading) return undefined;
    const wanted = Math.min(page, this.pages);
    if (wanted <= 1) return { offset: start, row: 0 };
    const breaks = wanted - 1 + this.rows.leading.breaks;
    const offset = this.index.seek('breaks', breaks);
    if (offset === undefined) return undefined;
    const { record, rows } = this.rows.entry(offset - 1);
    const rules = [...rows.keys()].filter((row) => rows[row].kind === 'break');
    return { offset: record.start, row: rules[breaks - 1 - (this.index.tallyAt(record.start)?.breaks ?? 0)] ?? 0 };
  }

  close(): Promise<void> {
    this.onChange = this.onTrouble = undefined;
    this.index.close();
    return this.source.close(this.workers.stop());
  }
}
