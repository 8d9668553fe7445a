import { type Extent, isNumeric, type Line, type Word } from './line.js';
import { MONTH, PREFIX, SUFFIX, WEEKDAY } from './vocabulary.js';

/** Columns of the screen in which rows have text, between two in which they have none. */
export interface Span extends Extent {
  words: Word[];
}

export const share = <Item>(items: readonly Item[], test: (item: Item) => boolean): number =>
  items.length === 0 ? 0 : items.filter(test).length / items.length;

/** The most frequent item, and how often it comes. */
export function mode<Item>(items: readonly Item[]): [Item | undefined, number] {
  const counts = new Map<Item, number>();
  let best: [Item | undefined, number] = [undefined, 0];
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (count > best[1]) best = [item, count];
  }
  return best;
}

/** How many of the lines have text in each column of the screen. */
export function inkOf(lines: Line[]): Uint32Array {
  const ink = new Uint32Array(lines.reduce((most, { words }) => Math.max(most, words.at(-1)?.end ?? 0), 0) + 1);
  for (const { words } of lines) for (const { start, end } of words) for (let col = start; col < end; col++) ink[col]++;
  return ink;
}

export function spanOver(lines: Line[], { start, end }: Extent): Span {
  const over: Word[] = [];
  for (const { words } of lines)
    for (let i = 0; i < words.length && words[i].start < end; i++)
      if (words[i].end > start && end > start) over.push(words[i]);
  return { start, end, words: over };
}

/** The spans of some rows. Up to `strays` of them may have text in a gap, as a value that overflows does. */
export function spansOf(lines: Line[], strays = 0): Span[] {
  const ink = inkOf(lines);
  const spans: Span[] = [];
  for (let start = 0, end = 0; end < ink.length; start = ++end) {
    while (ink[end] > strays) end++;
    if (end > start) spans.push(spanOver(lines, { start, end }));
  }
  return spans;
}

export const joined = (a: Span, b: Span): Span => ({ start: a.start, end: b.end, words: [...a.words, ...b.words] });

export const holdsNumbers = ({ words }: Span): boolean => share(words, (word) => word.kind === 'number') >= 0.6;
export const holdsDigits = ({ words }: Span): boolean => share(words, (word) => /\d/.test(word.text)) >= 0.6;
export const holdsFigures = ({ words }: Span): boolean => share(words, isNumeric) >= 0.6;

const all = ({ words }: Span, pattern: RegExp): boolean =>
  words.length > 0 && words.every(({ text }) => pattern.test(text));

/** Whether two neighbours are parts of one amount, time or date. */
export function makeOneValue(left: Span, right: Span): boolean {
  const gap = right.start - left.end;
  if (all(left, PREFIX) && holdsNumbers(right) && (gap === 1 || all(left, /[$€£¥]/))) return true;
  if (gap > 1) return all(left, MONTH) && gap === 2 && all(right, /^\d\d?,?$/);
  if (holdsDigits(left) && all(right, SUFFIX)) return true;
  if (all(left, /^-?\d{1,3}$/) && all(right, /^\d{3}(?:[.,]\d+)?-?$/) && left.words.length < right.words.length)
    return true;
  const hasMonth =
    left.words.some(({ text }) => MONTH.test(text)) &&
    left.words.every(({ text }) => MONTH.test(text) || WEEKDAY.test(text) || /^\d\d?,?$/.test(text));
  return hasMonth
    ? all(right, /^(?:\d\d?,?|\d{4}|\d\d:\d\d)$/)
    : (all(left, /^\d\d?$/) || all(left, WEEKDAY)) && all(right, MONTH);
}

/** Joins each span with the next while `together` says so. */
export function joinSpans(spans: Span[], together: (left: Span, right: Span) => boolean): Span[] {
  const result: Span[] = [];
  for (const span of spans) {
    const last = result.at(-1);
    if (last && together(last, span)) result[result.length - 1] = joined(last, span);
    else result.push(span);
  }
  return result;
}

/** Without a heading, words one space apart are one value, unless a number stands on either side. */
export function belongTogether(left: Span, right: Span): boolean {
  if (makeOneValue(left, right)) return true;
  if (right.start - left.end > 1) return false;
  const isFilledAlike =
    right.words.filter((word) => word.start === right.start || word.end === right.end).length >=
    0.8 * left.words.filter((word) => word.end === left.end).length;
  return !(
    isFilledAlike &&
    (holdsFigures(left) || holdsFigures(right) || left.words.every(({ text }) => /^\d+\W\w+\W\d+$/.test(text)))
  );
}

/** Leaves out the rows in which a wide value has moved a figure from where all the others have theirs. */
export function withoutPushed(rows: Line[]): Line[] {
  const edgesOf = ({ words }: Line): number[] =>
    words.filter((word) => /\d/.test(word.text)).flatMap(({ start, end }) => [start, -end]);
  const counts = new Map<number, number>();
  for (const edge of rows.flatMap(edgesOf)) counts.set(edge, (counts.get(edge) ?? 0) + 1);
  const usual = [...counts.keys()].filter((edge) => (counts.get(edge) ?? 0) >= 0.55 * rows.length);
  const isPushed = (row: Line): boolean => {
    const stray = row.words.findLast((word) => word.leads && /\d/.test(word.text));
    const own = new Set(edgesOf(row));
    return (
      stray !== undefined &&
      !usual.includes(stray.start) &&
      !usual.includes(-stray.end) &&
      usual.some((edge) => !own.has(edge) && Math.abs(edge) < stray.end)
    );
  };
  const kept = rows.filter((row) => !isPushed(row));
  return kept.length >= rows.length / 2 ? kept : rows;
}
