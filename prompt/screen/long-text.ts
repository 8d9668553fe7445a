import { clamp } from '../../src/cells/geometry.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { truncate } from '../../src/text/fit.js';

/** A question that may have more lines than will fit. Its last line, which usually asks, stays while the rest scroll. */
export class LongText {
  #top = 0;
  #page = 0;
  #lastTop = 0;

  /** The line that stands for those out of sight. */
  static note(hidden: number, arrows = '↓'): string {
    return `${arrows} ${hidden} more lines`;
  }

  /** The lines to show in `count` rows. */
  view(lines: StyledText[], count: number, width: number): StyledText[] {
    this.#page = count - 2;
    this.#lastTop = lines.length <= count || count < 3 ? 0 : lines.length - count + 1;
    if (this.#lastTop === 0) return lines.slice(-count);
    const top = Math.min(this.#top, this.#lastTop);
    const arrows = (top > 0 ? '↑' : '') + (top < this.#lastTop ? '↓' : '');
    const note = truncate(LongText.note(this.#lastTop, arrows), width);
    return [...lines.slice(top, top + this.#page), note, ...lines.slice(-1)];
  }

  /** Returns whether the key is one that scrolls, and there is anything to scroll. */
  scroll(key: string): boolean {
    const page = this.#page;
    const steps = { up: -1, down: 1, pageup: -page, pagedown: page, wheelUp: -3, wheelDown: 3 };
    const step = new Map(Object.entries(steps)).get(key);
    if (step === undefined || this.#lastTop === 0) return false;
    this.#top = clamp(Math.min(this.#top, this.#lastTop) + step, 0, this.#lastTop);
    return true;
  }
}
