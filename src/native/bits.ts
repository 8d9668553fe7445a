import { checkArgument, checkOptions, FLAG, NUMBER } from '../arguments.js';
import { MullionError } from '../errors.js';

/** Options of `combineBits`. */
export interface CombineBitsOptions {
  /** The bytes in each half: 1, or the default 2. */
  size?: number;
  /** Whether the top bit of the result is a sign. The default is false. */
  signed?: boolean;
}

/** Makes a 16-bit integer of two bytes, or a 32-bit one of two words. Each half may be signed or not. */
export function combineBits(low: number, high: number, options: CombineBitsOptions = {}): number {
  checkArgument('low', low, NUMBER);
  checkArgument('high', high, NUMBER);
  const { size = 2, signed = false } = checkOptions(options, { signed: FLAG });
  if (size !== 1 && size !== 2) throw new MullionError('BAD_OPTION', `each half is 1 or 2 bytes, not ${size}`);
  const bits = size * 8;
  const [least, most] = [-(2 ** (bits - 1)), 2 ** bits - 1];
  for (const half of [low, high]) {
    if (Number.isInteger(half) && half >= least && half <= most) continue;
    throw new MullionError('BAD_OPTION', `${half} does not fit ${bits} bits: it must be from ${least} to ${most}`);
  }
  const pattern = BigInt(((high & most) << bits) | (low & most));
  return Number(signed ? BigInt.asIntN(2 * bits, pattern) : BigInt.asUintN(2 * bits, pattern));
}
