import type { Canvas, Look } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { graphemes, textWidth } from '../src/text/graphemes.js';
import { joinText, plainOf, type Range, sliceRanges, sliceText } from '../src/text/pieces.js';

/** A label without its `&` marks. */
export interface HotLabel {
  text: string;
  /** The columns of `text`. */
  width: number;
  /** The marked character in lower case, if there is one. */
  hotkey: string | undefined;
  /** The text before the marked character, the character, and the text after it. */
  parts: [before: StyledText, marked: StyledText, after: StyledText];
}

/** Reads a label in which `&` goes before the hotkey. `&&`, and `&` before a space or at the end, are an ampersand. */
export function parseLabel(label: StyledText): HotLabel {
  let markedAt: number | undefined;
  const kept: Range[] = [];
  let from = 0;
  for (const { 1: next, index } of plainOf(label).matchAll(/&(\S)/g)) {
    if (next !== '&') markedAt ??= index - kept.length;
    kept.push([from, index]);
    from = index + 1;
  }
  const shown = joinText(...sliceRanges(label, [...kept, [from, Infinity]]));
  const text = plainOf(shown);
  const start = markedAt ?? text.length;
  const marked = graphemes(text.slice(start))[0] ?? '';
  const end = start + marked.length;
  const parts: HotLabel['parts'] = [sliceText(shown, 0, start), sliceText(shown, start, end), sliceText(shown, end)];
  return { text, width: textWidth(text), hotkey: marked.toLowerCase() || undefined, parts };
}

/** Text as a label that shows it as it is, with no hotkey. */
export function literalLabel(text: string): string {
  return text.replaceAll('&', '&&');
}

/** Draws a label with its hotkey marked, and returns the column after it. */
export function drawLabel(canvas: Canvas, row: number, col: number, label: StyledText, look?: Look): number {
  const { parts } = parseLabel(label);
  const line = canvas.region({}, look);
  return parts.reduce((at, part, index) => line.write(row, at, part, index === 1 ? 'hotkey' : undefined), col);
}

/** Whether a key is Alt with a letter, which a label or a menu may show as its hotkey. */
export const mayBeHotkey = ({ name }: KeyEvent): boolean => /^alt\+[a-z]$/.test(name);

/** Whether a key is the label's hotkey, alone or with Alt. */
export function isHotkey(label: StyledText, key: KeyEvent): boolean {
  const { hotkey } = parseLabel(label);
  return hotkey !== undefined && (key.name === `alt+${hotkey}` || key.text?.toLowerCase() === hotkey);
}
