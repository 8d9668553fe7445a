import { clamp } from '../../src/cells/geometry.js';
import type { Row } from '../../src/reader/dialects/row.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import type { OpenFile } from '../../src/reader/open-file.js';
import { END, isBlank, past, type RowSequence, START } from '../../src/reader/rows.js';
import type { Range } from '../../src/reader/scan/query.js';
import { columnsOf } from '../../src/reader/columns.js';
import { type Heading, type HeadingCounts, Headings } from './headings.js';
import { type FittedRow, gridOf, unfitted } from './table-grid.js';

export interface ViewOptions extends HeadingCounts {
  headingCols?: number;
  maxPan?: number;
  wrap?: boolean;
}

/** A row of the screen: a row of the report, or when wrapping, one part of it. */
interface Spot {
  place: Place;
  part: number;
}

export interface ScreenRow {
  area: 'title' | 'heading' | 'body';
  place: Place;
  row: Row;
  /** The columns of a wrapped part. */
  part?: { from: number; to: number };
}

const compareSpots = (a: Spot, b: Spot): number => comparePlaces(a.place, b.place) || a.part - b.part;

/** The part of a report that is in view: where it is scrolled and panned to, and what is frozen. */
export class Viewport {
  width = 80;
  height = 22;
  pan = 0;
  wrap: boolean;
  freezing = true;
  /** The rows that a filter lets through, in place of all. */
  filter: RowSequence | undefined;
  /** Leaves out further rows. */
  thin: ((rows: RowSequence) => RowSequence) | undefined;
  /** The columns at which the parts of a wrapped row start. Default: between words. */
  breaks: ((place: Place) => number[]) | undefined;
  headings: Headings;
  #headingCols: number;
  /** Rows that were frozen by hand. */
  #pinned: Heading | undefined;
  #wanted: Spot = { place: START, part: 0 };

  constructor(
    readonly file: OpenFile,
    private readonly options: ViewOptions,
  ) {
    this.wrap = options.wrap ?? false;
    this.#headingCols = options.headingCols ?? 0;
    this.headings = new Headings(file, options);
  }

  /** The report is now read in another way, or has more rows. */
  reread(): void {
    this.headings = new Headings(this.file, this.options);
  }

  get #rows(): RowSequence {
    const rows = this.filter ?? this.file.rows;
    return this.thin?.(rows) ?? rows;
  }

  /** At least a few columns are always left to pan. */
  get headingCols(): number {
    return this.freezing && !this.wrap ? Math.min(this.#headingCols, Math.max(0, this.width - 8)) : 0;
  }

  /** The heading that is frozen while a row is at the top, cut down to the room that it may take. */
  frozenAt(place: Place): Heading | undefined {
    const heading = this.freezing ? (this.#pinned ?? this.headings.at(place)) : undefined;
    if (!heading || (!heading.whole && comparePlaces(place, heading.body) < 0 && !this.filter)) return undefined;
    const room = this.headings.given && !this.#pinned ? this.height - 1 : Math.floor(this.height / 3);
    if (heading.titles.length + heading.headings.length <= room) return heading;
    if (comparePlaces(place, heading.body) < 0 && !this.filter) return undefined;
    const headings = room > 0 ? heading.headings.slice(-room) : [];
    return { ...heading, titles: heading.titles.slice(0, Math.max(0, room - headings.length)), headings, whole: false };
  }

  /** Whether a table's heading is frozen above the top. */
  get showsTable(): boolean {
    return this.file.reading.layout.csv !== undefined || (this.frozenAt(this.top)?.headings.length ?? 0) > 0;
  }

  #bodyHeightAt(place: Place): number {
    const frozen = this.frozenAt(place);
    return Math.max(1, this.height - (frozen ? frozen.titles.length + frozen.headings.length : 0));
  }

  get bodyHeight(): number {
    return this.#bodyHeightAt(this.top);
  }

  /** The least that the top can be: under the first heading, if that is frozen. */
  get #floor(): Place {
    const frozen = this.frozenAt(START);
    return frozen?.whole ? frozen.body : START;
  }

  get #top(): Spot {
    const rows = this.#rows;
    const floor = this.#floor;
    const { place: wanted, part } = this.#wanted;
    const found = rows.from(comparePlaces(wanted, floor) < 0 ? floor : wanted) ?? rows.before(END);
    const place = found && comparePlaces(found, floor) >= 0 ? found : END;
    return { place, part: comparePlaces(place, wanted) === 0 ? Math.min(part, this.breaksOf(place).length - 1) : 0 };
  }

  /** The row at the top of the scrolling area, or END if there is none. */
  get top(): Place {
    return this.#top.place;
  }

  set top(place: Place) {
    this.#wanted = { place, part: 0 };
  }

  /** The columns at which the parts of a row start. */
  breaksOf(place: Place): number[] {
    if (!this.wrap || place === END) return [0];
    return this.breaks?.(place) ?? columnsOf(this.file.rows.at(place)).wrap(Math.max(1, this.width));
  }

  /** The spot some screen rows further on or back, or the last that there is. */
  #step(from: Spot, count: number): Spot {
    const floor = this.#floor;
    let { place, part } = from;
    for (let i = 0; i < Math.abs(count) && place !== END; i++) {
      if (count > 0 ? part + 1 < this.breaksOf(place).length : part > 0) {
        part += Math.sign(count);
        continue;
      }
      const next = count > 0 ? this.#rows.from(past(place)) : this.#rows.before(place);
      if (!next || comparePlaces(next, floor) < 0) break;
      [place, part] = [next, count > 0 ? 0 : this.breaksOf(next).length - 1];
    }
    return { place, part };
  }

  /** The top at which a spot is the last row on the screen. */
  #endingAt(last: Spot): Spot {
    const first = this.#step(last, 1 - this.#bodyHeightAt(last.place));
    const excess = this.#bodyHeightAt(last.place) - this.#bodyHeightAt(first.place);
    return excess > 0 ? this.#step(first, excess) : first;
  }

  get #lastTop(): Spot {
    const place = this.#rows.before(END);
    return place ? this.#endingAt({ place, part: this.breaksOf(place).length - 1 }) : { place: START, part: 0 };
  }

  /** A page's heading is frozen as soon as its rule reaches the top, and so does not scroll through as well. */
  #pastHeading(spot: Spot, direction: number): Spot {
    const frozen = this.filter || this.#pinned || spot.place === END ? undefined : this.frozenAt(spot.place);
    if (!frozen?.whole || frozen.body === END || comparePlaces(spot.place, frozen.body) >= 0) return spot;
    const body = { place: frozen.body, part: 0 };
    const stuck = direction < 0 && compareSpots(body, this.#top) >= 0 && frozen.start !== START;
    return stuck ? this.#step({ place: frozen.start, part: 0 }, -1) : body;
  }

  /** Scrolls by screen rows. Unless it may go `beyondEnd`, it stops when the last row is at the bottom. */
  scroll(count: number, beyondEnd = false): void {
    const top = this.#top;
    if (top.place === END) return;
    let next = this.#step(top, count);
    if (count > 0 && !beyondEnd && this.#showsEndFrom(next)) {
      const last = this.#lastTop;
      if (compareSpots(last, next) < 0) next = compareSpots(last, top) > 0 ? last : top;
    }
    this.#wanted = this.#pastHeading(next, count);
  }

  #showsEndFrom(top: Spot): boolean {
    const bottom = this.#step(top, this.#bodyHeightAt(top.place) - 1);
    return compareSpots(this.#step(bottom, 1), bottom) === 0;
  }

  get showsEnd(): boolean {
    return this.#showsEndFrom(this.#top);
  }

  toEnd(): void {
    this.#wanted = this.#pastHeading(this.#lastTop, 1);
  }

  /** Puts a row at the top, or the first row under the heading that it is part of. */
  toPage(place: Place): void {
    const row = this.#rows.from(place) ?? place;
    const below =
      this.frozenAt(row) || this.file.rows.at(row).kind !== 'break' ? row : (this.#rows.from(past(row)) ?? row);
    this.#wanted = this.#pastHeading({ place: below, part: 0 }, 1);
  }

  /** Scrolls and pans no more than it takes to show some columns of a row, clear of the frozen areas. */
  reveal(place: Place, from: number, to: number, centre: boolean): void {
    const spot = {
      place,
      part: Math.max(
        0,
        this.breaksOf(place).findLastIndex((start) => start <= from),
      ),
    };
    const top = this.#top;
    const frozen = this.frozenAt(top.place);
    const isFrozen =
      frozen?.whole && [...frozen.titles, ...frozen.headings].some((row) => comparePlaces(row, place) === 0);
    if (!isFrozen && (compareSpots(spot, top) < 0 || compareSpots(spot, this.#step(top, this.bodyHeight - 1)) > 0)) {
      const near = compareSpots(spot, top) < 0 ? spot : this.#endingAt(spot);
      this.#wanted = this.#pastHeading(centre ? spot : near, 1);
    }
    const { headingCols, width } = this;
    if (this.wrap || to <= headingCols) return;
    const margin = centre ? Math.min(8, Math.floor((width - headingCols) / 4)) : 0;
    if (from - this.pan < headingCols || to - this.pan > width) {
      this.pan = Math.max(
        0,
        centre || to - this.pan > width
          ? Math.min(from - headingCols, to <= width ? 0 : to + margin - width)
          : from - headingCols,
      );
    }
  }

  panTo(pan: number): void {
    const { maxPan = Infinity } = this.options;
    // The limit is the width of the longest line, as in the old browser.
    if (!this.wrap) this.pan = clamp(pan, 0, Math.max(0, (maxPan || Infinity) - this.width));
  }

  /** A row with a table's wide values cut, though not so as to hide `match`. Wrapped rows are whole. */
  fit(row: Row, match?: Range): FittedRow {
    return (this.wrap ? undefined : gridOf(this.file.reading.layout)?.fit(row, match)) ?? unfitted(row);
  }

  /** The width of the widest row in view. */
  get widest(): number {
    const rows = this.screenRows().flatMap(({ area, row }) => (area === 'title' ? [] : [this.fit(row).row]));
    return Math.max(0, ...rows.map((row) => columnsOf(row).colOf(row.text.trimEnd().length)));
  }

  /** Freezes the rows just above the top, and the columns that were panned past. At the same place again, it undoes that. */
  freezeHere(): void {
    const { top, file } = this;
    const above: Place[] = [];
    let place = top === END ? undefined : file.rows.before(top);
    for (; place && above.length < Math.floor(this.height / 3); place = file.rows.before(place)) {
      const row = file.rows.at(place);
      if (row.kind === 'break') break;
      if (!isBlank(row)) above.unshift(place);
    }
    const rowsAsBefore = this.freezing && !this.#pinned && comparePlaces(this.frozenAt(top)?.body ?? START, top) === 0;
    // Without its header, a table's frozen rows would mean nothing.
    const header = file.reading.layout.csv && place ? (this.headings.at(top)?.headings ?? []) : [];
    const headings = [
      ...header,
      ...above.slice(header.length).filter((row) => comparePlaces(row, header.at(-1) ?? START) >= header.length),
    ];
    if (this.#pinned && this.pan === 0 && comparePlaces(this.#pinned.body, top) === 0) this.#pinned = undefined;
    else if (!rowsAsBefore)
      this.#pinned = { titles: [], headings, start: START, body: top, whole: place === undefined };
    this.#headingCols = this.pan > 0 ? this.headingCols + this.pan : 0;
    this.top = top;
    this.pan = 0;
    this.freezing = true;
  }

  /** What is on the screen, from the top down. */
  screenRows(): ScreenRow[] {
    const { rows } = this.file;
    let spot = this.#top;
    const frozen = this.frozenAt(spot.place);
    const screen: ScreenRow[] = [
      ...(frozen?.titles ?? []).map((place): ScreenRow => ({ area: 'title', place, row: rows.at(place) })),
      ...(frozen?.headings ?? []).map((place): ScreenRow => ({ area: 'heading', place, row: rows.at(place) })),
    ];
    while (screen.length < this.height && spot.place !== END) {
      const { place, part } = spot;
      const starts = this.breaksOf(place);
      const columns = this.wrap ? { from: starts[part], to: starts[part + 1] ?? Infinity } : undefined;
      screen.push({ area: 'body', place, row: rows.at(place), part: columns });
      spot =
        part + 1 < starts.length ? { place, part: part + 1 } : { place: this.#rows.from(past(place)) ?? END, part: 0 };
    }
    return screen;
  }
}
