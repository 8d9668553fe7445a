import { checkArgument, checkOptions, listOf, STRING } from '../arguments.js';
import { MullionError } from '../errors.js';
import { type Address, checkCount, toAddress } from './address.js';
import { allocate, allocateCopy } from './blocks.js';
import { POINTER_SIZE } from './koffi.js';
import { integerBytes, readUnsigned } from './layout.js';
import { readBytes, readTerminated, roomAt, writeBytes } from './memory.js';
import { decodeCut, encodeWithin, type StringCodec, stringCodec, type StringOptions } from './string-codec.js';

/** Options of `writeString`. */
export interface WriteStringOptions extends StringOptions {
  /** The bytes that there is room for, terminator included. A longer string is cut between characters. */
  size?: number;
}

/** Options of `readString`. */
export interface ReadStringOptions extends StringOptions {
  /** Read just so many code units, instead of up to the terminator. Half a character is left out. */
  length?: number;
}

/** Options of `readStringList`. */
export interface ReadStringListOptions extends ReadStringOptions {
  /** The most strings to read. */
  count?: number;
}

/** Options of `readStringTable`. */
export interface ReadStringTableOptions extends ReadStringListOptions {
  /** The bytes in each address of the table: the platform's by default. */
  pointerSize?: 4 | 8;
}

function terminated(codec: StringCodec, bytes: Buffer): Buffer {
  return Buffer.concat([bytes, Buffer.alloc(codec.unit)]);
}

function readUnits(address: bigint, codec: StringCodec, length: number | undefined): Buffer {
  if (length === undefined) return readTerminated(address, codec.unit);
  return readBytes(address, checkCount('the length', length) * codec.unit);
}

/** Decodes fixed fields in turn. A character that lies across two goes to the second. */
function fieldDecoder(codec: StringCodec): (bytes: Buffer) => string {
  const running = codec.createDecoder();
  return (bytes) => {
    const [alone, continued] = [decodeCut(codec, bytes), running.write(bytes)];
    return /^[\ufffd\udc00-\udfff]/.test(alone) ? continued : alone;
  };
}

/** Allocates a block that holds a terminated string. */
export function allocateString(text: string, options: StringOptions = {}): bigint {
  checkArgument('text', text, STRING);
  const { encoding } = checkOptions(options, { encoding: STRING });
  const codec = stringCodec(encoding);
  return allocateCopy(terminated(codec, codec.encode(text)));
}

/** Writes a terminated string, and returns the number of bytes written. */
export function writeString(address: Address, text: string, options: WriteStringOptions = {}): number {
  checkArgument('text', text, STRING);
  const { encoding, size } = checkOptions(options, { encoding: STRING });
  const codec = stringCodec(encoding);
  const room = size === undefined ? Infinity : checkCount('the size', size) - codec.unit;
  const bytes = room < 0 ? Buffer.alloc(0) : terminated(codec, encodeWithin(codec, text, room));
  writeBytes(address, bytes);
  return bytes.length;
}

/** Reads a string. */
export function readString(address: Address, options: ReadStringOptions = {}): string {
  const { encoding, length } = checkOptions(options, { encoding: STRING });
  const codec = stringCodec(encoding);
  const bytes = readUnits(toAddress(address), codec, length);
  return length === undefined ? codec.decode(bytes) : decodeCut(codec, bytes);
}

const STRINGS = listOf('strings', STRING.accepts);

/** Allocates a block of terminated strings, one after another, with a second terminator after the last. */
export function allocateStringList(texts: readonly string[], options: StringOptions = {}): bigint {
  checkArgument('texts', texts, STRINGS);
  const { encoding } = checkOptions(options, { encoding: STRING });
  const early = texts.findIndex((text) => text === '' || text.includes('\0'));
  if (early >= 0) {
    const fault = `the string at index ${early} is empty or holds a zero, which would end it early`;
    throw new MullionError('BAD_OPTION', `cannot make the list: ${fault}; use a table of addresses`);
  }
  return allocateString(`${texts.join('\0')}\0`, { encoding });
}

/** Reads strings that lie one after another, up to an empty one. */
export function readStringList(address: Address, options: ReadStringListOptions = {}): string[] {
  options = checkOptions(options, { encoding: STRING });
  const { count, length } = options;
  const codec = stringCodec(options.encoding);
  const most = count === undefined ? Infinity : checkCount('the count', count);
  const decode = length === undefined ? codec.decode : fieldDecoder(codec);
  const texts: string[] = [];
  for (let at = toAddress(address); texts.length < most;) {
    // A count of fixed fields is read whole, even if some are empty.
    const mayEnd = length === undefined || count === undefined;
    if (mayEnd && (roomAt(at) === 0 || length === 0 || readBytes(at, codec.unit).every((byte) => byte === 0))) break;
    const bytes = readUnits(at, codec, length);
    texts.push(decode(bytes));
    at += BigInt(bytes.length + (length === undefined ? codec.unit : 0));
  }
  return texts;
}

/** Allocates one block that holds a table of addresses, ended by a null one, and the strings that they point to. */
export function allocateStringTable(texts: readonly string[], options: StringOptions = {}): bigint {
  checkArgument('texts', texts, STRINGS);
  const { encoding } = checkOptions(options, { encoding: STRING });
  const codec = stringCodec(encoding);
  const strings = texts.map((text) => terminated(codec, codec.encode(text)));
  let offset = (strings.length + 1) * POINTER_SIZE;
  const address = allocate(strings.reduce((size, bytes) => size + bytes.length, offset));
  const table = strings.map((bytes) => {
    offset += bytes.length;
    return integerBytes(address + BigInt(offset - bytes.length));
  });
  writeBytes(address, Buffer.concat([...table, integerBytes(0), ...strings]));
  return address;
}

/** Reads the strings that a table of addresses points to, up to a null address. */
export function readStringTable(address: Address, options: ReadStringTableOptions = {}): string[] {
  options = checkOptions(options, { encoding: STRING });
  const { count, pointerSize = POINTER_SIZE } = options;
  if (pointerSize !== 4 && pointerSize !== 8) {
    throw new MullionError('BAD_OPTION', `pointerSize must be 4 or 8, not ${String(pointerSize)}`);
  }
  const most = count === undefined ? Infinity : checkCount('the count', count);
  const texts: string[] = [];
  for (let at = toAddress(address); texts.length < most; at += BigInt(pointerSize)) {
    const entry = readUnsigned(readBytes(at, pointerSize), 0, pointerSize);
    if (entry === 0n) break;
    texts.push(readString(entry, options));
  }
  return texts;
}
