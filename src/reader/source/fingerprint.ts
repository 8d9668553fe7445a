import { fstatSync, readSync, type Stats } from 'node:fs';

/** A file of up to this size is compared whole. Of a larger one, this much is compared, in pieces from end to end. */
const COMPARED = 1 << 20;
const PIECES = 32;
const PIECE = 4096;

function sampleOf(fd: number, size: number): Buffer {
  const [count, length] = size <= COMPARED ? [1, size] : [PIECES, PIECE];
  const sample = Buffer.alloc(count * length);
  for (let i = 0; i < count; i++)
    readSync(fd, sample, i * length, length, i === 0 ? 0 : Math.floor(((size - length) * i) / (count - 1)));
  return sample;
}

/** Remembers enough of an open file's first `size` bytes to tell later whether they are still the same. */
export class Fingerprint {
  readonly size: number;
  readonly #sample: Buffer;
  #seen: Stats;
  #matches = true;

  constructor(private readonly fd: number) {
    this.#seen = fstatSync(fd);
    this.size = this.#seen.size;
    this.#sample = sampleOf(fd, this.size);
  }

  /** False from the time that the file was cut short or written over. Adding to its end changes nothing. */
  matches(): boolean {
    const [before, now] = [this.#seen, fstatSync(this.fd)];
    if (
      !this.#matches ||
      (now.size === before.size && now.mtimeMs === before.mtimeMs && now.ctimeMs === before.ctimeMs)
    )
      return this.#matches;
    const alike = now.size >= this.size && sampleOf(this.fd, this.size).equals(this.#sample);
    // Again, because a write that appends sets the time before it sets the size.
    this.#seen = fstatSync(this.fd);
    // A write that added nothing may have changed bytes between the pieces.
    const unseen = this.size > COMPARED && this.#seen.size === before.size && now.mtimeMs !== before.mtimeMs;
    return (this.#matches = alike && !unseen);
  }
}
