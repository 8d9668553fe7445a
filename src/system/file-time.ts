/** 1970 in the steps of a FILETIME, which are 100 ns from 1601. */
const UNIX_EPOCH = 116_444_736_000_000_000n;

/** The nanoseconds since 1970 of a Windows FILETIME. Each half may be signed or not. */
export function fromFileTime(low: number, high: number): bigint {
  return ((BigInt(high >>> 0) << 32n) + BigInt(low >>> 0) - UNIX_EPOCH) * 100n;
}

/** The halves of the Windows FILETIME for so many nanoseconds since 1970. */
export function toFileTime(nanoseconds: bigint): [low: number, high: number] {
  const steps = nanoseconds / 100n + UNIX_EPOCH;
  return [Number(steps & 0xffffffffn), Number(steps >> 32n)];
}
