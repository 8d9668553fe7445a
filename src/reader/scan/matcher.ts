import { type Batch, batchesOf, batchOf } from '../batches.js';
import type { Document } from '../document.js';
import { comparePlaces, type Place } from '../place.js';
import type { RecordSpan } from '../records/record.js';
import type { Kernel } from './kernel.js';
import { compile, fixedTextFinder, type Query, type Range, rangesIn, sourceOf } from './query.js';
import { Prefilter } from './prefilter.js';
import type { Span } from './span.js';

/** A match in a document. */
export interface Match extends Place, Range {}

/** How much of a long line's next piece a match may run into. */
const RUN_ON = 2048;

function compareMatches(a: Place & { index: number }, b: Place & { index: number }): number {
  return comparePlaces(a, b) || a.index - b.index;
}

/** Without a prefilter, progress is told after this many bytes. */
const STRIDE = 1 << 16;
/** Records are dense when more than `DENSE_RUN` of them come at one in `DENSE` bytes. */
const [DENSE, DENSE_RUN] = [1024, 16];

type Taker = (matches: Match[]) => boolean | void;

/** What a count has found: its matches, and for a filter, an offset and a row for each row that has any. */
export interface Found {
  count: number;
  rows: number[] | undefined;
}

/** Makes the function that gives a query's matches in the first `limit` units of a row's text. */
function finderFor(query: Query): (text: string, limit: number) => Range[] {
  const pattern = compile(sourceOf(query), query.ignoreCase);
  const among = query.among && finderFor(query.among);
  return (text, limit) => {
    if (among?.(text, limit).length === 0) return [];
    const ranges = rangesIn(text, pattern, limit);
    if (!query.invert) return ranges;
    return ranges.length > 0 ? [] : [{ index: 0, length: 0 }];
  };
}

/** Finds a query in the text as it is shown. Long work is a generator that yields how far it has come. */
export class Matcher {
  readonly #find: ReturnType<typeof finderFor>;
  /** No bytes tell which rows lack a text, so an inverted query has none. */
  readonly #prefilter: Prefilter | undefined;
  /** For a fixed text, which can be looked for in many lines at once. */
  readonly #findFixed: ReturnType<typeof fixedTextFinder>;
  /** Whether it is found in a table's rows as they are written just where it is when they are aligned. */
  readonly #isWithinValues: boolean;

  constructor(
    private readonly document: Document,
    query: Query,
    kernel: Kernel,
  ) {
    this.#find = finderFor(query);
    this.#prefilter = query.invert ? undefined : new Prefilter(document, query, kernel);
    this.#findFixed = fixedTextFinder(query);
    const around = [' ', '"', document.layout.csv?.delimiter ?? ' '];
    this.#isWithinValues = this.#findFixed !== undefined && !around.some((sign) => query.text.includes(sign));
  }

  /** Gives `take` the matches of each record of a batch that has any. Returns true as soon as that does. */
  #search({ read, end, continued }: Batch, take: Taker): boolean {
    const { document } = this;
    const { rows, offsets } = read(false);
    let matches: Match[] | undefined;
    for (let i = 0, first = 0; i < rows.length; i++) {
      const { kind, text } = rows[i];
      const isLast = i === rows.length - 1;
      if (kind === 'text') {
        const next = continued && isLast ? document.recordFrom(end) : undefined;
        const runOn = next ? (document.plainRows(next)[0]?.text.slice(0, RUN_ON) ?? '') : '';
        for (const { index, length } of this.#find(text + runOn, text.length)) {
          const match = { offset: offsets[i], row: i - first, index, length };
          if (matches) matches.push(match);
          else matches = [match];
        }
      }
      if (!isLast && offsets[i + 1] === offsets[i]) continue;
      if (matches && take(matches) === true) return true;
      matches = undefined;
      first = i + 1;
    }
    return false;
  }

  /** Counts in a run of lines, with no object for a line or a match. Returns how many matches there were. */
  #countIn(text: string, starts: number[] | undefined, rows: Found['rows']): number {
    const findFixed = this.#findFixed;
    let count = 0;
    if (findFixed) {
      for (let line = -1, end = -1, at = 0; (at = findFixed(text, at)) > 0; count++) {
        if (!starts || at <= end) continue;
        for (; end < at; line++) end = text.indexOf('\n', end + 1);
        rows?.push(starts[line], 0);
      }
      return count;
    }
    for (let line = 0, at = 0, end; at < text.length; line++, at = end + 1) {
      end = text.indexOf('\n', at);
      const { length } = this.#find(text.slice(at, end), end - at);
      count += length;
      if (starts && length > 0) rows?.push(starts[line], 0);
    }
    return count;
  }

  /**
   * Gives `search` the records that may match, from the start of one on. That returns how many matches it found, or -1
   * to stop. Where the prefilter lets most records through, it is quicker to do without it.
   */
  *#walk({ from, to }: Span, unaligned: boolean, search: (batch: Batch) => number): Generator<number, void> {
    const { document } = this;
    const prefilter = this.#prefilter;
    let [at, last, hits] = [from, -1, 0];
    let [stopped, isDense] = [false, !prefilter];
    const visit = (record: RecordSpan): boolean => {
      if (record.start > last) stopped = search(batchOf(document, record)) < 0;
      last = Math.max(last, record.start);
      isDense = ++hits > DENSE_RUN && hits * DENSE > record.end - at && !record.continued;
      return stopped || isDense;
    };
    while (at < to) {
      hits = 0;
      if (prefilter && !isDense) {
        at = prefilter.sift(at, to, visit);
        if (stopped) return;
        yield at;
        continue;
      }
      let since = at;
      for (const batch of batchesOf({ document, from: at, to, unaligned })) {
        const count = search(batch);
        if (count < 0) return;
        hits += count;
        at = batch.end;
        if (at - since < STRIDE && at < to) continue;
        yield at;
        isDense = !prefilter || hits * DENSE > at - since;
        if (!isDense) break;
        [since, hits] = [at, 0];
      }
      if (isDense) return;
    }
  }

  /** Gives `take` the matches of each record that has any, from the start of a record on, until it returns true. */
  scan(from: number, to: number, take: Taker): Generator<number, void> {
    return this.#walk({ from, to }, false, (batch) => {
      let records = 0;
      return this.#search(batch, (matches) => (records++, take(matches))) ? -1 : records;
    });
  }

  /** Adds to `found` what `scan` would give. */
  count(span: Span, found: Found): Generator<number, void> {
    const take = (matches: Match[]): void => {
      found.count += matches.length;
      for (let i = 0; i < matches.length; i++)
        if (i === 0 || matches[i - 1].row !== matches[i].row) found.rows?.push(matches[i].offset, matches[i].row);
    };
    return this.#walk(span, this.#isWithinValues, (batch) => {
      const before = found.count;
      if (batch.text === undefined) this.#search(batch, take);
      else found.count += this.#countIn(batch.text, found.rows && batch.starts?.(), found.rows);
      return found.count - before;
    });
  }

  /** The first match in a span that is at or after a place. */
  *next(from: Place & { index: number }, span: Span): Generator<number, Match | undefined> {
    let found: Match | undefined;
    yield* this.scan(span.from, span.to, (matches) => {
      found = matches.find((match) => compareMatches(match, from) >= 0);
      return found !== undefined;
    });
    return found;
  }

  /** The last match in a span that is before a place. */
  *previous(before: Place & { index: number }, span: Span): Generator<number, Match | undefined> {
    const { document } = this;
    let found: Match | undefined;
    let { to } = span;
    // Forwards through ever larger stretches, since most searches end nearby.
    for (let stretch = 8192; !found && to > span.from; stretch = Math.min(stretch * 2, 1 << 22)) {
      const from = document.recordAt(Math.max(span.from, to - stretch)).start;
      const take = (matches: Match[]): void =>
        void (found = matches.findLast((match) => compareMatches(match, before) < 0) ?? found);
      Array.from(this.scan(from, to, take));
      yield (to = from);
    }
    return found;
  }
}
