import { setImmediate } from 'node:timers';

/** Time, in milliseconds, which a test can replace. */
export interface Clock {
  now(): number;
  /** Returns a function that cancels the call. A `background` wait does not keep the process alive. */
  after(delay: number, run: () => void, background?: boolean): () => void;
}

const LONGEST_TIMER = 2 ** 31 - 1;

export const systemClock: Clock = {
  // The `performance` global takes a millisecond to load.
  now: () => process.uptime() * 1000,
  after(delay, run, background = false) {
    if (delay <= 0) {
      const immediate = setImmediate(run);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(run, Math.min(delay, LONGEST_TIMER));
    if (background) timer.unref();
    return () => clearTimeout(timer);
  },
};
