import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { type Align, alignedColumn } from '../src/text/fit.js';
import type { Button } from './button.js';

const GAP = 2;

/** The buttons of a dialog, side by side, or one under another where they do not fit. */
export class ButtonRow extends Widget {
  constructor(
    private readonly buttons: readonly Button[],
    private readonly align: Align = 'left',
  ) {
    super();
  }

  override measure(room: Size): Size {
    const widths = this.buttons.map((button) => button.measure().width);
    const width = widths.reduce((sum, next) => sum + GAP + next, -GAP);
    return width <= room.width ? { width, height: 1 } : { width: Math.max(...widths), height: widths.length };
  }

  draw(canvas: Canvas): void {
    const size = this.measure(canvas);
    let col = Math.max(0, alignedColumn(size.width, canvas.width, this.align));
    for (const [index, button] of this.buttons.entries()) {
      const { width } = button.measure();
      canvas.drawChild(button, { row: size.height > 1 ? index : 0, col, width, height: 1 });
      if (size.height === 1) col += width + GAP;
    }
  }
}
