import { type FoundTop, NearView } from '../../src/reader/structure/near-view.js';
import type { Section } from '../../src/reader/structure/table-layout.js';
import type { Place } from '../../src/reader/place.js';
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
  /** No heading is looked for yet, which takes longer than all the rest of a first screen. */
  isPostponed = false;
  readonly #near = new NearView(() => this.file.rows);
  readonly #cache = new Map<string, Heading | undefined>();

  constructor(
    private readonly file: OpenFile,
    private readonly counts: HeadingCounts,
  ) {}

  /** Whether they were asked for by number. */
  get given(): boolean {
    return this.counts.titleRows !== undefined || this.counts.headingRows !== undefined;
  }

  /** The table that a row of a printed report is in, if that has a heading. */
  sectionAt(place: Place): Section | undefined {
    return this.#isPrinted ? this.#near.at(place)?.section : undefined;
  }

  get #isPrinted(): boolean {
    return !['csv', 'hex'].includes(this.file.reading.layout.format);
  }

  at(place: Place): Heading | undefined {
    const { titleRows, headingRows } = this.counts;
    if (!this.given && this.#isPrinted) return this.isPostponed ? undefined : this.#found(this.#near.at(place));
    if (this.given && !titleRows && !headingRows) return undefined;
    const start = this.given && this.#isPrinted ? this.#countedFrom(place) : START;
    const key = `${start.offset} ${start.row}`;
    if (this.#cache.size > 50) this.#cache.clear();
    if (!this.#cache.has(key)) this.#cache.set(key, this.#headingFrom(start));
    return this.#cache.get(key);
  }

  #found(top: FoundTop | undefined): Heading | undefined {
    const last = top && (top.headings.at(-1) ?? top.titles.at(-1));
    if (!top || !last) return undefined;
    const { titles, headings, start } = top;
    return {
      titles,
      headings,
      start: start ?? headings[0],
      body: this.file.rows.from(past(last)) ?? END,
      whole: start !== undefined,
    };
  }

  /** Counts apply to each page that begins as the first does. Otherwise what was asked for is the top of the file. */
  #countedFrom(place: Place): Place {
    const start = this.#pageStart(place);
    const shapes = (from: Place): string[] => {
      const { titles, headings } = this.#counted(from);
      return [...titles, ...headings].map((each) =>
        this.file.rows
          .at(each)
          .text.replace(/[\s\d]+/g, ' ')
          .trim(),
      );
    };
    const first = shapes(START);
    return start === START || shapes(start).some((shape, i) => /\p{L}|--/u.test(shape) && shape === first[i])
      ? start
      : START;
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
    const parts = this.given ? this.#counted(start) : csv && this.#ofTable(csv.tableStart, csv.headerRows);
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
    const top = tableStart > rows.document.start ? this.#topRows(START, 50) : [];
    const above = top.filter((place) => place.offset < tableStart && !isBlank(rows.at(place)));
    const whole = above.length <= CSV_TITLES;
    return { titles: whole ? above : [], headings, whole };
  }
}
