import { MullionError } from '../errors.js';

/** How to stop waiting. The promise then rejects with the signal's reason. */
export interface AbortOptions {
  signal?: AbortSignal;
}

/** How long to wait, and how to stop waiting. */
export interface WaitOptions extends AbortOptions {
  /** In milliseconds. */
  timeout?: number;
}

const LONGEST_TIMER = 2 ** 31 - 1;

/** The moment at which a timeout ends, on the clock of `performance.now`. */
export function deadlineOf(timeout = Infinity): number {
  if (typeof timeout === 'number' && timeout >= 0) return performance.now() + timeout;
  throw new MullionError('BAD_OPTION', `the timeout must be a number of milliseconds from 0, not ${String(timeout)}`);
}

/** Waits so many milliseconds, or until one of `wakers` is called. An abort rejects with its reason. */
export function pause(time: number, signal?: AbortSignal, wakers?: Set<() => void>): Promise<void> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const end = (): void => {
      clearTimeout(timer);
      wakers?.delete(end);
      signal?.removeEventListener('abort', end);
      if (signal?.aborted) reject(signal.reason);
      else resolve();
    };
    const timer = setTimeout(end, Math.min(Math.ceil(time), LONGEST_TIMER));
    wakers?.add(end);
    signal?.addEventListener('abort', end);
  });
}

/** Asks `isDone` until it says yes, and returns whether it did so in time. */
export async function pollUntil(isDone: () => boolean, { timeout, signal }: WaitOptions): Promise<boolean> {
  const deadline = deadlineOf(timeout);
  signal?.throwIfAborted();
  for (let interval = 1; !isDone(); interval = Math.min(2 * interval, 25)) {
    const left = deadline - performance.now();
    if (left <= 0) return false;
    await pause(Math.min(interval, left), signal);
  }
  return true;
}

/** Like `pollUntil`, but blocks the thread: for locks that others hold only for an instant. */
export function spinUntil(isDone: () => boolean, timeout: number): boolean {
  const deadline = deadlineOf(timeout);
  while (!isDone()) {
    if (performance.now() > deadline) return false;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
  }
  return true;
}
