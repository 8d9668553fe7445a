/** With their numbers. */
const FATAL_SIGNALS = new Map<NodeJS.Signals, number>([
  ['SIGHUP', 1],
  ['SIGINT', 2],
  ['SIGQUIT', 3],
  ['SIGTERM', 15],
]);

// Marks our listener, because each of the command's bundles has its own copy of this module.
const OURS = Symbol.for('mullion.process-end');

const cleanUps = new Set<() => void>();

function runCleanUps(): void {
  const pending = [...cleanUps].reverse();
  cleanUps.clear();
  stopListening();
  for (const cleanUp of pending) {
    try {
      cleanUp();
    } catch {
      // The others must still run: one of them gives the terminal back.
    }
  }
}

/** Listeners that, like ours, only tidy up, and re-raise the signal once they find themselves alone. */
function bystanders(): number {
  const signalExit = Reflect.get(globalThis, Symbol.for('signal-exit emitter')) as { count?: number } | undefined;
  const oldSignalExit = Reflect.get(process, '__signal_exit_emitter__') as { count?: number } | undefined;
  return (signalExit?.count ?? 0) + (oldSignalExit?.count ?? 0);
}

/**
 * Sends a fatal signal to this process or to its whole `job`, and cleans up first if it will end us. With a handler of
 * its own the application decides that, and then `nobody` sends nothing.
 */
export function raise(signal: NodeJS.Signals, target: 'job' | 'self' | 'nobody'): void {
  const handled = process.listeners(signal).filter((listener) => !(OURS in listener)).length > bystanders();
  if (handled && target === 'nobody') return;
  if (!handled) runCleanUps();
  if (process.platform !== 'win32') process.kill(target === 'job' ? 0 : process.pid, signal);
  // Windows cannot send a signal that a handler would see, and gives a killed process the status 1.
  else if (handled) process.emit(signal, signal);
  else process.exit(128 + (FATAL_SIGNALS.get(signal) ?? 0));
}

function onSignal(signal: NodeJS.Signals): void {
  raise(signal, 'nobody');
}

function onUncaught(): void {
  if (process.listenerCount('uncaughtException') === 0) runCleanUps();
}

/** As Node does, makes an uncaught error of a rejection that nobody else listens for. */
function onRejection(reason: unknown): void {
  if (process.listeners('unhandledRejection').every((listener) => OURS in listener)) throw reason;
}

/** Bun and Deno print an uncaught error before `exit`, if that comes at all. Bun does not monitor rejections. */
function watchErrors(): void {
  if (process.versions.bun || process.versions.deno) process.on('uncaughtExceptionMonitor', onUncaught);
  if (process.versions.bun) process.on('unhandledRejection', Object.assign(onRejection, { [OURS]: true }));
}

function stopListening(): void {
  process.off('uncaughtExceptionMonitor', onUncaught).off('unhandledRejection', onRejection);
  process.off('exit', runCleanUps);
  for (const signal of FATAL_SIGNALS.keys()) process.off(signal, onSignal);
}

/**
 * Runs `cleanUp` however the process ends: normally, by `process.exit`, by an uncaught error (before Node prints it)
 * or by a signal. The exit status stays what it would have been. Returns a function that cancels it.
 */
export function onProcessEnd(cleanUp: () => void): () => void {
  if (cleanUps.size === 0) {
    Reflect.set(onSignal, OURS, true);
    process.prependListener('exit', runCleanUps);
    watchErrors();
    // First in line, so that an application's `once` handler is still counted.
    for (const signal of FATAL_SIGNALS.keys()) process.prependListener(signal, onSignal);
  }
  cleanUps.add(cleanUp);
  return () => {
    if (cleanUps.delete(cleanUp) && cleanUps.size === 0) stopListening();
  };
}
