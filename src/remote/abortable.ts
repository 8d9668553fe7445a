/** Waits for `work`, unless the signal aborts first: then `stop` is called and the wait rejects with the reason. */
export function abortable<Result>(work: Promise<Result>, signal: AbortSignal, stop?: () => void): Promise<Result> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => {
      reject(signal.reason);
      stop?.();
    };
    if (signal.aborted) onAbort();
    else signal.addEventListener('abort', onAbort, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', onAbort));
  });
}
