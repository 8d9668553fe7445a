import {
  BAR,
  type Extent,
  hasSameBars,
  isNumeric,
  largestFamily,
  likenessTo,
  type Line,
  overlap,
  type Word,
} from './line.js';
import {
  belongTogether,
  holdsDigits,
  holdsFigures,
  joinSpans,
  share,
  type Span,
  spansOf,
  withoutPushed,
} from './spans.js';
import type { Heading } from './table-layout.js';
import { hasPageNumber, MISSING } from './vocabulary.js';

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

const CODE =
  /[;{}]\s*$|^\s*(?:\/\/|\/\*|\* |[$>] [a-z]|\w+> )|\s[-+:=!<>]?=\s|=>|\w\(.*[,"'].*\)|<\/\w+>|\/\*.*\*\/|^#\s*(?:define|include|if)/;
const LITTLE_WORDS =
  /(?<= )(?:the|is|are|was|that|this|be|it|which|you|we|will|can|has|have|an|if|and|or|with|when|as|a|not)(?= )/g;

export const isCode = ({ text }: Line): boolean => CODE.test(text);

const isLabel = ({ text }: Word): boolean => /(?:^|\p{L})[:=]$|\p{L}=./u.test(text);
const isValue = ({ text, kind }: Word): boolean =>
  (kind === 'number' && !/^\d{1,4}[-+%]?$/.test(text)) || /\d[-/:.]\d+[-/:.]\d|\d:\d\d/.test(text);

/** Whether a line could be names. Over a rule, years and other small numbers may be. */
function mayName(line: Line | undefined, isRuled = false): boolean {
  if (!line || line.words.length === 0 || line.isRule || hasPageNumber(line.text) || isCode(line)) return false;
  const { words, text } = line;
  if (
    (text.match(LITTLE_WORDS)?.length ?? 0) > 1 ||
    (line.phrases.length === 1 && words.length > 3 && /[.,]\s*$/.test(text))
  )
    return false;
  if (line.phrases.some((phrase) => /\S+ \S+ \p{Ll}{4,}\.$/u.test(phrase.text)) || /\b(?:\p{L} ){5}/u.test(text))
    return false;
  if (
    line.phrases.some(
      (phrase) =>
        /^(?:\S+ ){6}/.test(phrase.text) && / (?:to|of|by|in|for) .* (?:to|of|by|in|for|and) /.test(phrase.text),
    )
  )
    return false;
  // Justified prose has gaps too, but no wide ones.
  if (
    words.filter((word) => /^\p{Ll}/u.test(word.text)).length > 5 &&
    / (?:the|to|and|is|of|will) /.test(text) &&
    !/\S {5}/.test(text.trimEnd())
  )
    return false;
  // Names may all end in a colon, but then no value follows any.
  const isName = (phrase: Word): boolean =>
    (isRuled && line.phrases.length > 3 ? /^[^:=\d]+:?$/ : /^[^:=]+:$/).test(phrase.text);
  if (words.some(isLabel) && !line.phrases.every(isName)) return false;
  const numbers = words.filter(
    ({ kind, text }) => (kind === 'number' || kind === 'figure') && !/^(?:19|20)\d\d$|^\d+-\d+$|^\d+\+$/.test(text),
  );
  if (isRuled)
    return (
      numbers.filter(({ text, kind }) => kind === 'number' && /[.,]\d/.test(text)).length === 0 &&
      (words[0].kind !== 'figure' || numbers.length === words.length)
    );
  return (
    !numbers.some(isValue) &&
    numbers.length <= words.length / 3 &&
    numbers.every((word) => !word.leads || words[words.indexOf(word) + 1]?.leads === false) &&
    (words[0].kind === 'word' || numbers.length === 0)
  );
}

/** Whether a line could be names beside another. A name such as 30 DAYS may have its number on a line by itself. */
const mayNameWith = (line: Line, other: Line): boolean =>
  mayName(line) ||
  (mayName(line, true) &&
    mayName(other, true) &&
    line.words.every(
      (word) =>
        word.kind === 'word' ||
        (/^\d{1,3}$/.test(word.text) && other.words.some((each) => overlap(each, word) > 0 && each.kind === 'word')),
    ));

const hasNoDigits = (line: Line): boolean => share(line.words, ({ text }) => /\d/.test(text)) < 0.15 && mayName(line);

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

const fieldsOf = (rows: Line[]): Span[] => joinSpans(spansOf(withoutPushed(rows), rows.length >> 3), belongTogether);
const isNear = (a: Extent, b: Extent): boolean => overlap(a, b) > -2;

/** How many of the rows' columns some names stand over, or 0 if they are not those rows' names. */
export function coverage({ main, lines, rule }: Heading, rows: Line[]): number {
  if (share(rows, (row) => hasSameBars(row, main)) >= 0.5) return main.phrases.length > 1 ? main.phrases.length : 0;
  const fields = fieldsOf(rows);
  const names: Extent[] = rule?.segments ?? lines.flatMap((line) => (line.isRule ? [] : line.words));
  const covered = fields.filter((field) => names.some((name) => isNear(name, field)));
  // Free text at the end of a row may fall into any number of pieces.
  const last = Math.max(
    fields.findLastIndex(holdsFigures),
    fields.findLastIndex((field) => covered.includes(field)) + 1,
  );
  const straddling = main.words.filter((word) => fields.filter((field) => overlap(word, field) > 1).length > 1);
  const edges = rows.flatMap(({ words }) => words);
  const aligned = main.words.filter(
    ({ start, end }) => edges.filter((word) => word.start === start || word.end === end).length >= 0.6 * rows.length,
  );
  if (
    aligned.length > 1 &&
    (aligned.length >= 0.7 * main.words.length ||
      (rows.length > 2 &&
        aligned.length >= Math.max(3, 0.8 * fields.length) &&
        main.words.length <= 2 * aligned.length + 1)) &&
    aligned.length >= 0.6 * Math.min(fields.length, last + 1)
  )
    return Math.max(covered.length, aligned.length);
  if (covered.length < 2 || covered.length < 0.6 * Math.min(fields.length, last + 1)) return 0;
  if (rule) return covered.length;
  const isPlaced = share(main.phrases, (phrase) => fields.some((field) => overlap(phrase, field) > -4)) >= 0.5;
  return main.phrases.length > 1 &&
    main.phrases.length >= covered.length / 3 &&
    isPlaced &&
    straddling.length <= main.words.length / 3
    ? covered.length
    : 0;
}

/** How many columns of numbers or dates have a word over them. */
function contrast(line: Line, rows: Line[]): number {
  const names = line.words.filter(
    ({ kind, text }) => (kind === 'word' || kind === 'code') && !(MISSING.test(text) && text.length > 1),
  );
  return fieldsOf(rows).filter(
    (field) =>
      holdsDigits(field) && names.some((name) => isNear(name, field) && (name.kind === 'word' || holdsFigures(field))),
  ).length;
}

/** Whether a line has values that the rows have too, or a number just where they have theirs. */
function repeatsValues({ words }: Line, rows: Line[]): boolean {
  const isShared = (word: Word): boolean =>
    rows.some((row) =>
      row.words.some((each) => (each.start === word.start || each.end === word.end) && each.text === word.text),
    );
  const isFigure = (word: Word): boolean =>
    isNumeric(word) &&
    share(rows, (row) => row.words.some((each) => each.end === word.end && each.kind === word.kind && each.leads)) >
      0.5;
  const names = words.filter(({ kind }) => kind !== 'mark');
  return (
    share(names, isShared) >= 0.25 ||
    (words[0].text[0] === '-' && words[0].kind !== 'mark') ||
    names.filter(
      (word) =>
        word.leads &&
        !/^(?:19|20)\d\d$/.test(word.text) &&
        isFigure(word) &&
        words[words.indexOf(word) + 1]?.leads !== false,
    ).length > 1
  );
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
