/** Decodes a stream whose chunks may end in mid-character. */
export interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

/** A way of writing text as bytes. */
export interface Encoding {
  /** Canonical and in lower case, as a status line shows it. */
  name: string;
  family: 'utf-8' | 'utf-16le' | 'utf-16be' | 'single-byte' | 'ebcdic' | 'multi-byte';
  /** The UTF-16 unit of each byte, in the single-byte and EBCDIC families. */
  table?: Uint16Array;
  /** Never throws and keeps a byte order mark. A bad byte becomes U+FFFD. */
  decode(bytes: Uint8Array): string;
  /** Undefined when the encoding lacks one of the characters. */
  encode(text: string): Uint8Array | undefined;
  createDecoder(): Decoder;
}

/** The same memory as a Buffer. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
