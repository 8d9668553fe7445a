import { addDecimals, type Decimal } from './decimal.js';

/** Up to here, another amount of 15 digits can be added with no rounding. */
const SAFE = 2 ** 52;

/** An exact sum. It counts in a float while that is exact, since a BigInt for each row is slow. */
export class Sum {
  count = 0;
  /** Near to its value, and quick to get. */
  rough = 0;
  #settled: Decimal = { units: 0n, scale: 0 };
  #units = 0;
  #scale = 0;
  #unit = 1;

  /** Takes digits, with a point among them or not, and a minus sign or none. */
  add(plain: string): void {
    if (plain.length > 15) {
      const [whole, fraction = ''] = plain.split('.');
      return this.addDecimal({ units: BigInt(whole + fraction), scale: fraction.length });
    }
    const isNegative = plain.charCodeAt(0) === 0x2d;
    let units = 0;
    let scale = 0;
    for (let i = isNegative ? 1 : 0; i < plain.length; i++) {
      const digit = plain.charCodeAt(i) - 0x30;
      if (digit >= 0) units = units * 10 + digit;
      else scale = plain.length - i - 1;
    }
    if (scale !== this.#scale || Math.abs(this.#units) > SAFE)
      [this.#settled, this.#units, this.#scale, this.#unit] = [this.value, 0, scale, 10 ** -scale];
    if (isNegative) units = -units;
    this.#units += units;
    this.rough += units * this.#unit;
    this.count++;
  }

  /** Adds one number, or the sum of so many. */
  addDecimal(value: Decimal, count = 1): void {
    this.count += count;
    this.rough += Number(value.units) / 10 ** value.scale;
    this.#settled = addDecimals(this.#settled, value);
  }

  get value(): Decimal {
    return addDecimals(this.#settled, { units: BigInt(this.#units), scale: this.#scale });
  }
}
