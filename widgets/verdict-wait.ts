import { isTerminalKey } from '../src/desktop/input/key-router.js';
import type { Widget } from '../src/desktop/widget/widget.js';
import type { KeyEvent, PasteEvent } from '../src/terminal/events.js';
import type { Later } from './later.js';

/** A widget's wait for a slow check. Keys typed meanwhile are kept for whatever has the focus once it is over. */
export class VerdictWait {
  #held: (KeyEvent | PasteEvent)[] | undefined;

  constructor(private readonly widget: Widget) {}

  get active(): boolean {
    return this.#held !== undefined;
  }

  /** The verdict, or undefined if the wait has been given up or the widget has gone by then. */
  for<Verdict>(verdict: Later<Verdict>): Later<Verdict | undefined> {
    if (!(verdict instanceof Promise)) return verdict;
    const held = (this.#held = [...(this.#held ?? [])]);
    const { window } = this.widget;
    return verdict.then((value) => {
      if (this.#held !== held) return undefined;
      this.#held = undefined;
      this.widget.invalidate();
      if (window?.closed || this.widget.window !== window) return undefined;
      window?.desktop.queue.fromProgram(held);
      return value;
    });
  }

  /** Returns whether it has kept the event. Esc gives up the wait, and goes on to do what it always does. */
  holds(event: KeyEvent | PasteEvent): boolean {
    if (!this.#held || (event.type === 'key' && isTerminalKey(event))) return false;
    if (event.type === 'key' && event.name === 'escape') this.#held = undefined;
    this.#held?.push(event);
    return this.active;
  }
}
