// Every call from the toolkit into a program's code goes through `attempt`, which is how `onError` hears of its errors.
import { errorMessage } from '../errors.js';

/** Gets what a program's handlers throw or reject with. */
export type ErrorHandler = (error: unknown) => unknown;

/** What is needed of a desktop. */
type Owner = { readonly onError: ErrorHandler | undefined; readonly closed: boolean };

/** Database clients have promises of their own. */
export const isThenable = <Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> =>
  typeof value === 'object' && value !== null && 'then' in value && typeof value.then === 'function';

/** Tells `onError`, if there is one. An error of its own ends the process, since it cannot be given that too. */
export function report(desktop: Owner | undefined, error: unknown): void {
  void new Promise((resolve) => resolve(desktop?.onError?.(error)));
}

/**
 * Runs a program's handler. With an `onError`, that gets what it throws or rejects with, and a throw gives `ifFailed`.
 * With none, or once the desktop has closed and has nowhere to show it, the error goes its usual way.
 */
export function attempt<Result>(desktop: Owner | undefined, work: () => Result, ifFailed?: Result): Result | undefined {
  if (!desktop?.onError) return work();
  const failed = (error: unknown): Result | undefined => {
    if (desktop.closed) throw error;
    report(desktop, error);
    return ifFailed;
  };
  try {
    const result = work();
    if (isThenable(result)) void Promise.resolve(result).catch(failed);
    return result;
  } catch (error) {
    return failed(error);
  }
}

/** Guards the drawing of a window. A fault there comes back with every frame, so it is told once while it lasts. */
export class DrawingFailures {
  #told = new Set<string>();
  #seen = new Set<string>();

  constructor(private readonly desktop: () => Owner) {}

  attempt<Result>(work: () => Result): Result | undefined {
    const desktop = this.desktop();
    if (!desktop.onError) return work();
    try {
      return work();
    } catch (error) {
      const name = errorMessage(error);
      const isNew = !this.#told.has(name);
      this.#told.add(name);
      this.#seen.add(name);
      // The error is reported after the frame, since `onError` may open a window.
      if (isNew) queueMicrotask(() => report(desktop, error));
      return undefined;
    }
  }

  /** Forgets the faults that have not happened since the last call. */
  drawn(): void {
    [this.#told, this.#seen] = [this.#seen, new Set()];
  }
}
