/**
 * A place in an order: `sign` × 0.`digits` × 10^`exponent`, with no zero at either end of the digits.
 * It is only compared, so unlike a `Decimal` it holds 1e999999999 without writing out the zeros.
 */
export interface Rank {
  sign: number;
  digits: string;
  exponent: number;
}

/** The order of a field's answers, for `min` and `max`. */
export interface Scale {
  /** What a limit looks like, such as "a number". */
  expects: string;
  words: readonly [up: string, down: string];
  rank(value: string): Rank | undefined;
  /** A limit given as a number, written so that `rank` cannot misread it. */
  spell?(limit: number): string;
}

/** Reads `-12.5` or `1e3` without going through a float. */
export function parseRank(text: string): Rank | undefined {
  const match = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([-+]?\d{1,15}))?$/i.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return { sign: 0, digits: '', exponent: 0 };
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return {
    sign: sign === '-' ? -1 : 1,
    digits: digits.slice(first, end),
    exponent: whole.length - first + Number(exponent),
  };
}

/** Negative when `a` is the smaller, positive when it is the larger, and else 0. */
export function compareRanks(a: Rank, b: Rank): number {
  if (a.sign !== b.sign) return a.sign - b.sign;
  if (a.exponent !== b.exponent) return a.sign * (a.exponent - b.exponent);
  if (a.digits === b.digits) return 0;
  return a.digits < b.digits ? -a.sign : a.sign;
}

/** Answers in the order of decimal numbers. */
export const DECIMAL_SCALE: Scale = { expects: 'a number', words: ['more', 'less'], rank: parseRank };

/** Answers in the order of hexadecimal numbers. */
export const HEX_SCALE: Scale = {
  expects: 'a hex number',
  words: ['more', 'less'],
  rank: (value) => (/^[\da-f]+$/i.test(value) ? parseRank(BigInt(`0x${value}`).toString()) : undefined),
  spell: (limit) => limit.toString(16),
};
