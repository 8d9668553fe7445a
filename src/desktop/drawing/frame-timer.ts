import type { Clock } from '../../terminal/clock.js';

// In milliseconds.
const FRAME_INTERVAL = 12;
/** A change that has waited this long means that the program is in a loop that does not yield. */
const BUSY_INTERVAL = 60;

/** Decides when a frame is drawn: soon after a change, never while idle, and more rarely when frames are slow. */
export class FrameTimer {
  #cancel: (() => void) | undefined;
  #requestedAt = 0;
  #restUntil = -Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly draw: () => void,
  ) {}

  /** Asks for a frame. With `mayDraw`, one that is long overdue is drawn on the spot. */
  request(mayDraw: boolean): void {
    if (!this.#cancel) {
      this.#requestedAt = this.clock.now();
      this.#cancel = this.clock.after(this.#restUntil - this.#requestedAt, () => this.drawNow());
    } else if (mayDraw && this.clock.now() > Math.max(this.#requestedAt + BUSY_INTERVAL, this.#restUntil)) {
      this.drawNow();
    }
  }

  drawNow(): void {
    const start = this.clock.now();
    this.cancel();
    this.draw();
    // A write that blocked means a slow line. Resting as long again lets it empty, so that frames do not queue in it.
    const end = this.clock.now();
    this.#restUntil = Math.max(start + FRAME_INTERVAL, end + Math.min(end - start, 1000));
  }

  cancel(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
