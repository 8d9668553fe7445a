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

/** The numbers in a row of a rectangle, which may take in several columns, or words beside a number. */
function amountsIn(text: string): string[] {
  const isAmount = (part: string): boolean => MARKS.some((mark) => parseAmount(part, mark));
  return text
    .replace(FORTRAN_EXPONENT, '$1E')
    .split(/ {2,}|[|│║]/)
    .map((part) => part.trim())
    .flatMap((part) =>
      !/\d/.test(part) ? [] : isAmount(part) ? [part] : part.split(/ (?!CR\b|D[BR]\b)/).filter(isAmount),
    );
}

/** Count, sum, least, greatest and mean of amounts as reports print them, with no rounding but the mean's. */
export class Statistics {
  // Whether 1,234 is more or less than 2 shows only in the other values, so both readings are kept.
  readonly #totals: Partial<Record<'.' | ',', Totals>> = {};
  readonly #votes = { '.': 0, ',': 0 };

  add(text: string): void {
    for (const amount of amountsIn(text)) {
      const proven = decimalMarkOf(amount);
      if (proven) this.#votes[proven]++;
      for (const mark of MARKS) {
        const value = parseAmount(amount, proven ?? mark) ?? parseAmount(amount, mark === '.' ? ',' : '.');
        const totals = this.#totals[mark];
        if (!value) continue;
        this.#totals[mark] = {
          count: (totals?.count ?? 0) + 1,
          sum: totals ? addDecimals(totals.sum, value) : value,
          min: totals && compareDecimals(totals.min, value) <= 0 ? totals.min : value,
          max: totals && compareDecimals(totals.max, value) >= 0 ? totals.max : value,
        };
      }
    }
  }

  get count(): number {
    return this.#totals['.']?.count ?? 0;
  }

  /** A `remark` comes straight after the sum, where a narrow screen still has it. */
  toString(remark?: string): string {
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
