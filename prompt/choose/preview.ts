import { clamp } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { MouseEvent } from '../../src/terminal/events.js';
import { expandTabs, splitLines, truncate } from '../../src/text/fit.js';
import { plainOf } from '../../src/text/pieces.js';
import { startOf } from '../../widgets/draw-matches.js';
import { Latest } from './latest.js';

const STEPS: Partial<Record<string, number>> = { 'shift+up': -1, 'shift+down': 1, wheelUp: -3, wheelDown: 3 };

/** Shows more of the item under the pointer. */
export class Preview extends Widget {
  #lines: StyledText[] = [];
  #top = 0;
  #index: number | undefined;
  #hasAsked = false;
  readonly #work = new Latest<StyledText>((text) => {
    this.#lines = splitLines(text ?? [{ text: this.#work.failure ?? '', style: 'error' }]);
    if (plainOf(this.#lines.at(-1) ?? '') === '') this.#lines.pop();
    this.#top = 0;
    this.invalidate();
  });

  constructor(
    private readonly pointed: () => number | undefined,
    private readonly textOf: (index: number, signal: AbortSignal) => Promise<StyledText>,
  ) {
    super();
  }

  override onMount(): () => void {
    return () => this.#work.cancel();
  }

  draw(canvas: Canvas): void {
    this.#follow(this.pointed());
    this.#top = clamp(this.#top, 0, this.#lines.length - canvas.height);
    for (const [row, line] of this.#lines.slice(this.#top, this.#top + canvas.height).entries())
      canvas.write(row, 0, truncate(expandTabs(startOf(line, canvas.width)), canvas.width));
  }

  /** Returns whether the key or the button is one that scrolls. */
  scroll(name: string): boolean {
    this.#top += STEPS[name] ?? 0;
    return name in STEPS;
  }

  override onMouse({ button }: MouseEvent): boolean {
    return this.scroll(button);
  }

  #follow(index: number | undefined): void {
    if (index === this.#index) return;
    this.#index = index;
    // The text of another item must not stand beside this one.
    this.#lines = [];
    if (index === undefined) return this.#work.cancel();
    this.#work.request(this.desktop, (signal) => this.textOf(index, signal), !this.#hasAsked);
    this.#hasAsked = true;
  }
}
