import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import type { Dialect } from './dialect.js';

export const HEX_ROW = 16;

const OFFSET = { dim: true };

const [SPACE, DOT, BAR, LF] = Buffer.from(' .|\n');
/** The columns from the end of a row's offset to its first bar, and the most that a row can have. */
const [PAIRS, WIDEST] = [HEX_ROW * 3 + 4, 84];

let digitPairs: Uint16Array | undefined;
let scratch = Buffer.alloc(0);

const viewOf = (bytes: Buffer): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function pairOf(byte: number): number {
  const digits = byte.toString(16).padStart(2, '0');
  return digits.charCodeAt(0) | (digits.charCodeAt(1) << 8);
}

/** Rows of 16 bytes. They are written four characters at a time, since a file's dump is five times its size. */
function dumpRows(bytes: Buffer, start: number, characters: Uint8Array): string {
  const pairs = (digitPairs ??= Uint16Array.from({ length: 256 }, (_, byte) => pairOf(byte)));
  const size = (bytes.length / HEX_ROW) * WIDEST;
  if (scratch.length < size) scratch = Buffer.alloc(size);
  const [input, sheet] = [viewOf(bytes), viewOf(scratch)];
  let at = 0;
  for (let first = 0; first < bytes.length; first += HEX_ROW) {
    const offset = start + first;
    if (offset >= 2 ** 32) at += scratch.write(Math.floor(offset / 2 ** 32).toString(16), at);
    sheet.setInt32(at, pairs[offset >>> 24] | (pairs[(offset >>> 16) & 255] << 16), true);
    sheet.setInt32(at + 4, pairs[(offset >>> 8) & 255] | (pairs[offset & 255] << 16), true);
    at += 8;
    for (let i = 0; i < HEX_ROW; i += 4) {
      const four = input.getInt32(first + i, true);
      const a = four & 255;
      const b = (four >>> 8) & 255;
      const c = (four >>> 16) & 255;
      const d = four >>> 24;
      const place = at + 1 + 3 * i + (i >> 3);
      sheet.setInt32(place, 0x20000020 | (pairs[a] << 8), true);
      sheet.setInt32(place + 4, 0x00200000 | pairs[b] | (pairs[c] << 24), true);
      sheet.setInt32(place + 8, 0x00002000 | (pairs[c] >> 8) | (pairs[d] << 16), true);
      const shown = characters[a] | (characters[b] << 8) | (characters[c] << 16) | (characters[d] << 24);
      sheet.setInt32(at + PAIRS + 1 + i, shown, true);
    }
    sheet.setUint8(at, SPACE);
    sheet.setUint8(at + PAIRS / 2 - 1, SPACE);
    sheet.setUint16(at + PAIRS - 2, 0x2020);
    sheet.setUint8(at + PAIRS, BAR);
    sheet.setUint16(at + PAIRS + 1 + HEX_ROW, (BAR << 8) | LF);
    at += PAIRS + HEX_ROW + 3;
  }
  return scratch.toString('latin1', 0, at);
}

/** One row, which may be the last and have fewer bytes. */
function dumpRow(bytes: Buffer, start: number, characters: Uint8Array): string {
  const full = dumpRows(Buffer.concat([bytes], HEX_ROW), start, characters);
  const bar = full.indexOf('|');
  const pairsEnd = bar - PAIRS + 1 + 3 * bytes.length + Number(bytes.length > HEX_ROW / 2);
  return `${full.slice(0, pairsEnd).padEnd(bar)}${full.slice(bar, bar + 1 + bytes.length)}|`;
}

/** Offsets, bytes, and the bytes that are printable, which in EBCDIC are other ones. */
export function hexDialect(_layout: Layout, { encoding }: Alphabet): Dialect {
  const ebcdic = encoding.family === 'ebcdic';
  const characters = Uint8Array.from({ length: 256 }, (_, byte) => {
    const code = ebcdic ? encoding.decode(Uint8Array.of(byte)).charCodeAt(0) : byte;
    return code >= 0x20 && code < 0x7f ? code : DOT;
  });
  return {
    codes: '',
    respaced: true,
    // What has only the digits of hex in it may be found among the numbers, which are not in the file.
    literalParts: (text) =>
      text.split(/[.| ]/).filter((part) => /[^\da-f]/i.test(part) && (ebcdic || encoding.family === 'utf-8')),
    renderRun: ({ bytes, start }) => ({ text: dumpRows(bytes, start, characters), length: bytes.length }),
    render(bytes, { start }) {
      const text = dumpRow(bytes, start, characters);
      return { rows: [{ kind: 'text', text, spans: [{ start: 0, end: text.indexOf(' '), style: OFFSET }] }] };
    },
  };
}
