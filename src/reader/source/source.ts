import { closeSync, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import type { MullionError } from '../../errors.js';
import { fileError } from '../../files/file-error.js';
import type { Chunks } from '../../files/gunzip.js';
import { Fingerprint } from './fingerprint.js';
import { bytesOfStream, openPath } from './open-path.js';
import { type Input, type Openable, type Part, wholePart } from './part.js';
import { Spool } from './spool.js';

export type { Input };

const sameFile = (a: Stats, b: Stats | undefined): boolean => a.ino === b?.ino && a.dev === b.dev;

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Bytes that can be read at any offset: a file itself, or the spool of a pipe or of a container's part. */
export class Source {
  part: Part;
  /** What its reader should be told. More may come as it is unpacked. */
  readonly notes = new Set<string>();
  /** Called when more has arrived from a stream, or it has ended. */
  onChange: (() => void) | undefined;
  private readonly input: Input;
  #fd = -1;
  #stream: Readable | undefined;
  #spool: Spool | undefined;
  #fingerprint: Fingerprint | undefined;
  #stats: Stats | undefined;
  /** Files that were rotated away. A worker may still be reading one, so they are closed last. */
  readonly #retired: number[] = [];

  constructor(given: Openable) {
    const isInput = typeof given === 'string' || Symbol.asyncIterator in given;
    const opened = isInput ? wholePart(given) : given;
    this.input = opened.input;
    this.part = 'coming' in opened ? wholePart(opened.input) : opened;
    const chunks = 'coming' in opened ? this.#awaited(opened.coming) : this.#bytesOf(opened);
    if (chunks) this.#spool = new Spool(chunks, this.name, () => this.onChange?.());
  }

  async *#awaited(coming: Promise<Part>): Chunks {
    this.part = await coming;
    yield* this.#bytesOf(this.part) ?? [];
  }

  /** Returns nothing for a file that is read in place. */
  #bytesOf({ bytes, notes = [], input, name }: Part): Chunks | undefined {
    for (const note of notes) this.notes.add(note);
    if (bytes) return bytes((note) => this.notes.add(note));
    this.#stream = typeof input === 'string' ? this.#open(input) : input;
    return this.#stream && bytesOfStream(this.#stream, name);
  }

  #open(path: string): Readable | undefined {
    const { fd, stats, stream } = openPath(path);
    this.#stats = stats;
    try {
      if (!stream) [this.#fd, this.#fingerprint] = [fd, new Fingerprint(fd)];
      return stream;
    } catch (cause) {
      closeSync(fd);
      throw fileError('read', path, cause);
    }
  }

  get name(): string {
    return this.part.name;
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

  /** Ends a stream where it is, and keeps what has come. */
  abandon(): void {
    this.#spool?.stop();
    this.#stream?.destroy();
  }

  /** Lets a stream be read up to an offset, and some way beyond. */
  want(offset: number): void {
    this.#spool?.want(offset);
  }

  /** Whether a path leads to the file being read, by whatever name or link. */
  isAt(path: string): boolean {
    const fd: unknown = typeof this.input === 'string' ? undefined : Reflect.get(this.input, 'fd');
    const named = typeof this.input === 'string' ? statOf(this.input) : undefined;
    const stats = this.#stats ?? (typeof fd === 'number' ? fstatSync(fd) : named);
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
    this.abandon();
    await readers;
    if (this.#spool) this.#spool.release();
    else for (const fd of [this.#fd, ...this.#retired]) closeSync(fd);
  }
}
