import { addDecimals, type Decimal, decimalMarkOf, formatDecimal, parseAmount } from '../../text/decimal.js';

export type DecimalMark = '.' | ',';

const SIMPLE = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const GROUPED = /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
/** Stars after an amount point to a note. */
export const FLAGGED = /(?<=\d[-+)]?) ?\*+$/;

/** Whether a value is a number as `plainNumber` writes one. */
export const isPlain = (text: string): boolean => SIMPLE.test(text);

/** An amount with nothing but a sign, digits and a point. A code with leading zeros is none. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && SIMPLE.test(text)) return text;
  if (mark === '.' && GROUPED.test(text)) return text.replaceAll(',', '');
  if (/^0\d+$/.test(text) || !/\d/.test(text)) return undefined;
  const amount = parseAmount(text.replace(FLAGGED, '').replace(/(?<=\d)D(?=[-+]\d)/, 'E'), mark);
  return amount && formatDecimal(amount);
}

/** The decimal mark that most of some values prove. */
export function markOf(values: string[]): DecimalMark {
  const votes = values.map(decimalMarkOf);
  return votes.filter((mark) => mark === ',').length > votes.filter((mark) => mark === '.').length ? ',' : '.';
}

export const negated = ({ units, scale }: Decimal): Decimal => ({ units: -units, scale });
export const minus = (a: Decimal, b: Decimal): Decimal => addDecimals(a, negated(b));
export const toNumber = ({ units, scale }: Decimal): number => Number(units) / 10 ** scale;
export const ZERO: Decimal = { units: 0n, scale: 0 };

/** Up to here, another amount of 15 digits can be added with no rounding. */
const SAFE = 2 ** 52;

/** An exact sum of plain numbers. It counts in a float while that is exact, since a BigInt for each row is slow. */
export class Sum {
  count = 0;
  #settled = ZERO;
  #units = 0;
  #scale = 0;

  add(plain: string): void {
    const point = plain.indexOf('.');
    const scale = point < 0 ? 0 : plain.length - point - 1;
    this.count++;
    if (plain.length > 15) {
      this.#settled = addDecimals(this.#settled, { units: BigInt(plain.replace('.', '')), scale });
      return;
    }
    if (scale !== this.#scale || Math.abs(this.#units) > SAFE)
      [this.#settled, this.#units, this.#scale] = [this.value, 0, scale];
    let units = 0;
    const isNegative = plain.charCodeAt(0) === 0x2d;
    for (let i = Number(isNegative); i < plain.length; i++)
      if (i !== point) units = units * 10 + plain.charCodeAt(i) - 0x30;
    this.#units += isNegative ? -units : units;
  }

  /** Adds several numbers that were summed elsewhere. */
  addSummed({ count, units, scale }: { count: number; units: number; scale: number }): void {
    this.count += count;
    this.#settled = addDecimals(this.#settled, { units: BigInt(units), scale });
  }

  get value(): Decimal {
    return addDecimals(this.#settled, { units: BigInt(this.#units), scale: this.#scale });
  }
}
