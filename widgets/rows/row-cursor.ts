import { clamp } from '../../src/cells/geometry.js';

const whole = (position: number): number => Math.floor(position) || 0;

/** The current row and the rows in view, out of a number of rows that can change at any time. */
export class RowCursor {
  /** How many rows fit. */
  height = 0;
  #current = 0;
  #top = 0;
  /** Whether the view goes with the current row, as it does until it is scrolled by itself. */
  #tied = true;

  constructor(private readonly count: () => number) {}

  get length(): number {
    return this.count();
  }

  /** -1 when there are no rows. */
  get current(): number {
    return Math.min(this.#current, this.length - 1);
  }

  set current(position: number) {
    this.#current = clamp(whole(position), 0, this.length - 1);
    this.#tied = true;
  }

  get top(): number {
    const { current, height } = this;
    if (this.#tied && height > 0) this.#top = clamp(this.#top, current - height + 1, current);
    return (this.#top = clamp(this.#top, 0, this.length - height));
  }

  set top(position: number) {
    this.#top = whole(position);
    this.#tied = false;
  }

  /** The position after the last row in view. */
  get bottom(): number {
    return Math.min(this.length, this.top + this.height);
  }

  /** Brings the current row back into view. */
  reveal(): void {
    this.#tied = true;
  }

  /** Goes to where the current row has moved, and leaves a view that was scrolled away where it is. */
  follow(position: number): void {
    this.#current = Math.max(0, position);
  }

  /** Moves the view and the current row together, so that the cursor keeps its place on the screen. */
  page(direction: 1 | -1): void {
    const distance = direction * Math.max(1, this.height);
    this.#top = this.top + distance;
    this.current += distance;
  }
}
