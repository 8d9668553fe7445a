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
