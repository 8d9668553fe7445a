import { isNumber } from './numbers.js';
import type { Row } from './table.js';

const TOTAL = '(?:grand |sub-?|zwischen|gesamt|end)?(?:totals?|sum|summe|gesamt|totaal|totale)';
const TOTAL_ALONE = new RegExp(`^\\s*${TOTAL}\\s*(?:\\(.*\\)\\s*)?:?\\s*$`, 'i');
const TOTAL_AT_AN_END = new RegExp(`^\\s*${TOTAL}[\\s:]|\\s${TOTAL}:?\\s*$`, 'i');
const FIRST_ROWS = 100;
const LAST_ROWS = 3;

export const isBlank = (value: string): boolean => value.trim() === '';

/** Whether a value could be the label of a total. */
export const namesTotal = (value: string): boolean => TOTAL_ALONE.test(value) || TOTAL_AT_AN_END.test(value);

/** `Total Fitness` may be a customer, but then its row is full. */
function isTotal({ values }: Row): boolean {
  const label = values[0] || (values.find((value) => !isBlank(value)) ?? '');
  return (
    /tota|sum|gesamt/i.test(label) && (TOTAL_ALONE.test(label) || (TOTAL_AT_AN_END.test(label) && values.some(isBlank)))
  );
}

/** What tells a sum with no label, or a note, from the records above it. */
const FOOTER_SIGNS: ((values: string[], width: number) => boolean)[] = [
  (values) => isBlank(values[0]) && values.every((value) => isBlank(value) || isNumber(value.trim())),
  (values, width) => width > 2 && values.filter((value) => !isBlank(value)).length === 1,
];

/** The first of some rows, and how many there are. */
class Sighting {
  first = Infinity;
  count = 0;

  add({ number }: Row): void {
    this.first = Math.min(this.first, number);
    this.count++;
  }

  get others(): string {
    return this.count > 1 ? `; the same goes for ${this.count - 1} more` : '';
  }
}

/** Watches the rows of a delimited file for those that may be no records, or may have lost a value. */
export class OddRows {
  private readonly totals = new Sighting();
  private readonly short = new Sighting();
  private readonly first: Row[] = [];
  /** Judged at the end, since they may be a footer. */
  private last: Row[] = [];
  private hasFullRow = false;

  /** `width` counts the headings up to the last that has a name. */
  constructor(private readonly width: number) {}

  see(rows: Row[]): void {
    for (const row of rows) if (isTotal(row)) row.isDoubted = true;
    const all = this.last.concat(rows);
    this.last = all.splice(-LAST_ROWS);
    for (const row of all) this.judge(row);
  }

  /** What there is to say once all rows are seen. */
  warnings(): string[] {
    const { totals, short, width } = this;
    for (const row of this.last.splice(0)) {
      if (this.isFooter(row)) totals.add(row);
      else this.judge(row);
    }
    const found: string[] = [];
    if (totals.count > 0)
      found.push(`row ${totals.first} looks like a total or a note, but was read as a record${totals.others}`);
    if (short.count > 0 && this.hasFullRow) {
      found.push(
        `row ${short.first} has fewer values than the ${width} headings, and its last fields were left blank${short.others}`,
      );
    }
    return found;
  }

  private isFooter({ values }: Row): boolean {
    const { first, width } = this;
    return (
      first.length > 0 &&
      FOOTER_SIGNS.some((shows) => shows(values, width) && !first.some((row) => shows(row.values, width)))
    );
  }

  private judge(row: Row): void {
    if (row.isDoubted) return this.totals.add(row);
    if (row.values.length < this.width) this.short.add(row);
    else this.hasFullRow = true;
    if (this.first.length < FIRST_ROWS) this.first.push(row);
  }
}
