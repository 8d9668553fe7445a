import { compareDecimals, parseDecimal } from '../../src/text/decimal.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import { spread } from '../../src/reader/structure/line.js';
import type { TotalCheck } from '../../src/reader/structure/totals.js';
import type { TableColumn } from '../../widgets/table/column.js';
import type { TableSort, TableSource } from '../../widgets/table/options.js';
import type { Entry, GridTable } from './table-model.js';

const WIDEST = 48;
const ROWS_MEASURED = 2000;

const OUTCOMES = [
  ['differ', '✗', 'error'],
  ['rounding', '≈', 'warning'],
  ['agree', '✓', 'success'],
] as const;

const worstOf = (checks: TotalCheck[]): (typeof OUTCOMES)[number] | undefined =>
  OUTCOMES.find(([outcome]) => checks.some((check) => check.outcome === outcome));

export const lookOf = ({ role, checks }: Entry): Look | undefined =>
  role === 'row' && worstOf(checks)?.[0] !== 'differ' ? undefined : (worstOf(checks)?.[2] ?? 'muted');

/** The first column has each line's number, and a mark for how its figures came out or for a line that is no row. */
export function columnsFor({ table, entries }: GridTable): TableColumn<Entry>[] {
  const sample = spread(entries, ROWS_MEASURED).concat(entries.slice(-20));
  const markOf = ({ role, checks }: Entry): string => worstOf(checks)?.[1] ?? (role === 'other' ? '?' : ' ');
  const numberWidth = Math.max(4, `${entries[entries.length - 1].line.number}`.length + 2);
  return [
    { title: 'Line', text: (entry) => `${entry.line.number} ${markOf(entry)}`, align: 'right', width: numberWidth + 2 },
    ...table.columns.map(({ name, isNumber }, k): TableColumn<Entry> => {
      const widths = sample.map(({ role, values }) => (role === 'row' || isNumber ? textWidth(values[k] ?? '') : 0));
      const width = Math.min(WIDEST, Math.max(textWidth(name) + 2, ...widths));
      return { title: name, text: ({ values }) => values[k] ?? '', align: isNumber ? 'right' : 'left', width };
    }),
  ];
}

/** The grid's lines in the report's order, or when they are sorted by a column, only its rows. */
export class Entries implements TableSource<Entry> {
  shown: Entry[];

  constructor(private readonly grid: GridTable) {
    this.shown = grid.entries;
  }

  get length(): number {
    return this.shown.length;
  }

  at(index: number): Entry | undefined {
    return this.shown[index];
  }

  sort(order: TableSort | undefined): void {
    const { entries, table } = this.grid;
    const [k, sign] = [(order?.column ?? 0) - 1, order?.descending ? -1 : 1];
    if (k < 0) return void (this.shown = sign > 0 ? entries : entries.toReversed());
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const keyed = entries.flatMap((entry) => {
      const text = entry.values[k] ?? '';
      return entry.role === 'row'
        ? [{ entry, text, number: table.columns[k].isNumber ? parseDecimal(text) : undefined }]
        : [];
    });
    // Numbers come before texts, and blanks last, either way.
    const rank = ({ text, number }: (typeof keyed)[number]): number => (number ? 0 : text === '' ? 2 : 1);
    keyed.sort(
      (a, b) =>
        rank(a) - rank(b) ||
        sign * (a.number && b.number ? compareDecimals(a.number, b.number) : compare(a.text, b.text)),
    );
    this.shown = keyed.map(({ entry }) => entry);
  }
}
