import type * as NodeConsole from 'node:console';
import { nodeModule } from '../load.js';

type Write = NodeJS.WriteStream['write'];

const PRINTING = ['log', 'info', 'debug', 'warn', 'error', 'dir', 'table', 'trace'] as const;

/** The consoles of Bun and Deno go round the standard streams. This leads them through, and returns its undoing. */
function routeConsole(): () => void {
  const routed = new (nodeModule<typeof NodeConsole>('node:console').Console)(process.stdout, process.stderr);
  const methodsOf = (from: Console): object =>
    Object.fromEntries(PRINTING.map((name) => [name, Reflect.get(from, name)]));
  const originals = methodsOf(console);
  Object.assign(console, methodsOf(routed));
  return () => void Object.assign(console, originals);
}

/**
 * Keeps what the program prints to the terminal, such as `console.log`, from landing among the windows.
 * `overflow` is called when more than `limit` bytes are held and the last of them ends a line.
 */
export class HeldOutput {
  #held: [stream: NodeJS.WriteStream, bytes: Buffer][] = [];
  #bytes = 0;
  #restoreConsole: (() => void) | undefined;
  readonly #originals = new Map<NodeJS.WriteStream, Write>();

  constructor(
    private readonly streams: NodeJS.WriteStream[],
    private readonly limit: number,
    private readonly overflow: () => void,
  ) {}

  hold(): void {
    if (process.versions.bun || process.versions.deno) this.#restoreConsole ??= routeConsole();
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
    this.#restoreConsole?.();
    this.#restoreConsole = undefined;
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
