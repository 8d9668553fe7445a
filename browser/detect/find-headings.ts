import { comparePlaces, type Place } from '../place.js';
import { type DocumentRows, isBlank, past, START, walk } from '../rows.js';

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

const MOST_LINES = 8;
const SAMPLED_ROWS = 50;
const SAMPLED_BYTES = 80_000;
const SAMPLED_PAGES = 12;

/** A line without what changes from page to page. */
export const shapeOf = (text: string): string => text.slice(0, 400).trim().replace(/\d+/g, '#').replace(/\s+/g, ' ');

export const isRule = (text: string): boolean => /^[-=_+|:\u2500-\u257f ]+$/.test(text) && /[-=_─━═]{3}/.test(text);

/** Whether a line is set in columns. Two spaces after a full stop are prose. */
export const hasColumns = (text: string): boolean =>
  /[^\s.!?] {2,}\S|\S {3,}\S|\S *[|│║] *\S/.test(text.slice(0, 400).trim());

/** Whether two neighbouring lines look like rows of one table. */
function alike(a: string, b: string | undefined): boolean {
  if (b === undefined || isRule(a)) return false;
  const pattern = (text: string): string =>
    shapeOf(text)
      .replace(/[^\s#]*#\S*/g, '#')
      .replace(/[^\s#]+( [^\s#]+)*/g, 'a');
  const firstWord = (text: string): string | undefined => /[A-Za-z\xc0-\uffff]+/.exec(text)?.[0];
  const [shapeA, shapeB] = [pattern(a), pattern(b)];
  return shapeA === shapeB && !/\bpage\b/i.test(a) && (shapeA.includes('#') || firstWord(a) === firstWord(b));
}

/** How many lines there are up to the rule that ends a heading, or 0. */
export function ruledLines(lines: string[]): number {
  let end = lines.slice(0, MOST_LINES).findIndex((line, i) => isRule(line) && i > 0 && !isRule(lines[i - 1])) + 1;
  // A boxed title may have the column headings under it, with a rule of their own.
  for (let i = end; end > 0 && i < Math.min(lines.length, MOST_LINES, end + 3); i++) {
    if (/\d[.,]\d|\d{3}/.test(lines[i])) break;
    const stronger = lines[i] !== lines[end - 1] && (!hasColumns(lines[end - 2]) || /[=═]/.test(lines[i]));
    if (isRule(lines[i]) && i > end && (stronger || !hasColumns(lines[end - 2]))) end = i + 1;
  }
  return end;
}

/** A few leading lines that end in a rule, above a table. A title over prose is underlined too, and is not one. */
function leadingHeading(lines: string[]): number {
  const end = ruledLines(lines);
  const body = lines.slice(end, end + 12).filter((line) => !isRule(line));
  const columned = end > 0 && (lines.slice(0, end).some(hasColumns) || /[-=─] +[-=─]/.test(lines[end - 1]));
  const inColumns = (line: string): boolean => hasColumns(line) || /[-=─] +[-=─]/.test(lines[end - 1]);
  const sentences = lines.slice(0, end).filter((line) => /( [a-z]+[,.]?){6}/.test(line));
  return columned && sentences.length < 2 && body.length > 0 && body.filter(inColumns).length >= body.length * 0.6
    ? end
    : 0;
}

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

export function findHeadings(rows: DocumentRows): FoundHeadings {
  const pages = pageTops(rows);
  const shapes = pages.map((page) => page.slice(0, MOST_LINES).map(shapeOf));
  const pairs = pages.length - 1;
  const repeats = (line: number): boolean =>
    pairs > 0 &&
    shapes.filter((page, i) => page[line] !== undefined && page[line] === shapes[i + 1]?.[line]).length >= pairs * 0.4;
  const isData = (line: number): boolean =>
    pages.filter((page) => page[line] && alike(page[line], page[line + 1])).length > pages.length / 2;

  const rules = pages.map((page) => page[ruledLines(page) - 1]).filter((rule) => rule !== undefined);
  const ruled =
    pairs > 0 &&
    rules.filter((rule, i) => rules.indexOf(rule) !== i || rules.lastIndexOf(rule) !== i).length > pages.length / 2;
  let lines = ruled ? MOST_LINES : 0;
  // One line that differs, such as a date or a section's name, does not end a heading.
  for (let line = 0; !ruled && line < MOST_LINES && line <= lines + 1 && !isData(line); line++) {
    if (repeats(line)) lines = line + 1;
  }
  if (!lines) return { lines: pages.length > 0 ? leadingHeading(pages[0]) : 0, paged: pairs > 0 };
  const all = shapes.flatMap((page, i) => page.slice(0, ruled ? ruledLines(pages[i]) : lines));
  return { lines, repeated: new Set(all.filter((shape, i) => all.indexOf(shape) !== i)), ruled, paged: true };
}
