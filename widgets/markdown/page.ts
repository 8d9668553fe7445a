import { countUpTo } from '../bisect.js';
import type { Line, Lines } from '../text-pane/line.js';
import type { Place } from '../text-pane/line-window.js';
import { Blocks, slugOf } from './blocks.js';

/** A place that outlasts a change of width: a block, and how many of its lines lie before it. */
export interface Bookmark {
  block: number;
  lines: number;
  row: number;
}

/** A Markdown text, laid out for one width at a time. */
export class Page implements Lines {
  readonly first = 0;
  width = 0;
  readonly #blocks: Blocks;
  #lines: Line[] = [];
  /** The line at which each block starts. */
  #starts: number[] = [];

  constructor(
    readonly text: string,
    /** The full path that it was read from. */
    readonly file?: string,
  ) {
    this.#blocks = new Blocks(text);
  }

  get end(): number {
    return this.#lines.length;
  }

  get links(): readonly string[] {
    return this.#blocks.links;
  }

  at(number: number): Line {
    return this.#lines[number];
  }

  /** Its lines for a width, which leaves those that show as they are. */
  linesFor(width: number): Line[] {
    return width === this.width ? this.#lines : this.#blocks.all.flatMap((block) => block(width));
  }

  layOut(width: number): void {
    if (width === this.width) return;
    const blocks = this.#blocks.all.map((block) => block(width));
    let line = 0;
    this.#starts = blocks.map(({ length }) => (line += length) - length);
    this.#lines = blocks.flat();
    this.width = width;
  }

  /** Where a heading is, by its name in a link or by its own words. */
  find(name: string): Bookmark | undefined {
    const { anchors } = this.#blocks;
    const block = name === '' ? 0 : (anchors.get(name.toLowerCase()) ?? anchors.get(slugOf(name)));
    return block === undefined ? undefined : { block, lines: 0, row: 0 };
  }

  bookmarkAt({ line, row }: Place): Bookmark {
    const block = Math.max(0, countUpTo(this.#starts, line) - 1);
    return { block, lines: line - (this.#starts[block] ?? 0), row };
  }

  placeOf({ block, lines, row }: Bookmark): Place {
    const last = (this.#starts[block + 1] ?? this.end) - 1;
    return { line: Math.max(0, Math.min((this.#starts[block] ?? last) + lines, last)), row };
  }

  /** The row on which each link starts. One with no text has none. */
  linkPlaces(): Map<number, Place> {
    const places = new Map<number, Place>();
    for (const [number, line] of this.#lines.entries()) {
      for (const { start, style } of line.shown.spans ?? []) {
        if (style.linkIndex === undefined || places.has(style.linkIndex)) continue;
        places.set(style.linkIndex, {
          line: number,
          row: line.rows(this.width).findLastIndex(([from]) => from <= start),
        });
      }
    }
    return new Map([...places].sort(([a], [b]) => a - b));
  }
}
