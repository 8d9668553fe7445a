import type { Canvas, Look } from '../src/desktop/drawing/canvas.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { graphemes, textWidth } from '../src/text/graphemes.js';

/** A label without its `&` marks. */
export interface HotLabel {
  text: string;
  /** The columns of `text`. */
  width: number;
  /** The marked character in lower case, if there is one. */
  hotkey: string | undefined;
  /** The text before the marked character, the character, and the text after it. */
  parts: [before: string, marked: string, after: string];
}

/** Reads a label in which `&` goes before the hotkey. `&&`, and `&` before a space or at the end, are an ampersand. */
export function parseLabel(label: string): HotLabel {
  let markedAt: number | undefined;
  let dropped = 0;
  const text = label.replace(/&(\S)/g, (_, next: string, index: number) => {
    if (next !== '&') markedAt ??= index - dropped;
    dropped++;
    return next;
  });
  const before = text.slice(0, markedAt);
  const marked = graphemes(text.slice(before.length))[0] ?? '';
  const after = text.slice(before.length + marked.length);
  return { text, width: textWidth(text), hotkey: marked.toLowerCase() || undefined, parts: [before, marked, after] };
}

/** Text as a label that shows it as it is, with no hotkey. */
export function literalLabel(text: string): string {
  return text.replaceAll('&', '&&');
}

/** Draws a label with its hotkey marked, and returns the column after it. */
export function drawLabel(canvas: Canvas, row: number, col: number, label: string, look?: Look): number {
  const { parts } = parseLabel(label);
  const line = canvas.region({}, look);
  return parts.reduce((at, part, index) => line.write(row, at, part, index === 1 ? 'hotkey' : undefined), col);
}

/** Whether a key is Alt with a letter, which a label or a menu may show as its hotkey. */
export const mayBeHotkey = ({ name }: KeyEvent): boolean => /^alt\+[a-z]$/.test(name);

/** Whether a key is the label's hotkey, alone or with Alt. */
export function isHotkey(label: string, key: KeyEvent): boolean {
  const { hotkey } = parseLabel(label);
  return hotkey !== undefined && (key.name === `alt+${hotkey}` || key.text?.toLowerCase() === hotkey);
}
