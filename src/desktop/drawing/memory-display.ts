import { CellBuffer } from '../../cells/cell-buffer.js';
import type { ColorDepth } from '../../cells/color.js';
import type { Damage } from '../../cells/damage.js';
import type { Size } from '../../cells/geometry.js';
import type { Display, DisplayListener } from '../../terminal/display.js';
import type { Cursor } from '../../terminal/frame-writer.js';

/** A display that only keeps its last frame, for a test or for another toolkit to show. */
export class MemoryDisplay implements Display {
  readonly inline = false;
  readonly busy = false;
  /** Input and resizes go in here. */
  listener: DisplayListener | undefined;
  cells: CellBuffer;
  cursor: Cursor | undefined;

  constructor(
    readonly size: Size,
    readonly colors: ColorDepth = 0x1000000,
    private readonly drawn?: () => void,
  ) {
    this.cells = new CellBuffer(0, 0);
  }

  open(listener: DisplayListener): void {
    this.listener = listener;
  }

  draw(cells: CellBuffer, _damage: Damage, cursor: Cursor | undefined): void {
    this.cells = cells;
    this.cursor = cursor;
    this.drawn?.();
  }

  close(): void {
    this.listener = undefined;
  }
}
