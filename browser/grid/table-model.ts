import { MullionError } from '../../src/errors.js';
import { lineMaker } from '../../src/reader/line-maker.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import { cutRow } from '../../src/reader/structure/cut-row.js';
import { Line } from '../../src/reader/structure/line.js';
import { structureFor } from '../../src/reader/structure/structure-for.js';
import type { Section } from '../../src/reader/structure/table-layout.js';
import { type FoundTable, TableReader } from '../../src/reader/structure/table-reader.js';
import { type Template, templateOf } from '../../src/reader/structure/template.js';
import type { TotalCheck } from '../../src/reader/structure/totals.js';
import type { FileView } from '../view/file-view.js';

/** A line of the grid: a row, or a line among the rows that is none. */
export interface Entry {
  role: 'row' | 'total' | 'other';
  line: Line;
  /** By the table's columns. */
  values: string[];
  checks: TotalCheck[];
}

/** A table as the grid has it. */
export interface GridTable {
  table: FoundTable;
  template: Template;
  entries: Entry[];
  originOf(column: number): ReturnType<TableReader['originOf']>;
}

/** The grid holds this many bytes of a file. */
export const MOST_LOADED = 16 << 20;
const STRETCH = 1 << 16;
const LINES_AT_ONCE = 2000;

const breathe = async (signal: AbortSignal): Promise<void> => {
  await new Promise((resolve) => setImmediate(resolve));
  signal.throwIfAborted();
};

/** The lines of a file, or of a large one those around the view, under the heading that they have. */
export async function loadLines(view: FileView, signal: AbortSignal): Promise<{ lines: Line[]; isWhole: boolean }> {
  const { file, viewport } = view;
  const { document, loading } = file;
  const top = Math.min(viewport.top.offset, document.end);
  const start =
    top < MOST_LOADED * 0.75 || document.end <= MOST_LOADED
      ? document.start
      : document.recordAt(top - MOST_LOADED / 2).start;
  const end = Math.min(document.end, start + MOST_LOADED);
  const heading = viewport.headings.at(viewport.top)?.headings.filter(({ offset }) => offset < start) ?? [];
  const lines = heading.map(
    (place) => new Line(file.rows.at(place).text, 0, 1, place.offset, place.row, file.rows.at(place).values),
  );
  const first = start === document.start ? 1 : file.lineAt({ offset: start, row: 0 });
  if (first === undefined) throw new MullionError('BAD_STATE', 'the lines are still being counted');
  const linesOf = lineMaker(first);
  for (let from = start; from < end; await breathe(signal)) {
    const to = Math.max(from + 1, document.recordAt(Math.min(end, from + STRETCH) - 1).end);
    for (const line of linesOf({ document, from, to })) lines.push(line);
    from = to;
  }
  // A byte beyond ASCII may only now have shown what the encoding is.
  const foreign = file.reading.asciiOnly ? lines.find(({ text }) => /[^\0-\x7f]/.test(text)) : undefined;
  if (foreign) file.rows.entry(foreign.offset);
  file.review();
  if (file.document.layout !== document.layout) return loadLines(view, signal);
  return { lines, isWhole: start === document.start && end === document.end && !loading && !file.source.failure };
}

/** Finds the template's table, or else the one at a place or nearest to it. */
export async function readTable(
  view: FileView,
  lines: Line[],
  wanted: Template | Place,
  signal: AbortSignal,
): Promise<GridTable> {
  const template = 'version' in wanted ? wanted : undefined;
  const entries = new Map<FoundTable, Entry[]>();
  const checks = new Map<number, TotalCheck[]>();
  const others: [Line, Entry['role'], Section][] = [];
  let chosen: { table: FoundTable; isReached: boolean } | undefined;
  const reader = new TableReader({
    row(table, values, line) {
      if (!entries.has(table)) entries.set(table, []);
      entries.get(table)?.push({ role: 'row', line, values, checks: [] });
      if (!chosen?.isReached) chosen = { table, isReached: !('version' in wanted) && comparePlaces(line, wanted) >= 0 };
    },
    check: (_, check, line) => checks.set(line.offset, [...(checks.get(line.offset) ?? []), check]),
    line(line, { role }, section) {
      const isExcluded =
        role === 'title' && section?.layout.notRows.length && line.words.some(({ kind }) => kind === 'number');
      if (section && (role === 'total' || role === 'other' || isExcluded))
        others.push([line, role === 'total' ? role : 'other', section]);
    },
  });
  const structure = structureFor(view.file.reading.layout, reader.take, template);
  for (let at = 0; at < lines.length; at += LINES_AT_ONCE) {
    structure.push(lines.slice(at, at + LINES_AT_ONCE));
    await breathe(signal);
  }
  structure.end();
  reader.end();
  const table = template ? structure.givenLayout && reader.tableOf(structure.givenLayout) : chosen?.table;
  const rows = table && entries.get(table);
  if (!table || !rows)
    throw new MullionError('NO_TABLE', template ? 'that would leave the table with no rows' : 'no table was found');

  const originOf: GridTable['originOf'] = (column) => reader.originOf(table.layout, column);
  const fields = table.columns.map((_, column) => originOf(column).field);
  const rest = others
    .filter(
      ([line, role, { layout }]) =>
        reader.tableOf(layout) === table && (role === 'total' || line.number <= table.lastLine + 3),
    )
    .map(([line, role, { layout }]): Entry => {
      const cells = line.values ?? cutRow(line, layout)?.cells ?? [line.text.trim()];
      return { role, line, values: fields.map((field) => cells[field ?? -1] ?? ''), checks: [] };
    });
  const all = [...rows, ...rest].sort((a, b) => comparePlaces(a.line, b.line));
  for (const entry of all) entry.checks = checks.get(entry.line.offset) ?? entry.checks;
  return { table, template: template ?? templateOf(table.layout), entries: all, originOf };
}
