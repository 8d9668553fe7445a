import type { Place } from '../../src/reader/place.js';
import type { RowSequence } from '../../src/reader/rows.js';

/** Each takes 16 bytes. */
export const MOST_FILTERED = 10_000_000;

/** The rows that a filter has let through so far, in order. */
export class FilteredRows implements RowSequence {
  length = 0;
  /** An offset and a row for each. */
  #pairs = new Float64Array(1024);

  add(pairs: Float64Array): void {
    const taken = pairs.subarray(0, 2 * (MOST_FILTERED - this.length));
    const needed = 2 * this.length + taken.length;
    if (needed > this.#pairs.length) {
      const larger = new Float64Array(Math.min(2 * needed, 2 * MOST_FILTERED));
      larger.set(this.#pairs);
      this.#pairs = larger;
    }
    this.#pairs.set(taken, 2 * this.length);
    this.length += taken.length / 2;
  }

  /** How many come before a place. */
  rank({ offset, row }: Place): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((this.#pairs[2 * middle] - offset || this.#pairs[2 * middle + 1] - row) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  at(rank: number): Place | undefined {
    return rank >= 0 && rank < this.length
      ? { offset: this.#pairs[2 * rank], row: this.#pairs[2 * rank + 1] }
      : undefined;
  }

  from(place: Place): Place | undefined {
    return this.at(this.rank(place));
  }

  before(place: Place): Place | undefined {
    return this.at(this.rank(place) - 1);
  }
}
