const FATAL_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

const cleanUps = new Set<() => void>();

function runCleanUps(): void {
  const pending = [...cleanUps].reverse();
  cleanUps.clear();
  stopListening();
  for (const cleanUp of pending) cleanUp();
}

/** Listeners that, like ours, only tidy up, and re-raise the signal once they find themselves alone. */
function bystanders(): number {
  const signalExit = Reflect.get(globalThis, Symbol.for('signal-exit emitter')) as { count?: number } | undefined;
  const oldSignalExit = Reflect.get(process, '__signal_exit_emitter__') as { count?: number } | undefined;
  return (signalExit?.count ?? 0) + (oldSignalExit?.count ?? 0);
}

function onSignal(signal: NodeJS.Signals): void {
  // With a handler of its own, the application decides whether the signal ends it.
  if (process.listenerCount(signal) > 1 + bystanders()) return;
  runCleanUps();
  process.kill(process.pid, signal);
}

function stopListening(): void {
  process.off('exit', runCleanUps);
  for (const signal of FATAL_SIGNALS) process.off(signal, onSignal);
}

/**
 * Runs `cleanUp` however the process ends: normally, by `process.exit`, by an uncaught error (before Node prints it)
 * or by a signal. The exit status stays what it would have been. Returns a function that cancels it.
 */
export function onProcessEnd(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) {
    process.prependListener('exit', runCleanUps);
    // First in line, so that an application's `once` handler is still counted.
    for (const signal of FATAL_SIGNALS) process.prependListener(signal, onSignal);
  }
  cleanUps.add(cleanUp);
  return () => {
    if (cleanUps.delete(cleanUp) && cleanUps.size === 0) stopListening();
  };
}
