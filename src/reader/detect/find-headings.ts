import { comparePlaces, type Place } from '../place.js';
import { type DocumentRows, isBlank, past, START, walk } from '../rows.js';
import {
  alike,
  hasColumns,
  hasPageNumber,
  isMarkup,
  isSentence,
  MOST_LINES,
  ownHeading,
  ruledLines,
  shapeOf,
} from './heading-lines.js';

/** What a report's own layout says about its headings. */
export interface FoundHeadings {
  /** The lines with text on them that make a heading, from the top of the file or of a page. */
  lines: number;
  /** In a paged report, the shapes of the lines that come again on other pages. */
  repeated?: Set<string>;
  /** Whether each page's heading ends in a rule, however many lines come before that. */
  ruled?: boolean;
  /** Whether several pages were seen. */
  paged: boolean;
}

const MOST_REPEATED = 8;
const SAMPLED_ROWS = 50;
const SAMPLED_BYTES = 80_000;
const SAMPLED_PAGES = 12;

/** The next page break from a row on. Only lines with a form feed or a 1 in the right place are read to find it. */
function nextBreak(rows: DocumentRows, from: Place, limit: number): Place | undefined {
  const { reader, alphabet, layout, recordLength } = rows.document;
  const marks = ['\f', ...(layout.format === 'asa' ? [recordLength ? '1' : `${layout.newline}1`] : [])];
  const patterns = marks.flatMap((mark) => alphabet.encoding.encode(mark) ?? []);
  for (let offset = from.offset; offset < limit;) {
    const { record, rows: own } = rows.entry(offset);
    const places = own.map((_, row) => ({ offset: record.start, row }));
    const found = places.find(
      (place, row) => own[row].kind === 'break' && comparePlaces(place, from) >= 0 && rows.shows(place, own[row]),
    );
    if (found || record.end >= limit) return found;
    if (rows.document.framed) {
      offset = record.end;
      continue;
    }
    const base = record.end - alphabet.unit;
    const bytes = reader.bytes(base, limit);
    const ends = patterns.map((pattern) => {
      const index = bytes.indexOf(pattern);
      return index < 0 ? Infinity : index + pattern.length - 1;
    });
    offset = Math.max(record.end, base + Math.min(...ends));
  }
  return undefined;
}

/** The first lines with text of each of the first pages. */
function pageTops(rows: DocumentRows): string[][] {
  const limit = Math.min(rows.document.end, rows.document.start + SAMPLED_BYTES);
  const pages: string[][] = [];
  for (let from: Place | undefined = START; from && pages.length < SAMPLED_PAGES;) {
    const lines: string[] = [];
    let seen = 0;
    let last = from;
    for (const place of walk(rows, from)) {
      const row = rows.at((last = place));
      if (row.kind === 'break' || ++seen > SAMPLED_ROWS || place.offset > limit) break;
      // The first page is also searched for the table under a heading.
      if (!isBlank(row) && lines.push(row.text) > MOST_LINES + (pages.length === 0 ? 12 : 0)) break;
    }
    if (lines.length > 0) pages.push(lines);
    // Pages that all begin alike have shown what there is to see.
    if (pages.length === 4 && pages.every((page) => shapeOf(page[0]) === shapeOf(pages[0][0]))) break;
    const rule = nextBreak(rows, last, limit);
    from = rule && past(rule);
  }
  return pages;
}

/** Whether the form feeds only part the sections of some prose or of a program, which may well begin alike. */
function isSectionedText(pages: string[][], lines: number): boolean {
  const tops = pages.flatMap((page) => page.slice(0, lines));
  if (tops.filter(hasPageNumber).length > pages.length / 2) return false;
  const all = pages.flat();
  const isProse = all.filter(isSentence).length > all.length / 6 && tops.filter(hasColumns).length < pages.length / 2;
  return isProse || pages.filter(([first]) => isMarkup(first)).length > pages.length / 2;
}

export function findHeadings(rows: DocumentRows): FoundHeadings {
  const pages = pageTops(rows);
  const shapes = pages.map((page) => page.slice(0, MOST_LINES).map(shapeOf));
  const pairs = pages.length - 1;
  const repeats = (line: number): boolean =>
    pairs > 0 &&
    shapes.filter((page, i) => page[line] !== undefined && page[line] === shapes[i + 1]?.[line]).length >= pairs * 0.4;
  const isFixed = (line: number): boolean =>
    !/\d/.test(pages[0][line] ?? '0') && pages.every((page) => page[line] === pages[0][line]);
  const isData = (line: number): boolean =>
    pages.filter((page) => page[line] && alike(page[line], page[line + 1])).length > pages.length / 2 &&
    !(isFixed(line) && hasColumns(pages[0][line]));

  const rules = pages.map((page) => page[ruledLines(page) - 1]).filter((rule) => rule !== undefined);
  const ruled =
    pairs > 0 &&
    rules.filter((rule, i) => rules.indexOf(rule) !== i || rules.lastIndexOf(rule) !== i).length > pages.length / 2;
  let lines = ruled ? MOST_LINES : 0;
  // One line that differs, such as a date or a section's name, does not end a heading.
  for (let line = 0; !ruled && line < MOST_REPEATED && line <= lines + 1 && !isData(line); line++) {
    if (repeats(line)) lines = line + 1;
  }
  if (!lines || isSectionedText(pages, lines)) {
    // After a cover, or where pages are too long for a second to be seen, each page is judged by itself.
    const own = pages.map(ownHeading);
    const isOwn = (count: number, i: number): boolean =>
      i > 0 ? count > 0 : pages[0].slice(0, count).some(hasPageNumber);
    const eachPage = own.slice(0, 2).some(isOwn);
    return { lines: own[0] ?? 0, repeated: eachPage ? new Set() : undefined, paged: pairs > 0 };
  }
  const all = shapes.flatMap((page, i) => page.slice(0, ruled ? ruledLines(pages[i]) : lines));
  return { lines, repeated: new Set(all.filter((shape, i) => all.indexOf(shape) !== i)), ruled, paged: true };
}
