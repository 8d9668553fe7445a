import type { Transform } from 'node:stream';
import * as zlib from 'node:zlib';
import { MullionError } from '../../errors.js';
import { type Chunks, decodedBy } from '../../files/gunzip.js';
import { loadPackage } from '../../load.js';
import { fzstd, xxhash } from '../../on-demand.js';
import { ByteQueue } from './byte-queue.js';
import { compression } from './compression.js';

const FRAME = 0xfd2fb528;
const SKIPPABLE = 0x184d2a5;
const RUN_BLOCK = 1;
/** The most that a frame may look back, and so hold in memory. It is the default limit of `zstd` itself. */
const LARGEST_WINDOW = 128 << 20;

interface Frame {
  header: Buffer;
  hasChecksum: boolean;
}

async function frameHeader(queue: ByteQueue, name: string): Promise<Frame> {
  if (!(await queue.fill(6))) throw queue.cut;
  const flags = queue.held[4];
  const isOneSegment = (flags & 0x20) > 0;
  const dictionaryBytes = [0, 1, 2, 4][flags & 3];
  const sizeBytes = [Number(isOneSegment), 2, 4, 8][flags >> 6];
  const header = await queue.take(5 + Number(!isOneSegment) + dictionaryBytes + sizeBytes);
  const window = isOneSegment
    ? header.readUIntLE(header.length - sizeBytes, Math.min(6, sizeBytes))
    : 2 ** (10 + (header[5] >> 3)) * (1 + (header[5] & 7) / 8);
  if (dictionaryBytes > 0)
    throw new MullionError('UNSUPPORTED', `${name} needs a zstd dictionary; unpack it with zstd -D`);
  if (window > LARGEST_WINDOW)
    throw new MullionError('LIMIT_EXCEEDED', `${name} needs over 128 MiB to unpack; pipe it through zstd -d --long=31`);
  return { header, hasChecksum: (flags & 4) > 0 };
}

/** One block at a time, since a few bytes may unpack to a whole block. */
async function* blocksOf(queue: ByteQueue): Chunks {
  for (let isLast = false; !isLast;) {
    if (!(await queue.fill(3))) throw queue.cut;
    const header = queue.held.readUIntLE(0, 3);
    isLast = (header & 1) > 0;
    yield await queue.take(3 + (((header >> 1) & 3) === RUN_BLOCK ? 1 : header >> 3));
  }
}

function byNode(decoder: Transform, { header, hasChecksum }: Frame, queue: ByteQueue): Chunks {
  async function* frame(): Chunks {
    yield header;
    yield* blocksOf(queue);
    if (hasChecksum) yield await queue.take(4);
  }
  return decodedBy(decoder, frame());
}

let hashing: ReturnType<ReturnType<typeof xxhash>['default']> | undefined;

/** fzstd passes over the checksum, without which damage would go unseen. */
async function* byLibrary({ header, hasChecksum }: Frame, queue: ByteQueue): Chunks {
  const hash = hasChecksum ? (await (hashing ??= loadPackage(xxhash).default())).create64() : undefined;
  const ready: Buffer[] = [];
  const decoder = new (loadPackage(fzstd).Decompress)((block) => {
    hash?.update(block);
    ready.push(Buffer.from(block));
  });
  decoder.push(header);
  for await (const block of blocksOf(queue)) {
    decoder.push(block);
    yield* ready.splice(0);
  }
  const checksum = await queue.take(hash ? 4 : 0);
  decoder.push(checksum, true);
  yield* ready;
  if (hash && Number(hash.digest() & 0xffffffffn) !== checksum.readUInt32LE()) throw new Error('wrong checksum');
}

/** The frames are told apart here, because Node's decoder stops after the first, and takes a cut one for whole. */
async function* unzstd(chunks: Chunks, name: string): Chunks {
  // Node has it from 22.15 on.
  const create: (() => Transform) | undefined = Reflect.get(zlib, 'createZstdDecompress');
  const queue = new ByteQueue(chunks);
  try {
    while (await queue.hasMoreThanPadding()) {
      if (!(await queue.fill(4))) throw queue.cut;
      const mark = queue.held.readUInt32LE();
      if (mark >>> 4 === SKIPPABLE) {
        for (let left = (await queue.take(8)).readUInt32LE(4); left > 0;)
          left -= (await queue.take(Math.min(left, 1 << 16))).length;
      } else if (mark === FRAME) {
        const frame = await frameHeader(queue, name);
        yield* create ? byNode(create(), frame, queue) : byLibrary(frame, queue);
      } else throw new Error('other data follows it');
    }
  } finally {
    queue.close();
  }
}

export const open = compression('zstd', unzstd);
