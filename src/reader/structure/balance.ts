import { addDecimals, type Decimal, parseDecimal } from '../../text/decimal.js';
import { minus, negated, plainNumber, ZERO } from './amounts.js';
import type { Balance, TableLayout } from './table-layout.js';

export const ROWS_TRIED = 40;
const MOST_COLUMNS = 6;

/** Follows a running balance down the rows. */
export class RunningBalance {
  /** The last balance, and what the rows since have added. */
  #expected: Decimal | undefined;

  constructor(private readonly balance: Balance) {}

  /** The rows that follow do not go on from those before. */
  restart(): void {
    this.#expected = undefined;
  }

  /** Takes a row's plain numbers. Returns its balance and the one that the rows give, if there are both. */
  next(numbers: (string | undefined)[]): [printed: Decimal, computed: Decimal] | undefined {
    const { field, terms, isReversed } = this.balance;
    const valueOf = (k: number): Decimal | undefined => parseDecimal(numbers[k] ?? '');
    const change = terms.reduce(
      (sum, [k, sign]) => addDecimals(sum, sign > 0 ? (valueOf(k) ?? ZERO) : negated(valueOf(k) ?? ZERO)),
      ZERO,
    );
    const printed = valueOf(field);
    const computed = this.#expected && (isReversed ? this.#expected : addDecimals(this.#expected, change));
    const now = printed ?? computed;
    this.#expected = now && (isReversed ? minus(now, change) : now);
    return printed && computed && [printed, computed];
  }
}

/** Finds a column that adds up one or two others from row to row. It need not do so in every row. */
export function findBalance({ sample, lines: [fields], decimalMark }: TableLayout): Balance | undefined {
  const columns = [...fields.keys()].filter((k) => fields[k].type === 'number').slice(-MOST_COLUMNS);
  const numbers = sample.map((cells) =>
    cells.map((cell, k) => (columns.includes(k) ? plainNumber(cell, decimalMark) : undefined)),
  );
  const floats = numbers.map((row) => row.map((value) => Number(value ?? 0)));
  let [best, most]: [Balance | undefined, number] = [undefined, 1];
  for (const field of columns) {
    const others = columns.filter((k) => k !== field);
    const choices = others.flatMap((a): Balance['terms'][] => [
      [[a, 1]],
      [[a, -1]],
      ...others.flatMap((b): Balance['terms'][] =>
        a === b
          ? []
          : [
              [
                [a, 1],
                [b, -1],
              ],
              ...(a < b
                ? [
                    [
                      [a, 1],
                      [b, 1],
                    ] satisfies Balance['terms'],
                  ]
                : []),
            ],
      ),
    ]);
    for (const terms of choices) {
      for (const isReversed of [false, true]) {
        const steps = new Set<number>();
        let [last, change, tried, agreed] = [NaN, 0, 0, 0];
        for (const [i, row] of floats.entries()) {
          const own = terms.reduce((sum, [k, sign]) => sum + sign * row[k], 0);
          if (!isReversed) change += own;
          if (numbers[i][field] !== undefined) {
            const agrees = Math.abs(last + change - row[field]) < 1e-6;
            if (agrees && change !== 0) steps.add(change);
            [tried, agreed] = [tried + Number(!Number.isNaN(last)), agreed + Number(agrees)];
            [last, change] = [row[field], 0];
          }
          if (isReversed) change -= own;
        }
        // Counters and columns of zeros add up by chance.
        const isTelling = steps.size > 2 || [...steps].some((step) => Math.abs(step) > 20 || step % 1 !== 0);
        if (agreed > most && agreed >= tried / 2 && steps.size > 1 && isTelling)
          [best, most] = [{ field, terms, isReversed }, agreed];
      }
    }
  }
  return best;
}
