import { MullionError } from '../errors.js';
import { POINTER_SIZE } from './koffi.js';

/** An address as it is passed in. A number will do, because callbacks get small addresses as numbers. */
export type Address = bigint | number;

/** An address as messages show it. */
export function hex(address: bigint): string {
  return `0x${address.toString(16)}`;
}

/** Checks that something can be an address at all. */
export function toAddress(address: Address): bigint {
  if (typeof address !== 'bigint' && !Number.isSafeInteger(address)) {
    throw new MullionError('BAD_ADDRESS', `${String(address)} is not an address: pass a bigint`);
  }
  const value = BigInt(address);
  if (value === 0n) throw new MullionError('BAD_ADDRESS', 'the address is null');
  const bits = POINTER_SIZE * 8;
  // A 32-bit address with its top bit set looks like a negative LONG.
  if (bits === 32 && BigInt.asIntN(bits, value) === value) return BigInt.asUintN(bits, value);
  if (BigInt.asUintN(bits, value) !== value) throw new MullionError('BAD_ADDRESS', `${value} is not an address`);
  return value;
}

/** Checks a size or a count. */
export function checkCount(name: string, count: number): number {
  if (Number.isSafeInteger(count) && count >= 0) return count;
  throw new MullionError('BAD_OPTION', `${name} must be a whole number from 0, not ${String(count)}`);
}
