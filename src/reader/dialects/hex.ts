import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Dialect } from './dialect.js';

export const HEX_ROW = 16;

const OFFSET = { dim: true };

/** Offsets, bytes, and the bytes that are printable, which in EBCDIC are other ones. */
export function hexDialect(_layout: Layout, { encoding }: Alphabet): Dialect {
  const ebcdic = encoding.family === 'ebcdic';
  return {
    codes: '',
    respaced: true,
    // What has only the digits of hex in it may be found among the numbers, which are not in the file.
    literalParts: (text) =>
      text.split(/[.| ]/).filter((part) => /[^\da-f]/i.test(part) && (ebcdic || encoding.family === 'utf-8')),
    render(bytes, { start }) {
      const offset = start.toString(16).padStart(8, '0');
      const pairs = bytes.toString('hex').replace(/../g, '$& ').replace(/.{24}/, '$& ');
      const characters = (ebcdic ? encoding.decode(bytes) : bytes.toString('latin1')).replace(/[^ -~]/g, '.');
      const text = `${offset}  ${pairs.padEnd(HEX_ROW * 3 + 1)} |${characters}|`;
      return { rows: [{ kind: 'text', text, spans: [{ start: 0, end: offset.length, style: OFFSET }] }] };
    },
  };
}
