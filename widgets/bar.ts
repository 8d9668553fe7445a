import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';

/** One row across the whole width, in the colours of a bar. */
export abstract class Bar extends Widget {
  override measure({ width }: Size): Size {
    return { width, height: 1 };
  }

  draw(canvas: Canvas): void {
    const bar = canvas.region({ height: 1 }, 'bar');
    bar.fill();
    this.drawOn(bar);
  }

  /** @internal */
  protected abstract drawOn(bar: Canvas): void;
}
