import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import type * as Os from 'node:os';
import { join } from 'node:path';
import type * as Streams from 'node:stream';
import type * as Zlib from 'node:zlib';
import { errorCode, errorMessage, MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { nodeModule } from '../../load.js';

/** How far ahead of the reader a stream is taken, so that an endless one does not fill the disk. */
const READ_AHEAD = 256 << 20;

export const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** A file that only we can read, and that has no name, so that it goes when we do, however we go. */
function openNameless(): number {
  const parent = nodeModule<typeof Os>('node:os').tmpdir();
  try {
    // In no folder of its own, since Windows cannot remove one while a file in it is open.
    const path = join(parent, `mullion-${process.pid}-${Math.random().toString(36).slice(2)}`);
    const fd = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return fd;
  } catch (cause) {
    throw fileError('make a temporary file in', parent, cause);
  }
}

/** The stream's bytes, unpacked if they are gzip. */
async function* unpacked(stream: Streams.Readable): AsyncGenerator<Buffer> {
  const chunks: AsyncIterator<Buffer | string> = stream[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length === 0 || (head[0] === 0x1f && head.length < 3)) {
    const next = await chunks.next();
    if (next.done) break;
    head = Buffer.concat([head, Buffer.from(next.value)]);
  }
  async function* whole(): AsyncGenerator<Buffer> {
    yield head;
    for await (const chunk of { [Symbol.asyncIterator]: () => chunks }) {
      yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    }
  }
  if (!isGzip(head)) return yield* whole();
  // Flushing at the end keeps what was unpacked before the damage in a file that was cut short.
  const gunzip = nodeModule<typeof Zlib>('node:zlib').createGunzip({ chunkSize: 1 << 18 });
  const ready: Buffer[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  gunzip.on('data', (chunk: Buffer) => (ready.push(chunk), gunzip.pause(), wake()));
  gunzip.on('error', (error) => (failure = error)).on('close', () => wake());
  nodeModule<typeof Streams>('node:stream').pipeline(whole(), gunzip, () => {});
  while (ready.length > 0 || !gunzip.closed) {
    if (ready.length === 0) await new Promise<void>((resolve) => ((wake = resolve), gunzip.resume()));
    yield* ready.splice(0);
  }
  if (failure) throw failure;
}

/** Copies a stream to a temporary file as it arrives, so that any part of it can be read again. */
export class Spool {
  readonly fd = openNameless();
  size = 0;
  loading = true;
  failure: MullionError | undefined;
  #wanted = 0;
  #resume: (() => void) | undefined;
  #closed = false;

  constructor(
    private readonly stream: Streams.Readable,
    name: string,
    changed: () => void,
  ) {
    void this.#copy(changed)
      .catch((cause: unknown) => {
        const damaged = errorCode(cause)?.startsWith('Z_');
        const reason = `the gzip data of ${name} is damaged or cut short (${errorMessage(cause)})`;
        this.failure = damaged ? new MullionError('BAD_DATA', reason, { cause }) : fileError('read', name, cause);
      })
      .then(() => {
        this.loading = false;
        if (!this.#closed) changed();
      });
  }

  async #copy(changed: () => void): Promise<void> {
    for await (const chunk of unpacked(this.stream)) {
      if (this.#closed) return;
      try {
        for (let done = 0; done < chunk.length;) {
          const count = writeSync(this.fd, chunk, done, chunk.length - done, this.size);
          done += count;
          this.size += count;
        }
      } catch (cause) {
        throw fileError('keep the rest of the input in', nodeModule<typeof Os>('node:os').tmpdir(), cause);
      }
      changed();
      while (this.size > this.#wanted + READ_AHEAD && !this.#closed) {
        await new Promise<void>((resolve) => (this.#resume = resolve));
      }
    }
  }

  /** The reader has come this far. */
  want(offset: number): void {
    this.#wanted = Math.max(this.#wanted, offset);
    this.#resume?.();
  }

  /** Stops reading. The file stays open until `release`. */
  stop(): void {
    this.#closed = true;
    this.stream.destroy();
    this.#resume?.();
  }

  release(): void {
    closeSync(this.fd);
  }
}
