import { Widget } from '../src/desktop/widget/widget.js';
import type { MouseEvent } from '../src/terminal/events.js';

/** A widget that takes the focus unless it is disabled. */
export abstract class Control extends Widget {
  constructor(disabled = false) {
    super();
    this.focusable = !disabled;
  }

  /** A disabled control is dimmed, and takes neither the focus nor the mouse. */
  get disabled(): boolean {
    return !this.focusable;
  }

  set disabled(disabled: boolean) {
    this.focusable = !disabled;
    this.invalidate();
  }

  /** @internal Whether the left button has just gone down on it, and it can act on that. */
  protected isPressedBy({ action, button }: MouseEvent): boolean {
    return action === 'press' && button === 'left' && !this.disabled;
  }
}
