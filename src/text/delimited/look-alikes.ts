import type { Layout } from './layout.js';
import { type Row, share } from './rows.js';

type LookAlike = (layout: Layout, delimiter: string) => boolean;

const ROWS_EXAMINED = 16;

/** The share of the first rows whose text matches. */
function matching({ rows }: Layout, pattern: RegExp): number {
  return share(rows.slice(0, ROWS_EXAMINED), (row) => pattern.test(row.text));
}

/** The share of the first rows with an unquoted field that matches. */
function withField({ rows }: Layout, pattern: RegExp): number {
  return share(rows.slice(0, ROWS_EXAMINED), (row) => row.bare.some((field) => pattern.test(field)));
}

const evenness = ({ rows, width }: Layout): number => share(rows, (row) => row.fields.length === width);
const isSpacedOut = (row: Row): boolean => row.fields.slice(1).every((field) => field === '' || field[0] === ' ');

/** A header that nobody would take for anything else: a short name for each column, at the top or over numbers. */
function hasPlainHeader(layout: Layout): boolean {
  const { titles, rows, hasHeader, isSure, width } = layout;
  const named = rows[0].filled >= width && rows[0].fields.every((field) => /^[^\s=;{}][^=;{}]{0,39}$/.test(field));
  const isPlaced = titles.length === 0 || (isSure && width > 2 && evenness(layout) > 0.9);
  return hasHeader && isPlaced && named && !/\S {2,}\S/.test(rows[0].text);
}

/** As a database unloads rows: the same number of bars in each, and no padding beside them. */
const isUnloaded = (layout: Layout, delimiter: string): boolean =>
  delimiter === '|' && layout.width > 2 && evenness(layout) === 1 && matching(layout, /^\s|\s\||\|\s/) < 0.5;

/** Each kind of text that has delimiters in it and is no delimited table, and how to tell it. */
const LOOK_ALIKES: Record<string, LookAlike> = {
  tooLittle: ({ rows, titles, hasHeader, isSure, width }) =>
    rows.length < (hasHeader || width > 2 ? 2 : 3) ||
    titles.length >
      (hasHeader
        ? Math.min(30, (isSure && width > 2 && rows.length > 2 ? 6 : 3) * rows.length)
        : Math.min(2, rows.length / 5)),
  oneColumn: ({ rows }) => rows[0].filled < 2 && share(rows, (row) => row.filled > 1) < 0.5,
  ragged(layout) {
    const { rows, hasHeader, width } = layout;
    if (!hasHeader) return evenness(layout) < 0.9;
    const widest = Math.max(width, rows[0].fields.length);
    const plain = hasPlainHeader(layout) && widest > 2;
    return (
      share(rows, (row) => row.fields.length > widest) > (plain ? 0.25 : 0.1) ||
      share(rows, (row) => row.fields.length === 1) > (plain ? 0.34 : 0.2) ||
      (!plain && share(rows, (row) => row.fields.length === width || row.fields.length === widest) < 0.6)
    );
  },
  json: (layout) => matching(layout, /^\s*(?:[[{].*[\]}],?$|"[^"]*"\s*:)/) > 0.5 || /^\s*\{/.test(layout.rows[0].text),
  code: (layout, delimiter) =>
    !(hasPlainHeader(layout) && layout.width > 2 && evenness(layout) === 1 && !/[(["']/.test(layout.rows[0].bare[0])) &&
    (withField(layout, /^[^(]*\)|\([^)]*$|^[^[]*\]|\[[^\]]*$|^[^{]*\}|\{[^}]*$|(?:^|\s)[:+?]?=\s|^\s*<\w.*>/) > 0.3 ||
      matching(layout, delimiter === ';' ? /[{}]$/ : /[;{}\\]$/) > 0.3),
  settings: (layout) => matching(layout, /^[\w.-]+(?:=|: )/) > 0.9,
  pipeline: (layout, delimiter) => delimiter === '|' && / --?[a-z]/.test(layout.rows[0].text),
  diff: ({ titles }) => titles.some((row) => /^(?:diff -|@@ -|\+\+\+ |\*{15}$|commit [\da-f]{7})/.test(row.text)),
  indented: (layout) =>
    matching(layout, /^\t|^ +[^\d\s.-]/) > 0.3 && !(hasPlainHeader(layout) && evenness(layout) > 0.9),
  tabbedOut: (layout, delimiter) =>
    delimiter === '\t' &&
    !hasPlainHeader(layout) &&
    (evenness(layout) < 0.9 || layout.rows[0].text.startsWith('\t\t')) &&
    matching(layout, /\t\t/) > 0.3,
  printed: ({ titles, hasHeader }) => !hasHeader && titles.some((row) => / {3}Page \d+$/.test(row.text)),
  // A quote and a space start a comment in Vim's scripts.
  vimScript: ({ titles, rows }) => /^" [^"]*$/.test((titles[0] ?? rows[0]).text.split('\n', 1)[0]),
  paddedWithTabs: ({ rows, titles, hasHeader }, delimiter) =>
    delimiter === '\t' &&
    ((hasHeader && /\S\t\t+\S/.test(rows[0].text) && share(rows, (row) => row.text.includes('\t\t')) > 0.5) ||
      titles.some((row) => /^\s*(?:\/\*|#(?:if|include))/.test(row.text))),
  prose(layout, delimiter) {
    const { rows, hasHeader, width } = layout;
    if (delimiter === '\t' || share(rows, isSpacedOut) < 0.5) return false;
    const isTerse = rows[0].fields.every((field) => /^ *[^\s.:]+(?: [^\s.:]+)? *$/.test(field));
    const hasNumbers = withField(layout, /^ *-?[\d.]+$/) >= 0.5;
    return evenness(layout) < 0.95 || !isTerse || !(hasNumbers || (hasHeader && width > 2 && rows.length > 2));
  },
  log: (layout) =>
    matching({ ...layout, rows: layout.rows.slice(0, 1) }, /\d\d:\d\d:\d\d/) > 0 &&
    matching(layout, /\d\d:\d\d:\d\d(?:,\d{3}[\s\]]|.*\b(?:TRACE|DEBUG|INFO|WARN|WARNING|ERROR)\b|\]? +[a-z[].* )/) >
      0.5,
  amounts: (layout, delimiter) =>
    delimiter === ',' &&
    !layout.hasHeader &&
    matching(layout, /^(?:[^,]*\s)?[-($]*\d{1,3}(?:,\d{3})+\.\d\d\S{0,2}$|(?:^|\s)[-($]*[\d.]+,\d[\d,.]*\S{0,2} +\S/) >
      0.5,
  fixedWidth: (layout, delimiter) =>
    delimiter !== '\t' &&
    withField(layout, /\S {2,}\S|\t/) > 0.5 &&
    !hasPlainHeader(layout) &&
    !isUnloaded(layout, delimiter),
  aligned: (layout, delimiter) =>
    delimiter === '|' &&
    (matching(layout, /^\s*\|.*\|\s*$| \| /) > 0.5 || matching(layout, /^[\s|+:]*[-=]{3}[-=\s|+:]*$/) > 0),
};

/** Whether this is some other kind of text, which only looks like a delimited table. */
export function isLookAlike(layout: Layout, delimiter: string): boolean {
  return Object.values(LOOK_ALIKES).some((test) => test(layout, delimiter));
}

/** Whether rows that each start with a tab are a table. Code and outlines are indented too, so the header must be clear. */
export function isIndentedTable(layout: Layout): boolean {
  const { titles, rows, hasHeader, isSure } = layout;
  const names = rows[0].fields.map((field) => field.trim());
  const isCapitalised = rows.length > 2 && names.every((name) => /^\p{Lu}.*\p{Ll}/u.test(name));
  return (
    hasHeader &&
    (isSure || (isCapitalised && evenness(layout) === 1)) &&
    !names.some((name) => /[=;{}]|^[.#*]|[:,]$/.test(name)) &&
    !titles.some((row) => /^\t.*\t|[;{]$/.test(row.text) && row.filled >= names.length)
  );
}
