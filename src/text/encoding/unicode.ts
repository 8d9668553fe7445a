import { asBuffer, type Decoder, type Encoding } from './codec.js';

// With the u flag, a surrogate that is part of a pair does not match.
const LONE_SURROGATES = /[\ud800-\udfff]/gu;

/** How many bytes at the end start a UTF-8 character and do not finish it. */
export function unfinishedUtf8(bytes: Uint8Array): number {
  for (let count = 1; count <= Math.min(3, bytes.length); count++) {
    const byte = bytes[bytes.length - count];
    if (byte < 0x80) break;
    if (byte >= 0xc0) return count < Math.clz32(~byte << 24) ? count : 0;
  }
  return 0;
}

function holdingDecoder(decode: Encoding['decode'], unfinished: (bytes: Uint8Array) => number): Decoder {
  let held = new Uint8Array(0);
  const take = (bytes: Uint8Array, end: number): string => {
    // A copy, because callers fill their buffers again.
    held = new Uint8Array(bytes.subarray(end));
    return decode(bytes.subarray(0, end));
  };
  return {
    write(chunk) {
      const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
      return take(bytes, bytes.length - unfinished(bytes));
    },
    end: () => take(held, held.length),
  };
}

/** Makes UTF-8. */
export function utf8(): Encoding {
  const decode = (bytes: Uint8Array): string => asBuffer(bytes).toString();
  return {
    name: 'utf-8',
    family: 'utf-8',
    decode,
    encode: (text) => (text.search(LONE_SURROGATES) < 0 ? Buffer.from(text) : undefined),
    createDecoder: () => holdingDecoder(decode, unfinishedUtf8),
  };
}

/** Makes UTF-16 of either order. */
export function utf16(name: 'utf-16le' | 'utf-16be'): Encoding {
  const swapped = name === 'utf-16be';
  const decode = (bytes: Uint8Array): string => {
    const odd = bytes.length % 2;
    const units = odd ? bytes.subarray(0, -1) : bytes;
    const text = (swapped ? Buffer.from(units).swap16() : asBuffer(units)).toString('utf16le');
    return text.replace(LONE_SURROGATES, '\ufffd') + (odd ? '\ufffd' : '');
  };
  const unfinished = (bytes: Uint8Array): number => {
    const odd = bytes.length % 2;
    const lastHighByte = bytes[bytes.length - odd - (swapped ? 2 : 1)];
    return lastHighByte >= 0xd8 && lastHighByte < 0xdc ? odd + 2 : odd;
  };
  return {
    name,
    family: name,
    decode,
    encode(text) {
      if (text.search(LONE_SURROGATES) >= 0) return undefined;
      const bytes = Buffer.from(text, 'utf16le');
      return swapped ? bytes.swap16() : bytes;
    },
    createDecoder: () => holdingDecoder(decode, unfinished),
  };
}
