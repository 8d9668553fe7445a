import type { Widget } from '../src/desktop/widget/widget.js';

// In milliseconds.
const FIRST_DELAY = 350;
const INTERVAL = 50;

/** Repeats an action while a mouse button is held, which terminals do not report. */
export class Repeater {
  #cancel: (() => void) | undefined;

  constructor(private readonly widget: Widget) {}

  /** Acts now, and again until `stop`, until `act` returns false, or until the widget's window loses the mouse. */
  start(act: () => boolean, delay = FIRST_DELAY): void {
    this.stop();
    if (!act()) return;
    this.#cancel = this.widget.desktop?.after(delay, () => {
      if (!this.widget.window?.active) return;
      this.start(act, INTERVAL);
      this.widget.invalidate();
    });
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
