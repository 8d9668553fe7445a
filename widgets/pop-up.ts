import { clamp, contains, type Size } from '../src/cells/geometry.js';
import type { Widget } from '../src/desktop/widget/widget.js';

const FRAME = 2;

/** The most lines that a list under a field shows at once. */
export const LIST_ROWS = 10;

/** The small window that a field opens under itself, or above where there is more room. */
export class PopUp {
  #close: (() => void) | undefined;

  constructor(private readonly field: Widget) {}

  /** `size` is that of the inside, whose text starts one column in. With `whole`, it covers the field rather than shrink. */
  async open<Result>(
    size: Size,
    content: (close: (result?: Result) => void) => Widget,
    whole = false,
  ): Promise<Result | undefined> {
    const { desktop, bounds } = this.field;
    if (!desktop || !bounds) return undefined;
    const wanted = size.height + FRAME;
    const below = desktop.rows - bounds.row - 1;
    const upwards = below < wanted && bounds.row > below;
    const height = whole ? wanted : clamp(upwards ? bounds.row : below, FRAME + 1, wanted);
    return desktop.openModal<Result>({
      popup: true,
      row: upwards ? bounds.row - height : bounds.row + 1,
      // The pop-up's text lines up with the field's text.
      col: bounds.col - FRAME,
      width: size.width + FRAME,
      height,
      content: (close) => content((this.#close = close)),
      onMouseOutside: (mouse) => {
        // A second click on the field closes it, and must not open it again.
        const onField = mouse.action === 'press' && contains({ ...bounds, height: 1 }, mouse);
        if (onField) this.close();
        return onField;
      },
    });
  }

  close(): void {
    this.#close?.();
  }
}
