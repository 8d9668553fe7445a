import type { FoundTable, TotalsSummary } from '../structure/table-reader.js';

export const counted = (count: number, one: string, several = `${one}s`): string =>
  `${count} ${count === 1 ? one : several}`;

/** Whether something was checked, and nothing differs. */
export const isProved = ({ agree, rounding, differ }: TotalsSummary): boolean => agree + rounding > 0 && differ === 0;

/** How a table's totals, counts and running balances came out. */
export function verdictOf({ agree, rounding, differ, unchecked, firstDifference: first }: TotalsSummary): string {
  const left = unchecked > 0 ? `, ${counted(unchecked, 'figure')} among the totals not checked` : '';
  if (agree + rounding + differ === 0) return `nothing to check${left}`;
  if (rounding + differ === 0) return `all totals agree (${agree} checked)${left}`;
  const parts = [
    counted(agree, 'total agrees', 'totals agree'),
    rounding > 0 && `${counted(rounding, 'agrees', 'agree')} within rounding`,
    differ > 0 && counted(differ, 'differs', 'differ'),
  ];
  const where = first
    ? ` (line ${first.line}, ${first.column ?? 'count of rows'}: printed ${first.printed}, the rows give ${first.computed})`
    : '';
  return parts.filter(Boolean).join(', ') + where + left;
}

/** All that a person should know of a table that was taken out, in one line. */
export function summaryLine({ rows, columns, totals, unfitted, firstUnfitted, unflagged, layout }: FoundTable): string {
  const carried = layout.lines[0].flatMap(({ name, carries, isHidden }, k) =>
    carries && !isHidden ? [name || `Column ${k + 1}`] : [],
  );
  return [
    `${counted(rows, 'row')}, ${counted(columns.length, 'column')}: ${verdictOf(totals)}`,
    unfitted > 0 && `${counted(unfitted, 'line')} fitted nothing (first: line ${firstUnfitted})`,
    carried.length > 0 && `carried down: ${carried.join(', ')}`,
    unflagged > 0 && `stars left off ${counted(unflagged, 'number')}`,
  ]
    .filter(Boolean)
    .join('; ');
}
