import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Dialect } from './dialect.js';

export const HEX_ROW = 16;

const OFFSET = { dim: true };

const DIGITS = Buffer.from('0123456789abcdef');
const [SPACE, DOT, BAR, LF] = Buffer.from(' .|\n');
/** The columns from the end of a row's offset to its first bar, and the most that a row can have. */
const [PAIRS, WIDEST] = [HEX_ROW * 3 + 4, 84];

/** Offsets, bytes, and the bytes that are printable, which in EBCDIC are other ones. */
export function hexDialect(_layout: Layout, { encoding }: Alphabet): Dialect {
  const ebcdic = encoding.family === 'ebcdic';
  const characters = Uint8Array.from({ length: 256 }, (_, byte) => {
    const code = ebcdic ? encoding.decode(Uint8Array.of(byte)).charCodeAt(0) : byte;
    return code >= 0x20 && code < 0x7f ? code : DOT;
  });
  const dump = (bytes: Buffer, start: number): string => {
    const sheet = Buffer.allocUnsafe(Math.ceil(bytes.length / HEX_ROW) * WIDEST).fill(SPACE);
    let at = 0;
    for (let first = 0; first < bytes.length; first += HEX_ROW) {
      const offset = start + first;
      if (offset >= 2 ** 32) at += sheet.write(Math.floor(offset / 2 ** 32).toString(16), at);
      for (let shift = 28; shift >= 0; shift -= 4) sheet[at++] = DIGITS[(offset >>> shift) & 15];
      const count = Math.min(HEX_ROW, bytes.length - first);
      for (let i = 0; i < count; i++) {
        const byte = bytes[first + i];
        const pair = at + 2 + 3 * i + (i >> 3);
        sheet[pair] = DIGITS[byte >> 4];
        sheet[pair + 1] = DIGITS[byte & 15];
        sheet[at + PAIRS + 1 + i] = characters[byte];
      }
      sheet[at + PAIRS] = sheet[at + PAIRS + 1 + count] = BAR;
      at += PAIRS + count + 2;
      sheet[at++] = LF;
    }
    return sheet.toString('latin1', 0, at);
  };
  return {
    codes: '',
    respaced: true,
    // What has only the digits of hex in it may be found among the numbers, which are not in the file.
    literalParts: (text) =>
      text.split(/[.| ]/).filter((part) => /[^\da-f]/i.test(part) && (ebcdic || encoding.family === 'utf-8')),
    renderRun: ({ bytes, start }) => ({ text: dump(bytes, start), length: bytes.length }),
    render(bytes, { start }) {
      const text = dump(bytes, start).slice(0, -1);
      return { rows: [{ kind: 'text', text, spans: [{ start: 0, end: text.indexOf(' '), style: OFFSET }] }] };
    },
  };
}
