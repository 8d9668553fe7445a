import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { ProgressBar } from '../../widgets/progress-bar.js';
import { Spinner } from '../../widgets/spinner.js';

const POP_UP: Size = { width: 52, height: 3 };
const INLINE_BAR = { least: 10, most: 35 };

/** A bar and a word on the step that is under way: one line under the cursor, or the inside of a pop-up. It spins until it has a number. */
export class ProgressView extends Widget {
  readonly #bar = new ProgressBar();
  readonly #spinner = new Spinner();
  #percent: number | undefined;
  #status = '';

  constructor(
    private readonly inline: boolean,
    private readonly title: StyledText = '',
  ) {
    super();
  }

  get percent(): number | undefined {
    return this.#percent;
  }

  /** What is left out stays as it was. */
  show(percent = this.#percent, status = this.#status): void {
    this.#percent = percent;
    this.#status = status;
    this.#bar.value = percent ?? 0;
    this.invalidate();
  }

  override measure(room: Size): Size {
    return this.inline ? { width: room.width, height: 1 } : POP_UP;
  }

  draw(canvas: Canvas): void {
    const { width } = canvas;
    const spins = this.#percent === undefined;
    if (!this.inline) {
      canvas.drawChild(spins ? this.#spinner : this.#bar, { row: 1, col: 2, width: width - 4, height: 1 });
      canvas.write(2, 2, truncate(this.#status, width - 4), 'muted');
      return;
    }
    const title = truncate(this.title, spins && !this.#status ? width - 3 : width >> 1);
    const col = title ? 2 + textWidth(title) + 2 : 2;
    const barWidth = Math.min(width - col, clamp((width - col) >> 1, INLINE_BAR.least, INLINE_BAR.most));
    const statusCol = spins ? col : col + barWidth + 2;
    if (spins) canvas.drawChild(this.#spinner, { width: 1 });
    else canvas.write(0, 0, '•', 'accent');
    canvas.write(0, 2, title, { bold: true });
    if (!spins) canvas.drawChild(this.#bar, { col, width: barWidth });
    canvas.write(0, statusCol, truncate(this.#status, width - statusCol - 1), 'muted');
  }
}
