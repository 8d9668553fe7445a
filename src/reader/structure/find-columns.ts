import { BAR, type Extent, hasSameBars, type Line, overlap, type Word } from './line.js';
import {
  belongTogether,
  holdsDigits,
  holdsFigures,
  holdsNumbers,
  inkOf,
  joinSpans,
  makeOneValue,
  mode,
  share,
  type Span,
  spanOver,
  spansOf,
} from './spans.js';
import type { Heading } from './table-layout.js';

/** A word of a heading, or a stroke of its rule. Marks of one `phrase` are a space apart. */
interface Mark extends Extent {
  phrase: number;
}

/** A column's name and borders. */
export interface Border {
  name: string;
  from: number;
  to: number;
  cuts?: boolean;
  isHidden?: boolean;
}

/** The stretches between a line's bars. */
function betweenBars({ flat }: Line): Extent[] {
  let start = 0;
  const pieces = flat
    .split(BAR)
    .map((piece) => ({ start, end: (start += piece.length + 1) - 1, isBlank: piece.trim() === '' }));
  return pieces.filter(({ isBlank }, i) => !isBlank || (i > 0 && i < pieces.length - 1));
}

function marksOf({ main, lines, rule }: Heading): Mark[] {
  if (rule) return rule.segments.map((segment, phrase) => ({ ...segment, phrase }));
  let phrase = 0;
  const marks = main.words.map(({ start, end, leads }) => ({ start, end, phrase: (phrase += Number(leads)) }));
  for (const { start, end } of lines.flatMap((line) => (line.isRule ? [] : line.phrases)))
    if (marks.every((mark) => overlap(mark, { start, end }) < 0)) marks.push({ start, end, phrase: ++phrase });
  return marks.sort((a, b) => a.start - b.start);
}

/** The one that an extent overlaps most, or else is nearest to. */
export const nearest = <Item extends Extent>(items: Item[], extent: Extent): Item =>
  items.reduce((best, item) => (overlap(item, extent) > overlap(best, extent) ? item : best));

/** Adds the columns that only a few rows fill. */
function withSparse(spans: Span[], rows: Line[], marks: Mark[]): Span[] {
  const isClear = (phrase: Word): boolean => spans.every((span) => overlap(span, phrase) < 0);
  const lone = rows.flatMap(({ phrases }) => phrases.filter(isClear)).sort((a, b) => a.start - b.start);
  const sparse = joinSpans(
    lone.map((phrase) => ({ ...phrase, words: [phrase] })),
    (left, right) => {
      if (overlap(left, right) > 0) right.end = Math.max(left.end, right.end);
      return overlap(left, right) > 0;
    },
  );
  const isColumn = (span: Span): boolean =>
    marks.length === 0 ||
    mode(span.words.map(({ start }) => start))[1] > 1 ||
    marks.some((mark) => overlap(mark, span) > 0);
  return [...spans, ...sparse.filter(isColumn)].sort((a, b) => a.start - b.start);
}

/** Splits a span that has several names, where the values on both sides have left no gap that all rows share. */
function splitAtMarks(span: Span, rows: Line[], marks: Mark[], isRuled: boolean): Span[] {
  const over = marks.filter((mark) => overlap(mark, span) > 0);
  const ink = over.length > 1 ? inkOf(rows) : [];
  for (const [i, mark] of over.entries()) {
    const before = over[i - 1];
    if (!before) continue;
    const isApart = before.phrase !== mark.phrase;
    const starting = span.words.filter((word) => word.start === mark.start && (isApart || word.leads));
    let at = starting.length >= rows.length / 2 ? mark.start - 1 : -1;
    if (at < 0 && isApart) {
      at = before.end;
      for (let col = before.end; col < (isRuled ? mark.start : Math.min(mark.end, span.end) - 1); col++)
        if (ink[col] < ink[at]) at = col;
      if (ink[at] > rows.length / 2 && !(isRuled && overlap(mark, span) > 1 && overlap(before, span) > 1)) at = -1;
    }
    if (at <= span.start || at >= span.end - 1) continue;
    const rest = spanOver(rows, { start: at + 1, end: span.end });
    return [spanOver(rows, { start: span.start, end: at }), ...splitAtMarks(rest, rows, marks, isRuled)];
  }
  return [span];
}

/** Whether most of a span's values start or end just where a name does. */
const isAlignedWith = (span: Span, marks: Mark[]): boolean =>
  marks.some(
    (mark) =>
      mark.start === span.start || (mark.end === span.end && share(span.words, (word) => word.end === span.end) >= 0.8),
  );

/** Joins the spans that are parts of one column, and adds those that have a name and no values. */
function underMarks(spans: Span[], marks: Mark[]): Span[] {
  const owner = new Map(marks.map((mark) => [mark, nearest(spans, mark)]));
  const isOver = (mark: Mark, span: Extent): boolean => overlap(mark, span) > 0;
  // A word over nothing goes with the rest of its name.
  for (const mark of marks.filter((each) => !spans.some((span) => isOver(each, span)))) {
    const placed = marks.filter((other) => other.phrase === mark.phrase && spans.some((span) => isOver(other, span)));
    const whole = marks.filter(({ phrase }) => phrase === mark.phrase);
    const name = placed.length > 0 ? mark : { start: whole[0].start, end: whole[whole.length - 1].end };
    const near = nearest(spans, name);
    owner.set(mark, near);
    const isTail = spans.some(({ end }) => end + 1 === near.start) && !holdsNumbers(near);
    const isFree = !isTail && !marks.some((other) => isOver(other, near)) && overlap(near, name) > -8;
    if (placed.length > 0 && !isFree) owner.set(mark, nearest(spans, nearest(placed, mark)));
    else if (!isFree) owner.delete(mark);
  }
  const own = (span: Span): Mark[] =>
    marks.filter((mark) => overlap(owner.get(mark) ?? { start: 0, end: 0 }, span) > 0);
  const isTight = (left: Span, right: Span): boolean =>
    own(left).at(-1)?.phrase === own(right)[0]?.phrase && own(right).length > 0 && isAlignedWith(right, own(right));
  const tightPlaces = spans.filter((span, i) => i > 0 && isTight(spans[i - 1], span)).length;
  const columns = joinSpans(spans, (left, right) => {
    const [ours, theirs, gap] = [own(left), own(right), right.start - left.end];
    if (ours.length > 0 && theirs.length > 0) {
      if (ours.at(-1)?.phrase !== theirs[0].phrase) return false;
      if (gap > 1) return makeOneValue(left, right);
      if (isTight(left, right))
        return (
          tightPlaces < 2 &&
          (makeOneValue(left, right) ||
            !(holdsNumbers(left) || holdsNumbers(right) || holdsDigits(left) !== holdsDigits(right)))
        );
      return makeOneValue(left, right) || !(holdsNumbers(left) && holdsNumbers(right));
    }
    if (makeOneValue(left, right)) return true;
    if (marks.some((mark) => isOver(mark, left) && isOver(mark, right)))
      return gap === 1 || !holdsNumbers(left) || !holdsNumbers(right);
    if (theirs.length > 0) return gap === 1 && !holdsFigures(left) && !holdsFigures(right);
    // The tail of a value may reach under the next name, which a span further right owns.
    return (
      gap === 1 &&
      !marks.some((mark) => isOver(mark, right)) &&
      (ours.length === 0 ? belongTogether(left, right) : !holdsNumbers(left))
    );
  });
  const unowned = marks.filter((mark) => !owner.has(mark));
  const empty = joinSpans(
    unowned.map((mark) => ({ ...mark, words: [] })),
    (left, right) => right.start - left.end === 1 && nearest(marks, left).phrase === nearest(marks, right).phrase,
  );
  return [...columns, ...empty].sort((a, b) => a.start - b.start);
}

/** Names that are not quite over their values are taken in order, if there is one word for each and no better way. */
function oneToEachWord(spans: Span[], byPlace: Span[], { main: { words, phrases } }: Heading): Span[] | undefined {
  if (spans.length !== words.length || spans.some((span, i) => overlap(span, words[i]) < -4)) return undefined;
  const isOdd = (column: Span): boolean =>
    column.words.length === 0 ||
    words.every((word) => nearest(byPlace, word) !== column) ||
    phrases.filter((phrase) => nearest(byPlace, phrase) === column).length > 1;
  return byPlace.some(isOdd) ? spans : undefined;
}

/** Where two columns meet. The room between them goes to the side on which values grow. */
function borderBetween(left: Span, right: Span, ink: Uint32Array): number {
  const gap = Array.from({ length: Math.max(1, right.start - left.end) }, (_, i) => left.end + i);
  const least = Math.min(...gap.map((col) => ink[col] ?? 0));
  const clear = gap.filter((col) => (ink[col] ?? 0) === least);
  const starts = right.words.filter((word) => word.start === right.start);
  const growsLeft = holdsNumbers(right) || starts.length < right.words.filter((word) => word.end === right.end).length;
  if (!growsLeft) return Math.min(right.start, clear[clear.length - 1] + 1);
  return holdsNumbers(left) ? clear[Math.min(3, clear.length >> 1)] : clear[clear.length >> 1];
}

const DECORATION = /^[-=_<>|*]{2,} ?| ?[-=_<>|*]{2,}$|:$/g;

/** The name of each column, from the top line of a heading down. */
export function namesOf(columns: Extent[], lines: Line[], marks: Extent[] = []): string[] {
  const names = columns.map((): string[] => []);
  const reach = columns.map((column) => {
    const strokes = marks.filter((mark) => nearest(columns, mark) === column);
    return {
      start: Math.min(column.start, ...strokes.map(({ start }) => start)),
      end: Math.max(column.end, ...strokes.map(({ end }) => end)),
    };
  });
  const indexOf = (extent: Extent): number => reach.indexOf(nearest(reach, extent));
  const edges = new Set(lines.flatMap(({ words }) => words.flatMap(({ start, end }) => [start, -end])));
  // A word between two columns goes with the name before it, unless that has filled its column or the next grows left.
  const columnOf = (words: Word[], n: number): number => {
    if (reach.some((column) => overlap(column, words[n]) > 0)) return indexOf(words[n]);
    if (n === 0) return words.length > 1 ? columnOf(words.slice(1), 0) : indexOf(words[0]);
    const k = indexOf(words[n - 1]);
    const next = reach.at(k + 1);
    return next && !edges.has(next.start) && (words[n - 1].end >= reach[k].end || edges.has(-next.end)) ? k + 1 : k;
  };
  for (const [i, line] of lines.entries()) {
    const strokes = lines[i + 1]?.isRule && i + 2 < lines.length ? lines[i + 1].segments : [];
    for (const phrase of line.isRule ? [] : /-\w+-+ -/.test(line.text) ? line.words : line.phrases) {
      const extent = strokes.find((stroke) => overlap(stroke, phrase) > 0) ?? phrase;
      const under = [...reach.keys()].filter((k) => overlap(reach[k], extent) > 0);
      const text = line.slice(phrase.start, phrase.end).replace(DECORATION, '');
      const words = line.words.filter((word) => overlap(word, phrase) > 0);
      const isShared = extent !== phrase || /^[-<=_].*[->=_]$/.test(phrase.text);
      if (isShared || under.length <= 1)
        for (const k of under.length > 0 ? under : [indexOf(phrase)]) names[k].push(text);
      else for (const [n, word] of words.entries()) names[columnOf(words, n)].push(line.slice(word.start, word.end));
    }
  }
  return names.map((parts) => parts.filter(Boolean).join(' '));
}

function barredColumns(bars: Line, names: Line[]): Border[] {
  const pieces = betweenBars(bars);
  const titles = namesOf(pieces, names);
  return pieces.map(({ start, end }, i) => ({
    name: titles[i],
    // Between the two strokes of a double bar.
    isHidden: start === end,
    from: i > 0 ? start : 0,
    to: i < pieces.length - 1 ? end + 1 : Infinity,
  }));
}

/** The line that shows a table's bars, if it has any. */
export function barsOf(rows: Line[], heading: Heading | undefined): Line | undefined {
  const barred = heading ? rows.filter((row) => hasSameBars(row, heading.main)) : [];
  // A first column may have no name.
  if (heading)
    return (
      barred.find((row) => !/^\s*[|│║┃]/.test(row.text) && /^\s*[|│║┃]/.test(heading.main.text)) ??
      (barred[0] && heading.main)
    );
  const places = ({ flat }: Line): string => flat.replace(/[^|│║┃]/g, ' ').trimEnd();
  const isBarred = BAR.test(rows[0].text) && share(rows, (row) => places(row) === places(rows[0])) > 0.9;
  return isBarred
    ? rows.reduce((fullest, row) =>
        places(row) === places(rows[0]) && row.phrases.length > fullest.phrases.length ? row : fullest,
      )
    : undefined;
}

/** Finds columns from rows that are laid out alike, their heading and its rule. */
export function findColumns(rows: Line[], heading: Heading | undefined): Border[] {
  const bars = barsOf(rows, heading);
  if (bars) return barredColumns(bars, heading?.lines ?? []);
  const marks = heading ? marksOf(heading) : [];
  const found = withSparse(spansOf(rows, Math.floor(rows.length / 10)), rows, marks);
  if (found.length === 0) return [];
  const pieces = heading ? found.flatMap((span) => splitAtMarks(span, rows, marks, !!heading.rule)) : found;
  const byPlace = heading ? underMarks(pieces, marks) : joinSpans(pieces, belongTogether);
  const inOrder =
    heading && !heading.rule ? oneToEachWord(joinSpans(found, makeOneValue), byPlace, heading) : undefined;
  const spans = inOrder ?? byPlace;
  const ink = inkOf(rows);
  const borders = spans.map((span, i) => (spans[i + 1] ? borderBetween(span, spans[i + 1], ink) : Infinity));
  const names = namesOf(
    inOrder && heading ? heading.main.words : spans,
    heading?.lines ?? [],
    heading?.rule ? marks : [],
  );
  const isCut = (col: number): boolean =>
    share(rows, ({ words }) => words.some(({ start, end }) => start < col && end > col)) > 0.5;
  return borders.map((to, i) => ({ name: names[i], from: borders[i - 1] ?? 0, to, ...(isCut(to) && { cuts: true }) }));
}
