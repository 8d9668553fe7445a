import type * as ChildProcess from 'node:child_process';
import { fstatSync, readFileSync } from 'node:fs';
import { nodeModule } from '../load.js';

/** In milliseconds. */
const WAIT_FOR_SIGNALS = 25;
/** The device number of /dev/tty on Linux. */
const CONTROLLING = 5 << 8;

/** Our process group, and the one that has the terminal that we read. */
function groups(mayBeSlow: boolean): number[] {
  if (process.platform === 'linux') {
    const stat = readFileSync('/proc/self/stat', 'latin1');
    const [, , ours, , terminal, foreground] = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
    // Job control does not apply to keys from a terminal other than the controlling one.
    const { rdev } = fstatSync(0);
    const onAnother =
      nodeModule<{ isatty(fd: number): boolean }>('node:tty').isatty(0) && ![terminal, CONTROLLING].includes(rdev);
    return onAnother ? [] : [ours, foreground];
  }
  if (!mayBeSlow || process.platform === 'win32') return [];
  const { execFileSync } = nodeModule<typeof ChildProcess>('node:child_process');
  const printed = execFileSync('/bin/ps', ['-o', 'pgid=', '-o', 'tpgid=', '-p', `${process.pid}`], {
    encoding: 'latin1',
  });
  return printed.trim().split(/\s+/).map(Number);
}

function inBackground(mayBeSlow: boolean): boolean {
  try {
    const [ours, foreground] = groups(mayBeSlow);
    return foreground > 0 && ours !== foreground;
  } catch {
    return false;
  }
}

/**
 * Stops the process or, for 0, its whole job. `then` runs once it is continued and the signals that came meanwhile have
 * been handled, and is told whether the stop took place.
 */
export function stopWith(signal: NodeJS.Signals, target: number, then: (wasStopped: boolean) => void): void {
  let wasStopped = false;
  const note = (): void => void (wasStopped = true);
  process.on('SIGCONT', note);
  process.kill(target, signal);
  const resume = (): void => {
    process.off('SIGCONT', note);
    then(wasStopped);
  };
  setTimeout(() => setImmediate(resume), WAIT_FOR_SIGNALS);
}

/**
 * Runs `take` when our job is in the foreground: at once, as a rule. The system would stop a background job inside the
 * call that sets the terminal's mode, where no handler can run, so a shell's `kill` could never end it. We stop outside it.
 * Only `afterStop` is the answer worth starting a program for, which systems other than Linux need.
 */
export function inForeground(afterStop: boolean, take: () => void): void {
  if (!inBackground(afterStop)) return take();
  // A job whose shell has gone is not stopped, and learns of that from the terminal.
  stopWith('SIGTTOU', 0, (wasStopped) => (wasStopped ? inForeground(true, take) : take()));
}
