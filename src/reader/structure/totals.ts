import { addDecimals, type Decimal, formatDecimal, parseDecimal } from '../../text/decimal.js';
import { Sum } from '../../text/sum.js';
import { type DecimalMark, minus, negated, plainNumber, toNumber, ZERO } from './amounts.js';
import { RunningBalance } from './balance.js';
import type { BulkRows } from './bulk-rows.js';
import { type Figure, figuresOf } from './figures.js';
import type { Line } from './line.js';
import type { Balance, Field } from './table-layout.js';
import { GRAND, PAGE_TOTAL } from './vocabulary.js';

type Outcome = TotalCheck['outcome'];

/** One printed figure beside what the rows give. */
export interface TotalCheck {
  /** The line of the file, from 1. */
  line: number;
  kind: 'total' | 'count' | 'balance';
  /** Undefined for a count of rows. */
  column?: string;
  printed: string;
  computed: string;
  outcome: 'agree' | 'rounding' | 'differ';
}

/** The sums from the start of the table up to some row. */
interface Mark {
  rows: number;
  sums: Decimal[];
  counts: number[];
}

/** One thing that a figure may stand for. */
interface Reading {
  value: Decimal;
  /** How many numbers were added up, each of which may have been rounded. */
  added: number;
  field?: number;
}

const DEEPEST = 40;

const whole = (count: number): Decimal => ({ units: BigInt(count), scale: 0 });
const distance = (a: Decimal, b: Decimal): number => Math.abs(toNumber(minus(a, b)));

/**
 * Checks a table's printed totals against its rows. A total is known by its label and its place, never by its value.
 * Only the rows that it covers are chosen by value, among those since each earlier total, header or page.
 */
export class Totals {
  #rows = 0;
  readonly #sums: Sum[];
  readonly #balance: RunningBalance | undefined;
  #lastNumbers: (string | undefined)[] = [];
  /** By what came there: the start, a page, a header of each level, or the end of a run of so many totals. */
  readonly #marks = new Map<string, Mark>();
  /** The totals since the last row. */
  #run = 0;
  /** All those that had no label. */
  #totalLines = 0;
  /** For each field, its last total since that row, and the figures after it that were no totals, such as a tax. */
  #chain = new Map<number, { total: Decimal; extras: Decimal[] }>();

  constructor(
    private readonly names: string[],
    balance: Balance | undefined,
    private readonly checked: (check: TotalCheck, line: Line) => void,
  ) {
    this.#sums = names.map(() => new Sum());
    this.#balance = balance && new RunningBalance(balance);
    this.#balanceName = balance && names[balance.field];
    this.#marks.set('start', this.#now);
  }

  readonly #balanceName: string | undefined;

  get followsBalance(): boolean {
    return this.#balance !== undefined;
  }

  get #now(): Mark {
    return {
      rows: this.#rows,
      sums: this.#sums.map(({ value }) => value),
      counts: this.#sums.map(({ count }) => count),
    };
  }

  /** Notes that a page or a group starts here. */
  mark(what: string): void {
    this.#marks.set(what, this.#now);
    if (what !== 'page') this.#balance?.restart();
  }

  addRow(numbers: (string | undefined)[], line: Line): void {
    if (this.#run > 0) {
      const now = this.#now;
      for (let depth = 0; depth < Math.min(this.#run, DEEPEST); depth++) this.#marks.set(`run ${depth}`, now);
      this.#run = 0;
      this.#chain.clear();
    }
    this.#rows++;
    this.#lastNumbers = numbers;
    for (let k = 0; k < numbers.length; k++) {
      const number = numbers[k];
      if (number !== undefined) this.#sums[k].add(number);
    }
    const pair = this.#balance?.next(numbers);
    if (!pair) return;
    const off = distance(...pair) * 10 ** pair[0].scale;
    const [printed, computed] = pair.map((each) => formatDecimal(each));
    this.checked(
      {
        line: line.number,
        kind: 'balance',
        column: this.#balanceName,
        printed,
        computed,
        outcome: off === 0 ? 'agree' : off < 1.5 && pair[0].scale > 0 ? 'rounding' : 'differ',
      },
      line,
    );
  }

  /** Adds rows that follow a row, and are followed by one. */
  addBulk({ count, sums }: BulkRows): void {
    this.#rows += count;
    for (const [k, sum] of sums.entries())
      this.#sums[k].addDecimal({ units: BigInt(sum.units), scale: sum.scale }, sum.count);
  }

  /** Notes the figures of a line among totals that is none itself. */
  addExtras(line: Line, fields: Field[], mark: DecimalMark): void {
    if (this.#run === 0) return;
    for (const { value, fields: places } of figuresOf(line, undefined, fields, mark))
      this.#chain.get(places[0])?.extras.push(value);
  }

  /** Checks a line of totals. Returns how many of its figures could not be tied to a column or a count. */
  addTotal(line: Line, labels: Line | undefined, fields: Field[], mark: DecimalMark): number {
    if (this.#rows === 0) return 0;
    if (!PAGE_TOTAL.test(line.text)) {
      this.#run++;
      this.#balance?.restart();
    }
    if (!/\p{L}/u.test(line.text)) this.#totalLines++;
    const figures = figuresOf(line, labels, fields, mark);
    const summed = figures.flatMap((figure) => figure.fields.slice(0, 1));
    return figures.filter((figure) => !this.#check(figure, summed, line) && figure.certainty !== 'no').length;
  }

  #readings({ fields, counts }: Figure, summed: number[]): Reading[] {
    const now = this.#now;
    return [...this.#marks.values()]
      .sort((a, b) => b.rows - a.rows)
      .flatMap((mark): Reading[] => {
        const sums = fields.map((field) => ({
          field,
          value: minus(now.sums[field], mark.sums[field]),
          added: now.counts[field] - mark.counts[field],
        }));
        // A count beside a sum may leave out the rows that have nothing in that column.
        const numbers = counts
          ? [
              now.rows - mark.rows,
              // A query counts the totals that it has printed as rows too.
              ...(mark.rows === 0 && this.#totalLines > 0 ? [now.rows + this.#totalLines] : []),
              ...summed
                .filter((field) => !fields.includes(field))
                .slice(0, 1)
                .map((field) => now.counts[field] - mark.counts[field]),
            ]
          : [];
        return [...sums, ...numbers.map((count) => ({ value: whole(count), added: 0 }))];
      });
  }

  #check(figure: Figure, summed: number[], line: Line): boolean {
    const { value, certainty, fields } = figure;
    const chain = this.#chain.get(fields[0]);
    if (certainty === 'no') chain?.extras.push(value);
    const readings = certainty === 'no' ? [] : this.#readings(figure, summed);
    if (readings.length === 0) return false;
    if (chain && chain.extras.length > 0) {
      const extra = chain.extras.reduce(addDecimals, ZERO);
      const mixed = chain.extras.map((each) => addDecimals(extra, addDecimals(negated(each), negated(each))));
      for (const change of [extra, negated(extra), ...mixed])
        readings.push({ field: fields[0], value: addDecimals(chain.total, change), added: 0 });
    }
    let best = readings.reduce((nearest, reading) =>
      distance(reading.value, value) < distance(nearest.value, value) ? reading : nearest,
    );
    const outcome = outcomeOf(value, best);
    if (outcome === 'differ') {
      const last = parseDecimal(this.#lastNumbers[fields[0]] ?? '');
      const isMean = readings.some(
        ({ value: sum, added }) =>
          added > 1 && Math.abs(toNumber(sum) / added - toNumber(value)) <= 10 ** -value.scale && sum.units !== 0n,
      );
      if (
        isMean ||
        (figure.mayBeLast && last && distance(last, value) === 0) ||
        (certainty === 'maybe' && !isClose(value, best))
      ) {
        chain?.extras.push(value);
        return isMean || figure.mayBeLast;
      }
      // The nearest sum is not the one to tell of, where the label says that all rows are meant.
      if (GRAND.test(line.text)) best = readings.findLast(({ field }) => field === best.field) ?? best;
    }
    if (best.field !== undefined) this.#chain.set(best.field, { total: value, extras: [] });
    const column = best.field === undefined ? undefined : this.names[best.field];
    this.checked(
      {
        line: line.number,
        kind: column === undefined ? 'count' : 'total',
        column,
        printed: formatDecimal(value),
        computed: formatDecimal(best.value),
        outcome,
      },
      line,
    );
    return true;
  }
}

/** Each number that was added may be off by half its last digit, and so may the total. Small whole ones are exact. */
function outcomeOf(printed: Decimal, { value, added }: Reading): Outcome {
  const off = distance(printed, value);
  if (minus(printed, value).units === 0n) return 'agree';
  const mayBeRounded = value.scale > 0 || Math.abs(toNumber(value)) >= 1000 * added;
  const room =
    (mayBeRounded && added > 1 ? added / 2 / 10 ** value.scale : 0) +
    (printed.scale < value.scale ? 0.5 / 10 ** printed.scale : 0);
  return off <= room * (1 + 1e-9) ? 'rounding' : 'differ';
}

/** Whether a figure that may mean something else is near enough to be taken for this. */
function isClose(printed: Decimal, { value, field }: Reading): boolean {
  const [a, b] = [toNumber(printed), toNumber(value)];
  return field === undefined
    ? Math.abs(a - b) <= Math.max(1, b / 20) && b > 2
    : a / b >= 0.5 && a / b <= 2 && (printed.scale > 0 || Math.abs(a) >= 1000);
}

/** The plain numbers of a row's fields that hold amounts. */
export const numbersOf = (cells: string[], fields: Field[], mark: DecimalMark): (string | undefined)[] =>
  cells.map((cell, k) => (fields[k].type === 'number' && cell !== '' ? plainNumber(cell, mark) : undefined));
