import { checkArgument, checkOptions, either, FUNCTION, type Kind, required } from '../../src/arguments.js';
import type { Desktop } from '../../src/desktop/desktop.js';
import { report } from '../../src/desktop/failures.js';
import type { Widget } from '../../src/desktop/widget/widget.js';
import { MullionError } from '../../src/errors.js';
import type { TableSort, TableSource } from '../table/options.js';
import type { Failure } from './source.js';

/** Where the rows of a `pagedSource` come from. */
export interface PagedSourceOptions<Row> {
  /** How many rows there are, or a function that counts them, at first and at each `refresh`. */
  length: number | (() => number | PromiseLike<number>);
  /** Gives `count` rows from `offset` on. With fewer it is asked for the rest, and with none the rows end there. */
  fetch(
    offset: number,
    count: number,
    options: { signal: AbortSignal; sort: TableSort | undefined },
  ): PromiseLike<readonly Row[]> | readonly Row[];
  /** The rows of one request. Default 100. */
  pageSize?: number;
}

/** Rows that are fetched a page at a time as they come into view. */
export interface PagedSource<Row> extends TableSource<Row> {
  /** Set it when rows are added or removed at the end. */
  length: number;
  sort(order: TableSort | undefined): void;
  /** Fetches again. The rows in view stay until the new ones have come. */
  refresh(): void;
}

interface Page<Row> {
  rows: readonly Row[];
  stale: boolean;
}

/** The pages that are kept beside those in view. */
const CACHED_PAGES = 20;

/** In milliseconds. The wait before a request is made again doubles with each failure. */
const RETRY_DELAY = { first: 1000, longest: 30_000 };

const wholeFrom = (least: number): Kind => ({
  wanted: `a whole number from ${least}`,
  accepts: (value) => Number.isSafeInteger(value) && Number(value) >= least,
});

class Pages<Row> implements PagedSource<Row> {
  readonly #options: PagedSourceOptions<Row>;
  readonly #pageSize: number;
  #length = 0;
  #sort: TableSort | undefined;
  /** By their numbers, with the one used longest ago first. */
  readonly #pages = new Map<number, Page<Row>>();
  readonly #loading = new Map<number, AbortController>();
  readonly #failures = new Map<number, Failure>();
  /** The pages that each widget shows, and those that have been asked for since one was last drawn. */
  readonly #viewers = new Map<Widget, number[]>();
  readonly #asked = new Set<number>();
  #due = false;
  /** Stands for the count that is on its way, so that an earlier one is known to be stale. */
  #counting: object | undefined;
  #counted = false;
  #countFailure: Failure | undefined;

  constructor(options: PagedSourceOptions<Row>) {
    this.#options = options;
    this.#pageSize = options.pageSize ?? 100;
    if (typeof options.length === 'number') this.#length = options.length;
    else this.#count(options.length);
  }

  /** One row stands for the wait or the failure of a first count. */
  get length(): number {
    return this.#length || (this.#countFailure || (this.#counting && !this.#counted) ? 1 : 0);
  }

  set length(length: number) {
    checkArgument('length', length, wholeFrom(0));
    this.#counting = this.#countFailure = undefined;
    this.#counted = true;
    this.#length = length;
    this.#changed();
  }

  at(index: number): Row | undefined {
    if (!(index >= 0 && index < this.#length)) return undefined;
    const number = this.#pageOf(index);
    const page = this.#pages.get(number);
    if (page && this.#pages.delete(number)) this.#pages.set(number, page);
    if (this.#lacks(number)) {
      this.#asked.add(number);
      this.#loadSoon();
    }
    return page?.rows[index % this.#pageSize];
  }

  sort(order: TableSort | undefined): void {
    this.#sort = order && { column: order.column, descending: order.descending ?? false, key: order.key };
    this.#pages.clear();
    this.#startAgain();
  }

  refresh(): void {
    const inView = this.#inView;
    for (const [number, page] of this.#pages) {
      if (inView.has(number)) page.stale = true;
      else this.#pages.delete(number);
    }
    if (typeof this.#options.length === 'function') this.#count(this.#options.length);
    this.#startAgain();
  }

  shownBy(viewer: Widget, indexes: readonly number[] | undefined): void {
    if (indexes) this.#viewers.set(viewer, [...new Set(indexes.map((index) => this.#pageOf(index)))]);
    else this.#viewers.delete(viewer);
    this.#asked.clear();
    this.#loadSoon();
  }

  failureAt(index: number): Failure | undefined {
    return this.#countFailure ?? this.#failures.get(this.#pageOf(index));
  }

  #pageOf(index: number): number {
    return Math.floor(index / this.#pageSize);
  }

  #sizeOf(number: number): number {
    return Math.min(this.#pageSize, this.#length - number * this.#pageSize);
  }

  #lacks(number: number): boolean {
    const page = this.#pages.get(number);
    return (page && !page.stale ? page.rows.length : 0) < this.#sizeOf(number);
  }

  get #inView(): Set<number> {
    return new Set([...this.#viewers.values()].flat());
  }

  #changed(): void {
    for (const viewer of this.#viewers.keys()) viewer.invalidate();
  }

  #startAgain(): void {
    for (const request of this.#loading.values()) request.abort();
    this.#loading.clear();
    this.#failures.clear();
    this.#changed();
  }

  /** A burst of keys is drawn step by step, and only the rows of the last step are worth a request. */
  #loadSoon(): void {
    if (this.#due) return;
    this.#due = true;
    queueMicrotask(() => {
      this.#due = false;
      const wanted = new Set([...this.#inView, ...this.#asked]);
      for (const [number, request] of this.#loading) {
        if (!wanted.has(number) && this.#loading.delete(number)) request.abort();
      }
      for (const number of this.#failures.keys()) if (!wanted.has(number)) this.#failures.delete(number);
      for (const number of wanted) {
        if (this.#lacks(number) && !this.#loading.has(number) && !this.#failures.has(number)) void this.#load(number);
      }
    });
  }

  async #load(number: number, tries = 0): Promise<void> {
    const request = new AbortController();
    this.#loading.set(number, request);
    try {
      const [offset, count] = [number * this.#pageSize, this.#sizeOf(number)];
      const rows = await this.#fetch(offset, count, request.signal);
      if (request.signal.aborted) return;
      if (rows.length < count) this.#length = Math.min(this.#length, offset + rows.length);
      this.#failures.delete(number);
      this.#keep(number, rows);
    } catch (error) {
      if (request.signal.aborted) return;
      this.#pages.delete(number);
      const failure = this.#failure(error, tries, () => this.#startAgain());
      this.#failures.set(number, failure);
      this.#retryLater(tries, () => this.#failures.get(number) === failure && this.#load(number, tries + 1));
    }
    this.#loading.delete(number);
    this.#asked.delete(number);
    this.#changed();
  }

  /** A server may have a limit of its own on the rows of a reply, so a short one is not yet the end. */
  async #fetch(offset: number, count: number, signal: AbortSignal): Promise<Row[]> {
    let rows: Row[] = [];
    while (rows.length < count && !signal.aborted) {
      const reply = await this.#options.fetch(offset + rows.length, count - rows.length, { signal, sort: this.#sort });
      if (!Array.isArray(reply)) throw new MullionError('BAD_OPTION', 'fetch must resolve to an array of rows');
      if (reply.length === 0) break;
      rows = rows.concat(reply.slice(0, count - rows.length));
    }
    return rows;
  }

  #keep(number: number, rows: Row[]): void {
    const inView = this.#inView;
    this.#pages.delete(number);
    this.#pages.set(number, { rows, stale: false });
    const spare = [...this.#pages.keys()].filter((other) => !inView.has(other));
    for (const other of spare.slice(0, -CACHED_PAGES)) this.#pages.delete(other);
  }

  #count(count: () => number | PromiseLike<number>, tries = 0): void {
    const counting = (this.#counting = {});
    if (tries === 0) this.#countFailure = undefined;
    new Promise<number>((resolve) => resolve(count()))
      .then((length) => {
        // Database clients give a count as a string or a bigint.
        if (this.#counting === counting) this.length = /^\d+$/.test(String(length)) ? Number(length) : length;
      })
      .catch((error: unknown) => {
        if (this.#counting !== counting) return;
        this.#countFailure = this.#failure(error, tries, () => this.refresh());
        this.#retryLater(
          tries,
          () => this.#counting === counting && this.#viewers.size > 0 && this.#count(count, tries + 1),
        );
        this.#changed();
      });
  }

  get #desktops(): Desktop[] {
    return [...new Set([...this.#viewers.keys()].flatMap((viewer) => viewer.desktop ?? []))];
  }

  /** `onError` hears of the first in a row. */
  #failure(error: unknown, tries: number, retry: () => void): Failure {
    if (tries === 0) for (const desktop of this.#desktops) report(desktop, error);
    return { error, retry };
  }

  /** By a timer that repeats, which is the kind that does not keep the process alive. */
  #retryLater(tries: number, retry: () => unknown): void {
    const cancel = this.#desktops.at(0)?.every(Math.min(RETRY_DELAY.longest, RETRY_DELAY.first * 2 ** tries), () => {
      cancel?.();
      retry();
    });
  }
}

const PAGED_SOURCE_OPTIONS = {
  length: required(either(wholeFrom(0), FUNCTION)),
  fetch: required(FUNCTION),
  pageSize: wholeFrom(1),
};

/** A source for a list, a table or a tree, whose rows come from somewhere slow such as a database. */
export function pagedSource<Row>(options: PagedSourceOptions<Row>): PagedSource<Row> {
  return new Pages(checkOptions(options, PAGED_SOURCE_OPTIONS));
}
