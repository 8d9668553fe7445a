import { readSync } from 'node:fs';

interface Held {
  buffer: Buffer;
  start: number;
  end: number;
}

const BEHIND = 8192;
const AHEAD = 32_768;

/** Reads any part of an open file. What it returns is only good until the next call, as its buffers are used again. */
export class ByteReader {
  /** The file has turned out shorter than it was. The missing bytes read as spaces. */
  wasCut = false;
  /** The one used last comes first. */
  #held: Held[] = [0, 1].map(() => ({ buffer: Buffer.alloc(0), start: 0, end: 0 }));
  #lent: Held | undefined;

  constructor(
    readonly fd: number,
    public size: number,
  ) {}

  bytes(start: number, end: number): Buffer {
    const { buffer, start: first } = this.#holding(start, end);
    return buffer.subarray(start - first, end - first);
  }

  #holding(start: number, end: number): Held {
    const lent = this.#lent;
    if (lent && start >= lent.start && end <= lent.end) return lent;
    if (start < this.#held[0].start || end > this.#held[0].end) this.#held.reverse();
    const [held] = this.#held;
    if (start >= held.start && end <= held.end) return held;
    held.start = Math.max(0, start - BEHIND);
    held.end = Math.max(end, Math.min(this.size, end + AHEAD));
    const length = held.end - held.start;
    if (held.buffer.length < length) held.buffer = Buffer.allocUnsafeSlow(Math.max(length, 4 * AHEAD));
    this.#fill(held);
    return held;
  }

  /** Reads into a buffer of the caller's, which then also serves later calls. */
  readInto(buffer: Buffer, start: number, end: number): void {
    this.#fill((this.#lent = { buffer, start, end }));
  }

  #fill({ buffer, start, end }: Held): void {
    for (let done = 0; done < end - start;) {
      const count = readSync(this.fd, buffer, done, end - start - done, start + done);
      done += count;
      if (count > 0) continue;
      this.wasCut = true;
      buffer.fill(0x20, done, end - start);
      return;
    }
  }
}
