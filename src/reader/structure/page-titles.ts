import type { Place } from '../place.js';
import { type DocumentRows, isBlank, past, START, walk } from '../rows.js';
import { isCode } from './name-lines.js';
import { Line } from './line.js';
import { hasPageNumber } from './vocabulary.js';

const LONGEST_PAGE = 150;
const MOST_TITLES = 4;

type PageTop = { titles: Place[]; headings: Place[]; start: Place } | undefined;

/** By the places that were asked about, and by the starts of their pages. A frame asks about the same few many times. */
const found = new WeakMap<DocumentRows, Map<string, PageTop>>();

/** The rule that starts the page of a place, the start of the file, or nothing if that is too far back. */
function pageStart(rows: DocumentRows, from: Place | undefined): Place | undefined {
  let place = from && rows.before(past(from));
  for (let count = 0; count < LONGEST_PAGE; count++) {
    if (!place) return START;
    if (rows.at(place).kind === 'break') return place;
    place = rows.before(place);
  }
  return undefined;
}

/** A page's first lines of text, and the rule of the next page. */
function topOf(rows: DocumentRows, start: Place): { lines: Line[]; next?: Place } {
  const lines: Line[] = [];
  let count = 0;
  for (const place of walk(rows, start === START ? start : past(start))) {
    const row = rows.at(place);
    if (row.kind === 'break') return { lines, next: place };
    if (++count > LONGEST_PAGE) break;
    if (!isBlank(row) && lines.length <= MOST_TITLES) lines.push(new Line(row.text, 0, 0, place.offset, place.row));
  }
  return { lines };
}

function titlesFrom(rows: DocumentRows, start: Place): Place[] {
  const { lines, next } = topOf(rows, start);
  const previous = start === START ? undefined : pageStart(rows, rows.before(start));
  const others = [previous, next].flatMap((other) => (other ? [topOf(rows, other).lines] : []));
  const isRepeated = (line: Line, i: number): boolean =>
    i < MOST_TITLES &&
    !isCode(line) &&
    line.shape !== lines[i + 1]?.shape &&
    others.some((other) => other[i]?.shape === line.shape);
  const titles = lines.slice(
    0,
    Math.max(
      0,
      lines.findIndex((line, i) => !isRepeated(line, i)),
    ),
  );
  // Sections of prose or of a program may well begin alike, but have no page numbers and no wide gaps.
  const isReport = titles.some(
    ({ text, phrases }) =>
      hasPageNumber(text) ||
      (phrases.length > 1 && /\S {4}/.test(text.trimEnd())) ||
      /^[^\p{Ll}]*\p{Lu}{4}[^\p{Ll}]*$/u.test(text),
  );
  return isReport ? titles.map(({ offset, row }) => ({ offset, row })) : [];
}

/** The lines that a page with no table's heading starts with, if the page before or after it does too. */
export function pageTitles(rows: DocumentRows, place: Place): PageTop {
  const known = found.get(rows) ?? new Map<string, PageTop>();
  if (known.size > 100) known.clear();
  found.set(rows, known);
  const remembered = (key: string, find: () => PageTop): PageTop =>
    (known.has(key) ? known : known.set(key, find())).get(key);
  const topAt = (start: Place): PageTop => {
    const titles = titlesFrom(rows, start);
    return titles.length > 0 ? { titles, headings: [], start } : undefined;
  };
  return remembered(`${place.offset} ${place.row}`, () => {
    const start = pageStart(rows, place);
    return start && remembered(start === START ? 'start' : `page ${start.offset}`, () => topAt(start));
  });
}
