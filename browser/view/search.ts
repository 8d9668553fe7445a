import { clamp } from '../../src/cells/geometry.js';
import type { Row } from '../../src/reader/dialects/row.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import { END, past, START } from '../../src/reader/rows.js';
import type { Match } from '../../src/reader/scan/matcher.js';
import { compile, type Query, type Range, rangesIn, sourceOf } from '../../src/reader/scan/query.js';
import { SearchRunner } from '../../src/reader/scan/search-runner.js';
import type { Span } from '../../src/reader/scan/span.js';
import { within } from '../../src/reader/scan/time-limit.js';
import { columnsOf } from '../../src/reader/columns.js';
import { MatchCount } from './match-count.js';
import { shownRow } from './titles.js';
import type { Viewport } from './viewport.js';

type Origin = Place & { index: number };

type Step = [reverse: boolean, count: number];

interface Hunt {
  from: Origin;
  backwards: boolean;
  /** It is the first for its query. */
  fresh: boolean;
  /** How far it has come. */
  at: number;
  cancel?: () => void;
  /** Matching lines that are still to be passed over. */
  skip: number;
  /** Steps that were asked for while it ran. */
  queued: Step[];
}

const HIGHLIGHT_MS = 20;
/** A search with a count lets keys through after this many matches. */
const MATCHES_AT_ONCE = 100;
const WORTH_SKIPPING = 1 << 20;

/** A query typed in one step ignores case unless it has a capital. */
export function plainQuery(text: string): Query {
  return { text, ignoreCase: text === text.toLowerCase(), regex: false };
}

/** A query as a person would know it. */
export const labelOf = ({ invert, typed, text }: Query): string => (invert ? '!' : '') + (typed ?? text);

/** How a search moves the view. */
export interface Landing {
  /** With a number, it goes line by line as less does, and puts each match this many rows under the top. */
  target(): number | undefined;
  /** The view is about to move. */
  leaving(): void;
}

/** Searching and filtering one report: the current match, the count, and the matches to highlight. */
export class Search {
  query: Query | undefined;
  current: Match | undefined;
  count: MatchCount | undefined;
  filter: MatchCount | undefined;
  hunt: Hunt | undefined;
  /** Whether the report may still grow. */
  following = false;
  /** The way that `step` goes. */
  backwards = false;
  highlighting = true;
  /** The top at which the current match was shown. */
  #landedAt: Place | undefined;
  readonly #runner: SearchRunner;

  #pattern: RegExp | undefined;
  #ranges = new WeakMap<Row, Range[]>();

  constructor(
    private readonly viewport: Viewport,
    private readonly changed: (notice?: string, underWay?: boolean) => void,
    private readonly landing: Landing,
  ) {
    this.#runner = new SearchRunner(viewport.file.workers);
  }

  #use(query: Query): void {
    this.#pattern = compile(sourceOf(query), query.ignoreCase);
    this.cancelHunt();
    this.count?.stop();
    this.query = query;
    this.highlighting = true;
    this.current = this.count = undefined;
    this.#ranges = new WeakMap();
  }

  #newCount(query: Query, list: boolean): MatchCount {
    return new MatchCount(this.viewport.file, this.#runner, query, list, this.changed);
  }

  /** Gets ready for a first search. With keys coming, it leaves this thread to them. */
  warmUp(isTyping: boolean): void {
    this.#runner.warmUp(this.viewport.file.document, !isTyping);
  }

  /** Starts a new search from the top line, or from the start of the file. */
  start(query: Query, backwards: boolean, fromStart: boolean, count = 1): void {
    this.#use(query);
    this.backwards = backwards;
    const bottom = backwards && !fromStart && this.#byLine ? this.#body.at(-1) : undefined;
    // There is no top while a stream has brought nothing.
    const from = fromStart || this.viewport.top === END ? (backwards ? END : START) : this.viewport.top;
    this.#hunt(bottom ? { ...bottom, index: Infinity } : { ...from, index: 0 }, backwards, [], count - 1);
  }

  /** The current match, while the view is where that put it. */
  get landed(): Match | undefined {
    return this.#landedAt && comparePlaces(this.#landedAt, this.viewport.top) === 0 ? this.current : undefined;
  }

  get #byLine(): boolean {
    return this.landing.target() !== undefined;
  }

  get #body(): Place[] {
    return this.viewport.screenRows().flatMap(({ area, place }) => (area === 'body' ? [place] : []));
  }

  /** Where to go on from, after a match. */
  #beyond(match: Origin, backwards: boolean): Origin {
    if (this.#byLine) return { ...match, index: backwards ? 0 : Infinity };
    return { ...match, index: match.index + (backwards ? 0 : 1) };
  }

  /** Takes over a query, such as that of another file's search, without moving. */
  continueFrom({ query }: Pick<Search, 'query'>): void {
    if (query && query !== this.query) this.#use(query);
  }

  /** Goes on to the next match, or with `reverse`, the one before. */
  step(reverse: boolean, count = 1): void {
    if (!this.query) return this.changed('Nothing has been searched for yet: press /');
    this.highlighting = true;
    if (this.hunt) return void this.hunt.queued.push([reverse, count]);
    this.#stepFromView([reverse, count], []);
  }

  #stepFromView([reverse, count]: Step, queued: Step[]): void {
    const { current, viewport } = this;
    const backwards = this.backwards !== reverse;
    const inView = current && viewport.screenRows().some(({ place }) => comparePlaces(place, current) === 0);
    const target = this.landing.target();
    const body = this.#body;
    const line = target === undefined ? undefined : { ...(body[target] ?? body.at(-1) ?? viewport.top), index: 0 };
    const last = inView && (!line || this.landed) ? current : line;
    this.#hunt(last ? this.#beyond(last, backwards) : { ...viewport.top, index: 0 }, backwards, queued, count - 1);
  }

  #hunt(from: Origin, backwards: boolean, queued: Step[], skip: number, later = false): void {
    this.hunt = {
      from,
      backwards,
      fresh: this.count === undefined,
      at: Math.min(from.offset, this.viewport.file.document.end),
      queued,
      skip,
    };
    if (!later) return this.resume();
    const { hunt } = this;
    const waiting = setImmediate(() => {
      hunt.cancel = undefined;
      this.changed(undefined, true);
    });
    hunt.cancel = (): void => clearImmediate(waiting);
  }

  /** Starts, or goes on with, whatever was waiting for more of the report or for its encoding. */
  resume(): void {
    const { hunt, query, viewport } = this;
    const { file } = viewport;
    const growing = this.following || file.loading;
    this.filter?.catchUp(growing);
    if (!hunt) return this.count?.catchUp(growing);
    // Text beyond ASCII cannot be looked for until it is known how the file spells it.
    const unspellable = file.reading.asciiOnly && /[^\0-\x7f]/.test(query?.text ?? '') && !file.index.total;
    if (!query || hunt.cancel || unspellable) return;
    const { document, loading } = file;
    const task = { query, from: hunt.from, backwards: hunt.backwards };
    const { offset } = hunt.from;
    const span = hunt.backwards
      ? { from: document.start, to: document.recordFrom(Math.max(document.start, offset))?.end ?? document.end }
      : { from: clamp(offset, document.start, document.end), to: document.end };
    const cancel = this.#runner.run<'find'>(
      { kind: 'find', document, span, task },
      ({ match, at, done }) => {
        hunt.at = at;
        if (!done) return this.changed(undefined, true);
        hunt.cancel = undefined;
        if (match || hunt.backwards || !loading) return this.#arrive(hunt, query, match);
        // The rest of a stream may hold it.
        const last = {
          offset: document.end > document.start ? document.recordAt(document.end - 1).start : 0,
          row: 0,
          index: 0,
        };
        if (comparePlaces(last, hunt.from) > 0) hunt.from = last;
        file.source.want(document.end);
        if (file.document !== document) this.resume();
      },
      (error) => {
        hunt.cancel = undefined;
        if (error.code !== 'SCAN_RESTARTED') this.hunt = undefined;
        this.changed(this.hunt ? undefined : error.message);
      },
    );
    if (cancel) hunt.cancel = cancel;
  }

  #arrive(hunt: Hunt, query: Query, match: Match | undefined): void {
    const { viewport } = this;
    this.hunt = undefined;
    const shown = match && (hunt.backwards ? viewport.filter?.before(past(match)) : viewport.filter?.from(match));
    if (match && shown && comparePlaces(shown, match) !== 0) {
      // It is on a line that the filter hides, so go on from the nearest that it shows.
      const from = { ...shown, index: hunt.backwards ? Infinity : 0 };
      return this.#hunt(from, hunt.backwards, hunt.queued, hunt.skip, true);
    }
    if (match && hunt.skip > 0) {
      const { backwards, queued, skip } = hunt;
      return this.#hunt(this.#beyond(match, backwards), backwards, queued, skip - 1, skip % MATCHES_AT_ONCE === 0);
    }
    const found = (viewport.filter && !shown ? undefined : match) ?? (hunt.fresh ? this.#inHeading() : undefined);
    if (found) this.#show(found, found === match);
    const wholeFile = !hunt.backwards && hunt.from.offset <= viewport.file.document.start && hunt.from.index === 0;
    if (!this.count && (found || !wholeFile)) {
      this.count = this.#newCount(query, false);
      this.count.barren = hunt.backwards ? undefined : this.#passedOver(hunt, match);
    }
    const next = found && hunt.queued.shift();
    if (next) return this.#stepFromView(next, hunt.queued);
    this.resume();
    this.changed(
      found ? undefined : `Not found${wholeFile ? '' : hunt.backwards ? ' above' : ' below'}: ${labelOf(query)}`,
    );
  }

  #show(match: Match, inBody: boolean): void {
    const { viewport } = this;
    const target = this.landing.target();
    const fitted = viewport.fit(viewport.file.rows.at(match), match);
    const [columns, { index, length }] = [columnsOf(fitted.row), fitted.locate(match)];
    this.landing.leaving();
    this.current = match;
    if (inBody && target !== undefined) {
      viewport.toPage(match);
      if (target > 0) viewport.scroll(-target);
    }
    viewport.reveal(match, columns.colOf(index), columns.colOf(index + length), true);
    this.#landedAt = viewport.top;
  }

  /** The first match in the frozen rows, which lie above the top line but are on the screen. */
  #inHeading(): Match | undefined {
    const frozen = this.viewport.screenRows().filter(({ area }) => area !== 'body');
    const ranges = this.rangesIn(frozen.map(shownRow));
    return frozen.flatMap(({ place }, i) => (ranges[i] ?? []).map((range) => ({ ...place, ...range })))[0];
  }

  /** The records between a hunt's first and its match, or the last, where they are enough to be worth leaving out. */
  #passedOver({ from, at }: Hunt, match: Match | undefined): Span | undefined {
    const { document } = this.viewport.file;
    const to = match?.offset ?? document.recordAt(Math.max(document.start, at - 1)).start;
    return to - from.offset > WORTH_SKIPPING
      ? { from: document.recordAt(Math.max(document.start, from.offset)).end, to }
      : undefined;
  }

  /** Shows only the rows that match, or with no query, all of them again. */
  filterBy(query: Query | undefined): void {
    const { viewport } = this;
    const stays = !query || query.invert || this.#byLine;
    // A bad expression must be refused before the old filter goes.
    if (query) compile(sourceOf(query), query.ignoreCase);
    if (!stays) this.#use(query);
    this.filter?.stop();
    this.filter = query && this.#newCount(query, true);
    viewport.top = stays && viewport.top !== END ? viewport.top : START;
    viewport.filter = this.filter?.rows;
    this.resume();
  }

  /** The report reads differently now, so all that was found is out of date. */
  reread(): void {
    const { hunt, count, filter, viewport } = this;
    hunt?.cancel?.();
    if (hunt) hunt.cancel = undefined;
    count?.stop();
    filter?.stop();
    this.count = count && this.#newCount(count.query, false);
    this.filter = filter && this.#newCount(filter.query, true);
    viewport.filter = this.filter?.rows;
  }

  cancelHunt(): void {
    const { hunt } = this;
    this.hunt = undefined;
    hunt?.cancel?.();
  }

  /** The matches in each of some rows. An expression that takes too long highlights nothing. */
  rangesIn(rows: Row[]): (Range[] | undefined)[] {
    if (!this.highlighting || this.query?.invert) return [];
    const pattern = this.#pattern;
    const unknown = pattern ? rows.filter((row) => !this.#ranges.has(row)) : [];
    const work = (): void => unknown.forEach((row) => pattern && this.#ranges.set(row, rangesIn(row.text, pattern)));
    if (unknown.length > 0 && this.query?.regex) {
      for (const row of unknown) this.#ranges.set(row, []);
      within(HIGHLIGHT_MS, work);
    } else work();
    return rows.map((row) => this.#ranges.get(row));
  }
}
