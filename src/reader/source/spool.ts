import { closeSync, openSync, unlinkSync, writeSync } from 'node:fs';
import type * as Os from 'node:os';
import { join } from 'node:path';
import type { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import type { Chunks } from '../../files/gunzip.js';
import { nodeModule } from '../../load.js';

/** How far ahead of the reader a stream is taken, so that an endless one does not fill the disk. */
const READ_AHEAD = 256 << 20;

/** After this many milliseconds of copying, the keyboard has a turn. */
const TURN_MS = 10;

/** A file that only we can read, and that has no name, so that it goes when we do, however we go. */
export function openNameless(): number {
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

/** Adds to a temporary file, at its end. */
export function append(fd: number, chunk: Buffer, size: number): void {
  try {
    for (let done = 0; done < chunk.length;) done += writeSync(fd, chunk, done, chunk.length - done, size + done);
  } catch (cause) {
    throw fileError('keep the rest of the input in', nodeModule<typeof Os>('node:os').tmpdir(), cause);
  }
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

  constructor(chunks: Chunks, name: string, changed: () => void) {
    void this.#copy(chunks, changed)
      .catch((cause: unknown) => (this.failure = this.#closed ? undefined : fileError('read', name, cause)))
      .then(() => {
        this.loading = false;
        if (!this.#closed) changed();
      });
  }

  async #copy(chunks: Chunks, changed: () => void): Promise<void> {
    let turn = Date.now();
    for await (const chunk of chunks) {
      if (this.#closed) return;
      append(this.fd, chunk, this.size);
      this.size += chunk.length;
      changed();
      if (Date.now() > turn + TURN_MS) turn = await new Promise((resolve) => setImmediate(resolve)).then(Date.now);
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
    this.loading = false;
    this.#resume?.();
  }

  release(): void {
    closeSync(this.fd);
  }
}
