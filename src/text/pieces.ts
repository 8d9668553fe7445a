// Text as a list of pieces. What a piece carries beside its text, such as a style, is kept and never looked at here.

export interface Piece {
  text: string;
}

export type Pieces<P extends Piece = Piece> = readonly (string | P)[];

/** A string, or a list of strings and pieces. */
export type Text<P extends Piece = Piece> = string | Pieces<P>;

export const textOf = (piece: string | Piece): string => (typeof piece === 'string' ? piece : piece.text);

export const withText = <P extends Piece>(piece: string | P, text: string): string | P =>
  typeof piece === 'string' ? text : { ...piece, text };

/** The characters alone. */
export function plainOf(text: Text): string {
  return Array.isArray(text) ? (text as Pieces).map(textOf).join('') : (text as string);
}

/** Several texts as one, which is a string if they all are. */
export function joinText<P extends Piece>(...texts: Text<P>[]): Text<P> {
  return texts.every((text) => typeof text === 'string') ? texts.join('') : texts.flat();
}

/** A part of the text, by its offsets in the plain text. */
export function sliceText<P extends Piece>(text: Text<P>, start: number, end = Infinity): Text<P> {
  return sliceRanges(text, [[start, end]])[0];
}

export type Range = readonly [start: number, end: number];

/** Parts of the text, in one pass. The ranges are in order and apart. */
export function sliceRanges<P extends Piece>(text: Text<P>, ranges: readonly Range[]): Text<P>[] {
  if (typeof text === 'string') return ranges.map(([start, end]) => text.slice(start, end));
  let [index, offset] = [0, 0];
  return ranges.map(([start, end]) => {
    const part: (string | P)[] = [];
    for (; index < text.length && offset < end; index++) {
      const whole = textOf(text[index]);
      const kept = whole.slice(Math.max(0, start - offset), end - offset);
      if (kept !== '') part.push(kept === whole ? text[index] : withText(text[index], kept));
      if (offset + whole.length > end) break;
      offset += whole.length;
    }
    return part;
  });
}
