import { eastAsianWidth } from 'get-east-asian-width';
import { plainOf, type Text } from './pieces.js';

// Whatever can join a neighbour into one cluster. Text without these is one grapheme for each code point.
const JOINING =
  '[\\p{M}\\p{Cf}\\u0d4e\\u0e33\\u0eb3\\u1100-\\u11ff\\ua960-\\ua97f\\ud7b0-\\ud7ff\\uff9e\\uff9f\\p{RI}\\p{Emoji_Modifier}]';

// Unicode classes and the segmenter take milliseconds to set up, which plain text should not pay.
let patterns: Record<'joining' | 'invisible' | 'emoji' | 'spacingMark', RegExp> | undefined;
let segmenter: Intl.Segmenter | undefined;

function unicode(): NonNullable<typeof patterns> {
  return (patterns ??= {
    joining: new RegExp(JOINING, 'u'),
    invisible: new RegExp('^[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff]', 'u'),
    emoji: new RegExp(
      '^(?:\\p{Emoji}\\ufe0f|\\p{Extended_Pictographic}.*\\u200d.|\\p{Emoji_Modifier_Base}\\p{Emoji_Modifier}|\\p{RI}{2})',
      'u',
    ),
    spacingMark: new RegExp('[\\p{Mc}\\p{L}]', 'u'),
  });
}

/** Whether a UTF-16 unit is a whole one-column character that joins nothing: Latin, Greek, Cyrillic, boxes, arrows. */
export function isNarrow(code: number): boolean {
  if (code < 0x300) return true;
  if (code < 0x2000) return code >= 0x370 && code < 0x483;
  if (code < 0x2060) return code < 0x200b || (code >= 0x2010 && code < 0x2028) || code >= 0x202f;
  if (code < 0x25fd) return code >= 0x2400 || (code >= 0x2190 && code < 0x231a);
  return (code >= 0x2713 && code < 0x2728) || (code >= 0x2768 && code < 0x2795);
}

/** Whether each UTF-16 unit of the text takes exactly one column. */
export function isAllNarrow(text: string): boolean {
  for (let i = text.search(/[^\0-\u02ff]/); i >= 0 && i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= 0x300 && !isNarrow(code)) return false;
  }
  return true;
}

const SEGMENT_RUN = 256;

/** Splits text into what a reader sees as characters. */
export function graphemes(text: string): string[] {
  if (isAllNarrow(text) || !unicode().joining.test(text)) return Array.from(text);
  segmenter ??= new Intl.Segmenter();
  const clusters: string[] = [];
  // In short runs, because the segmenter's time grows with the square of its input.
  for (let start = 0; start < text.length;) {
    const splitsPair = (text.charCodeAt(start + SEGMENT_RUN) & 0xfc00) === 0xdc00;
    const end = start + SEGMENT_RUN + (splitsPair ? 1 : 0);
    const run = Array.from(segmenter.segment(text.slice(start, end)), (part) => part.segment);
    if (end < text.length && run.length > 1) run.pop();
    for (const cluster of run) {
      if (cluster === '\r\n') clusters.push('\r', '\n');
      else clusters.push(cluster);
      start += cluster.length;
    }
  }
  return clusters;
}

/** The columns that one grapheme takes: 0, 1 or 2. A control character takes 1, for its mark. */
export function graphemeWidth(grapheme: string): number {
  const first = grapheme.codePointAt(0) ?? 0x20;
  if (grapheme.length === 1 && isNarrow(first)) return 1;
  if ((first >= 0x2028 && first <= 0x202e) || (first >= 0x2066 && first <= 0x2069)) return 1;
  const { invisible, emoji, spacingMark } = unicode();
  if (invisible.test(grapheme)) return 0;
  const rest = grapheme.slice(first > 0xffff ? 2 : 1);
  if (rest !== '' && (emoji.test(grapheme) || spacingMark.test(rest))) return 2;
  return eastAsianWidth(first);
}

/** The columns that a line of text takes on screen. */
export function textWidth(line: Text): number {
  const text = typeof line === 'string' ? line : String(plainOf(line));
  if (isAllNarrow(text)) return text.length;
  let width = 0;
  for (const grapheme of graphemes(text)) width += graphemeWidth(grapheme);
  return width;
}
