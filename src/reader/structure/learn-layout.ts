import { unitOf } from '../../text/decimal.js';
import { type DecimalMark, markOf, plainNumber } from './amounts.js';
import { ROWS_TRIED } from './balance.js';
import { cutRow, hasBars } from './cut-row.js';
import { barsOf, type Border, findColumns } from './find-columns.js';
import { isCode } from './name-lines.js';
import { type Candidate, findGroups } from './groups.js';
import { BAR, type Line, spread } from './line.js';
import { candidatesOf, familiesOf, type Lesson, rejoinedRows } from './sample-rows.js';
import { Context, plainRow, roleIn } from './roles.js';
import { mode, share, withoutPushed } from './spans.js';
import type { Field, FieldType, Finding, Heading, Role, TableLayout } from './table-layout.js';
import { MISSING, STATISTIC, TOTAL } from './vocabulary.js';

/** What a template fixes. */
export interface Given extends Partial<Pick<TableLayout, 'groups' | 'decimalMark' | 'rows' | 'notRows'>> {
  lines: (Border & Partial<Pick<Field, 'type' | 'carries' | 'isHidden'>>)[][];
}

const ROWS_MEASURED = 400;

export function typeOf(values: string[], mark: DecimalMark): FieldType {
  const present = values.filter((value) => !MISSING.test(value));
  if (present.length === 0 || present.length < values.length / 5) return 'text';
  const isDate = present.every((value) => /^(?:19|20)\d\d(?:0[1-9]|1[0-2])[0-3]\d$/.test(value));
  const isCode = isDate || present.some((value) => /^0\d+$|^\d{16,}$/.test(value));
  const numbers = share(present, (value) => plainNumber(value, mark) !== undefined);
  const digits = share(present, (value) => /\d/.test(value));
  if (
    !isCode &&
    (numbers >= 0.9 ||
      (numbers >= 0.3 && share(present, (value) => /^[<>~]?[-+$]?[\d.,]+ ?\w{0,3}$/.test(value)) >= 0.9))
  )
    return 'number';
  return digits === 1 &&
    share(present, (value) => /\p{L}{4,} \p{L}/u.test(value)) < 0.2 &&
    (present.length > 2 || !/\p{L}{3}/u.test(present[0]))
    ? 'code'
    : 'text';
}

export const hasSeveralUnits = (values: string[]): boolean =>
  new Set(values.flatMap((value) => unitOf(value) ?? [])).size > 1;

function fieldsOf(borders: Given['lines'][number], rows: Line[], layout: TableLayout): Field[] {
  return borders.map((border, k) => {
    const { bars } = layout;
    const pieces = rows.map((row) =>
      bars
        ? (row.text.split(BAR)[bars.first + k] ?? '')
        : row.flat.slice(border.from, border.to).replace(/[|│║┃]/g, hasBars(layout) ? ' ' : '$&'),
    );
    const filled = pieces.filter((piece) => piece.trim() !== '');
    const starts = filled.map((piece) => border.from + piece.search(/\S/));
    const ends = filled.map((piece) => border.from + piece.trimEnd().length);
    const edge = (cols: number[]): number | undefined => {
      const [usual, count] = mode(cols);
      return count >= 0.9 * cols.length ? usual : undefined;
    };
    const values = filled.map((value) => value.trim());
    const type = border.type ?? typeOf(values, layout.decimalMark);
    const [left, right] = [edge(starts), edge(ends)];
    const extent =
      filled.length > 0
        ? { start: Math.min(...starts), end: Math.max(...ends) }
        : { start: border.from, end: border.from };
    // The last few may be a summary, which lacks what every true row has.
    const firstBlank = pieces.findIndex((piece) => piece.trim() === '');
    const isFilled = values.length === rows.length || (firstBlank === values.length && firstBlank > 0.6 * rows.length);
    return {
      ...border,
      type,
      left,
      right,
      extent,
      isRequired: isFilled && !border.carries,
      hasUnits: hasSeveralUnits(values),
    };
  });
}

/** Gives each line of a lesson its role. */
function rolesOf({ lines, headings, tops, start }: Lesson, layout: TableLayout): Finding[] {
  const context = new Context();
  return lines.map((line, i) => {
    const role = line.isBlank
      ? 'blank'
      : headings.has(line)
        ? 'heading'
        : line.isRule
          ? 'rule'
          : i < start || (tops.has(line) && !plainRow(line, layout))
            ? 'other'
            : undefined;
    const cells =
      !role && context.isAmongRows && layout.lines.length === 1 && !lines[i + 1]?.isRule && plainRow(line, layout);
    const finding: Finding = role
      ? { role }
      : cells
        ? { role: 'row', cells }
        : roleIn(layout, line, context, (count) => lines[i + count]);
    context.note(line, finding);
    return finding;
  });
}

/** The part of a heading that names one line of a record. */
function headingFor(heading: Heading | undefined, part: number, parts: number): Heading | undefined {
  const names = heading?.lines.filter((line) => !line.isRule) ?? [];
  if (!heading || parts === 1 || names.length < parts) return part === 0 ? heading : undefined;
  const lines = part === 0 ? names.slice(0, names.length - parts + 1) : [names[names.length - parts + part]];
  return {
    lines,
    main: lines.includes(heading.main) ? heading.main : lines[lines.length - 1],
    rule: part === 0 ? heading.rule : undefined,
  };
}

/** Marks the leading columns that are printed only when they change. */
function findCarried(fields: Field[], rows: string[][]): void {
  for (const [k, field] of fields.slice(0, -1).entries()) {
    const values = rows.map((cells) => cells[k]);
    const isAmount = field.type === 'number' && values.some((value) => /\D/.test(value));
    const isUnderChange = rows.some((cells) => cells[k] === '' && cells.slice(0, k).some(Boolean));
    if (!values.includes('') || !/[\p{L}\d]/u.test(values[0]) || isAmount || isUnderChange) return;
    // A key is printed again only on a new page, or beside another key that changes.
    const repeats = rows.filter(
      (cells, i) =>
        cells[k] !== '' && cells[k] === values[i - 1] && rows.every((other) => other[k + 1] !== '' || other[k] !== ''),
    );
    if (
      repeats.length > 1 &&
      repeats.length > values.filter(Boolean).length / 4 &&
      !rows.some((cells) => cells[k + 1] === '')
    )
      return;
    Object.assign(field, { carries: true, isRequired: false });
  }
}

/** Marks the columns whose values are wrapped at their full width, and not between words. */
function findBroken({ lines: [fields], heading }: TableLayout, findings: Finding[]): void {
  const pieces = findings.filter(({ role, part }) => role === 'row' || (role === 'continuation' && !part));
  for (const [k, field] of fields.entries()) {
    const lengths = pieces.flatMap(({ cells }, i) =>
      cells?.[k] && pieces[i + 1]?.role === 'continuation' && pieces[i + 1].cells?.[k] ? [cells[k].length] : [],
    );
    const stroke = heading?.rule?.segments.find(({ start }) => start === field.extent.start);
    const width = (stroke ?? field.extent).end - field.extent.start;
    if (
      lengths.length > 2 &&
      share(lengths, (length) => length >= width - 1) > 0.9 &&
      share(lengths, (length) => length === width) > 0.6
    )
      field.brokenAt = width;
  }
}

/** Sorts the lines that are left over into headers of groups and what each page repeats. */
function learnLeftovers(lesson: Lesson, layout: TableLayout, findings: Finding[], fixedGroups: boolean): void {
  const firstRow = findings.findIndex(({ role }) => role === 'row');
  const candidates: Candidate[] = [];
  let [next, between]: [Role, number] = ['other', 0];
  for (let i = findings.length - 1; i >= 0; i--) {
    const [{ role, part }, line] = [findings[i], lesson.lines[i]];
    if (role === 'blank' || role === 'rule' || (role === 'title' && next !== 'heading')) continue;
    // A header that follows a row at once has passed for more of that row.
    const isLoose =
      role === 'other' ||
      role === 'title' ||
      (role === 'continuation' && !part && between === 0 && line.indent <= layout.lines[0][0].extent.start + 2);
    // Without a heading, titles and headers stand together before the rows.
    const isAbove = next === 'heading' || !lesson.heading;
    if (!isLoose) [next, between] = [role, 0];
    else if ((next === 'row' || next === 'heading') && between++ < 6 && !TOTAL.test(line.text) && !isCode(line))
      candidates.unshift({ line, isAbove, isFirst: i < firstRow, isNearest: between === 1 });
  }
  if (!fixedGroups) layout.groups = findGroups(candidates.slice(0, ROWS_MEASURED));
  const after = layout.groups.length > 0 ? rolesOf({ ...lesson, start: 0, tops: new Set() }, layout) : findings;
  const ofRows = new Set(lesson.lines.flatMap((line, i) => (findings[i].role === 'row' ? [line.shape] : [])));
  const loose = lesson.lines.filter(
    (line, i) =>
      ['other', 'title'].includes(findings[i].role) &&
      !ofRows.has(line.shape) &&
      after[i].role !== 'group' &&
      !STATISTIC.test(line.text),
  );
  const lone = lesson.lines.flatMap(({ text }) => (/^\s*\d{1,4}\s*$/.test(text) ? [Number(text)] : []));
  layout.numbersPages = lone.length > 1 && lone.every((number, i) => number === lone[0] + i);
  const counts = new Map<string, number>();
  for (const { shape } of loose) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const isOfPage = new Set(
    candidates.filter(({ isAbove, isFirst }) => isAbove && isFirst).map(({ line }) => line.shape),
  );
  for (const line of loose) {
    const figures = line.words.filter(({ kind }) => kind === 'number').length;
    const pages = (): number => new Set(loose.filter(({ shape }) => shape === line.shape).map(({ page }) => page)).size;
    const repeats = (counts.get(line.shape) ?? 0) > 1 && figures <= 1 && pages() > 1;
    if (/\p{L}/u.test(line.shape) && (isOfPage.has(line.shape) || repeats)) layout.furniture.add(line.shape);
  }
}

/** The first field whose left border goes through a word in most rows, though it is not meant to. */
export function crossedField(lesson: Lesson, { lines: [fields], bars }: TableLayout): Field | undefined {
  const rows = bars ? [] : spread(familiesOf(lesson, undefined, new Map())[0], ROWS_MEASURED);
  const isCrossed = (col: number): boolean =>
    share(rows, ({ words }) => words.some(({ start, end }) => start < col && end > col)) > 0.5;
  return fields.find(({ from }, k) => k > 0 && !fields[k - 1].cuts && isCrossed(from));
}

/** Works out how a table is printed. `first` are rows that are known to be its own. */
export function learnLayout(lesson: Lesson, first?: Line[], given?: Given): TableLayout | undefined {
  const { heading, lines } = lesson;
  const rejoined = rejoinedRows(lesson);
  let families = familiesOf(lesson, first, rejoined).map((family) => withoutPushed(spread(family, ROWS_MEASURED)));
  if (families[0].length === 0) return undefined;
  const bars = given?.lines[0].some(({ cuts }) => cuts) ? undefined : barsOf(families[0], heading)?.text.split(BAR);
  const layout: TableLayout = {
    heading,
    lines: [],
    groups: given?.groups ?? [],
    furniture: new Set(),
    decimalMark:
      given?.decimalMark ??
      markOf(
        spread(families.flat(), 60).flatMap(({ words }) =>
          words.flatMap(({ kind, text }) => (kind === 'number' ? [text] : [])),
        ),
      ),
    bars: bars && { count: bars.length, first: Number(bars[0].trim() === '') },
    isHeadedAgain:
      lesson.headings.size > (heading?.lines.length ?? 0) &&
      new Set([...lesson.headings].map(({ page }) => page)).size > 1,
    isSpaced: false,
    usualFilled: 0,
    sample: [],
    rows: given?.rows ?? [],
    notRows: given?.notRows ?? [],
  };
  if (given && bars && given.lines[0].length !== findColumns(families[0], heading).length) layout.bars = undefined;
  if (bars) families = [candidatesOf(lesson).filter(({ text }) => text.split(BAR).length === bars.length)];
  let findings: Finding[] = [];
  // The rows that the first columns let in give better ones.
  for (let round = 0; round < 2; round++) {
    const borders =
      given?.lines ?? families.map((family, part) => findColumns(family, headingFor(heading, part, families.length)));
    if (borders[0].length < (given ? 1 : 2)) return undefined;
    layout.lines = borders.map((each, part) => fieldsOf(each, families[part] ?? [], layout));
    layout.usualFilled = mode(families[0].map((row) => cutRow(row, layout)?.cells.filter(Boolean).length))[0] ?? 0;
    const own = new Set(families[0]);
    layout.isSpaced =
      share(
        lines.flatMap((line, i) => (own.has(line) ? [lines[i + layout.lines.length]] : [])),
        (next) => next?.isBlank ?? true,
      ) > 0.8 && own.size > 1;
    findings = rolesOf(lesson, layout);
    const isMeasurable = (line: Line, i: number, part: number): boolean => {
      const { role, part: its = 0 } = findings[i];
      if (part > 0 ? role !== 'continuation' || its !== part : role !== 'row' || rejoined.has(line)) return false;
      const cut = cutRow(line, layout, part);
      return (
        cut !== undefined &&
        !cut.isPushed &&
        cut.strain < 1 &&
        (part > 0 || cut.cells.join() === findings[i].cells?.join())
      );
    };
    const better = layout.lines.map((_, part) =>
      spread(
        lines.flatMap((line, i) => (part === 0 && rejoined.get(line)) || (isMeasurable(line, i, part) ? line : [])),
        ROWS_MEASURED,
      ),
    );
    if (
      better.some(({ length }) => length === 0) ||
      better.every((family, part) => family.length === families[part]?.length)
    )
      break;
    families = better;
  }
  const rows = findings.flatMap(({ role, cells }) => (role === 'row' && cells ? [cells] : []));
  if (rows.length === 0) return undefined;
  if (!given) findCarried(layout.lines[0], rows);
  findBroken(layout, findings);
  learnLeftovers(lesson, layout, findings, given !== undefined);
  layout.sample = rows.slice(0, ROWS_TRIED);
  return layout;
}
