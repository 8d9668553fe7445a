import { graphemes, graphemeWidth, isAllNarrow, textWidth } from './graphemes.js';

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
export function truncate(text: string, width: number): string {
  if (textWidth(text) <= width) return text;
  return width < 1 ? '' : `${takeColumns(text, width - 1)}…`;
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
export function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  const [first, ...parts] = line.split('\t');
  let expanded = first;
  let column = textWidth(first);
  for (const part of parts) {
    const spaces = TAB_STOP - (column % TAB_STOP);
    expanded += ' '.repeat(spaces) + part;
    column += spaces + textWidth(part);
  }
  return expanded;
}

/** Splits text at LF, CRLF and lone CR. */
export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

/** Breaks text into lines of at most `width` columns: at its line ends, at spaces, and within words that are too long. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const paragraph of splitLines(text)) {
    let rest = expandTabs(paragraph);
    for (;;) {
      // A grapheme is rarely longer than this, and a long paragraph is then not measured again for each line.
      const head = rest.slice(0, Math.max(1, width) * 16);
      const fitting = takeColumns(head, width) || (graphemes(head)[0] ?? '');
      if (fitting.length === rest.length) break;
      const space = rest.lastIndexOf(' ', fitting.length);
      const end = space > 0 && rest.slice(0, space).trim() !== '' ? space : fitting.length;
      lines.push(rest.slice(0, end).trimEnd());
      rest = rest.slice(end).replace(/^ +/, '');
      if (rest === '') break;
    }
    if (rest !== '' || paragraph === '') lines.push(rest);
  }
  return lines;
}
