import type { WriteStream } from 'node:tty';
import type { Size } from '../cells/geometry.js';
import { clipboardsWithinReach } from '../clipboard/within-reach.js';
import { raise } from '../files/process-end.js';
import type { Environment } from './capabilities.js';
import { type Device, type DeviceListener, sizeFrom } from './device.js';
import type { Copying } from './display.js';
import { HeldOutput } from './held-output.js';
import { inForeground, stopWith } from './job-control.js';
import {
  dropHungUp,
  hasControllingTerminal,
  hasTerminal,
  noTerminal,
  openKeys,
  openScreen,
  standardTerminals,
  streamsOnTerminal,
} from './open-tty.js';
import type { Keys } from './polled-keys.js';

/** The bytes of `console.log` that wait behind a full screen, before it steps aside to let them through. */
const HELD_BYTES = 1 << 20;
const PASTE_READ = 256;

/** The process's own terminal. This is the one place where the interface touches signals and standard streams. */
export class ProcessDevice implements Device {
  /** Writes to a terminal block, so none is ever waiting. */
  readonly busy = false;
  readonly measurable = true;
  #listener: DeviceListener | undefined;
  #keys: Keys | undefined;
  #held = false;
  #wasStopped = false;
  #lastCopy: Copying['taken'];
  readonly #standard = standardTerminals();
  readonly #screen: WriteStream;
  readonly #printed: HeldOutput;

  constructor(
    private readonly env: Environment,
    inline: boolean,
  ) {
    if (!hasTerminal()) throw noTerminal();
    this.#screen = openScreen().on('error', this.#hangUp);
    this.#printed = new HeldOutput(streamsOnTerminal(), inline ? 0 : HELD_BYTES, () =>
      this.#listener?.stepAside(() => {
        this.#printed.release();
        this.#printed.hold();
      }),
    );
  }

  size(): Size {
    // Node keeps the size of stdout and stderr up to date, but not that of other streams.
    (Reflect.get(this.#screen, '_refreshSize') as () => void).call(this.#screen);
    return sizeFrom(this.#screen.columns, this.#screen.rows, this.env);
  }

  readonly #hangUp = (): void => {
    const listener = this.#listener;
    if (!listener) return;
    // A program that listens for the signal gets it from the system, and should not get it twice.
    raise('SIGHUP', 'nobody');
    listener.gone();
  };

  readonly #onStop = (): void => this.#stop(process.pid);

  readonly #onResize = (): void => this.#listener?.resized();

  /** After a stop that could not be caught, the shell has reset the terminal and written on it. */
  readonly #onContinue = (): void => {
    this.#listener?.leave();
    this.#listener?.enter();
  };

  open(listener: DeviceListener): void {
    this.#listener = listener;
    process.on('SIGWINCH', this.#onResize);
  }

  whenOurs(take: () => void): void {
    inForeground(this.#wasStopped, take);
  }

  start(): void {
    // A byte at a time, so that keys typed ahead for the next program stay with the terminal.
    const nextBuffer = (): Buffer => Buffer.allocUnsafe(this.#listener?.inPaste() ? PASTE_READ : 1);
    this.#keys = openKeys(nextBuffer, (bytes) => this.#listener?.data(bytes));
    this.#keys.on('end', this.#hangUp).on('error', this.#hangUp).setRawMode(true);
    this.#keys?.resume();
    this.hold(this.#held);
    this.#printed.hold();
    process.on('SIGTSTP', this.#onStop).on('SIGCONT', this.#onContinue);
  }

  stop(): void {
    // While a child has the terminal we may be blocked, and must still stop when it does. A SIGCONT of that time
    // would be handled only after the screen is ours again, and would make it flicker.
    process.off('SIGTSTP', this.#onStop).off('SIGCONT', this.#onContinue);
    const keys = this.#keys;
    this.#keys = undefined;
    if (keys && !keys.destroyed) keys.setRawMode(false).destroy();
    this.#printed.release();
  }

  write(bytes: Uint8Array): void {
    if (this.#screen.writable) this.#screen.write(bytes);
  }

  hold(held: boolean): void {
    this.#held = held;
    if (held) this.#keys?.ref();
    else this.#keys?.unref();
  }

  close(): void {
    this.#listener = undefined;
    process.off('SIGWINCH', this.#onResize);
    this.#screen.destroy();
    dropHungUp(this.#standard);
  }

  /** In raw mode the terminal sends no signal, so we send it, to the whole job as the terminal would. */
  interrupt(): void {
    raise('SIGINT', process.platform !== 'win32' && hasControllingTerminal() ? 'job' : 'self');
  }

  ignoreInterrupts(): () => void {
    const ignore = (): void => {};
    process.on('SIGINT', ignore);
    // A signal that came while we were blocked on a child is only handled in the next turn of the loop.
    return () => void setImmediate(() => setImmediate(() => process.off('SIGINT', ignore)));
  }

  copy(text: string): Copying['taken'] {
    const clipboards = clipboardsWithinReach(this.env);
    if (clipboards.length === 0) return undefined;
    // One after another, so that the latest copy is the one that stays.
    return (this.#lastCopy = Promise.resolve(this.#lastCopy)
      .then(async () => (await import('../clipboard/copy-text.js')).copyText(text, clipboards))
      .catch(() => undefined));
  }

  stopJob(): void {
    if (process.platform !== 'win32' && hasControllingTerminal()) this.#stop(0);
  }

  #stop(target: number): void {
    if (process.listeners('SIGTSTP').some((listener) => listener !== this.#onStop)) {
      // The application has a handler, and decides for itself whether to stop.
      if (target === 0) process.kill(process.pid, 'SIGTSTP');
      return;
    }
    this.#listener?.leave();
    this.#wasStopped = true;
    stopWith('SIGTSTP', target, () => this.#listener?.enter());
  }
}
