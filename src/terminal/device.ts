import type { Size } from '../cells/geometry.js';
import type { Copying } from './display.js';

/** What a device tells its terminal. */
export interface DeviceListener {
  data(bytes: Uint8Array): void;
  resized(): void;
  drained(): void;
  gone(): void;
  /** Gives the screen back, runs `work`, and takes the screen again. */
  stepAside(work: () => void): void;
  /** Gives the whole terminal back, until `enter`. */
  leave(): void;
  enter(): void;
  /** Whether input is arriving in bulk. */
  inPaste(): boolean;
}

/** The line to a terminal: the process's own, or a pair of streams. */
export interface Device {
  size(): Size;
  /** Whether that is the terminal's own word, rather than a guess that the program may have corrected. */
  readonly measurable: boolean;
  /** Whether earlier bytes are still waiting to be sent. */
  readonly busy: boolean;
  open(listener: DeviceListener): void;
  /** Runs `take` at once, or in a background job when the shell has brought it forward. */
  whenOurs(take: () => void): void;
  /** Starts and stops reading keys, in raw mode. */
  start(): void;
  stop(): void;
  write(bytes: Uint8Array): void;
  hold(held: boolean): void;
  close(): void;
  interrupt(): void;
  /** Leaves Ctrl-C to whoever has the terminal on loan. Returns a function that ends this. */
  ignoreInterrupts?(): () => void;
  stopJob(): void;
  /** Copies with this machine's programs, if the person at the terminal may have a clipboard here. */
  copy?(text: string): Copying['taken'];
}

/** The size that a terminal reports, or else the one in its environment, or else the classic one. */
export function sizeFrom(
  cols: number | undefined,
  rows: number | undefined,
  env: { readonly COLUMNS?: string; readonly LINES?: string },
): Size {
  return { width: cols || Number(env.COLUMNS) || 80, height: rows || Number(env.LINES) || 24 };
}
