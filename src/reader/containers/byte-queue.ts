import type { Chunks } from '../../files/gunzip.js';

/** Bytes that arrive in pieces of any size, to be looked at before they are taken. */
export class ByteQueue {
  /** What has arrived and is not yet taken. */
  held: Buffer = Buffer.alloc(0);
  readonly #chunks: AsyncIterator<Buffer>;
  #arriving: Promise<void> | undefined;
  #ended = false;
  #failure: { error: unknown } | undefined;

  constructor(chunks: Chunks) {
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  async #next(): Promise<void> {
    try {
      const { done, value } = await this.#chunks.next();
      if (done) this.#ended = true;
      else this.held = this.held.length > 0 ? Buffer.concat([this.held, value]) : value;
    } catch (error) {
      [this.#ended, this.#failure] = [true, { error }];
    }
    this.#arriving = undefined;
  }

  /** Waits until so many bytes are held, or no more will come. Returns whether they are. */
  async fill(length: number): Promise<boolean> {
    while (this.held.length < length && !this.#ended) await (this.#arriving ??= this.#next());
    return this.held.length >= length;
  }

  /** Whether any bytes are left. After the last, it throws whatever ended them early. */
  async hasMore(): Promise<boolean> {
    if (await this.fill(1)) return true;
    if (this.#failure) throw this.#failure.error;
    return false;
  }

  /** The error for bytes that stop in the middle of something. */
  get cut(): unknown {
    return this.#failure?.error ?? new Error('unexpected end of file');
  }

  /** Takes up to so many of the bytes that are held. */
  shift(length: number): Buffer {
    const taken = this.held.subarray(0, length);
    this.held = this.held.subarray(length);
    return taken;
  }

  /** Takes exactly so many. */
  async take(length: number): Promise<Buffer> {
    if (!(await this.fill(length))) throw this.cut;
    return this.shift(length);
  }

  /** Passes over the NULs that pad a stream to a tape's block. Returns whether anything follows. */
  async hasMoreThanPadding(): Promise<boolean> {
    while (await this.hasMore()) {
      const start = this.held.findIndex(Boolean);
      this.shift(start < 0 ? Infinity : start);
      if (start >= 0) return true;
    }
    return false;
  }

  async *rest(): AsyncGenerator<Buffer> {
    try {
      while (await this.hasMore()) yield this.shift(Infinity);
    } finally {
      this.close();
    }
  }

  close(): void {
    this.#chunks.return?.().catch(() => {});
  }
}
