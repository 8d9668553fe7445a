/** The lines with text that a heading may have. One that is not repeated, or not plainly a heading, has fewer. */
export const MOST_LINES = 12;
const FEW_LINES = 8;
/** Lines such as a section's name, which may come between a title and the names of its columns. */
const MOST_BETWEEN = 3;

/** A line without what changes from page to page. */
export const shapeOf = (text: string): string => text.slice(0, 400).trim().replace(/\d+/g, '#').replace(/\s+/g, ' ');

export const isRule = (text: string): boolean =>
  (/^[-=_+|:\u2500-\u257f ]+$/.test(text) && /[-=_─━═]{3}/.test(text)) || /^ *\*{20,} *$/.test(text);

/** Whether a line is set in columns. Two spaces after a full stop are prose. */
export const hasColumns = (text: string): boolean =>
  /[^\s.!?] {2,}\S|\S {3,}\S|\S *[|│║] *\S/.test(text.slice(0, 400).trim());

export const hasPageNumber = (text: string): boolean => /\bpage\W*\d/i.test(text);

export const isSentence = (text: string): boolean => /( [a-z]+[,.]?){6}/.test(text);

/** Whether a line starts a comment of a program, or is a title in Markdown. */
export const isMarkup = (text: string): boolean =>
  /^\s*(\/\*|\*( [^*]*)?$|#+( [A-Za-z]|$))/.test(text) && !hasColumns(text);

const amountsIn = (text: string): number => text.match(/\d[.,]\d/g)?.length ?? 0;

/** Whether a line has three or more words set apart, and no figure of its own. */
const namesColumns = (text: string): boolean =>
  text.trim().split(/ {2,}/).length >= 3 &&
  !/(^|\s)[-+($]*\d[\d.,/:-]*(\s|$)/.test(text) &&
  !isRule(text) &&
  !isSentence(text);

/** Whether two neighbouring lines look like rows of one table. */
export function alike(a: string, b: string | undefined): boolean {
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
  // So far down, a rule may as well be the one above a total.
  if (end > FEW_LINES && lines.slice(0, end).some((line) => hasColumns(line) && amountsIn(line) > 0)) return 0;
  // Column names between two rules, of which a table with a rule under every row would soon have a third.
  const closing = end + 1 + lines.slice(end + 1, end + 3).findIndex(isRule);
  const [between, after] = [lines.slice(end, closing), lines.slice(closing + 1, closing + 4)];
  const isNames = (line: string): boolean =>
    hasColumns(line) && amountsIn(line) === 0 && (!alike(line, after[0]) || amountsIn(after[0]) > 0);
  if (end > 0 && closing > end && between.every(isNames) && after.length > 0 && !after.some(isRule)) return closing + 1;
  // A boxed title may have the column headings under it, with a rule of their own.
  for (let i = end; end > 0 && i < Math.min(lines.length, MOST_LINES, end + 3); i++) {
    if (/\d[.,]\d|\d{3}/.test(lines[i])) break;
    const stronger = lines[i] !== lines[end - 1] && (!hasColumns(lines[end - 2]) || /[=═]/.test(lines[i]));
    if (isRule(lines[i]) && i > end && (stronger || !hasColumns(lines[end - 2]))) end = i + 1;
  }
  return end;
}

/** A few leading lines that end in a rule, above a table. A title over prose is underlined too, and is not one. */
function ruledHeading(lines: string[]): number {
  const end = ruledLines(lines);
  if (end > FEW_LINES || lines.slice(0, end).some(isMarkup)) return 0;
  const body = lines.slice(end, end + 12).filter((line) => !isRule(line));
  const columned = end > 0 && (lines.slice(0, end).some(hasColumns) || /[-=─] +[-=─]/.test(lines[end - 1]));
  const inColumns = (line: string): boolean => hasColumns(line) || /[-=─] +[-=─]/.test(lines[end - 1]);
  const sentences = lines.slice(0, end).filter(isSentence);
  return columned &&
    sentences.length < (end > 4 ? 1 : 2) &&
    body.length > 0 &&
    body.filter(inColumns).length >= body.length * 0.6
    ? end
    : 0;
}

/** How many lines a title of `count` lines has, with the names of the columns if those follow closely above figures. */
export function withColumnNames(lines: string[], count: number): number {
  if (count === 0 || isRule(lines[count - 1]) || namesColumns(lines[count - 1])) return count;
  for (let i = count; i <= count + MOST_BETWEEN && i + 2 < lines.length && amountsIn(lines[i]) === 0; i++) {
    const overFigures = lines.slice(i + 1, i + 3).every((line) => hasColumns(line) && amountsIn(line) > 0);
    if (namesColumns(lines[i]) && overFigures) return i + 1;
  }
  return count;
}

/** The lines of a heading that shows itself to be one, with no other page to compare. 0 if there is none. */
export function ownHeading(lines: string[]): number {
  const title = lines.slice(0, 2).findIndex((line) => /\bpage\W*\d+\s*$/i.test(line)) + 1;
  const named = withColumnNames(lines, title);
  return ruledHeading(lines) || (named > title ? named : 0);
}
