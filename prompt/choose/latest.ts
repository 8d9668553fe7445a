import type { Desktop } from '../../src/desktop/desktop.js';
import { errorMessage } from '../../src/errors.js';

/** Milliseconds without another request before one starts, so that a held key starts no work. */
const PAUSE = 60;

/** Slow work of which only the last request counts, such as a search while a person types. */
export class Latest<Result> {
  /** Why the last request failed. */
  failure: string | undefined;
  #cancel: (() => void) | undefined;

  /** `done` gets undefined for a failure. */
  constructor(private readonly done: (result: Result | undefined) => void) {}

  get pending(): boolean {
    return this.#cancel !== undefined;
  }

  /** The first request starts at once. */
  request(desktop: Desktop | undefined, work: (signal: AbortSignal) => Promise<Result>, isFirst = false): void {
    this.cancel();
    const ending = new AbortController();
    const finish = (result?: Result, failure?: string): void => {
      if (ending.signal.aborted) return;
      this.#cancel = undefined;
      this.failure = failure;
      this.done(result);
    };
    const start = (): void => void work(ending.signal).then(finish, (error) => finish(undefined, errorMessage(error)));
    const stopTimer = isFirst ? undefined : desktop?.after(PAUSE, start);
    this.#cancel = (): void => {
      stopTimer?.();
      ending.abort();
    };
    if (!stopTimer) start();
  }

  cancel(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
