import { END, past, START } from '../../src/reader/rows.js';
import type { Viewport } from '../view/viewport.js';
import { addUp } from './add-up.js';
import { type Block, type Corner, type Marked, marked } from './block.js';

const SLICE_MS = 8;

/** The block that is marked in one report, the ways of marking it, and the sums of a rectangle. */
export class Marking {
  /** The figures of a rectangle, once it has been added up. */
  figures: string | undefined;
  /** How much of a large rectangle has been added up, from 0 to 1, while that goes on. */
  progress: number | undefined;
  #block: Block | undefined;
  #adding: NodeJS.Immediate | undefined;
  /** What the figures depend on besides the block, as it was when they were begun. */
  #addedUnder: unknown[] = [];

  /** `guarded` runs later work, tells of its failure and draws the result. */
  constructor(
    private readonly viewport: Viewport,
    private readonly filtering: () => boolean,
    private readonly guarded: (work: () => void) => void,
  ) {}

  get block(): Block | undefined {
    return this.#block;
  }

  set block(block: Block | undefined) {
    this.#block = block;
    this.stopAdding();
    this.#addedUnder = this.#circumstances;
    if (block?.head && block.rectangle) this.#addUp(marked(block));
  }

  get #circumstances(): unknown[] {
    const { filter, freezing, file } = this.viewport;
    return [filter, this.filtering(), freezing, file.reading.layout, file.loading];
  }

  /** Adds the block up again if it now holds other rows, as under another filter. */
  review(): void {
    const block = this.#block;
    if (this.#circumstances.some((value, i) => value !== this.#addedUnder[i])) this.block = block;
  }

  stopAdding(): void {
    clearImmediate(this.#adding);
    this.figures = this.progress = this.#adding = undefined;
  }

  /** The top line, at the first column that pans. */
  get #top(): Corner | undefined {
    const { top, pan, headingCols } = this.viewport;
    return top === END ? undefined : { ...top, col: pan + headingCols };
  }

  begin(): void {
    const anchor = this.#top;
    this.block = anchor && { anchor, head: undefined, rectangle: false };
  }

  /** With no beginning marked, the block starts where the file does. */
  end(): void {
    const head = this.#top;
    if (head) this.block = { anchor: { ...START, col: 0 }, rectangle: false, ...this.#block, head };
  }

  all(): void {
    this.block = { anchor: { ...START, col: 0 }, head: { ...END, col: 0 }, rectangle: false };
  }

  toggleRectangle(): void {
    if (this.#block) this.block = { ...this.#block, rectangle: !this.#block.rectangle };
  }

  /** Moves the block's free corner, or starts a block on the top line. Moving sideways makes it a rectangle. */
  extend(rows: number, cols: number): void {
    const { viewport } = this;
    const sequence = viewport.filter ?? viewport.file.rows;
    const block = this.#block;
    const corner = block?.head ?? block?.anchor ?? this.#top;
    if (!corner) return;
    const toEnd = rows === Infinity || corner.offset === Infinity;
    let place = (rows === -Infinity ? sequence.from(START) : toEnd ? sequence.before(END) : corner) ?? corner;
    // The first press marks the top line by itself.
    const steps = Number.isFinite(rows) ? Math.abs(rows) - (block?.head ? 0 : 1) : 0;
    for (let i = 0; i < steps; i++) place = (rows > 0 ? sequence.from(past(place)) : sequence.before(place)) ?? place;
    const head = { offset: place.offset, row: place.row, col: Math.max(0, corner.col + (block?.rectangle ? cols : 0)) };
    const rectangle = (cols !== 0 && !viewport.wrap) || (block?.rectangle ?? false);
    this.block = { anchor: block?.anchor ?? corner, head, rectangle };
    const shownCol = rectangle ? head.col : viewport.pan + viewport.headingCols;
    if (head.offset !== Infinity) viewport.reveal(head, shownCol, shownCol + 1, false);
  }

  #addUp(block: Marked): void {
    const steps = addUp(this.viewport, block);
    const work = (): void => {
      const until = Date.now() + SLICE_MS;
      let next = steps.next();
      while (!next.done && Date.now() <= until) next = steps.next();
      const size = Math.min(block.last.offset, this.viewport.file.document.end) - block.first.offset;
      this.figures = next.done ? next.value : undefined;
      this.progress = next.done ? undefined : (next.value - block.first.offset) / Math.max(1, size);
      this.#adding = next.done ? undefined : setImmediate(() => this.guarded(work));
    };
    work();
  }
}
