import type { Readable, Writable } from 'node:stream';
import type { Size } from '../cells/geometry.js';
import type { Environment } from './capabilities.js';
import { type Device, type DeviceListener, sizeFrom } from './device.js';

/** A stream of keys. A terminal's is put into raw mode. */
export type InputStream = Readable & { isRaw?: boolean; setRawMode?(raw: boolean): unknown };

/** A stream to draw on. If it has a size, it should emit `resize` when that changes. */
export type OutputStream = Writable & { rows?: number; columns?: number };

/** A terminal at the far end of two streams, such as an SSH channel or a serial port. The streams stay their owner's. */
export class StreamDevice implements Device {
  #listener: DeviceListener | undefined;
  #wasRaw = false;

  constructor(
    private readonly input: InputStream | undefined,
    private readonly output: OutputStream,
    private readonly env: Environment,
  ) {}

  size(): Size {
    return sizeFrom(this.output.columns, this.output.rows, this.env);
  }

  get measurable(): boolean {
    return this.output.columns !== undefined;
  }

  get busy(): boolean {
    return this.output.writableLength > 0;
  }

  readonly #onData = (data: Buffer | string): void =>
    this.#listener?.data(typeof data === 'string' ? Buffer.from(data) : data);
  readonly #onResize = (): void => this.#listener?.resized();
  readonly #onWritten = (): void => this.#listener?.drained();
  readonly #onGone = (): void => this.#listener?.gone();

  open(listener: DeviceListener): void {
    this.#listener = listener;
    this.output.on('resize', this.#onResize).on('close', this.#onGone).on('error', this.#onGone);
    this.input?.on('end', this.#onGone).on('close', this.#onGone).on('error', this.#onGone);
    // Streams that have gone already will not say so again.
    if (this.output.destroyed || this.input?.destroyed) setImmediate(this.#onGone);
  }

  whenOurs(take: () => void): void {
    take();
  }

  start(): void {
    this.#wasRaw = this.input?.isRaw ?? false;
    this.input?.setRawMode?.(true);
    this.input?.on('data', this.#onData).resume();
  }

  stop(): void {
    this.input?.off('data', this.#onData).pause();
    if (!this.input?.destroyed) this.input?.setRawMode?.(this.#wasRaw);
  }

  write(bytes: Uint8Array): void {
    if (this.output.writable !== false) this.output.write(bytes, this.#onWritten);
  }

  hold(): void {
    // Whether the streams keep the process alive is for their owner to say.
  }

  close(): void {
    this.#listener = undefined;
    const { input, output } = this;
    output.off('resize', this.#onResize).off('close', this.#onGone);
    input?.off('end', this.#onGone).off('close', this.#onGone).off('error', this.#onGone);
    // The last write may yet fail, if the far end has gone, and that must not end the process.
    const release = (error?: Error | null): void => void (error || output.off('error', this.#onGone));
    if (output.writable) output.write('', release);
  }

  /** One user's Ctrl-C ends that user's desktop, not the process. */
  interrupt(): void {
    this.#listener?.gone();
  }

  stopJob(): void {
    // There is no shell at the far end to return to.
  }
}
