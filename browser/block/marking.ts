import { hasPageNumber, shapeOf } from '../../src/reader/detect/heading-lines.js';
import { Document } from '../../src/reader/document.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import { type DocumentRows, END, isBlank, past, START, walk } from '../../src/reader/rows.js';
import type { Viewport } from '../view/viewport.js';
import { type Block, type Corner, type Marked, marked, rowsOf } from './block.js';
import { Statistics } from './statistics.js';

const SLICE_MS = 8;

const PAGE_NUMBER = /\bpage\W*\d+( *(of|\/) *\d+)?\W*$|^ *- *\d+ *- *$/i;

/** Whether a row ends in the number of its page, and is the last text on that page. */
function isFooter(rows: DocumentRows, place: Place, text: string): boolean {
  if (!PAGE_NUMBER.test(text) || /\d[.,]\d/.test(text)) return false;
  for (const next of walk(rows, past(place))) {
    if (rows.at(next).kind === 'break') return true;
    if (!isBlank(rows.at(next))) return false;
  }
  return true;
}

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
    const { file, filter, headings, freezing } = this.viewport;
    const rows = rowsOf(new Document(file.document.spec), block, filter);
    const statistics = new Statistics();
    // The numbers in a page's heading are not amounts.
    const first = freezing ? headings.at(block.first) : undefined;
    let headingEnd = first?.whole ? first.body : START;
    // Where no form feed starts a page, its numbered title is known by its likeness to the first.
    const title = [...(first?.titles ?? []), ...(first?.headings ?? [])]
      .map((place) => file.rows.at(place).text)
      .find(hasPageNumber);
    const isTitle = (text: string): boolean =>
      title !== undefined && hasPageNumber(text) && shapeOf(text) === shapeOf(title);
    const hasPages = file.index.reached.breaks > 0;
    const work = (): void => {
      const until = Date.now() + SLICE_MS;
      let next = rows.next();
      for (let count = 1; !next.done; count++, next = rows.next()) {
        const { kind, place, text, whole } = next.value;
        if (kind === 'break' && freezing) headingEnd = headings.at(place)?.body ?? START;
        if (
          comparePlaces(place, headingEnd) >= 0 &&
          !isTitle(whole) &&
          !(hasPages && isFooter(file.rows, place, whole))
        )
          statistics.add(text);
        if (count % 512 === 0 && Date.now() > until) break;
      }
      const size = Math.min(block.last.offset, file.document.end) - block.first.offset;
      this.figures = next.done ? statistics.toString() : undefined;
      this.progress = next.done ? undefined : (next.value.place.offset - block.first.offset) / Math.max(1, size);
      this.#adding = next.done ? undefined : setImmediate(() => this.guarded(work));
    };
    work();
  }
}
