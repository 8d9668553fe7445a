import { MullionError } from '../errors.js';
import { type Address, checkCount, hex, toAddress } from './address.js';
import { koffi, viewMemory } from './koffi.js';

/** Memory that we allocated. */
export interface Block {
  readonly start: bigint;
  readonly size: number;
  released: boolean;
}

// Zeros after each block: an address just past its end is still known as ours, and C finds a terminator there.
const MARGIN = 16;
// Released blocks are held back, so that their addresses are not given out again at once and a late use is caught.
const HELD_BLOCKS = 4096;
const HELD_BYTES = 64 * 1024 * 1024;

/** In order of address. */
const blocks: Block[] = [];
const held: Block[] = [];
let heldBytes = 0;

function countUpTo(address: bigint): number {
  let [low, high] = [0, blocks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (blocks[middle].start <= address) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The block of ours that an address lies in, released or not. */
export function blockAt(address: bigint): Block | undefined {
  const block = blocks[countUpTo(address) - 1];
  return block && address < block.start + BigInt(block.size + MARGIN) ? block : undefined;
}

/** The block of ours that an address lies in. Throws if it has been released. */
export function liveBlockAt(address: bigint): Block | undefined {
  const block = blockAt(address);
  if (block?.released) throw new MullionError('RELEASED', `the memory at ${hex(address)} has been released`);
  return block;
}

/** Allocates `size` bytes of zeros, which stay where they are until `release`. */
export function allocate(size: number): bigint {
  const total = checkCount('the size', size) + MARGIN;
  const { alloc } = koffi();
  let start: bigint;
  try {
    start = alloc('uint8_t', total);
  } catch (cause) {
    throw new MullionError('OUT_OF_MEMORY', `cannot allocate ${size} bytes`, { cause });
  }
  blocks.splice(countUpTo(start), 0, { start, size, released: false });
  return start;
}

/** Allocates a block that holds a copy of these bytes. */
export function allocateCopy(bytes: Uint8Array): bigint {
  const address = allocate(bytes.length);
  viewMemory(address, bytes.length).set(bytes);
  return address;
}

/** Releases a block, given the address at which it starts. */
export function release(address: Address): void {
  const start = toAddress(address);
  const block = liveBlockAt(start);
  if (block?.start !== start) {
    throw new MullionError('BAD_ADDRESS', `${hex(start)} is not the start of a block that is allocated`);
  }
  block.released = true;
  held.push(block);
  heldBytes += block.size;
  while (held.length > HELD_BLOCKS || (heldBytes > HELD_BYTES && held.length > 1)) {
    const [oldest] = held.splice(0, 1);
    heldBytes -= oldest.size;
    blocks.splice(countUpTo(oldest.start) - 1, 1);
    koffi().free(oldest.start);
  }
}
