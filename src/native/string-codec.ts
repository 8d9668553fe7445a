import { StringDecoder } from 'node:string_decoder';
import { MullionError } from '../errors.js';
import { asBuffer } from '../text/encoding/codec.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { graphemes } from '../text/graphemes.js';
import { IS_WINDOWS } from './koffi.js';
import { win32 } from './platform/win32.js';

/** How strings lie in memory. */
export interface StringOptions {
  /** `utf8` (the default), `utf16le`, `binary` (a byte a character), `system` (what C's `char *` is here), or a code page. */
  encoding?: string;
}

/** One encoding of strings in memory. */
export interface StringCodec {
  /** The bytes in a code unit, and so in the terminator. */
  readonly unit: number;
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
  /** A decoder that holds back a character until it has all of it. */
  createDecoder(): { write(bytes: Buffer): string };
}

function nodeCodec(encoding: BufferEncoding, unit: number): StringCodec {
  return {
    unit,
    encode: (text) => Buffer.from(text, encoding),
    decode: (bytes) => bytes.toString(encoding),
    createDecoder: () => new StringDecoder(encoding),
  };
}

/** The bytes that a binary string stands for, one for each character. */
export function binaryBytes(data: string | Uint8Array): Buffer {
  if (typeof data !== 'string') return asBuffer(data);
  const wide = /[^\0-\xff]/u.exec(data)?.[0];
  if (wide === undefined) return Buffer.from(data, 'latin1');
  throw new MullionError('BAD_OPTION', `binary data cannot hold "${wide}": encode the text, or pass it as text`);
}

const CODECS: Record<string, () => StringCodec> = {
  utf8: () => nodeCodec('utf8', 1),
  utf16le: () => nodeCodec('utf16le', 2),
  binary: () => ({ ...nodeCodec('latin1', 1), encode: binaryBytes }),
  system: () => stringCodec(IS_WINDOWS && win32.GetACP() !== 65001 ? `cp${win32.GetACP()}` : 'utf8'),
};

/** The codec of that name. */
export function stringCodec(encoding = 'utf8'): StringCodec {
  if (Object.hasOwn(CODECS, encoding)) return CODECS[encoding]();
  const page = getEncoding(encoding);
  const encode = (text: string): Buffer => {
    const bytes = page.encode(text);
    if (bytes) return asBuffer(bytes);
    const lacking = [...text].find((character) => !page.encode(character));
    throw new MullionError('BAD_OPTION', `${page.name} has no "${lacking}": use utf8 or utf16le`);
  };
  return {
    unit: page.family.startsWith('utf-16') ? 2 : 1,
    encode,
    decode: (bytes) => page.decode(bytes),
    createDecoder: () => page.createDecoder(),
  };
}

/** The text of bytes that were cut off at a length, less a character that the cut went through. */
export function decodeCut(codec: StringCodec, bytes: Buffer): string {
  return codec.createDecoder().write(bytes);
}

/** The bytes of as many whole characters as fit in `room`. A letter keeps its accents, and a flag both halves. */
export function encodeWithin(codec: StringCodec, text: string, room: number): Buffer {
  const whole = codec.encode(text);
  if (whole.length <= room) return whole;
  let [length, used] = [0, 0];
  for (const character of graphemes(text)) {
    used += codec.encode(character).length;
    if (used > room) break;
    length += character.length;
  }
  return codec.encode(text.slice(0, length));
}
