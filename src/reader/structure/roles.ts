import { cellsAt, type Cut, cutExactly, cutRow, hasBars, placeExactly, suits, suitsAt } from './cut-row.js';
import { valuesOf } from './groups.js';
import type { Line } from './line.js';
import type { Field, Finding, Role, TableLayout } from './table-layout.js';
import {
  COUNT,
  CUT_TOTAL,
  DIFFERENCE,
  END_OF_REPORT,
  hasPageNumber,
  MISSING,
  ROW_WORD,
  STARTS_WITH_PAGE,
  STATISTIC,
  TOTAL,
} from './vocabulary.js';

/** What came before a line. */
export class Context {
  /** The role of the last line that belongs to the table. */
  last: Role = 'heading';
  /** What has come since that. */
  hasGap = false;
  hasNewPage = false;
  rule: Line | undefined;
  /** The line of its record that the last one was. */
  part = 0;
  /** The last line had only a row's first values, which were too long for the rest to follow. */
  isLeadIn = false;
  /** The lines in a row that fitted nothing. */
  strays = 0;

  /** The last line was a row, and a plain row after it needs no closer look. */
  get isAmongRows(): boolean {
    return this.last === 'row' && !this.rule && !this.isLeadIn;
  }

  note(line: Line, { role, part = 0 }: Finding): void {
    if (role === 'heading') this.strays = 0;

    if (role === 'blank') this.hasGap = true;
    else if (role === 'rule') this.rule = line;
    else if (role === 'title' || (role === 'heading' && this.last !== 'other'))
      [this.hasNewPage, this.rule] = [true, undefined];
    else {
      this.last = role;
      this.strays = role === 'other' ? this.strays + 1 : role === 'row' ? 0 : this.strays;
      this.hasGap = this.hasNewPage = false;
      this.rule = undefined;
      this.part = role === 'continuation' ? Math.max(part, this.part) : 0;
    }
  }
}

/** Gives the line so many further on. */
export type Ahead = (count: number) => Line | undefined;

export const MAY_BE_NO_ROW = new RegExp(
  [TOTAL, STATISTIC, STARTS_WITH_PAGE].map(({ source }) => source).join('|'),
  'imu',
);
const MOST_STRAYS = 5;
const ONLY_LABEL = /^\W*(?:(?:grand|final|report|overall|page|sub)\W*)?\p{L}+\W*$/iu;

/** Whether a line says that it is a total or a count, and has a figure. */
export function isLabelledTotal({ text, words }: Line): boolean {
  if (TOTAL.test(text)) return words.some(({ kind }) => kind === 'number');
  const at = words.findIndex(({ text: word }) => /^[(=]?[\d,.]+\)?$/.test(word));
  if (at < 0) return /\bN ?= ?\d+\s*$/.test(text);
  const next = words[at + 1]?.leads === false ? words[at + 1].text : undefined;
  if (next !== undefined && /\p{L}/u.test(next)) return ROW_WORD.test(next) && (at <= 1 || COUNT.test(text));
  return (
    words.length <= 8 &&
    !/^0\d/.test(words[at].text) &&
    [COUNT, ROW_WORD].some((pattern) => pattern.test(text.slice(0, words[at].start)))
  );
}

export const hasCutLabel = ({ phrases: [first, ...rest] }: Line): boolean =>
  first !== undefined && rest.length > 0 && CUT_TOTAL.test(first.text) && rest.every(({ kind }) => kind === 'number');

/** How a line's values suit the fields. */
export function tally(
  cells: string[],
  fields: Field[],
  { decimalMark }: TableLayout,
): Record<'filled' | 'missing' | 'wrong' | 'numbers' | 'codes', number> {
  const counts = { filled: 0, missing: 0, wrong: 0, numbers: 0, codes: 0 };
  for (const [i, cell] of cells.entries()) {
    const { type, isRequired } = fields[i];
    if (cell === '' || (/^\*{1,3}$/.test(cell) && /\d/.test(cells[i - 1] ?? '') && type !== 'text'))
      counts.missing += Number(isRequired);
    else if (counts.filled++ < 0 || type === 'text') continue;
    else if (suits(cell, fields[i], decimalMark)) counts[type === 'number' ? 'numbers' : 'codes']++;
    else if (!MISSING.test(cell)) counts.wrong++;
  }
  return counts;
}

const strainAllowed = ({ cells }: Cut): number => Math.max(0.95, 0.3 * cells.filter(Boolean).length);

/** The values of a line that is a row beyond doubt, as far as its own text can tell. */
export function wholeRow(line: Line, layout: TableLayout, cut = cutRow(line, layout)): string[] | undefined {
  if (!cut || cut.strain > strainAllowed(cut) || STARTS_WITH_PAGE.test(line.text)) return undefined;
  const [fields] = layout.lines;
  const { filled, missing, wrong, numbers, codes } = tally(cut.cells, fields, layout);
  const needsFigure = fields.some(({ type, isRequired }) => type !== 'text' && isRequired);
  if (!needsFigure && numbers + codes === 0 && cut.strain > (line.phrases.length === filled ? 0.5 : 0.3))
    return undefined;
  return missing + wrong === 0 && filled >= Math.min(2, fields.length) && (!needsFigure || numbers + codes > 0)
    ? cut.cells
    : undefined;
}

/** The values of a row that needs no look at the lines around it. It is the path of nearly every line. */
export function plainRow(line: Line, layout: TableLayout, withValues = true): string[] | undefined {
  const fields = layout.lines[0];
  const placed = hasBars(layout) || layout.notRows.length > 0 ? undefined : placeExactly(line.flat, fields);
  if (!placed) return undefined;
  let hasCode = false;
  let hasNumber = false;
  let hasText = false;
  for (let k = 0; k < fields.length; k++) {
    const field = fields[k];
    if (placed[2 * k] >= placed[2 * k + 1]) {
      if (field.isRequired) return undefined;
    } else if (field.type === 'text') hasText = true;
    else if (!suitsAt(line, placed[2 * k], placed[2 * k + 1], field, layout.decimalMark)) return undefined;
    else if (field.type === 'code') hasCode = true;
    else hasNumber = true;
  }
  const isKeyed = hasCode && placed[0] < placed[1] && fields[0].type !== 'text';
  if (!isKeyed && (!(hasCode || (hasNumber && hasText)) || MAY_BE_NO_ROW.test(line.text))) return undefined;
  return withValues ? cellsAt(line, fields, placed) : [];
}

/** Whether a line fills the same columns as an example. If any row would, it must also start with the same word. */
function isLike(example: Line, line: Line, layout: TableLayout): boolean {
  const filled = (each: Line): string | undefined =>
    cutRow(each, layout)
      ?.cells.map((cell) => Number(cell !== ''))
      .join('');
  const first = ({ words }: Line): string | undefined => words.find(({ kind }) => kind === 'word')?.text;
  const isUsual = wholeRow(example, layout) !== undefined || example.words.every(({ kind }) => kind === 'word');
  return example.shape === line.shape
    ? !isUsual || first(line) !== undefined || filled(example) === filled(line)
    : filled(example) === filled(line) && (!isUsual || first(example) === first(line));
}

const endsBlock = (next: Line | undefined): boolean => !next || next.isBlank || next.isRule;

/** Whether a line that has all of a row's values is a total all the same. */
function isTotalLikeRow(line: Line, cells: string[], layout: TableLayout, context: Context, ahead: Ahead): boolean {
  const [fields] = layout.lines;
  const texts = cells.filter((cell, i) => cell !== '' && fields[i].type === 'text');
  const label = cells.indexOf(texts.at(-1) ?? '');
  const hasKey = cells.some(
    (cell, i) =>
      (fields[i].type === 'code' || (texts.length > 0 && i < label && fields[i].type === 'number')) &&
      /\d/.test(cell) &&
      !TOTAL.test(cell),
  );
  if (context.last === 'heading' || !cells.some((cell, i) => fields[i].type === 'number' && cell !== '')) return false;
  if (hasKey && texts.length !== 1) return false;
  // A rule over only the figures.
  const isRuledOff =
    context.rule !== undefined && context.rule.indent > Math.max(line.indent, fields[0].extent.start) + 2;
  if (texts.length === 0)
    return isRuledOff || (fields[0].type !== 'number' && (context.rule !== undefined || context.last === 'total'));
  const isApart =
    context.rule !== undefined ||
    context.last === 'total' ||
    (!layout.isSpaced && (context.hasGap || endsBlock(ahead(1))));
  if (texts.some((text) => TOTAL.test(text) && ONLY_LABEL.test(text)))
    return texts.length <= 2 && !hasKey ? true : isApart;
  if (hasKey) return false;
  if (TOTAL.test(texts[0]) || (texts.length === 2 && TOTAL.test(texts[1])))
    return isApart && (texts.length <= 2 || context.rule !== undefined);
  if (texts.length === 1 && context.rule && DIFFERENCE.test(texts[0]) && ONLY_LABEL.test(texts[0])) return true;
  if (texts.length === 1 && STATISTIC.test(texts[0]))
    return context.last === 'total' || (isApart && /^(average|mean)$/i.test(texts[0]));
  return texts.length === 1 && isRuledOff && endsBlock(ahead(1));
}

/** Whether a line has a row's first values, of which the last is too long, and the next line has the rest. */
function leadIn(line: Line, layout: TableLayout, next: Line | undefined): string[] | undefined {
  const [fields] = layout.lines;
  const rest = next && !next.isBlank && cutRow(next, layout);
  const first = rest ? rest.cells.findIndex(Boolean) : 0;
  if (!rest || first < 1 || line.words[line.words.length - 1].end <= fields[first - 1].extent.end) return undefined;
  const own = fields
    .slice(0, first)
    .map((field, i) => (i === first - 1 ? { ...field, to: Infinity, right: undefined } : field));
  const cells = cutExactly(line, own);
  const isLong =
    line.words[line.words.length - 1].end >= Math.min(fields[first].extent.start - 4, fields[first - 1].to);
  if (!cells?.[first - 1] || !isLong || / {3}/.test(cells[first - 1])) return undefined;
  return (
    wholeRow(line, layout, { ...rest, cells: [...cells, ...rest.cells.slice(first)] }) &&
    fields.map((_, i) => cells[i] ?? '')
  );
}

/** The pieces of wrapped values. A note under a row goes with the text that it starts in. */
function wrappedValues(line: Line, cut: Cut | undefined, layout: TableLayout): string[] | undefined {
  const [fields] = layout.lines;
  const home = fields.findIndex(({ to }) => line.words[0].start < to);
  if (layout.bars) return cut && cut.strain === 0 ? cut.cells : undefined;
  if (fields[home].type !== 'text' || line.indent < fields[home].extent.start) return undefined;
  if (cut && cut.strain < 0.8 && cut.cells.every((cell, i) => cell === '' || fields[i].type === 'text'))
    return cut.cells;
  const isNote = line.phrases.length === 1 && (home > 0 || line.indent > fields[0].extent.start);
  return isNote ? fields.map((_, i) => (i === home ? line.text.trim() : '')) : undefined;
}

function asGroup(line: Line, { groups }: TableLayout, labelled: boolean): Finding | undefined {
  for (const [part, kind] of groups.entries()) {
    const cells = (kind.label !== '') === labelled && (labelled || !kind.isAbove) ? valuesOf(line, kind) : undefined;
    if (cells) return { role: 'group', cells, part };
  }
  return undefined;
}

/** Tells what a line is that stands under a table's heading, and is neither blank nor a rule. */
export function roleIn(layout: TableLayout, line: Line, context: Context, ahead: Ahead): Finding {
  const [fields] = layout.lines;
  const { last, hasGap, hasNewPage, rule } = context;
  const cut = cutRow(line, layout);
  const wasLeadIn = context.isLeadIn;
  context.isLeadIn = false;
  if (wasLeadIn && cut) return { role: 'continuation', cells: cut.cells };
  if (layout.notRows.some((example) => isLike(example, line, layout)))
    return { role: isLabelledTotal(line) ? 'total' : 'title' };
  if (cut && layout.rows.some((example) => isLike(example, line, layout))) return { role: 'row', cells: cut.cells };
  const follows = (last === 'row' || last === 'continuation') && !rule && (!hasGap || hasNewPage);
  const whole = wholeRow(line, layout, cut);
  const isExact = whole !== undefined && cut?.strain === 0;
  if (!isExact && (layout.furniture.has(line.shape) || END_OF_REPORT.test(line.text))) return { role: 'title' };
  const group =
    isExact || TOTAL.test(line.text) || (cut && cut.strain < 0.3 && tally(cut.cells, fields, layout).numbers > 0)
      ? undefined
      : asGroup(line, layout, true);
  if (group) return group;
  const isLabelled = isLabelledTotal(line);
  if (!isExact && hasPageNumber(line.text) && !TOTAL.test(line.text)) return { role: 'title' };

  if (
    /^\s+\d{1,4}\s*$/.test(line.text) &&
    (layout.numbersPages || (hasGap && !rule && fields.every(({ right }) => right !== line.words[0].end)))
  )
    return { role: 'title' };

  // After so much other text, only a row beyond doubt is still part of the table.
  if (context.strays >= MOST_STRAYS && !isLabelled && !plainRow(line, layout) && !(hasBars(layout) && whole))
    return { role: 'other' };

  const part = context.part + 1;
  const further = follows && !isLabelled && layout.lines[part] && cutRow(line, layout, part);
  if (further && further.strain <= (isExact ? 0 : 1.5)) return { role: 'continuation', cells: further.cells, part };
  if (whole && (isExact || !isLabelled))
    return isTotalLikeRow(line, whole, layout, context, ahead) ? { role: 'total' } : { role: 'row', cells: whole };
  const lead = !isLabelled && leadIn(line, layout, ahead(1));
  if (lead) {
    context.isLeadIn = true;
    return { role: 'row', cells: lead };
  }

  const { filled, missing, wrong, numbers, codes } = tally(cut?.cells ?? [], fields, layout);
  const hasFigure = line.words.some(({ kind }) => kind === 'number');
  const isNeat = cut !== undefined && cut.strain <= strainAllowed(cut);
  const isKeyed =
    isNeat &&
    (cut.cells[0] !== '' || !fields[0].isRequired) &&
    cut.strain < 0.5 &&
    codes > 0 &&
    wrong === 0 &&
    filled >= layout.usualFilled - 1 &&
    filled > numbers + 1;
  const wrapped = follows ? wrappedValues(line, cut, layout) : undefined;
  if (
    !isKeyed &&
    !(wrapped && numbers === 0 && !layout.bars && !/^\W*(?:grand |sub-?)?totals?\b|\brows?\b/i.test(line.text))
  ) {
    if (isLabelled || (hasFigure && (STATISTIC.test(line.text) || (last === 'total' && DIFFERENCE.test(line.text)))))
      return { role: 'total' };
    if (TOTAL.test(line.text) && line.phrases.length === 1 && line.words.length < 9) return { role: 'total' };
  }
  const isAfterRows = last === 'row' || last === 'continuation' || last === 'total';
  const firstFigure = fields.findIndex(({ type }, k) => type === 'number' && cut?.cells[k]);
  const lacksKey = fields.some(
    ({ type, isRequired }, k) =>
      (type === 'code' || (type === 'number' && k < firstFigure)) && isRequired && cut?.cells[k] === '',
  );
  const hasOwnLabel =
    (rule !== undefined && last !== 'total' && !layout.bars) ||
    (missing > 0 && hasCutLabel(line)) ||
    (missing > 1 && filled === numbers + 1 && last !== 'total' && !layout.isSpaced && endsBlock(ahead(1)) && lacksKey);
  if (
    numbers > 0 &&
    codes === 0 &&
    isAfterRows &&
    (filled === numbers
      ? fields[0].type !== 'number' || rule !== undefined || fields[0].carries || cut?.cells[0] === ''
      : hasOwnLabel)
  ) {
    // Without a rule or a gap, figures under a row may as well be more of it.
    const isInRowsPlace =
      missing > 0 && fields.every(({ isRequired, carries }, k) => isRequired || carries || cut?.cells[k] === '');
    if (rule || hasGap || last === 'total' || endsBlock(ahead(1)) || isInRowsPlace) return { role: 'total' };
  }
  // A column that no row has a value in is kept for totals.
  const isOwnColumn = (cell: string, k: number): boolean =>
    fields[k].extent.end === fields[k].extent.start && /\d[.,]\d\d\b/.test(cell);
  if (isAfterRows && missing > 0 && numbers + codes === 0 && cut?.cells.some(isOwnColumn)) return { role: 'total' };
  const next = ahead(layout.isSpaced ? 2 : 1);
  const isAmongRows = last !== 'other' && last !== 'total' && (!hasGap || layout.isSpaced || last !== 'row');
  const isBeforeRow = next !== undefined && wholeRow(next, layout) !== undefined;
  const hasEnough =
    filled >= Math.max(2, 0.5 * layout.usualFilled) &&
    wrong <= Math.max(Number(filled > 2), filled / 4) &&
    (numbers + codes > 0 ||
      (cut?.cells[0] !== '' &&
        cut?.strain === 0 &&
        !(wrapped && fields.some(({ type }) => type !== 'text') && filled < layout.usualFilled - 1)));
  const isHeader = numbers === 0 && asGroup(line, layout, false) && !isExact && filled < layout.usualFilled - 1;
  const isAstray = cut?.cells[0] === '' && fields[0].isRequired && cut.strain > 0;
  if (cut && isNeat && !isAstray && hasEnough && !isHeader && (isAmongRows || isBeforeRow || isKeyed))
    return { role: 'row', cells: cut.cells };
  const header = numbers + codes < 2 ? asGroup(line, layout, false) : undefined;
  if (header) return header;
  return wrapped ? { role: 'continuation', cells: wrapped } : { role: 'other' };
}
