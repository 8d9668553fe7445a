import { findHeadings, type FoundHeadings } from '../../src/reader/detect/find-headings.js';
import {
  hasColumns,
  isRule,
  MOST_LINES,
  ownHeading,
  ruledLines,
  shapeOf,
  withColumnNames,
} from '../../src/reader/detect/heading-lines.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import type { OpenFile } from '../../src/reader/open-file.js';
import { END, isBlank, past, START, walk } from '../../src/reader/rows.js';

/** The rows that stay at the top while a page is read. */
export interface Heading {
  titles: Place[];
  headings: Place[];
  /** The page's rule, or the start of the file. */
  start: Place;
  /** The first row under them. */
  body: Place;
  /** Whether all the text from `start` to `body` is among them, so that scrolling can pass over it. */
  whole: boolean;
}

export interface HeadingCounts {
  titleRows?: number;
  headingRows?: number;
}

/** Rows searched backwards for the start of a page, before asking the index. */
const NEAR_ROWS = 150;
const CSV_TITLES = 3;

/** Finds the heading of the page that a row is on: by the counts that were given, or by the report's own layout. */
export class Headings {
  #found: FoundHeadings | undefined;
  readonly #cache = new Map<string, Heading | undefined>();

  constructor(
    private readonly file: OpenFile,
    private readonly counts: HeadingCounts,
  ) {}

  /** Whether they were asked for by number. */
  get given(): boolean {
    return this.counts.titleRows !== undefined || this.counts.headingRows !== undefined;
  }

  get #layout(): FoundHeadings {
    const { format } = this.file.reading.layout;
    return (this.#found ??=
      format === 'csv' || format === 'hex' ? { lines: 0, paged: false } : findHeadings(this.file.rows));
  }

  at(place: Place): Heading | undefined {
    if (this.given && !this.counts.titleRows && !this.counts.headingRows) return undefined;
    const { repeated, paged } = this.#layout;
    // Where the first pages begin differently, what was asked for is the top of the file.
    const eachPage = repeated !== undefined || (this.given && !paged && this.file.index.reached.breaks > 0);
    const start = eachPage ? this.#pageStart(place) : START;
    const key = `${start.offset} ${start.row}`;
    if (this.#cache.size > 50) this.#cache.clear();
    if (!this.#cache.has(key)) this.#cache.set(key, this.#headingFrom(start));
    return this.#cache.get(key);
  }

  #pageStart(from: Place): Place {
    const { file } = this;
    const { rows } = file;
    let place = rows.before(past(from));
    for (let count = 0; place && count < NEAR_ROWS; count++) {
      if (rows.at(place).kind === 'break') return place;
      place = rows.before(place);
    }
    const page = place ? (file.pageAt(place) ?? 1) : 1;
    return (page > 1 && file.placeOfPage(page)) || START;
  }

  /** The rows of text at the top of a page. */
  #topRows(start: Place, count: number): Place[] {
    const { rows } = this.file;
    const places: Place[] = [];
    for (const place of walk(rows, start === START ? start : past(start))) {
      if (places.length >= count || (rows.at(place).kind === 'break' && (start !== START || !this.given))) break;
      if (rows.at(place).kind === 'text') places.push(place);
    }
    return places;
  }

  #headingFrom(start: Place): Heading | undefined {
    const { csv } = this.file.reading.layout;
    const parts = this.given
      ? this.#counted(start)
      : csv
        ? this.#ofTable(csv.tableStart, csv.headerRows)
        : this.#detected(start);
    const last = parts && (parts.headings.at(-1) ?? parts.titles.at(-1));
    return last && { whole: true, ...parts, start, body: this.file.rows.from(past(last)) ?? END };
  }

  #counted(start: Place): Pick<Heading, 'titles' | 'headings'> {
    const { rows } = this.file;
    const { titleRows = 0, headingRows = 0 } = this.counts;
    const count = Math.min(titleRows + headingRows, 1000);
    const places = this.#topRows(start, count + 3);
    // A form feed on a line of its own leaves a blank row that the first page does not have.
    const inked = (top: Place[]): number =>
      Math.max(
        0,
        top.findIndex((place) => !isBlank(rows.at(place))),
      );
    const extra = start === START ? 0 : Math.max(0, inked(places) - inked(this.#topRows(START, count + 3)));
    return { titles: places.slice(extra, extra + titleRows), headings: places.slice(extra + titleRows, extra + count) };
  }

  #ofTable(tableStart: number, headerRows: number): Pick<Heading, 'titles' | 'headings' | 'whole'> | undefined {
    const { rows } = this.file;
    const headings: Place[] = [];
    for (const place of walk(rows, { offset: tableStart, row: 0 })) {
      if (headings.length === headerRows) break;
      if (!isBlank(rows.at(place))) headings.push(place);
    }
    if (headings.length === 0) return undefined;
    const above = this.#topRows(START, 50).filter((place) => place.offset < tableStart && !isBlank(rows.at(place)));
    const whole = above.length <= CSV_TITLES;
    return { titles: whole ? above : [], headings, whole };
  }

  #detected(start: Place): Pick<Heading, 'titles' | 'headings'> | undefined {
    const { rows } = this.file;
    const { lines, repeated, ruled } = this.#layout;
    const top = this.#topRows(start, lines || repeated ? 3 * MOST_LINES : 0).filter(
      (place) => !isBlank(rows.at(place)),
    );
    const texts = top.map((place) => rows.at(place).text);
    const known = (): number => texts.slice(0, lines).findLastIndex((text) => repeated?.has(shapeOf(text))) + 1;
    const count = repeated
      ? (ruled && ruledLines(texts)) || withColumnNames(texts, known()) || ownHeading(texts)
      : lines;
    const places = top.slice(0, count);
    const isTitle = (place: Place, i: number): boolean => {
      const { text } = rows.at(place);
      const next = places.at(i + 1);
      if (next && isRule(rows.at(next).text) && i + 2 === places.length) return false;
      // A gap under a line sets it apart from the columns further down.
      const gapBelow = places
        .slice(i + 1)
        .some((other, k) => comparePlaces(rows.before(other) ?? START, places[i + k]) > 0);
      return !isRule(text) && (gapBelow || !hasColumns(text) || /\bpage\b/i.test(text));
    };
    const firstHeading = places.findIndex((place, i) => !isTitle(place, i));
    const titles = firstHeading < 0 ? places.length : firstHeading;
    return { titles: places.slice(0, titles), headings: places.slice(titles) };
  }
}
