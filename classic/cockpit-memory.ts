import { MullionError } from '../src/errors.js';
import { type Address, checkCount, hex, toAddress } from '../src/native/address.js';
import { allocateCopy, type Block, liveBlockAt } from '../src/native/blocks.js';
import * as native from '../src/native/index.js';
import { roomAt } from '../src/native/memory.js';
import { binaryBytes } from '../src/native/string-codec.js';
import type { Out } from './out.js';
import { formOf, fromProgram, type StringData, STRINGTYPE_BINARY, toProgram } from './string-types.js';

const types = new WeakMap<Block, number>();

function blockStartingAt(address: Address): Block {
  const start = toAddress(address);
  const block = liveBlockAt(start);
  if (block?.start === start) return block;
  throw new MullionError('BAD_ADDRESS', `no locked string starts at ${hex(start)}`);
}

function typed(address: bigint, type: number): bigint {
  types.set(blockStartingAt(address), type);
  return address;
}

/** Copies a string to a new block of memory, and returns its address. */
export function LockString(data: StringData, type = STRINGTYPE_BINARY): bigint {
  const form = formOf(type);
  return typed(allocateCopy(native.pack(fromProgram(data, form), form)), type);
}

/** Allocates zeros for so many code units, the terminator among them. */
export function LockNullString(length: number, type = STRINGTYPE_BINARY): bigint {
  return typed(native.allocate(checkCount('the length', length) * formOf(type).unit), type);
}

/** Copies strings to a new block, each with a terminator, and another after the last. */
export function LockStringArray(strings: readonly StringData[], type = STRINGTYPE_BINARY): bigint {
  const form = formOf(type);
  return native.allocateStringList(
    strings.map((data) => fromProgram(data, form)),
    form,
  );
}

/** Copies strings to a new block that starts with a table of their addresses. */
export function LockStringArrayIndexed(strings: readonly StringData[], type = STRINGTYPE_BINARY): bigint {
  const form = formOf(type);
  return native.allocateStringTable(
    strings.map((data) => fromProgram(data, form)),
    form,
  );
}

/** The type that a block was locked with. */
export function LockStringType(address: Address): number {
  return types.get(blockStartingAt(address)) ?? STRINGTYPE_BINARY;
}

/** Releases a block. */
export function ReleaseLockString(address: Address): true {
  native.release(address);
  return true;
}

/** Writes a string to memory, cut to `bufferSize` bytes if that is given. */
export function CopyStringToMemory(
  address: Address,
  data: StringData,
  type = STRINGTYPE_BINARY,
  bufferSize?: number,
  bytesWritten: Out<number> = {},
): true {
  const form = formOf(type);
  if (form.encoding !== 'binary') {
    bytesWritten.value = native.writeString(address, fromProgram(data, form), { ...form, size: bufferSize });
    return true;
  }
  const size = bufferSize === undefined ? Infinity : checkCount('the buffer size', bufferSize);
  const terminator = Buffer.alloc(form.terminated && size > 0 ? 1 : 0);
  const bytes = Buffer.concat([binaryBytes(data).subarray(0, size - terminator.length), terminator]);
  native.writeBytes(address, bytes);
  bytesWritten.value = bytes.length;
  return true;
}

/** Reads a string: `length` code units, or else up to its terminator, or binary data to the end of its block. */
export function CopyMemoryToString(address: Address, type = STRINGTYPE_BINARY, length?: number): string {
  const form = formOf(type);
  const known = length ?? (form.terminated ? undefined : roomAt(toAddress(address)));
  return toProgram(native.readString(address, { ...form, length: known }), form);
}

/** Reads strings that lie one after another. */
export function CopyMemoryToStringArray(
  address: Address,
  type = STRINGTYPE_BINARY,
  count?: number,
  length?: number,
): string[] {
  const form = formOf(type);
  return native.readStringList(address, { ...form, count, length }).map((text) => toProgram(text, form));
}

/** Reads the strings that a table of addresses points to. `{ pointerSize: 4 }` reads a table of 4-byte addresses. */
export function CopyMemoryToStringArrayIndexed(
  address: Address,
  type = STRINGTYPE_BINARY,
  count?: number,
  length?: number,
  { pointerSize }: { pointerSize?: 4 | 8 } = {},
): string[] {
  const form = formOf(type);
  return native.readStringTable(address, { ...form, count, length, pointerSize }).map((text) => toProgram(text, form));
}
