import type { Clock } from '../terminal/clock.js';

/** What every wait takes. When the signal aborts, the wait ends and its promise rejects with the signal's reason. */
export interface AbortOptions {
  signal?: AbortSignal;
}

/** The promises and timers of one desktop, none of which outlasts it. */
export class Waits {
  readonly #waits = new Set<() => void>();
  readonly #timers = new Set<() => void>();
  #closed = false;

  /** `changed` is called when a wait starts or ends. */
  constructor(
    private readonly clock: Clock,
    private readonly changed: (ended: boolean) => void,
  ) {}

  get any(): boolean {
    return this.#waits.size > 0;
  }

  /** `begin` sets up what will call `settle`, and returns a function that takes it down again. */
  start<Result>(
    { signal }: AbortOptions,
    begin: (settle: (result?: Result) => void) => () => void,
  ): Promise<Result | undefined> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) return resolve(undefined);
      let ended = false;
      let takeDown: (() => void) | undefined = undefined;
      const settle = (result?: Result): void => {
        if (ended) return;
        ended = true;
        resolve(result);
        signal?.removeEventListener('abort', abort);
        this.#waits.delete(settle);
        takeDown?.();
        this.changed(true);
      };
      const abort = (): void => {
        reject(signal?.reason);
        settle();
      };
      takeDown = begin(settle);
      if (ended) return takeDown();
      signal?.addEventListener('abort', abort);
      this.#waits.add(settle);
      this.changed(false);
    });
  }

  timer(delay: number, run: () => void, repeat: boolean): () => void {
    if (this.#closed) return () => {};
    const cancel = (): void => {
      this.#timers.delete(cancel);
      stop();
    };
    const fire = (): void => {
      if (repeat) stop = this.clock.after(Math.max(1, delay), fire, true);
      else cancel();
      run();
    };
    let stop = this.clock.after(repeat ? Math.max(1, delay) : delay, fire, repeat);
    this.#timers.add(cancel);
    return cancel;
  }

  close(): void {
    this.#closed = true;
    for (const end of [...this.#timers, ...this.#waits]) end();
  }
}
