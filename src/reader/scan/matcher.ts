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

  #matchesIn(record: RecordSpan): Match[] {
    const { document } = this;
    const rows = document.plainRows(record);
    const matches: Match[] = [];
    for (const [row, { kind, text }] of rows.entries()) {
      if (kind !== 'text') continue;
      const next = record.continued && row === rows.length - 1 ? document.recordFrom(record.end) : undefined;
      const runOn = next ? (document.plainRows(next)[0]?.text.slice(0, RUN_ON) ?? '') : '';
      for (const { index, length } of this.#find(text + runOn, text.length)) {
        matches.push({ offset: record.start, row, index, length });
      }
    }
    return matches;
  }

  #visitAll(from: number, to: number, visit: (record: RecordSpan) => boolean): number {
    let end = to;
    for (const record of this.document.records(from, to)) {
      end = record.end;
      if (visit(record)) break;
    }
    return end;
  }

  /** Gives `take` the matches of each record that has any, from the start of a record on, until it returns true. */
  *scan(from: number, to: number, take: (matches: Match[]) => boolean | void): Generator<number, void> {
    let stopped = false;
    let last = -1;
    const visit = (record: RecordSpan): boolean => {
      const matches = record.start > last ? this.#matchesIn(record) : [];
      last = Math.max(last, record.start);
      return (stopped = matches.length > 0 && take(matches) === true);
    };
    for (let at = from; at < to && !stopped;) {
      at = this.#prefilter?.sift(at, to, visit) ?? this.#visitAll(at, Math.min(to, at + STRIDE), visit);
      if (!stopped) yield at;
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
