import { type Batch, batchesOf, batchOf } from '../batches.js';
import type { Document } from '../document.js';
import { comparePlaces, type Place } from '../place.js';
import type { RecordSpan } from '../records/record.js';
import type { Kernel } from './kernel.js';
import { compile, type Query, type Range, rangesIn, sourceOf } from './query.js';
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

  constructor(
    private readonly document: Document,
    query: Query,
    kernel: Kernel,
  ) {
    this.#find = finderFor(query);
    this.#prefilter = query.invert ? undefined : new Prefilter(document, query, kernel);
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

  /**
   * Gives `take` the matches of each record that has any, from the start of a record on, until it returns true. Where
   * the prefilter lets most records through, it is quicker to do without it.
   */
  *scan(from: number, to: number, take: Taker): Generator<number, void> {
    const { document } = this;
    const prefilter = this.#prefilter;
    let [at, last, hits] = [from, -1, 0];
    let [stopped, isDense] = [false, !prefilter];
    const visit = (record: RecordSpan): boolean => {
      if (record.start > last) stopped = this.#search(batchOf(document, record), take);
      last = Math.max(last, record.start);
      isDense = ++hits > DENSE_RUN && hits * DENSE > record.end - at && !record.continued;
      return stopped || isDense;
    };
    const count: Taker = (matches) => (hits++, take(matches));
    while (at < to) {
      hits = 0;
      if (prefilter && !isDense) {
        at = prefilter.sift(at, to, visit);
        if (stopped) return;
        yield at;
        continue;
      }
      let since = at;
      for (const batch of batchesOf({ document, from: at, to })) {
        if (this.#search(batch, count)) return;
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
