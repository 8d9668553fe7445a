import { addDecimals, type Decimal } from '../../text/decimal.js';
import type { Sum } from '../../text/sum.js';
import { namesTotal } from '../../tables/odd-rows.js';
import type { Column } from './column.js';

/** With fewer, as in 1, 2, 3, 6, a number equals the sum of those before it by chance. */
const TELLING = { addends: 3, digits: 3 };

function isEqual(a: Decimal, b: Decimal): boolean {
  return a.scale === b.scale ? a.units === b.units : addDecimals(a, { ...b, units: -b.units }).units === 0n;
}

/** Makes the function that warns if the row just added is the total of those before, in a table of any kind or language. */
export function watchForTotal(column: Column, sum: Sum): () => void {
  let [addends, latest] = [0, 0];
  return () => {
    const before = latest;
    latest = sum.rough;
    if (latest === before || addends++ < 2 || Math.abs(latest - 2 * before) > 1e-6 * Math.abs(before)) return;
    const number = column.number('so there is no sum');
    if (!number || !isEqual(addDecimals(number, number), sum.value)) return;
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
