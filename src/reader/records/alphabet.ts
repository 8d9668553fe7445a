import { type Encoding, getEncoding } from '../../text/encoding/encoding.js';
import { decodeOtherWords, mixesWith } from '../../text/encoding/mixed.js';
import type { Layout } from '../layout.js';
import type { ByteReader } from '../source/byte-reader.js';

/** Finds characters such as line ends in an encoding's bytes, without decoding them. */
export class Alphabet {
  /** It decodes as the file is shown: with spaces for filler, and words in the `other` encoding read as that. */
  readonly encoding: Encoding;
  readonly other: Encoding | undefined;
  /** Whether such words have been met. */
  mixed = false;
  /** The bytes in a code unit. */
  readonly unit: 1 | 2;

  constructor({ encoding: name, filler, mayMix }: Pick<Layout, 'encoding' | 'filler' | 'mayMix'>) {
    const own = getEncoding(name);
    const decode = (bytes: Uint8Array): string => {
      const mixture = mayMix ? decodeOtherWords(bytes, own) : undefined;
      this.mixed ||= mixture !== undefined;
      const text = mixture ?? own.decode(bytes);
      return filler ? text.replaceAll('\0', ' ') : text;
    };
    this.encoding = { ...own, decode };
    this.other = mayMix ? mixesWith(own) : undefined;
    this.unit = this.encoding.family.startsWith('utf-16') ? 2 : 1;
  }

  /** What `at` gives for a character of one unit, or -1 if the encoding lacks it. */
  code(character: string): number {
    const { family } = this.encoding;
    if (this.unit === 1 && family !== 'ebcdic' && character < '\x80') return character.charCodeAt(0);
    const bytes = this.encoding.encode(character);
    return bytes?.length === this.unit ? this.at(bytes, 0) : -1;
  }

  at(bytes: Uint8Array, index: number): number {
    return this.unit === 1 ? bytes[index] : bytes[index] | (bytes[index + 1] << 8);
  }

  indexOf(bytes: Buffer, code: number, from = 0): number {
    if (this.unit === 1) return code < 0 ? -1 : bytes.indexOf(code, from);
    for (let i = from; i + 1 < bytes.length; i += 2) if ((bytes[i] | (bytes[i + 1] << 8)) === code) return i;
    return -1;
  }

  /** The last place before `end` that holds the code. */
  lastIndexOf(bytes: Buffer, code: number, end = bytes.length): number {
    if (this.unit === 1) return end > 0 ? bytes.lastIndexOf(code, end - 1) : -1;
    for (let i = (end & ~1) - 2; i >= 0; i -= 2) if ((bytes[i] | (bytes[i + 1] << 8)) === code) return i;
    return -1;
  }

  /** The nearest place at or just before `offset` that is not in the middle of a character. */
  boundary(reader: ByteReader, origin: number, offset: number): number {
    const { family } = this.encoding;
    if (offset >= reader.size || offset < origin + 4) return offset;
    if (family === 'multi-byte') {
      // No byte below 0x30 is part of a longer character, so decoding can start after one.
      const bytes = reader.bytes(Math.max(origin, offset - 65_536), offset);
      const known = bytes.subarray(bytes.findLastIndex((byte) => byte < 0x30) + 1);
      const whole = (back: number): boolean =>
        !this.encoding.decode(known.subarray(0, known.length - back)).endsWith('\ufffd');
      return offset - ([0, 1, 2, 3].find(whole) ?? 0);
    }
    const bytes = reader.bytes(offset - 3, Math.min(reader.size, offset + 2));
    if (family === 'utf-8' || this.other)
      return offset - ([0, 1, 2, 3].find((back) => (bytes[3 - back] & 0xc0) !== 0x80) ?? 0);
    return this.unit === 2 && (bytes[family === 'utf-16le' ? 4 : 3] & 0xfc) === 0xdc ? offset - 2 : offset;
  }
}
