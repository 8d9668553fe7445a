import type { RowSelection } from '../rows/marks.js';
import { RangeSet } from '../rows/range-set.js';

/** Turns the positions at which rows show into their indexes in the source, and back. */
export class RowOrder {
  #positions: Uint32Array | undefined;

  /** With no indexes, the rows show in the source's own order. */
  constructor(readonly indexes?: readonly number[]) {}

  indexAt(position: number): number {
    return this.indexes?.[position] ?? position;
  }

  positionOf(index: number): number {
    if (this.indexes && !this.#positions) {
      const positions = (this.#positions = new Uint32Array(this.indexes.length));
      this.indexes.forEach((source, position) => (positions[source] = position));
    }
    return this.#positions?.[index] ?? index;
  }

  /** A view of the same rows by their indexes, which walks them in the order shown. */
  indexesOf(positions: RangeSet): RowSelection {
    const indexAt = (position: number): number => this.indexAt(position);
    return {
      size: positions.size,
      has: (index) => positions.has(this.positionOf(index)),
      *[Symbol.iterator]() {
        for (const position of positions) yield indexAt(position);
      },
    };
  }

  positionsOf(indexes: Iterable<number>): RangeSet {
    return RangeSet.from(Array.from(indexes, (index) => this.positionOf(index)));
  }
}
