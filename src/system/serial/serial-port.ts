import { Readable, Writable } from 'node:stream';
import { checkArgument, checkOptions, SIGNAL, STRING, TEXT } from '../../arguments.js';
import { errorMessage, MullionError } from '../../errors.js';
import { bytesOf } from '../bytes.js';
import { type AbortOptions, deadlineOf, pause, type WaitOptions } from '../waiting.js';
import { type Device, openDevice } from './device.js';
import { devicePath, type FlowControl, parseSettings, type SerialSettings } from './settings.js';

/** Options of `openSerialPort`. */
export interface SerialPortOptions extends AbortOptions {
  /** Speed, parity, data bits and stop bits. The default is `9600,n,8,1`. */
  settings?: string;
  /** The default is `none`, unless `settings` says otherwise. */
  flowControl?: FlowControl;
}

/** Options of a port's `read`. */
export interface SerialReadOptions extends WaitOptions {
  /** The most bytes to return. */
  maxBytes?: number;
}

/** An open serial line. */
export interface SerialPort {
  readonly path: string;
  readonly settings: SerialSettings;
  /** What arrives, as a stream: for `openDesktop`, say. It ends when the line hangs up. */
  readonly input: Readable;
  readonly output: Writable;
  /** Returns as soon as there are bytes, or empty after `timeout`. What comes later is kept for the next read. */
  read(options?: SerialReadOptions): Promise<Buffer>;
  /** Writes bytes, or a string as UTF-8. Waits while flow control holds the line; an abort drops what is unsent. */
  write(data: Uint8Array | string, options?: AbortOptions): Promise<void>;
  /** Sends what is waiting, for at most `timeout` (5 seconds), and closes the port. */
  close(options?: Pick<WaitOptions, 'timeout'>): Promise<void>;
}

class OpenPort implements SerialPort {
  readonly input = new Readable({ read: () => void this.receive() });
  readonly output = new Writable({
    write: (bytes: Buffer, _encoding, done) =>
      void this.device.send(bytes, this.signals.get(bytes)).then(() => done(), done),
  });
  private readonly readers = new Set<() => void>();
  private readonly signals = new WeakMap<Buffer, AbortSignal>();
  private gone = false;
  private closing?: Promise<void>;

  constructor(
    readonly path: string,
    readonly settings: SerialSettings,
    private readonly device: Device,
  ) {
    // A line that drops is an error for whoever is writing, and no reason to end the process.
    this.output.on('error', () => undefined);
  }

  private async receive(): Promise<void> {
    const bytes = await this.device.receive();
    this.gone = bytes.length === 0;
    this.input.push(this.gone ? null : bytes);
    for (const wake of [...this.readers]) wake();
  }

  async read({ maxBytes = Infinity, timeout, signal }: SerialReadOptions = {}): Promise<Buffer> {
    if (!(maxBytes >= 1)) throw new MullionError('BAD_OPTION', `maxBytes must be at least 1, not ${maxBytes}`);
    const deadline = deadlineOf(timeout);
    signal?.throwIfAborted();
    for (let first = true; this.input.readableLength === 0; first = false) {
      if (this.gone || this.closing) throw new MullionError('CLOSED', `the line on ${this.path} is closed`);
      const left = deadline - performance.now();
      if (left <= 0 && !first) return Buffer.alloc(0);
      this.input.read(0);
      await pause(Math.max(0, left), signal, this.readers);
    }
    return Buffer.from(this.input.read(Math.min(Math.floor(maxBytes), this.input.readableLength)));
  }

  write(data: Uint8Array | string, { signal }: AbortOptions = {}): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.closing) throw new MullionError('CLOSED', `the line on ${this.path} is closed`);
      const bytes = Buffer.from(bytesOf(data));
      const abort = (): void => reject(signal?.reason);
      if (signal) this.signals.set(bytes, signal);
      signal?.addEventListener('abort', abort);
      this.output.write(bytes, (cause) => {
        signal?.removeEventListener('abort', abort);
        if (!cause) resolve();
        else reject(new MullionError('CLOSED', `cannot write to ${this.path}: ${errorMessage(cause)}`, { cause }));
      });
    });
  }

  close({ timeout = 5000 }: Pick<WaitOptions, 'timeout'> = {}): Promise<void> {
    return (this.closing ??= this.shut(timeout));
  }

  private async shut(timeout: number): Promise<void> {
    const sent = new AbortController();
    void new Promise((resolve) => this.output.end(resolve))
      .then(() => this.device.drain())
      .catch(() => undefined)
      .finally(() => sent.abort());
    // The system would wait a long time for bytes that flow control holds back.
    await pause(timeout, sent.signal)
      .then(() => this.device.flush())
      .catch(() => undefined);
    await this.device.close();
  }
}

/** Opens a serial line by its device path, or by a name such as `COM1`. */
export async function openSerialPort(name: string, options: SerialPortOptions = {}): Promise<SerialPort> {
  checkArgument('name', name, TEXT);
  options = checkOptions(options, { settings: TEXT, flowControl: STRING, signal: SIGNAL });
  if (!name) throw new MullionError('BAD_OPTION', 'no port was named: give COM1, say, or a device path');
  const parsed = parseSettings(options.settings ?? '9600,n,8,1');
  const settings = { ...parsed, flowControl: options.flowControl ?? parsed.flowControl };
  const path = devicePath(name);
  options.signal?.throwIfAborted();
  const device = await openDevice(path, settings);
  if (options.signal?.aborted) await device.close();
  options.signal?.throwIfAborted();
  return new OpenPort(path, settings, device);
}
