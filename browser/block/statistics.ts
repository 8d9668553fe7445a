import {
  addDecimals,
  compareDecimals,
  type Decimal,
  decimalMarkOf,
  divideDecimal,
  formatDecimal,
  parseAmount,
} from '../../src/text/decimal.js';

interface Totals {
  count: number;
  sum: Decimal;
  min: Decimal;
  max: Decimal;
}

const FORTRAN_EXPONENT = /(\.\d*)D(?=[-+]\d)/g;
const MARKS = ['.', ','] as const;
/** The mean has up to this many more decimals than the values. */
const MEAN_DECIMALS = 4;

/** An amount of up to 15 digits that reads in only one way. Nearly all are, and a double adds them up exactly. */
function plainAmount(mark: string, separator: string): RegExp {
  const whole = `(?:\\d{1,11}|[1-9]\\d{0,2}(?:[${separator}]\\d{3}){1,2}(?=[${mark}]))`;
  const digits = `${whole}(?:[${mark}](?:\\d\\d?|\\d{4}))?`;
  return new RegExp(`^ *(?:-?${digits}|${digits}-|\\(${digits}\\)) *$`);
}

const [WITH_POINT, WITH_COMMA] = [plainAmount('.', ','), plainAmount(',', '.')];
const LARGEST_SUM = 8e15;
const [ZERO, MINUS, BRACKET] = Buffer.from('0-(');

/** The numbers in a part of a row, which may have words beside them. */
function amountsIn(part: string): string[] {
  const isAmount = (text: string): boolean => MARKS.some((mark) => parseAmount(text, mark));
  const text = part.replace(FORTRAN_EXPONENT, '$1E').trim();
  return !/\d/.test(text) ? [] : isAmount(text) ? [text] : text.split(/ (?!CR\b|D[BR]\b)/).filter(isAmount);
}

function joined(a: Totals | undefined, b: Totals): Totals {
  if (!a) return b;
  return {
    count: a.count + b.count,
    sum: addDecimals(a.sum, b.sum),
    min: compareDecimals(a.min, b.min) <= 0 ? a.min : b.min,
    max: compareDecimals(a.max, b.max) >= 0 ? a.max : b.max,
  };
}

/** Count, sum, least, greatest and mean of amounts as reports print them, with no rounding but the mean's. */
export class Statistics {
  // Whether 1,234 is more or less than 2 shows only in the other values, so both readings are kept.
  readonly #totals: Partial<Record<'.' | ',', Totals>> = {};
  readonly #votes = { '.': 0, ',': 0 };

  /** Plain amounts that are not yet in the totals, in units of their last digit, by their number of decimals. */
  readonly #plain = new Map<number, Record<keyof Totals, number>>();

  /** Takes a row of a rectangle, which may take in several columns. */
  add(text: string): void {
    if (this.#addPlain(text)) return;
    for (const part of text.split(/ {2,}|[|│║]/))
      if (part !== '' && !this.#addPlain(part)) for (const amount of amountsIn(part)) this.#addAmount(amount);
  }

  #addAmount(amount: string): void {
    const proven = decimalMarkOf(amount);
    if (proven) this.#votes[proven]++;
    for (const mark of MARKS) {
      const value = parseAmount(amount, proven ?? mark) ?? parseAmount(amount, mark === '.' ? ',' : '.');
      if (value) this.#totals[mark] = joined(this.#totals[mark], { count: 1, sum: value, min: value, max: value });
    }
  }

  #addPlain(text: string): boolean {
    const mark = WITH_POINT.test(text) ? '.' : WITH_COMMA.test(text) ? ',' : undefined;
    if (!mark) return false;
    const point = mark.charCodeAt(0);
    let units = 0;
    let sign = 1;
    let decimals = -Infinity;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code >= ZERO) {
        units = units * 10 + code - ZERO;
        decimals++;
      } else if (code === point) decimals = 0;
      else if (code === MINUS || code === BRACKET) sign = -1;
    }
    if (decimals > 0) this.#votes[mark]++;
    const [scale, value] = [Math.max(0, decimals), sign * units];
    let plain = this.#plain.get(scale);
    if (!plain) this.#plain.set(scale, (plain = { count: 0, sum: 0, min: value, max: value }));
    plain.count++;
    plain.sum += value;
    plain.min = Math.min(plain.min, value);
    plain.max = Math.max(plain.max, value);
    if (Math.abs(plain.sum) > LARGEST_SUM) this.#takeInPlain();
    return true;
  }

  #takeInPlain(): void {
    for (const [scale, { count, ...figures }] of this.#plain) {
      const exact = (name: keyof typeof figures): Decimal => ({ units: BigInt(figures[name]), scale });
      const totals = { count, sum: exact('sum'), min: exact('min'), max: exact('max') };
      for (const mark of MARKS) this.#totals[mark] = joined(this.#totals[mark], totals);
    }
    this.#plain.clear();
  }

  get count(): number {
    this.#takeInPlain();
    return this.#totals['.']?.count ?? 0;
  }

  /** A `remark` comes straight after the sum, where a narrow screen still has it. */
  toString(remark?: string): string {
    this.#takeInPlain();
    const totals = this.#totals[this.#votes[','] > this.#votes['.'] ? ',' : '.'];
    if (!totals) return 'count 0';
    const { count, sum, min, max } = totals;
    let mean = divideDecimal(sum, count, sum.scale + MEAN_DECIMALS);
    while (mean.scale > sum.scale && mean.units % 10n === 0n) mean = { units: mean.units / 10n, scale: mean.scale - 1 };
    return [
      `count ${count}`,
      ...Object.entries({ sum, min, max, mean }).map(
        ([name, value]) => `${name} ${formatDecimal(value)}${name === 'sum' && remark ? ` ${remark}` : ''}`,
      ),
    ].join('  ');
  }
}
