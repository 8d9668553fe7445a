import { MullionError } from '../errors.js';
import { type Address, checkCount, hex, toAddress } from './address.js';
import { liveBlockAt } from './blocks.js';
import { viewMemory } from './koffi.js';
import { allows, kernelCopy, PAGE_SIZE } from './protection.js';

/** The bytes from an address to the end of its block, or nothing if the memory is not ours. */
export function roomAt(address: bigint): number | undefined {
  const block = liveBlockAt(address);
  return block && Math.max(0, Number(block.start - address) + block.size);
}

function copy(access: 'read' | 'write', address: bigint, bytes: Uint8Array): void {
  const room = roomAt(address);
  const attempt = `cannot ${access} ${bytes.length} bytes at ${hex(address)}`;
  if (room !== undefined && bytes.length > room) {
    throw new MullionError('OUT_OF_BOUNDS', `${attempt}: the block ends after ${room}`);
  }
  if (bytes.length === 0) return;
  const copied = room === undefined ? kernelCopy(access, address, bytes) : undefined;
  if (copied) return;
  if (copied === false || (room === undefined && !allows(access, address, bytes.length))) {
    throw new MullionError('BAD_ADDRESS', `${attempt}: the memory is not mapped for that`);
  }
  if (access === 'read') bytes.set(viewMemory(address, bytes.length));
  else viewMemory(address, bytes.length).set(bytes);
}

/** A copy of `length` bytes of memory. */
export function readBytes(address: Address, length: number): Buffer {
  const bytes = Buffer.from(new ArrayBuffer(checkCount('the length', length)));
  copy('read', toAddress(address), bytes);
  return bytes;
}

/** Copies bytes into memory. */
export function writeBytes(address: Address, bytes: Uint8Array): void {
  if (!(bytes instanceof Uint8Array)) throw new MullionError('BAD_OPTION', 'the bytes must be a Uint8Array');
  copy('write', toAddress(address), bytes);
}

/** The bytes before the first `unit` zero bytes that start at a multiple of `unit`, or before the end of our block. */
export function readTerminated(address: bigint, unit: number): Buffer {
  const room = roomAt(address) ?? Infinity;
  const parts: Buffer[] = [];
  for (let offset = 0; offset + unit <= room;) {
    const at = address + BigInt(offset);
    // The next page may not be mapped, so it is only touched if the string runs on into it.
    const available = Math.min(PAGE_SIZE - Number(at % BigInt(PAGE_SIZE)), room - offset);
    const part = readBytes(at, Math.max(unit, available - (available % unit)));
    for (let index = 0; index < part.length; index += unit) {
      if (part.readUIntLE(index, unit) === 0) return Buffer.concat([...parts, part.subarray(0, index)]);
    }
    parts.push(part);
    offset += part.length;
  }
  return Buffer.concat(parts);
}
