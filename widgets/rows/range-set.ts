import { countUpTo } from '../bisect.js';

/** A set of whole numbers kept as runs, so that ten million in a row cost what one does. */
export class RangeSet {
  /** Ascending. Each run starts at an even place and stops before the number that follows. */
  #edges: number[] = [];

  static from(numbers: Iterable<number>): RangeSet {
    const set = new RangeSet();
    const edges = set.#edges;
    for (const number of Float64Array.from(numbers).sort()) {
      if (!Number.isInteger(number) || number < 0) continue;
      if (number <= (edges.at(-1) ?? -1)) edges[edges.length - 1] = number + 1;
      else edges.push(number, number + 1);
    }
    return set;
  }

  get size(): number {
    return this.#edges.reduce((sum, edge, place) => sum + (place % 2 ? edge : -edge), 0);
  }

  has(number: number): boolean {
    return countUpTo(this.#edges, number) % 2 === 1;
  }

  /** A set like this one, with the numbers from `start` to before `end` put in or taken out. */
  with(start: number, end: number, included: boolean): RangeSet {
    if (end <= start) return this;
    const first = countUpTo(this.#edges, start - 1);
    const last = countUpTo(this.#edges, end);
    const outside = included ? 0 : 1;
    const cuts = [...(first % 2 === outside ? [start] : []), ...(last % 2 === outside ? [end] : [])];
    if (first === last && cuts.length === 0) return this;
    const set = new RangeSet();
    set.#edges = this.#edges.toSpliced(first, last - first, ...cuts);
    return set;
  }

  equals(other: RangeSet): boolean {
    if (other === this) return true;
    return this.#edges.length === other.#edges.length && this.#edges.every((edge, i) => edge === other.#edges[i]);
  }

  *[Symbol.iterator](): Iterator<number> {
    for (let place = 0; place < this.#edges.length; place += 2) {
      for (let number = this.#edges[place]; number < this.#edges[place + 1]; number++) yield number;
    }
  }
}
