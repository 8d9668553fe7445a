// What a Structure looks for in the lines that it has not come to yet.
import { headingAt } from './find-heading.js';
import { isNumeric, likenessTo, type Line } from './line.js';
import { isCode } from './name-lines.js';
import { isLabelledTotal } from './roles.js';
import type { Lesson } from './sample-rows.js';
import { belongTogether, holdsFigures, joinSpans, spansOf } from './spans.js';
import type { Heading } from './table-layout.js';
import { hasPageNumber, TOTAL } from './vocabulary.js';

/** So many lines of text may stand above a heading as its page's titles. */
export const MOST_TITLES = 10;
export const FEWEST_ROWS = 3;

export const keyOf = ({ text }: Line): string => text.trim().replaceAll('\xa0', ' ');

/** The line of figures under the names of totals at an index. */
export function namedTotalsEnd(lines: Line[], at: number): number | undefined {
  const end = at + (lines[at + 1]?.isRule ? 2 : 1);
  const isFigures = (line: Line | undefined): boolean =>
    line !== undefined &&
    !/[a-z]{3}/i.test(line.text) &&
    line.words.length > 0 &&
    line.words.every(({ kind }) => kind === 'number');
  const isNamed =
    isFigures(lines[end]) &&
    lines[at].phrases.length > 1 &&
    lines[at].words.every(({ kind }) => kind !== 'number') &&
    TOTAL.test(lines[at].text);
  return isNamed && !isFigures(lines[end + 1]) && !(lines[end + 1]?.isBlank && isFigures(lines[end + 2]))
    ? end
    : undefined;
}

/** Where a known heading starts whose main line is at an index, and how many lines it has. */
export function placeOf(
  lines: Line[],
  { lines: own, main }: Heading,
  at: number,
  floor: number,
): { first: number; length: number; shift: number } {
  const isSame = (step: number): boolean =>
    lines[at + step]?.shape === own[own.indexOf(main) + step]?.shape && lines[at + step] !== undefined;
  let [up, down] = [0, 0];
  while (at - up > floor && isSame(-up - 1)) up++;
  while (isSame(down + 1)) down++;
  return { first: at - up, length: up + down + 1, shift: lines[at].indent - main.indent };
}

/** The lines ahead that stand under a heading, or between the last of those and its next coming. */
export function lessonUnder(
  lines: Line[],
  heading: Heading,
  main: number,
  { floor, lookAhead, isInTable }: { floor: number; lookAhead: number; isInTable: boolean },
): Lesson {
  const lesson: Lesson = { heading, lines: [], headings: new Set(), tops: new Set(), start: 0 };
  const key = keyOf(heading.main);
  let [from, shift, isInside] = [floor, 0, false];
  const take = (to: number): Line[] => {
    const taken = lines.slice(from, to).map((line) => line.shifted(shift));
    lesson.lines.push(...taken);
    from = Math.max(from, to);
    return taken;
  };
  const end = Math.min(lines.length, main + lookAhead);
  for (let i = main; i < end; i++) {
    if (keyOf(lines[i]) === key) {
      const place = placeOf(lines, heading, i, floor);
      // Rows are where the last heading put them, and the titles of a new page where this one does.
      let top = place.first;
      while (top > from && place.first - top < 2 * MOST_TITLES && lines[top - 1].page === lines[i].page) top--;
      const isPageTop = lines[top - 1]?.page !== lines[i].page;
      if (isInside) take(isPageTop ? top : place.first);
      else if (i > main) from = isPageTop ? top : Math.max(top, place.first - 3);
      shift = place.shift;
      for (const line of take(place.first)) lesson.tops.add(line);
      for (const line of take(place.first + place.length)) lesson.headings.add(line);
      lesson.start ||= lesson.lines.length;
      [isInside, i] = [true, from - 1];
    } else if (isInside && !lines[i].isBlank && !lines[i].isRule) {
      const other = (!isInTable || namedTotalsEnd(lines, i) === undefined) && headingAt(lines, i, from, heading);
      if (!other || keyOf(other.main) === key) continue;
      take(other.first);
      isInside = false;
    }
  }
  if (isInside) take(end);
  return lesson;
}

/** The lines from an index on that are laid out like the first, if they make a table. A template needs less proof. */
export function familyAt(lines: Line[], at: number, isGiven: boolean): Line[] | undefined {
  if (lines[at].words.length < 2 || isCode(lines[at]) || isLabelledTotal(lines[at]) || hasPageNumber(lines[at].text))
    return undefined;
  // Labels with their values head a group, or are a form.
  if (lines[at].words.filter(({ text }) => /\D:$/.test(text)).length > 1) return undefined;
  const near = lines
    .slice(at, at + 80)
    .filter((line) => !line.isBlank)
    .slice(0, lines[at].words.filter(isNumeric).length > 1 ? 30 : 10);
  const family = near.filter(likenessTo(lines[at])).filter((line) => !isLabelledTotal(line));
  if (family.length < (isGiven ? 2 : FEWEST_ROWS) || family.some(isCode)) return undefined;
  const spans = joinSpans(spansOf(family), belongTogether);
  const isWide = spans.some((span, i) => i > 0 && span.start - spans[i - 1].end > 1);
  if (!isGiven && (spans.length < 2 || !(isWide || (spans.length > 3 && spans.some(holdsFigures))))) return undefined;
  return family;
}
