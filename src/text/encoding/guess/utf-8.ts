const SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|[\xe1-\xef][\x80-\xbf]|\xf0[\x90-\xbf][\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g;
// Latin letters and signs, Greek and Cyrillic.
const USUAL_PAIR = /^(?:\xc2[\xa0-\xbf]|[\xc3-\xc5\xce-\xd1])/;

const BAD_BYTE = 15;

/** How text (bytes as Latin-1) reads as UTF-8: its good characters, its bad bytes, and its surprise in bits. */
export function readAsUtf8(text: string): { good: number; bad: number; cost: number } {
  let good = 0;
  let bad = 0;
  let cost = 0;
  for (const sequence of text.match(SEQUENCE) ?? []) {
    if (sequence.length === 1) bad++;
    else good++;
    if (sequence.length === 2) cost += USUAL_PAIR.test(sequence) ? 4 : 13;
    else cost += sequence.length === 1 ? BAD_BYTE : 9;
  }
  return { good, bad, cost };
}
