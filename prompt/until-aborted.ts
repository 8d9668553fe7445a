import { type PromptOptions, timedOut, timeLimit } from './options.js';

/** The work's result, unless the signal aborts first. */
export function untilAborted<Result>(work: () => Result | Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = (): void => reject(signal?.reason);
    signal?.addEventListener('abort', abort);
    void (async () => work())()
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', abort));
  });
}

/** The result of work that a prompt must wait for, unless its timeout or its signal comes first. */
export function inTime<Result>(work: () => Promise<Result>, options: PromptOptions): Promise<Result> {
  const limit = timeLimit(options);
  let timer: NodeJS.Timeout | undefined;
  return new Promise<Result>((resolve, reject) => {
    if (limit) timer = setTimeout(() => reject(timedOut()), limit);
    untilAborted(work, options.signal).then(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
