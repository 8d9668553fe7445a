import { isAscii } from 'node:buffer';
import type Iconv from 'iconv-lite';
import { loadPackage } from '../../load.js';
import { iconvLite } from '../../on-demand.js';
import { singleByteTable, UPPER_HALVES } from './code-pages.js';
import { asBuffer, type Encoding } from './codec.js';

let library: typeof Iconv | undefined;

function iconv(): typeof Iconv {
  return (library ??= loadPackage(iconvLite));
}

const SCRATCH_UNITS = 4096;
let scratch: Buffer | undefined;

function decodeByTable(bytes: Uint8Array, table: Uint16Array): string {
  const units =
    bytes.length > SCRATCH_UNITS ? Buffer.allocUnsafe(bytes.length * 2) : (scratch ??= Buffer.alloc(SCRATCH_UNITS * 2));
  for (let i = 0; i < bytes.length; i++) {
    const unit = table[bytes[i]];
    units[2 * i] = unit;
    units[2 * i + 1] = unit >> 8;
  }
  return units.toString('utf16le', 0, bytes.length * 2);
}

/** Makes an encoding with one byte for each character. */
export function tableEncoding(name: string, family: 'single-byte' | 'ebcdic', table: Uint16Array): Encoding {
  let byteOf: Map<number, number> | undefined;
  const decode = (bytes: Uint8Array): string =>
    family === 'single-byte' && isAscii(bytes) ? asBuffer(bytes).toString('latin1') : decodeByTable(bytes, table);
  return {
    name,
    family,
    table,
    decode,
    encode(text) {
      byteOf ??= new Map(Array.from(table, (unit, byte) => [unit, byte]));
      const bytes = Buffer.alloc(text.length);
      for (let i = 0; i < text.length; i++) {
        const byte = byteOf.get(text.charCodeAt(i));
        if (byte === undefined || text[i] === '\ufffd') return undefined;
        bytes[i] = byte;
      }
      return bytes;
    },
    createDecoder: () => ({ write: decode, end: () => '' }),
  };
}

/** Makes a set that is ASCII below 0x80, from our own tables or else from iconv-lite's. */
export function singleByte(name: string): Encoding {
  const highBytes = Buffer.alloc(128).map((_, i) => 0x80 + i);
  const upperHalf = UPPER_HALVES[name] ?? iconv().decode(highBytes, name);
  return tableEncoding(name, 'single-byte', singleByteTable(upperHalf));
}

/** Makes one of the Chinese, Japanese and Korean sets. Its tables load with the first text that is not ASCII. */
export function multiByte(name: string): Encoding {
  const decode = (bytes: Uint8Array): string =>
    isAscii(bytes) ? asBuffer(bytes).toString('latin1') : iconv().decode(asBuffer(bytes), name, { stripBOM: false });
  return {
    name,
    family: 'multi-byte',
    decode,
    encode(text) {
      // iconv-lite writes a question mark for what it lacks.
      const bytes = iconv().encode(text, name);
      return decode(bytes) === text ? bytes : undefined;
    },
    // iconv-lite's decoder can lose the end of a chunk that follows a split character, so each chunk gets a new one.
    createDecoder() {
      let held = Buffer.alloc(0);
      return {
        write(chunk) {
          const bytes = Buffer.concat([held, chunk]);
          const decoder = iconv().getDecoder(name, { stripBOM: false });
          const text = decoder.write(bytes);
          // An unfinished character is flushed as one unit for each of its bytes.
          held = bytes.subarray(bytes.length - (decoder.end()?.length ?? 0));
          return text;
        },
        end() {
          const text = decode(held);
          held = Buffer.alloc(0);
          return text;
        },
      };
    },
  };
}
