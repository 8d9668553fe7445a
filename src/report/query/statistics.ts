import { addDecimals, type Decimal, divideDecimal, formatDecimal, unitOf } from '../../text/decimal.js';
import { Sum } from '../../text/sum.js';
import type { Column } from './column.js';
import { compareMeanings, type Meaning } from './meaning.js';
import { watchForTotal } from './total-rows.js';

export const STATISTICS = ['count', 'sum', 'mean', 'min', 'max', 'variance', 'std.dev.', 'std.err.'] as const;

export type Statistic = (typeof STATISTICS)[number];

/** A statistic in the making. `add` takes the value that its column is at, and passes over blanks. */
export interface Tally {
  add(): void;
  text(): string;
}

interface Sums {
  count: bigint;
  sum: Decimal;
  squares: Decimal;
}

const ZERO: Decimal = { units: 0n, scale: 0 };

/** The statistic that a lower-case word names. Its dots may be left out, and a full stop may follow. */
export function statisticNamed(word: string): Statistic | undefined {
  return STATISTICS.find((name) => name.replaceAll('.', '') === word.replaceAll('.', ''));
}

function square({ units, scale }: Decimal): Decimal {
  return { units: units * units, scale: 2 * scale };
}

function squareRoot(value: bigint): bigint {
  if (value < 2n) return value;
  let root = 1n << BigInt(2 * value.toString(16).length);
  for (let next = (root + value / root) / 2n; next < root; next = (root + value / root) / 2n) root = next;
  return root;
}

const spreadScale = (sum: Decimal): number => Math.max(4, 2 * sum.scale);

/** n(n - 1) times the variance of the sample. */
function spread({ count, sum, squares }: Sums): Decimal {
  return { units: count * squares.units - square(sum).units, scale: squares.scale };
}

function rootOfSpread(sums: Sums, divisor: bigint): Decimal | undefined {
  if (sums.count < 2n) return undefined;
  const scale = spreadScale(sums.sum);
  const { units, scale: squareScale } = spread(sums);
  // Twice the root, rounded down, gives the root rounded to the nearest.
  const doubled = squareRoot((4n * units * 10n ** BigInt(2 * scale - squareScale)) / divisor);
  return { units: (doubled + 1n) / 2n, scale };
}

function sumsTally(column: Column, name: Statistic, result: (sums: Sums) => Decimal | undefined): Tally {
  const sum = new Sum();
  let squares = ZERO;
  const needsSquares = name !== 'sum' && name !== 'mean';
  const purpose = `so there is no ${name}`;
  const watch = watchForTotal(column, sum);
  let firstUnit: string | undefined;
  const addAnySpelling = (): void => {
    const number = column.number(purpose);
    if (!number) return;
    const unit = unitOf(column.text);
    firstUnit ??= unit;
    if (unit && unit !== firstUnit) column.warn(`the ${name} mixes values in ${firstUnit} and in ${unit}`);
    sum.addDecimal(number);
    if (needsSquares) squares = addDecimals(squares, square(number));
  };
  return {
    add() {
      const { text } = column;
      if (!needsSquares && column.interpreter.isPlainNumber(text)) sum.add(text);
      else addAnySpelling();
      watch();
    },
    text() {
      const value = result({ count: BigInt(sum.count), sum: sum.value, squares });
      return value ? formatDecimal(value).replace('.', column.decimalMark) : '';
    },
  };
}

function extremeTally(column: Column, direction: 1 | -1): Tally {
  let best: Meaning | undefined;
  let spelling = '';
  return {
    add() {
      const meaning = column.meaning();
      if (meaning.kind === 'blank') return;
      if (!best || direction * compareMeanings(meaning, best) > 0) [best, spelling] = [meaning, column.text];
    },
    text: () => spelling,
  };
}

function countTally(column: Column): Tally {
  let count = 0;
  return {
    add() {
      if (column.text.trim() !== '') count++;
    },
    text: () => String(count),
  };
}

const FROM_SUMS: Record<Exclude<Statistic, 'count' | 'min' | 'max'>, (sums: Sums) => Decimal | undefined> = {
  sum: ({ sum }) => sum,
  mean: ({ count, sum }) => (count === 0n ? undefined : divideDecimal(sum, count, Math.max(2, sum.scale))),
  variance: (sums) =>
    sums.count < 2n ? undefined : divideDecimal(spread(sums), sums.count * (sums.count - 1n), spreadScale(sums.sum)),
  'std.dev.': (sums) => rootOfSpread(sums, sums.count * (sums.count - 1n)),
  'std.err.': (sums) => rootOfSpread(sums, sums.count * sums.count * (sums.count - 1n)),
};

/** Starts a statistic of a column from nothing. */
export function startTally(column: Column, statistic: Statistic): Tally {
  if (statistic === 'count') return countTally(column);
  column.isInterpreted = true;
  if (statistic === 'min' || statistic === 'max') return extremeTally(column, statistic === 'max' ? 1 : -1);
  return sumsTally(column, statistic, FROM_SUMS[statistic]);
}
