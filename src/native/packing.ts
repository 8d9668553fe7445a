import { BYTES, checkArgument, checkOptions, FLAG, STRING } from '../arguments.js';
import { MullionError } from '../errors.js';
import { POINTER_SIZE } from './koffi.js';
import { integerBytes, readUnsigned } from './layout.js';
import { decodeCut, stringCodec, type StringOptions } from './string-codec.js';

/** A value that has a form in memory. A typed array gives any width of number. */
export type Packable = number | bigint | boolean | string | null | undefined | NodeJS.TypedArray | Packable[];

/** Options of `pack` and `unpack`. */
export interface PackOptions extends StringOptions {
  /** Whether each string ends with a terminator. The default is true. */
  terminated?: boolean;
}

function checked(value: number | bigint, size: number): Buffer {
  const fits = (word: bigint): boolean =>
    [BigInt.asIntN(size * 8, word), BigInt.asUintN(size * 8, word)].includes(word);
  if ((typeof value === 'bigint' || Number.isInteger(value)) && fits(BigInt(value))) return integerBytes(value, size);
  throw new MullionError('BAD_OPTION', `${value} does not fit a ${size}-byte integer: put it in a typed array`);
}

function bytesOf(array: NodeJS.TypedArray): Buffer {
  return Buffer.from(array.buffer, array.byteOffset, array.byteLength);
}

/** Lays values end to end with no padding: numbers and booleans in 4 bytes, bigints and null as addresses. */
export function pack(value: Packable, options: PackOptions = {}): Buffer {
  options = checkOptions(options, { encoding: STRING, terminated: FLAG });
  if (Array.isArray(value)) return Buffer.concat(value.map((item) => pack(item, options)));
  if (ArrayBuffer.isView(value)) return Buffer.from(bytesOf(value));
  if (typeof value === 'number' || typeof value === 'boolean') return checked(Number(value), 4);
  if (typeof value === 'string') {
    return stringCodec(options.encoding).encode(options.terminated === false ? value : `${value}\0`);
  }
  if (typeof value === 'bigint' || value === null || value === undefined) return checked(value ?? 0, POINTER_SIZE);
  throw new MullionError('BAD_OPTION', `cannot pack a value of type ${typeof value}: use an array`);
}

function unpackOne(bytes: Buffer, like: Exclude<Packable, Packable[]>, options: PackOptions): Packable {
  if (typeof like === 'boolean') return bytes.readInt32LE() !== 0;
  if (typeof like === 'number') return like > 0x7fffffff ? bytes.readUInt32LE() : bytes.readInt32LE();
  if (typeof like === 'string') {
    const text = decodeCut(stringCodec(options.encoding), bytes);
    return options.terminated === false ? text : text.split('\0', 1)[0];
  }
  if (!ArrayBuffer.isView(like)) {
    const address = readUnsigned(bytes);
    return address === 0n && typeof like !== 'bigint' ? like : address;
  }
  // A Buffer's slice is no copy.
  const copy = Buffer.isBuffer(like) ? Buffer.from(like) : like.slice();
  bytesOf(copy).set(bytes);
  return copy;
}

/** The inverse of `pack`: reads values with the shape, types and sizes of those in `template`. */
export function unpack(bytes: Uint8Array, template: Packable[], options?: PackOptions): Packable[];
export function unpack(bytes: Uint8Array, template: Packable, options?: PackOptions): Packable;
export function unpack(bytes: Uint8Array, template: Packable, options: PackOptions = {}): Packable {
  checkArgument('bytes', bytes, BYTES);
  const needed = pack(template, options).length;
  if (bytes.length < needed) {
    throw new MullionError('OUT_OF_BOUNDS', `the values take ${needed} bytes, and there are only ${bytes.length}`);
  }
  let offset = 0;
  const take = (like: Packable): Packable => {
    if (Array.isArray(like)) return like.map(take);
    const start = offset;
    offset += pack(like, options).length;
    return unpackOne(bytesOf(bytes).subarray(start, offset), like, options);
  };
  return take(template);
}
