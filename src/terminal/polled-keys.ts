import { EventEmitter } from 'node:events';
import { closeSync, readSync } from 'node:fs';
import { errorCode } from '../errors.js';

/** What we use of a terminal's stream of keys. */
export interface Keys {
  readonly destroyed: boolean;
  on(event: 'end' | 'error', listener: () => void): this;
  setRawMode(raw: boolean): this;
  resume(): this;
  pause(): this;
  ref(): this;
  unref(): this;
  destroy(): this;
}

/** In milliseconds. */
const POLL = 8;

/**
 * Keys from a descriptor that does not block, which it closes. Bun's own stream waits in a read that cannot be called
 * off, so it would keep the process alive, and take the next program's first line.
 */
export class PolledKeys extends EventEmitter implements Keys {
  destroyed = false;
  #held = true;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly fd: number,
    private readonly modes: Pick<Keys, 'setRawMode'>,
    private readonly nextBuffer: () => Buffer,
    private readonly onData: (bytes: Buffer) => void,
  ) {
    super();
  }

  readonly #read = (): void => {
    if (!this.#timer) return;
    const buffer = this.nextBuffer();
    let length = 0;
    try {
      length = readSync(this.fd, buffer);
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return;
    }
    if (length === 0) return void this.destroy().emit('end');
    // Not in this turn of the loop, since this key may end the prompt, and then the next is not ours.
    setImmediate(this.#read);
    this.onData(buffer.subarray(0, length));
  };

  setRawMode(raw: boolean): this {
    if (!this.destroyed) this.modes.setRawMode(raw);
    return this;
  }

  resume(): this {
    if (!this.destroyed) this.#timer ??= setInterval(this.#read, POLL);
    return this.#held ? this : this.unref();
  }

  pause(): this {
    clearInterval(this.#timer);
    this.#timer = undefined;
    return this;
  }

  ref(): this {
    this.#held = true;
    this.#timer?.ref();
    return this;
  }

  unref(): this {
    this.#held = false;
    this.#timer?.unref();
    return this;
  }

  destroy(): this {
    if (!this.destroyed) closeSync(this.fd);
    this.destroyed = true;
    return this.pause();
  }
}
