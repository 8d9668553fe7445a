import { type DocumentRows, isBlank, START, walk } from '../rows.js';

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
const SAMPLED_ROWS = 800;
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
  const firstWord = (text: string): string | undefined => /\p{L}+/u.exec(text)?.[0];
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
  return columned && body.length > 0 && body.filter(inColumns).length >= body.length * 0.6 ? end : 0;
}

/** The first lines with text of each of the first pages. */
function pageTops(rows: DocumentRows): string[][] {
  const pages: string[][] = [[]];
  const { start, layout, reader, alphabet, end } = rows.document;
  const feeds = alphabet.indexOf(reader.bytes(start, Math.min(end, start + SAMPLED_BYTES)), alphabet.code('\f')) >= 0;
  const paged = feeds || layout.format === 'asa';
  let seen = 0;
  for (const place of walk(rows, START)) {
    const row = rows.at(place);
    const page = pages[pages.length - 1];
    if (row.kind === 'break' && pages.push([]) > SAMPLED_PAGES) break;
    if (!isBlank(row) && page.length < MOST_LINES + 12) page.push(row.text);
    if (++seen > (paged ? SAMPLED_ROWS : 40) || place.offset > start + SAMPLED_BYTES) break;
  }
  return pages.filter((page) => page.length > 0);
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
