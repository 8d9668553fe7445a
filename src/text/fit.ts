import { graphemes, graphemeWidth, isAllNarrow, textWidth } from './graphemes.js';
import {
  joinText,
  type Piece,
  plainOf,
  type Range,
  sliceRanges,
  sliceText,
  type Text,
  textOf,
  withText,
} from './pieces.js';

/** Where text sits in the room that it has. */
export type Align = 'left' | 'center' | 'right';

/** The longest start of the text that fits in `width` columns. */
export function takeColumns(text: string, width: number): string {
  if (isAllNarrow(text)) return text.slice(0, Math.max(0, width));
  let length = 0;
  let used = 0;
  for (const grapheme of graphemes(text)) {
    used += graphemeWidth(grapheme);
    if (used > width) break;
    length += grapheme.length;
  }
  return text.slice(0, length);
}

/** The text, cut to `width` columns with an ellipsis if it is wider. */
export function truncate(text: string, width: number): string;
export function truncate<P extends Piece>(text: Text<P>, width: number): Text<P>;
export function truncate<P extends Piece>(text: Text<P>, width: number): Text<P> {
  const plain = plainOf(text);
  if (textWidth(plain) <= width) return text;
  if (width < 1) return '';
  const kept = takeColumns(plain, width - 1).length;
  // The ellipsis looks like the first of what it stands for.
  const [next] = sliceText(text, kept, kept + 1);
  return joinText(sliceText(text, 0, kept), typeof next === 'string' ? '…' : [withText(next, '…')]);
}

/** The column at which text of `width` columns starts, in `room` columns. */
export function alignedColumn(width: number, room: number, align: Align): number {
  if (align === 'left') return 0;
  return align === 'right' ? room - width : Math.floor((room - width) / 2);
}

/** The text with spaces added to make it `width` columns. Wider text is left whole. */
export function pad(text: string, width: number, align: Align = 'left'): string {
  const spare = Math.max(0, width - textWidth(text));
  const before = alignedColumn(0, spare, align);
  return ' '.repeat(before) + text + ' '.repeat(spare - before);
}

const TAB_STOP = 8;

/** Replaces tabs with spaces up to the next multiple of 8 columns. */
export function expandTabs(line: string): string;
export function expandTabs<P extends Piece>(line: Text<P>): Text<P>;
export function expandTabs<P extends Piece>(line: Text<P>): Text<P> {
  if (typeof line === 'string' ? !line.includes('\t') : !line.some((piece) => textOf(piece).includes('\t')))
    return line;
  let sinceStop = '';
  const expand = (text: string): string =>
    text.replace(/\t|[^\t]+/g, (part) => {
      const spaces = part === '\t' ? ' '.repeat(TAB_STOP - (textWidth(sinceStop) % TAB_STOP)) : undefined;
      sinceStop = spaces ? '' : sinceStop + part;
      return spaces ?? part;
    });
  return typeof line === 'string' ? expand(line) : line.map((piece) => withText(piece, expand(textOf(piece))));
}

/** Splits text at LF, CRLF and lone CR. */
export function splitLines(text: string): string[];
export function splitLines<P extends Piece>(text: Text<P>): Text<P>[];
export function splitLines<P extends Piece>(text: Text<P>): Text<P>[] {
  if (typeof text === 'string') return text.split(/\r\n|\r|\n/);
  let start = 0;
  const ranges = Array.from(`${plainOf(text)}\r`.matchAll(/\r\n?|\n/g), ({ 0: end, index }): Range => {
    const from = start;
    start = index + end.length;
    return [from, index];
  });
  return sliceRanges(text, ranges);
}

/** Where the rows of a line without tabs lie, when it breaks at spaces and within words that are too long. */
export function wrapRanges(line: string, width: number): Range[] {
  const rows: Range[] = [];
  let start = 0;
  do {
    // A grapheme is rarely longer than this, and a long paragraph is then not measured again for each row.
    const head = line.slice(start, start + Math.max(1, width) * 16);
    const fitting = (takeColumns(head, width) || (graphemes(head)[0] ?? '')).length;
    if (start + fitting === line.length) return [...rows, [start, line.length]];
    const space = line.slice(start, start + fitting + 1).lastIndexOf(' ');
    const length = space > 0 && head.slice(0, space).trim() !== '' ? space : fitting;
    rows.push([start, start + head.slice(0, length).trimEnd().length]);
    for (start += length; line[start] === ' ';) start++;
  } while (start < line.length);
  return rows;
}

/** Breaks text into lines of at most `width` columns: at its line ends, at spaces, and within words that are too long. */
export function wrap(text: string, width: number): string[];
export function wrap<P extends Piece>(text: Text<P>, width: number): Text<P>[];
export function wrap<P extends Piece>(text: Text<P>, width: number): Text<P>[] {
  return splitLines(text).flatMap((paragraph) => {
    const line = expandTabs(paragraph);
    return sliceRanges(line, wrapRanges(plainOf(line), width));
  });
}

/** The pieces, with a grapheme that two of them share given whole to the first. */
export function wholeGraphemes<P extends Piece>(pieces: readonly (string | P)[]): readonly (string | P)[] {
  const plain = plainOf(pieces);
  if (pieces.length < 2 || isAllNarrow(plain)) return pieces;
  const clusters = graphemes(plain);
  let [index, taken, end] = [0, 0, 0];
  return pieces.map((piece) => {
    const start = taken;
    for (end += textOf(piece).length; taken < end;) taken += clusters[index++].length;
    return withText(piece, plain.slice(start, taken));
  });
}
