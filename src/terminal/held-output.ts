type Write = NodeJS.WriteStream['write'];

/**
 * Keeps what the program prints to the terminal, such as `console.log`, from landing among the windows.
 * `overflow` is called when more than `limit` bytes are held and the last of them ends a line.
 */
export class HeldOutput {
  #held: [stream: NodeJS.WriteStream, bytes: Buffer][] = [];
  #bytes = 0;
  readonly #originals = new Map<NodeJS.WriteStream, Write>();

  constructor(
    private readonly streams: NodeJS.WriteStream[],
    private readonly limit: number,
    private readonly overflow: () => void,
  ) {}

  hold(): void {
    for (const stream of this.streams) {
      const original = stream.write;
      this.#originals.set(stream, original);
      stream.write = (data: Uint8Array | string, ...rest: unknown[]): boolean => {
        // Someone may have kept this function, and call it after the screen was given back.
        if (!this.#originals.has(stream)) return Reflect.apply(original, stream, [data, ...rest]) as boolean;
        const encoding = typeof rest[0] === 'string' && Buffer.isEncoding(rest[0]) ? rest[0] : 'utf8';
        const bytes = typeof data === 'string' ? Buffer.from(data, encoding) : Buffer.from(data);
        this.#held.push([stream, bytes]);
        this.#bytes += bytes.length;
        const done = rest.find((argument) => typeof argument === 'function');
        if (done) process.nextTick(done);
        if (this.#bytes > this.limit && bytes.at(-1) === 0x0a) this.overflow();
        return true;
      };
    }
  }

  /** Prints what was held, and stops holding. */
  release(): void {
    for (const [stream, original] of this.#originals) stream.write = original;
    this.#originals.clear();
    const held = this.#held;
    this.#held = [];
    this.#bytes = 0;
    for (const [stream, bytes] of held) {
      // As with `console.log`, a terminal that has gone is no reason to throw.
      stream.write(bytes, (error) => error && stream.listenerCount('error') === 0 && stream.once('error', () => {}));
    }
  }
}
