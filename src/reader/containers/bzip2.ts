import type { Chunks } from '../../files/gunzip.js';
import { loadPackage } from '../../load.js';
import { bzip2Blocks } from '../../on-demand.js';
import { ByteQueue } from './byte-queue.js';
import { compression } from './compression.js';

/** Gives the next so many bits. Null passes over the rest of a byte. */
type Bits = (count: number | null) => number;

/** The core of unbzip2-stream. Its own stream unpacks all that it is given at once, into arrays of numbers. */
interface Decoder {
  /** Returns the size of a block, in units of 100,000 bytes. */
  header(bits: Bits): number;
  /** Decodes one block. Returns the stream's CRC so far, or null at its end. */
  decompress(bits: Bits, put: (byte: number) => void, work: Int32Array, size: number, crc: number): number | null;
}

const UNIT = 100_000;
/** A block that did not shrink is at most this much longer than its size. */
const MOST_GROWTH = 1.25;
const PIECE = 1 << 18;

async function* streamOf(queue: ByteQueue): Chunks {
  // It keeps its tables in `this`.
  const decoder: Decoder = Object.create(loadPackage(bzip2Blocks) as Decoder);
  let [at, spare, byte] = [0, 0, 0];
  const bits: Bits = (count) => {
    if (count === null) return (spare = 0);
    let value = 0;
    for (; count > 0; count--) {
      if (spare === 0) {
        if (at >= queue.held.length) throw queue.cut;
        byte = queue.held[at++];
        spare = 8;
      }
      value = (value << 1) | ((byte >> --spare) & 1);
    }
    return value;
  };
  await queue.fill(4);
  const size = decoder.header(bits) * UNIT;
  const work = new Int32Array(size);
  for (let crc: number | null = 0; crc !== null;) {
    await queue.fill(size * MOST_GROWTH);
    const pieces: Buffer[] = [];
    let piece = Buffer.alloc(0);
    let length = 0;
    const put = (value: number): void => {
      if (length === piece.length) {
        pieces.push((piece = Buffer.allocUnsafe(PIECE)));
        length = 0;
      }
      piece[length++] = value;
    };
    crc = decoder.decompress(bits, put, work, size, crc);
    queue.shift(at);
    at = 0;
    for (const each of pieces) yield each === piece ? piece.subarray(0, length) : each;
  }
}

export const open = compression('bzip2', async function* (chunks) {
  const queue = new ByteQueue(chunks);
  try {
    while (await queue.hasMoreThanPadding()) yield* streamOf(queue);
  } finally {
    queue.close();
  }
});
