import type { OpenFile } from '../../src/reader/open-file.js';
import type { Query } from '../../src/reader/scan/query.js';
import type { SearchRunner } from '../../src/reader/scan/search-runner.js';
import type { Span } from '../../src/reader/scan/span.js';
import { FilteredRows, MOST_FILTERED } from './filtered-rows.js';

/** Goes through a whole report for a query, also as it grows: counts the matches, and for a filter, lists their rows. */
export class MatchCount {
  count = 0;
  readonly rows = new FilteredRows();
  /** The offset up to which the count is good. */
  at: number;
  stopped = false;
  /** Whole records that a search has just found no match in, and that need no second look. */
  barren: Span | undefined;
  #cancel: (() => void) | undefined;

  constructor(
    private readonly file: OpenFile,
    private readonly runner: SearchRunner,
    readonly query: Query,
    private readonly list: boolean,
    private readonly changed: (trouble?: string, underWay?: boolean) => void,
  ) {
    this.at = file.document.start;
  }

  get running(): boolean {
    return this.#cancel !== undefined;
  }

  get complete(): boolean {
    return this.at >= this.file.document.end && !this.file.loading;
  }

  /** Counts what has not been counted. While the report is `growing`, its last line may be only half there. */
  catchUp(growing: boolean): void {
    const { document } = this.file;
    const { barren } = this;
    if (this.running || this.stopped) return;
    if (barren && this.at >= barren.from) [this.at, this.barren] = [Math.max(this.at, barren.to), undefined];
    if (this.at >= document.end) return;
    const last = document.recordAt(document.end - 1);
    const to = this.barren?.from ?? (growing && document.isOpen(last) ? last.start : document.end);
    // A line that was counted before it was whole is not counted again.
    const record = document.recordAt(this.at);
    const from = record.start < this.at ? record.end : this.at;
    if (from >= to) return;
    this.#cancel = this.runner.run<'count'>(
      { kind: 'count', document, span: { from, to }, task: { query: this.query, list: this.list } },
      ({ count, rows, at, done }) => {
        this.count += count;
        this.rows.add(rows);
        this.at = Math.min(at, to);
        if (done) this.#cancel = undefined;
        const full = this.rows.length >= MOST_FILTERED;
        if (full) this.stop();
        this.changed(full ? `The filter stops at ${MOST_FILTERED} lines` : undefined, this.running);
      },
      (error) => {
        this.#cancel = undefined;
        this.stopped = error.code !== 'SCAN_RESTARTED';
        this.changed(this.stopped ? error.message : undefined);
      },
    );
  }

  stop(): void {
    const cancel = this.#cancel;
    this.#cancel = undefined;
    this.stopped = true;
    cancel?.();
  }
}
