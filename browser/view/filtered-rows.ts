import type { Place } from '../../src/reader/place.js';
import type { RowSequence } from '../../src/reader/rows.js';

/** Each takes 8 bytes. */
export const MOST_FILTERED = 10_000_000;
/** The list grows by a page at a time, so that it is never copied. */
const PAGE = 8192;

/** Some places: each one's distance from the offset of the first, and its row. */
interface Page {
  /** How many places come before it. */
  rank: number;
  offset: number;
  pairs: Uint32Array;
}

/** How many of the numbers up to `count` pass a test that all those which do not come after. */
function countWhile(count: number, passes: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The rows that a filter has let through so far, in order. */
export class FilteredRows implements RowSequence {
  length = 0;
  readonly #pages: Page[] = [];

  /** Takes an offset and a row for each. */
  add(pairs: Float64Array): void {
    let page = this.#pages.at(-1);
    for (let i = 0; i < pairs.length && this.length < MOST_FILTERED; i += 2) {
      if (!page || this.length - page.rank === PAGE || pairs[i] - page.offset >= 2 ** 32)
        this.#pages.push((page = { rank: this.length, offset: pairs[i], pairs: new Uint32Array(2 * PAGE) }));
      const index = 2 * (this.length++ - page.rank);
      page.pairs[index] = pairs[i] - page.offset;
      page.pairs[index + 1] = pairs[i + 1];
    }
  }

  /** How many come before a place. */
  rank({ offset, row }: Place): number {
    const pages = this.#pages;
    const isBefore = ({ offset: first, pairs }: Page, index: number): boolean =>
      (first + pairs[2 * index] - offset || pairs[2 * index + 1] - row) < 0;
    const begun = countWhile(pages.length, (index) => isBefore(pages[index], 0));
    if (begun === 0) return 0;
    const page = pages[begun - 1];
    const end = pages.at(begun)?.rank ?? this.length;
    return page.rank + countWhile(end - page.rank, (index) => isBefore(page, index));
  }

  at(rank: number): Place | undefined {
    if (rank < 0 || rank >= this.length) return undefined;
    const pages = this.#pages;
    const page = pages[countWhile(pages.length, (index) => pages[index].rank <= rank) - 1];
    const index = 2 * (rank - page.rank);
    return { offset: page.offset + page.pairs[index], row: page.pairs[index + 1] };
  }

  from(place: Place): Place | undefined {
    return this.at(this.rank(place));
  }

  before(place: Place): Place | undefined {
    return this.at(this.rank(place) - 1);
  }
}
