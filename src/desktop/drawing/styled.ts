import { checkArgument, STRING, STYLED, STYLED_OR_NUMBER } from '../../arguments.js';
import { AnsiStream } from '../../cells/ansi-stream.js';
import { appendText, runsOf, type SpannedText } from '../../cells/styled-text.js';
import type { Style } from '../../cells/style.js';
import { textWidth as columnsOf } from '../../text/graphemes.js';
import type { Look } from './canvas.js';
import type { Role } from './theme.js';

/** A stretch of text with a look of its own, which is laid over that of the text around it. */
export interface TextPiece {
  text: string;
  style?: Look;
  /** An address that a click opens, in terminals that have links. */
  link?: string;
}

/** Text to show: a string, or a list of strings and pieces. */
export type StyledText = string | readonly (string | TextPiece)[];

/** @internal Styled text as it is, and anything else as a string. */
export const shownText = (text: unknown): StyledText => (STYLED.accepts(text) ? (text as StyledText) : String(text));

/**
 * @internal An item or a cell's value as text. A list counts as styled only if it has a piece, since one of strings
 * alone, or of a program's own objects, is data that shows with commas.
 */
export function valueText(value: unknown): StyledText {
  const isPiece = (part: unknown): boolean =>
    typeof part === 'object' && part !== null && part.toString === Object.prototype.toString;
  return Array.isArray(value) && value.some(isPiece) ? shownText(value) : String(value ?? '');
}

/** @internal The text with a look laid over that of each piece, so that a highlighted row stays readable. */
export function overlaid(text: StyledText, look: Role | undefined): StyledText {
  if (typeof text === 'string' || look === undefined) return text;
  return text.map((piece) => (typeof piece === 'string' ? piece : { ...piece, style: [piece.style, look].flat() }));
}

/** The columns that a line of text takes on screen. */
export function textWidth(text: StyledText): number {
  if (typeof text !== 'string') checkArgument('text', text, STYLED_OR_NUMBER);
  return columnsOf(text);
}

function pieceOf({ text, style }: { text: string; style?: Style }): string | TextPiece {
  if (!style) return text;
  const { link, ...rest } = style;
  return { text, ...(Object.keys(rest).length > 0 && { style: rest }), ...(link && { link }) };
}

/** Turns a program's coloured output into styled text. CR rewrites a line, and codes that only a terminal can obey are left out. */
export function fromAnsi(text: string): (string | TextPiece)[] {
  checkArgument('text', text, STRING);
  const whole: SpannedText = { text: '' };
  const add = (line: SpannedText): void => runsOf(line).forEach((run) => appendText(whole, run.text, run.style));
  const stream = new AnsiStream<Style>((line) => {
    add(line);
    appendText(whole, '\n', undefined);
  });
  stream.write(text, (style) => style);
  add(stream.line);
  return runsOf(whole).map(pieceOf);
}
