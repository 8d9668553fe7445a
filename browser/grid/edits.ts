// What a person can change of a table, each as a change to its template.
import { MullionError } from '../../src/errors.js';
import { labelOf } from '../../src/reader/structure/delimited-structure.js';
import { spread } from '../../src/reader/structure/line.js';
import { inkOf } from '../../src/reader/structure/spans.js';
import type { Template, TemplateColumn } from '../../src/reader/structure/template.js';
import type { Entry, GridTable } from './table-model.js';

/** The grid, and where its cursor is. */
export interface Spot extends GridTable {
  column: number;
  entry: Entry;
}

export type Edit = (spot: Spot) => Template;

const ROWS_MEASURED = 500;

function refuse(why: string): never {
  throw new MullionError('BAD_STATE', why);
}

const withColumns = (template: Template, at: number, count: number, ...columns: TemplateColumn[]): Template => ({
  ...template,
  columns: template.columns.toSpliced(at, count, ...columns),
});

/** The column under the cursor with its neighbours in the same line, if it has borders. Their types are guessed anew. */
function bordered({ template, originOf, column }: Spot): {
  at: number;
  own: TemplateColumn & { from: number };
  before?: TemplateColumn;
  after?: TemplateColumn;
} {
  const { field: at = refuse("this column comes from the groups' headers, and has no borders") } = originOf(column);
  const { from = refuse("a delimited file's columns are its own, and have no borders"), line } = template.columns[at];
  const [before, own, after] = [at - 1, at, at + 1]
    .map((k) => template.columns[k])
    .map((each) => (each && each.line === line ? { ...each, type: undefined } : undefined));
  return { at, own: { name: '', ...own, from }, before, after };
}

export const moveBorder =
  (step: number): Edit =>
  (spot) => {
    const { at, own, before = refuse('the first column has no border to move'), after } = bordered(spot);
    const from = own.from + step;
    if (from <= (before.from ?? 1) || from >= (after?.from ?? Infinity))
      refuse('a column cannot be narrower: J joins two');
    return withColumns(spot.template, at - 1, 2, before, { ...own, from, tight: true });
  };

/** Splits where most rows have a gap inside their values, or else in the middle. */
export const split: Edit = (spot) => {
  const { at, own, after } = bordered(spot);
  const ink = inkOf(spread(spot.entries, ROWS_MEASURED).flatMap(({ role, line }) => (role === 'row' ? [line] : [])));
  const most = Math.max(...ink.subarray(own.from - 1, (after?.from ?? ink.length) - 1));
  const inked = [...ink.keys()].filter(
    (col) => col >= own.from - 1 && col < (after?.from ?? Infinity) - 1 && ink[col] > most / 2,
  );
  if (inked.length < 2) refuse('this column is too narrow to split');
  const afterGap = inked.find((col, i) => i > 0 && col > inked[i - 1] + 1) ?? inked[inked.length >> 1];
  return withColumns(spot.template, at, 1, own, {
    name: `${own.name || 'Column'} 2`,
    from: afterGap + 1,
    line: own.line,
    tight: true,
  });
};

export const join: Edit = (spot) => {
  const { at, own, after = refuse('no column follows this one') } = bordered(spot);
  const name = after.name === `${own.name} 2` ? own.name : `${own.name} ${after.name}`.trim();
  return withColumns(spot.template, at, 2, { ...own, name });
};

export const hide: Edit = ({ template, originOf, column }) => {
  const { field, group } = originOf(column);
  if (field === undefined)
    return { ...template, groups: template.groups?.map((kind, k) => (k === group ? { ...kind, hidden: true } : kind)) };
  if (template.columns.filter(({ hidden }) => !hidden).length === 1) refuse('the last column cannot be hidden');
  return withColumns(template, field, 1, { ...template.columns[field], hidden: true });
};

export const unhide: Edit = ({ template }) => ({
  ...template,
  columns: template.columns.map((column) => ({ ...column, hidden: undefined })),
  groups: template.groups?.map((kind) => ({ ...kind, hidden: undefined })),
});

/** Says that lines like this one are rows if it is none, and the other way round. Said again, it is taken back. */
export const toggleRow: Edit = ({ template, table, entry: { role, line } }) => {
  const text = line.values
    ? labelOf(
        line.values.map((value) => value.trim()),
        table.layout,
      )
    : line.text.trimEnd();
  const example = text.replace(/\d/g, '9');
  const [own, other] = role === 'row' ? (['notRows', 'rows'] as const) : (['rows', 'notRows'] as const);
  if (template[other]?.includes(example))
    return { ...template, [other]: template[other].filter((each) => each !== example) };
  return { ...template, [own]: [...(template[own] ?? []), example] };
};
