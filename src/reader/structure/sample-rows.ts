// Chooses the lines from which a table's columns are measured, before anything is known of those.
import { isNumeric, largestFamily, likenessTo, Line } from './line.js';
import { hasCutLabel, isLabelledTotal } from './roles.js';
import { mode, share } from './spans.js';
import type { Heading } from './table-layout.js';
import { hasPageNumber } from './vocabulary.js';

/** The lines that a layout is learnt from, moved to one indent. Those of a heading, and those above one, are marked. */
export interface Lesson {
  heading?: Heading;
  lines: Line[];
  headings: Set<Line>;
  /** What stands between the top of a page and its heading. */
  tops: Set<Line>;
  /** The index at which the first rows may start. */
  start: number;
}

const MOST_RECORD_LINES = 4;
const PEERS_TRIED = 30;

/** The lines that may be rows: no totals, and nothing that stands above a page's heading. */
export function candidatesOf({ lines, headings, tops, start }: Lesson): Line[] {
  const above = new Set(
    lines
      .slice(0, start)
      .map(({ shape }) => shape)
      .filter((shape) => /\p{L}{3}/u.test(shape)),
  );
  const text = lines.filter(
    (line, i) =>
      i >= start &&
      line.words.length > 0 &&
      !headings.has(line) &&
      !tops.has(line) &&
      !line.isRule &&
      !above.has(line.shape) &&
      !hasPageNumber(line.text),
  );
  const isRuledOff = new Set(
    lines.filter(
      (_, i) =>
        lines[i - 1]?.isRule && !headings.has(lines[i - 1]) && lines[i + 1]?.words.length !== lines[i].words.length,
    ),
  );
  const wordy = ({ phrases }: Line): number => phrases.filter(({ kind }) => kind !== 'number').length;
  const closesGroup = new Set(
    lines.filter(
      (line, i) =>
        wordy(line) < 2 &&
        i > 0 &&
        lines[i - 1].phrases.length > line.phrases.length + 1 &&
        (wordy(lines[i - 1]) > wordy(line) || lines[i - 1].phrases[1].end < (line.phrases[1]?.start ?? 0)) &&
        lines[i + 1]?.isBlank !== false,
    ),
  );
  const plain = text.filter(
    (line) => !isLabelledTotal(line) && !isRuledOff.has(line) && !closesGroup.has(line) && !hasCutLabel(line),
  );
  const wide = (plain.length >= text.length / 4 ? plain : text).filter(({ words }) => words.length > 1);
  return wide.length > 0 ? wide : text;
}

/** The rows to measure, and for records of several lines, each further line of theirs. */
export function familiesOf(given: Lesson, first: Line[] | undefined, rejoined: Map<Line, Line | undefined>): Line[][] {
  const lesson = {
    ...given,
    lines: given.lines.flatMap((line) => (rejoined.has(line) ? (rejoined.get(line) ?? []) : line)),
  };
  const candidates = candidatesOf(lesson);
  const [allowed, places] = [new Set(candidates), new Map(lesson.lines.map((line, i) => [line, i]))];
  const beside = (family: Line[], step: number): Line[] | undefined => {
    const own = new Set(family);
    const neighbours = family
      .flatMap((line) => lesson.lines[(places.get(line) ?? 0) + step] ?? [])
      .filter((line) => !own.has(line) && allowed.has(line));
    const startsOf = ({ phrases }: Line): string => phrases.map(({ start }) => start).join();
    const [usual] = mode(neighbours.filter(({ phrases }) => phrases.length > 1).map(startsOf));
    const isLike = new Set(largestFamily(neighbours));
    const alike =
      neighbours.length < Math.max(2, 0.85 * family.length)
        ? []
        : neighbours.filter((line) => line.phrases.length > 1 && (isLike.has(line) || startsOf(line) === usual));
    return alike.length >= Math.max(2, 0.6 * family.length) &&
      (step > 0 || alike[0] === lesson.lines[(places.get(family[0]) ?? 0) - 1])
      ? alike
      : undefined;
  };
  // What lies far below the heading may be another table that has none.
  const near = first && candidates.filter(likenessTo(first[0]));
  const largest = largestFamily(candidates);
  const isElsewhere =
    near && near.length > 1 && (places.get(largest[0]) ?? 0) > (places.get(near[near.length - 1]) ?? 0);
  const families = [isElsewhere ? near : largest];
  for (let more; families.length < MOST_RECORD_LINES && (more = beside(families[0], -1));) families.unshift(more);
  for (let more; families.length < MOST_RECORD_LINES && (more = beside(families[families.length - 1], 1));) {
    if (share(more, likenessTo(families[0][0])) > 0.5 && families.length > 1) break;
    if (more.some((line) => families[0].includes(line))) break;
    families.push(more);
  }
  return families;
}

/**
 * Rows in which a value is so long that the rest goes on in the next line. Each is given as one line with that value
 * cut short, under its first line. Its second line is there with nothing.
 */
export function rejoinedRows({ lines, headings, start }: Lesson): Map<Line, Line | undefined> {
  const isBroken = (line: Line, next: Line | undefined): next is Line => {
    const last = line.phrases.at(-1);
    return (
      last !== undefined &&
      next !== undefined &&
      !headings.has(line) &&
      !line.isRule &&
      !next.isRule &&
      next.indent > last.start + 3 &&
      next.indent < last.end + 12 &&
      next.words.some(isNumeric)
    );
  };
  const whole = lines.filter(
    (line, i) =>
      i >= start &&
      line.phrases.length > 2 &&
      !headings.has(line) &&
      !isBroken(line, lines[i + 1]) &&
      !(i > 0 && isBroken(lines[i - 1], line)),
  );
  const rejoined = new Map<Line, Line | undefined>();
  for (const [i, line] of lines.entries()) {
    const next = lines[i + 1];
    if (i < start || !isBroken(line, next) || isLabelledTotal(next)) continue;
    const row = new Line(
      line.flat.slice(0, line.phrases[line.phrases.length - 1].start + 2).padEnd(next.indent) + next.flat.trimStart(),
    );
    const isLike = likenessTo(row);
    if (
      whole
        .slice(0, PEERS_TRIED)
        .some(
          (peer) =>
            peer.indent === row.indent &&
            Math.abs(peer.phrases.length - row.phrases.length) < 2 &&
            peer.phrases.length > line.phrases.length &&
            isLike(peer),
        )
    )
      rejoined.set(line, row).set(next, undefined);
  }
  return rejoined;
}
