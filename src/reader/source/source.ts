import { closeSync, constants, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import { Fingerprint } from './fingerprint.js';
import { namedPipeStream } from './named-pipe.js';
import { isGzip, Spool } from './spool.js';

/** A file's path, or a stream such as `process.stdin`. */
export type Input = string | Readable;

const HEAD = 256;

function headOf(fd: number): Buffer {
  const head = Buffer.alloc(HEAD);
  return head.subarray(0, readSync(fd, head, 0, HEAD, 0));
}

const sameFile = (a: Stats, b: Stats | undefined): boolean => a.ino === b?.ino && a.dev === b.dev;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Bytes that can be read at any offset: a file itself, or the spool of a pipe or of gzip data. */
export class Source {
  readonly name: string;
  /** Called when more has arrived from a stream, or it has ended. */
  onChange: (() => void) | undefined;
  #fd = -1;
  #spool: Spool | undefined;
  #fingerprint: Fingerprint | undefined;
  #stats: Stats | undefined;
  /** Files that were rotated away. A worker may still be reading one, so they are closed last. */
  readonly #retired: number[] = [];

  constructor(private readonly input: Input) {
    this.name = typeof input === 'string' ? input : 'standard input';
    const stream = typeof input === 'string' ? this.#open(input) : input;
    if (stream) this.#spool = new Spool(stream, this.name, () => this.onChange?.());
  }

  /** Returns a stream if the file cannot be read in place. */
  #open(path: string): Readable | undefined {
    let fd: number | undefined;
    try {
      // Without blocking, since a named pipe would wait here for its writer, beyond the reach of Esc.
      fd = openSync(path, constants.O_RDONLY | (statSync(path).isFIFO() ? constants.O_NONBLOCK : 0));
      const stats = (this.#stats = fstatSync(fd));
      if (stats.isFIFO()) return namedPipeStream(fd);
      const head = stats.isFile() || stats.isDirectory() ? headOf(fd) : undefined;
      // The files of /proc and /sys have a size that is not theirs.
      const truthful = head?.length === Math.min(stats.size, HEAD);
      if (!head || isGzip(head) || !truthful) return createReadStream('', { fd, highWaterMark: 1 << 18 });
      [this.#fd, this.#fingerprint] = [fd, new Fingerprint(fd)];
      return undefined;
    } catch (cause) {
      if (fd !== undefined) closeSync(fd);
      throw fileError('read', path, cause);
    }
  }

  get fd(): number {
    return this.#spool?.fd ?? this.#fd;
  }

  get size(): number {
    return this.#spool?.size ?? this.#fingerprint?.size ?? 0;
  }

  /** Whether more of a stream is still to come. */
  get loading(): boolean {
    return this.#spool?.loading ?? false;
  }

  /** Why a stream ended early. */
  get failure(): MullionError | undefined {
    return this.#spool?.failure;
  }

  /** Lets a stream be read up to an offset, and some way beyond. */
  want(offset: number): void {
    this.#spool?.want(offset);
  }

  /** Whether a path leads to the file being read, by whatever name or link. */
  isAt(path: string): boolean {
    const fd: unknown = typeof this.input === 'string' ? undefined : Reflect.get(this.input, 'fd');
    const stats = this.#stats ?? (typeof fd === 'number' ? fstatSync(fd) : undefined);
    return stats !== undefined && sameFile(stats, statOf(path));
  }

  /** Whether the bytes that were there at the last `poll` have changed since, so that a read could mix two versions. */
  get rewritten(): boolean {
    return this.#fingerprint?.matches() === false;
  }

  /** Looks at a file again. With `byName`, a new file that has taken its name takes its place. */
  poll(byName: boolean): 'same' | 'grew' | 'cut' | 'replaced' {
    if (this.#spool || typeof this.input !== 'string') return 'same';
    const stats = fstatSync(this.#fd);
    if (this.rewritten || stats.size > this.size) {
      // The new one is taken first, so that no change can fall between the two.
      const [next, { rewritten }] = [new Fingerprint(this.#fd), this];
      this.#fingerprint = next;
      return rewritten ? 'cut' : 'grew';
    }
    const named = byName ? statOf(this.input) : undefined;
    return named?.isFile() && !sameFile(stats, named) && this.#reopen(this.input) ? 'replaced' : 'same';
  }

  #reopen(path: string): boolean {
    let fd: number;
    try {
      fd = openSync(path, 'r');
    } catch {
      // Its owner may not have made it readable yet. The next poll tries again.
      return false;
    }
    if (this.#retired.push(this.#fd) > 1) closeSync(this.#retired.shift() ?? -1);
    this.#stats = fstatSync(fd);
    [this.#fd, this.#fingerprint] = [fd, new Fingerprint(fd)];
    return true;
  }

  /** Stops reading at once, and closes the file when `readers` have finished with it. */
  async close(readers?: Promise<unknown>): Promise<void> {
    this.onChange = undefined;
    this.#spool?.stop();
    await readers;
    if (this.#spool) this.#spool.release();
    else for (const fd of [this.#fd, ...this.#retired]) closeSync(fd);
  }
}
