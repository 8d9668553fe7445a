import { RangeSet } from './range-set.js';

/** The indexes of the selected rows. Its size and `has` are quick however many there are. */
export interface RowSelection extends Iterable<number> {
  readonly size: number;
  has(index: number): boolean;
}

/** The rows that are marked in a multiple selection, by their positions. */
export class Marks {
  #set = new RangeSet();
  /** While a run is being marked: where it began, and what was marked before. */
  #run: { anchor: number; before: RangeSet } | undefined;

  constructor(private readonly count: () => number) {}

  get set(): RangeSet {
    return this.#set.with(this.count(), Infinity, false);
  }

  set set(set: RangeSet) {
    this.#set = set;
    this.endRun();
  }

  toggle(position: number): void {
    if (position >= 0) this.set = this.#set.with(position, position + 1, !this.#set.has(position));
  }

  /** Marks every row, or none if all are marked. */
  toggleAll(): void {
    this.set = new RangeSet().with(0, this.count(), this.set.size < this.count());
  }

  /** Marks from where the run began, or else from `from`, to `to`. Going back unmarks again. */
  extend(from: number, to: number): void {
    if (from < 0) return;
    const { anchor, before } = (this.#run ??= { anchor: from, before: this.#set });
    this.#set = before.with(Math.min(anchor, to), Math.max(anchor, to) + 1, true);
  }

  endRun(): void {
    this.#run = undefined;
  }
}
