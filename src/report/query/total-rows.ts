import { addDecimals, type Decimal } from '../../text/decimal.js';
import { namesTotal } from '../../tables/odd-rows.js';
import type { Column } from './column.js';

/** With fewer, as in 1, 2, 3, 6, a number equals the sum of those before it by chance. */
const TELLING = { addends: 3, digits: 3 };

function isEqual(a: Decimal, b: Decimal): boolean {
  return a.scale === b.scale ? a.units === b.units : addDecimals(a, { ...b, units: -b.units }).units === 0n;
}

/** Watches the numbers that go into a sum for a row that is itself their total, in a table of any kind or language. */
export function watchForTotal(column: Column): (number: Decimal, sumBefore: Decimal) => void {
  let addends = 0;
  return (number, sumBefore) => {
    if (number.units === 0n || addends++ < 2 || !isEqual(number, sumBefore)) return;
    const { row, isNested } = column.cursor;
    if (!row || row.isDoubted) return;
    const digits = String(number.units).replace(/^-|0+$/g, '').length;
    // Among the many small groups of a nested table, chance is too likely.
    const isTelling = !isNested && addends > TELLING.addends && digits >= TELLING.digits;
    if (isTelling || row.values.some(namesTotal))
      column.warn(
        `row ${row.number} equals the sum of the rows before it and may be a total, but was read as a record`,
      );
  };
}
