import { contrast, coverage, repeatsValues } from './heading-fit.js';
import { BAR, type Extent, hasSameBars, largestFamily, likenessTo, type Line, overlap, type Word } from './line.js';
import { hasNoDigits, isCode, isLabel, mayName, mayNameWith } from './name-lines.js';
import { share } from './spans.js';
import type { Heading } from './table-layout.js';
import { hasPageNumber } from './vocabulary.js';

/** A heading, with the evidence for it. */
export interface FoundHeading extends Heading {
  /** The index of its first line. */
  first: number;
  /** The first rows under it. */
  sample: Line[];
  /** Its rule or its names over numbers set it apart from any row. */
  isSure: boolean;
}

const MOST_NAME_LINES = 5;
const SAMPLED_LINES = 14;
/** Group headers may stand between a heading and its first row. */
const ROW_WITHIN = 6;

/** The lines of text from an index on, up to the end of the page. */
function textBelow(lines: Line[], from: number): Line[] {
  const below: Line[] = [];
  for (let i = from; i < Math.min(lines.length, from + 4 * SAMPLED_LINES) && below.length < SAMPLED_LINES; i++) {
    if (lines[i].page !== lines[from - 1].page) break;
    if (lines[i].words.length === 0 || lines[i].isRule) continue;
    // The next table's heading.
    if (
      below.length > 0 &&
      lines[i - 1].isBlank &&
      hasNoDigits(lines[i]) &&
      lines[i].phrases.length > 1 &&
      (lines[i + 1]?.isRule || !below.some(hasNoDigits))
    )
      break;
    below.push(lines[i]);
  }
  return below;
}

/** Whether a line's words stand over single names of the main line, or span several between dashes. */
function joins(line: Line, main: Line, rule: Line | undefined): boolean {
  const names: Extent[] = rule?.segments ?? main.phrases;
  const under = (extent: Extent): number => names.filter((name) => overlap(extent, name) > 0).length;
  const isAligned = (word: Word): boolean =>
    main.words.some(({ start, end }) => start === word.start || end === word.end);
  const fits = (phrase: Word): boolean =>
    /^[-<=_|].*[->=_|]$/.test(phrase.text) ||
    (under(phrase) <= 1 && phrase.end - phrase.start <= 24) ||
    line.words.every((word) => overlap(word, phrase) <= 0 || isAligned(word));
  if (BAR.test(main.text)) return BAR.test(line.text);
  if (line.phrases.length > 1)
    return share(line.phrases, fits) > 0.5 || line.phrases.every(({ text }) => text.length <= 16);
  // A title may start at the margin too.
  const [only] = line.phrases;
  const own = names.find((name) => overlap(only, name) > 0);
  return (
    fits(only) &&
    (under(only) > 1 ? line.words.length > 2 || only.text[0] === '-' : own !== names[0] || line.words.length === 1)
  );
}

const mainOf = (names: Line[]): Line =>
  names.reduce((best, line) =>
    line.phrases.length + line.words.length / 4 >= best.phrases.length + best.words.length / 4 ? line : best,
  );

const ruleOf = (last: Line, main: Line): Line | undefined =>
  last.isRule &&
  last.segments.length > 1 &&
  last.segments.length >= main.phrases.length * 0.6 &&
  last.segments.length <= main.words.length + 4
    ? last
    : undefined;

/** The heading that some lines are known to be. One of them at least has names. */
export function asHeading(lines: Line[]): Heading {
  const main = mainOf(lines.filter((line) => !line.isRule));
  return { lines, main, rule: ruleOf(lines[lines.length - 1], main) };
}

/** A heading from the lines between two indexes, with the lines above it that belong to it. */
function headingOf(
  lines: Line[],
  from: number,
  to: number,
  floor: number,
): Pick<FoundHeading, 'first' | 'lines' | 'main' | 'rule'> | undefined {
  const own = lines.slice(from, to + 1);
  const { main, rule } = asHeading(own);
  if (!own.every((line) => line === main || line.isRule || joins(line, main, rule))) return undefined;
  let first = from;
  const isAbove = (line: Line | undefined): line is Line => first > floor && line?.page === main.page;
  for (let above; isAbove((above = lines[first - 1])) && from - first < MOST_NAME_LINES; first--) {
    // Only a rule that spans some of the columns has more names over it.
    if (above.isRule && above.indent <= main.indent + 1)
      return { first: first - 1, lines: lines.slice(first - 1, to + 1), main, rule };
    if (!above.isRule && !(mayNameWith(above, lines[first]) && joins(above, main, rule))) break;
  }
  return { first, lines: lines.slice(first, to + 1), main, rule };
}

/** The rows that start soon under a heading. Where some lines have numbers, those are the rows. */
function rowsUnder(heading: Heading, below: Line[]): Line[] | undefined {
  const spread = below.filter(({ words }) => words.length > 1);
  const typed = spread.filter((line) => !hasNoDigits(line));
  const near = below.slice(0, ROW_WITHIN);
  for (const candidates of [
    typed.length >= spread.length / 3 ? typed : spread,
    spread.slice(0, 2),
    spread.slice(0, 1),
  ]) {
    const barred = candidates.filter((line) => hasSameBars(line, heading.main));
    const rows = barred.length > 0 ? barred : largestFamily(candidates);
    if (rows.some((row) => near.includes(row)) && !rows.some(isCode) && coverage(heading, rows) > 0) return rows;
  }
  return undefined;
}

/** Whether the true heading comes a little further down. */
function isTitle({ main }: Heading, below: Line[]): boolean {
  const typed = below.findIndex(
    (line, i) =>
      line.phrases.length > 1 && /\d/.test(line.text) && !mayNameWith(line, below[i + 1]) && !line.words.some(isLabel),
  );
  const rows = typed < 0 ? [] : largestFamily(below.slice(typed));
  return below.slice(0, Math.max(0, typed)).some(
    (line) =>
      line.phrases.length >= main.phrases.length &&
      mayName(line) &&
      !repeatsValues(
        line,
        below.filter((each) => each !== line),
      ) &&
      contrast(line, rows) >= Math.max(1, contrast(main, rows)) &&
      coverage({ main: line, lines: [line] }, rows) > 0,
  );
}

function ruledHeading(lines: Line[], at: number, floor: number): FoundHeading | undefined {
  let to = at;
  while (to - at < MOST_NAME_LINES && mayName(lines[to], true)) to++;
  if (to === at || !lines[to]?.isRule) return undefined;
  // A rule under the name of several columns.
  if (mayName(lines[to + 1]) && lines[to].indent > lines[to + 1].indent + 1) return undefined;
  const heading = headingOf(lines, at, to, floor);
  // A rule over a total does not reach under the text above it.
  const { indent, flat } = lines[to];
  if (
    heading &&
    share(heading.main.words, (word) => overlap(word, { start: indent, end: flat.trimEnd().length }) > 0) < 0.6
  )
    return undefined;
  const sample = heading && rowsUnder(heading, textBelow(lines, to + 1));
  if (!heading || !sample) return undefined;
  if (!heading.rule && isTitle(heading, textBelow(lines, to + 1))) return undefined;
  const above = lines[heading.first - 1];
  // The last row before a closing rule, or a row between two rules.
  const isRow =
    above?.page === lines[at].page &&
    !hasPageNumber(above.text) &&
    likenessTo(heading.main)(above) &&
    contrast(heading.main, sample) === 0;
  const hasValues =
    !mayName(heading.main) &&
    above?.isBlank === false &&
    !above.isRule &&
    !hasNoDigits(above) &&
    likenessTo(heading.main)(above);
  if (!heading.rule && repeatsValues(heading.main, sample) && heading.main.words.length > 3) return undefined;
  return isRow || hasValues
    ? undefined
    : { ...heading, sample, isSure: mayName(heading.main) || heading.rule !== undefined };
}

const caseOf = (text: string): string => (!/\p{Ll}/u.test(text) ? 'upper' : /\p{Lu}/u.test(text) ? 'mixed' : 'lower');

/** Whether names over nothing but words are set apart from them: by their case, by a blank line, or as capitalised. */
function standsOut(line: Line, rows: Line[], isSpaced: boolean): boolean {
  const { phrases, text } = line;
  if (rows.some(({ words }) => words.some(isLabel)) && rows.length < 3) return false;
  if (phrases.length < 2 || phrases.some((phrase) => phrase.text.length > 30 || !/^[\p{L}#%]/u.test(phrase.text)))
    return false;
  const starts = new Set(phrases.map(({ start }) => start));
  const isAligned = share(rows, (row) => row.phrases.filter(({ start }) => starts.has(start)).length > 1) >= 0.8;
  const differs = caseOf(text) !== 'mixed' && share(rows, (row) => caseOf(row.text) === caseOf(text)) < 0.3;
  if (differs && (isSpaced || (isAligned && caseOf(text) === 'upper'))) return true;
  return rows.length > 1 && (isSpaced || (isAligned && phrases.every((phrase) => /^\p{Lu}/u.test(phrase.text))));
}

function unruledHeading(lines: Line[], at: number, floor: number): FoundHeading | undefined {
  const line = lines[at];
  if (
    !(mayName(line) || (mayNameWith(line, lines[at + 1]) && !likenessTo(line)(lines[at + 2] ?? line))) ||
    line.words.length < 2
  )
    return undefined;
  let sample = rowsUnder({ lines: [line], main: line }, textBelow(lines, at + 1));
  if (!sample) return undefined;
  const rows = sample;
  const near = textBelow(lines, at + 1).filter((each) => /\d/.test(each.text) || rows.includes(each));
  if (
    repeatsValues(
      line,
      near.filter((each) => each.text !== line.text),
    )
  )
    return undefined;
  const isNames = (next: Line): boolean =>
    mayNameWith(next, line) &&
    next.page === line.page &&
    !rows.includes(next) &&
    !repeatsValues(
      next,
      near.filter((each) => each !== next),
    ) &&
    (mayName(next) || next.phrases.length < rows[0].phrases.length) &&
    !next.words.some(isLabel) &&
    (contrast(next, rows) > 0 || !mayName(next)
      ? next.phrases.length > 1 || next.indent > line.indent + 4
      : lines[lines.indexOf(next, at) + 1]?.isBlank &&
        (next.indent > line.indent + 4 ||
          (next.phrases.length > 1 && next.words.every((word) => line.words.some((name) => overlap(name, word) > 0)))));
  let to = at;
  while (to - at < MOST_NAME_LINES - 1 && isNames(lines[to + 1])) to++;
  const heading =
    headingOf(lines, at, to, floor) ??
    (to > at && lines[at + 1].phrases.length < line.phrases.length
      ? headingOf(lines, at, (to = at), floor)
      : undefined);
  if (!heading || isTitle(heading, textBelow(lines, to + 1))) return undefined;
  sample = rowsUnder(heading, textBelow(lines, to + 1)) ?? sample;
  const names = contrast(heading.main, sample);
  const above = lines[heading.first - 1];
  const inLine = above?.phrases
    .slice(1)
    .filter((phrase) => heading.main.phrases.some(({ start, end }) => start === phrase.start || end === phrase.end));
  if (above?.page === line.page && ((names < 2 && likenessTo(sample[0])(above)) || inLine.length > 1)) return undefined;
  if (names > 0 && (sample.length > 1 || names > 1 || line.phrases.length === sample[0].phrases.length))
    return { ...heading, sample, isSure: true };
  const isSpaced = lines[to + 1]?.isBlank && lines[to + 3]?.isBlank !== true;
  if (/^\p{Ll}/u.test(line.text.trim()) && line.words.length > 2 * line.phrases.length) return undefined;
  const isLone = lines[to + 1]?.isBlank && caseOf(line.text) !== caseOf(sample[0].text);
  return heading.first === at && standsOut(line, sample, isSpaced || isLone)
    ? { ...heading, sample, isSure: false }
    : undefined;
}

const found = new WeakMap<Line, FoundHeading | undefined>();

/**
 * The heading that has one of its names at an index, and none before `floor`. `open` is that of the table being read,
 * whose own rows and group headers must not pass for a new one.
 */
export function headingAt(lines: Line[], at: number, floor: number, open?: Heading): FoundHeading | undefined {
  const line = lines[at];
  if (!found.has(line)) {
    const heading = ruledHeading(lines, at, floor) ?? unruledHeading(lines, at, floor);
    found.set(line, heading && { ...heading, first: heading.first - at });
  }
  const known = found.get(line);
  const heading = known && { ...known, first: known.first + at };
  const before = heading && open ? coverage(open, heading.sample) : 0;
  if (!heading || before === 0 || heading.rule) return heading;
  const above = lines[heading.first - 1];
  const isAmongRows = above?.page === line.page && above.phrases.length > 1 && coverage(heading, [above]) > 0;
  if (isAmongRows && !lines[heading.first + heading.lines.length - 1].isRule) return undefined;
  return heading.isSure &&
    coverage(heading, heading.sample) >= before &&
    heading.main.phrases.length >= 0.7 * (open?.main.phrases.length ?? 0)
    ? heading
    : undefined;
}
