import type { Fail, Mention } from './script.js';

/** LiveText, or a try at it. A name has no quotes or colons, so the `[{"a": 1}]` in a web page's script is text. */
export const LIVE_TEXT = /(\[\{[^[\]{}":]*(?:\}\]|\}|\]|$))/;

/** Splits text at each `[{name}]`. The result starts and ends with text, and has text between any two names. */
export function splitLiveText(text: string, failAt: (offset: number) => Fail): (string | Mention)[] {
  let offset = 0;
  return text.split(LIVE_TEXT).map((piece, i) => {
    const fail = failAt(offset);
    offset += piece.length;
    if (i % 2 === 0) return piece;
    const name = piece.slice(2, -2).trim();
    if (!piece.endsWith('}]') || name === '') fail('write LiveText as [{Table.Field}]');
    return { text: name, fail };
  });
}
