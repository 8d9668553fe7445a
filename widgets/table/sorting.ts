import { compareDecimals, type Decimal, formatDecimal, parseAmount } from '../../src/text/decimal.js';
import { plainText } from '../rows/cell-text.js';

// The kinds of value, in the order that they sort.
const NUMBER = 0;
const TEXT = 1;
const BLANK = 2;

/** A float tells apart all decimals that are written in this many characters. */
const EXACT_LENGTH = 15;

function numberIn(value: unknown, text: string): number {
  if (typeof value === 'number' || value instanceof Date) return Number(value);
  if (/^[+-]?\d+(\.\d+)?$/.test(text)) return Number(text);
  const amount = /\d/.test(text) ? parseAmount(text, '.') : undefined;
  return amount ? Number(formatDecimal(amount)) : NaN;
}

/** The indexes of the rows in the order of a program's `compare`. Holes come last, and equals keep their order. */
export function comparedIndexes<Row>(
  rows: readonly Row[],
  compare: (a: Row, b: Row) => number,
  descending: boolean,
): number[] {
  const indexes = Array.from(rows.keys());
  const filled = indexes.filter((index) => rows[index] !== undefined);
  filled.sort((a, b) => (descending ? compare(rows[b], rows[a]) : compare(rows[a], rows[b])));
  return filled.concat(indexes.filter((index) => rows[index] === undefined));
}

/** The indexes of the values in sorted order: numbers, then text, and blanks last either way. Equals keep their order. */
export function sortedIndexes(values: readonly unknown[], descending: boolean): number[] {
  const kinds = new Uint8Array(values.length);
  const numbers = new Float64Array(values.length);
  const texts = values.map((value, index) => {
    const text = typeof value === 'number' || value instanceof Date ? '' : plainText(value).trim();
    numbers[index] = numberIn(value, text);
    kinds[index] = !Number.isNaN(numbers[index]) ? NUMBER : text === '' ? BLANK : TEXT;
    return text;
  });
  const { compare: compareText } = new Intl.Collator(undefined, { numeric: true });
  const exact = (index: number): Decimal | undefined => parseAmount(texts[index] || String(numbers[index]), '.');

  function compare(a: number, b: number): number {
    if (kinds[a] !== kinds[b]) return kinds[a] - kinds[b];
    if (kinds[a] === TEXT) return texts[a] === texts[b] ? 0 : compareText(texts[a], texts[b]);
    if (numbers[a] !== numbers[b]) return numbers[a] - numbers[b];
    if (Math.max(texts[a].length, texts[b].length) <= EXACT_LENGTH) return 0;
    const [first, second] = [exact(a), exact(b)];
    return first && second ? compareDecimals(first, second) : 0;
  }

  const indexes = Array.from(values.keys());
  const filled = indexes.filter((index) => kinds[index] !== BLANK);
  filled.sort(descending ? (a, b) => compare(b, a) : compare);
  return filled.concat(indexes.filter((index) => kinds[index] === BLANK));
}
