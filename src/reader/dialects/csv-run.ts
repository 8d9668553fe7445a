import { isAscii } from 'node:buffer';
import { isAllNarrow } from '../../text/graphemes.js';
import type { CsvLayout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import { HIGH_CONTROLS, type Run } from './dialect.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const CR = 0x0d;
const LF = 0x0a;
/** What a byte is. A `TRAIL` goes on with a character of UTF-8, and a `STOP` ends a value or needs more care. */
const TEXT = 0;
const TRAIL = 1;
const STOP = 2;
const SHEET = 1 << 16;

function kindsOfBytes({ delimiter, backslashes }: CsvLayout, isUtf8: boolean): Uint8Array {
  const signs = [delimiter.charCodeAt(0), 0x7f, QUOTE, ...(backslashes ? [BACKSLASH] : [])];
  return Uint8Array.from({ length: 256 }, (_, byte) => {
    if (byte < SPACE || signs.includes(byte)) return STOP;
    // From E3 on, most characters are wide.
    return !isUtf8 || byte < 0x80 ? TEXT : byte < 0xc0 ? TRAIL : byte < 0xe3 ? TEXT : STOP;
  });
}

/** Makes the test of whether the line at an index starts as a title does that has enough fields to pass for a row. */
function titleTest({ titles = [], delimiter, columns }: CsvLayout): (bytes: Buffer, at: number) => boolean {
  const alike = titles.filter((title) => delimiter === '\t' || title.split(delimiter).length >= columns.length);
  const initials = alike.map((title) => title.charCodeAt(0));
  return (bytes, at) => {
    if (initials.length === 0) return false;
    while (bytes[at] <= SPACE || (bytes[at] >= 0x30 && bytes[at] <= 0x39)) at++;
    return bytes[at] > 0x7f || initials.includes(bytes[at]);
  };
}

/**
 * Makes the function that does what `alignedRow` does, from bytes to bytes, for as many lines as have one narrow value
 * that fits in each column. `starts` are where the columns start.
 */
export function runAligner(
  csv: CsvLayout,
  starts: number[],
  { encoding }: Alphabet,
): (bytes: Buffer) => Run | undefined {
  const kinds = kindsOfBytes(csv, encoding.family === 'utf-8');
  const mayBeTitle = titleTest(csv);
  const { columns } = csv;
  const last = columns.length - 1;
  const delimiter = csv.delimiter.charCodeAt(0);
  // In bytes, with three to a character.
  const widest = last < 0 ? Infinity : 3 * (starts[last] + columns[last].width) + 1;
  let sheet: Buffer | undefined;

  return (bytes) => {
    const out = (sheet ??= Buffer.alloc(SHEET, SPACE));
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const outWords = new DataView(out.buffer, out.byteOffset, SHEET);
    // Up to the end of the last good line: the bytes read and written, and the characters that those should be.
    let length = 0;
    let written = 0;
    let characters = 0;
    let to = 0;
    lines: while (length < bytes.length && written + widest <= SHEET && !mayBeTitle(bytes, length)) {
      let at = length;
      let col = 0;
      for (let i = 0; i <= last; i++) {
        const isQuoted = bytes[at] === QUOTE;
        const first = isQuoted ? ++at : at;
        let unseen = 0;
        for (; ; at++) {
          while (kinds[bytes[at]] === TEXT) at++;
          const byte = bytes[at];
          if (isQuoted && byte === delimiter && byte >= SPACE) continue;
          if (isQuoted && byte === QUOTE && bytes[at + 1] === QUOTE) at++;
          else if (kinds[byte] !== TRAIL) break;
          unseen++;
        }
        const end = at;
        const width = end - first - unseen;
        const spare = columns[i].width - width;
        if (spare < 0 || unseen > 2 * width || (isQuoted && bytes[at++] !== QUOTE)) break lines;
        if (i === last && bytes[at] === CR) at++;
        if (bytes[at++] !== (i === last ? LF : delimiter)) break lines;
        if (width === 0) continue;
        const place = starts[i] + (columns[i].numeric ? spare : 0);
        to += place - col;
        col = place + width;
        if (unseen > 0) {
          for (let from = first; from < end; from++) if ((out[to++] = bytes[from]) === QUOTE) from++;
          continue;
        }
        let from = first;
        for (; from + 4 <= end; from += 4, to += 4) outWords.setInt32(to, words.getInt32(from, true), true);
        while (from < end) out[to++] = bytes[from++];
      }
      // A blank line is no row of the table.
      if (col === 0) break;
      out[to++] = LF;
      length = at;
      written = to;
      characters += col + 1;
    }
    const shown = out.subarray(0, written);
    const isPlain = isAscii(shown);
    const text = isPlain ? shown.toString('latin1') : encoding.decode(shown);
    out.fill(SPACE, 0, to);
    const isEven = isPlain || (text.length === characters && isAllNarrow(text) && !HIGH_CONTROLS.test(text));
    return isEven ? { text, length } : undefined;
  };
}
