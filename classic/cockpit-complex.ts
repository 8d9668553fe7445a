import { pack, type Packable, unpack } from '../src/native/index.js';
import { binaryBytes } from '../src/native/string-codec.js';
import { formOf, fromProgram, type StringForm, STRINGTYPE_BINARY, toProgram } from './string-types.js';

/** Something with memory of its own, which is passed by its address. */
export interface Structure {
  Lock(): bigint;
  Unlock(): unknown;
}

/** What `Complex2Buffer` can lay out. */
export type Complex = Exclude<Packable, Packable[]> | Structure | Complex[];

const isStructure = (value: unknown): value is Structure =>
  typeof value === 'object' && value !== null && 'Unlock' in value;

function packable(value: Complex, form: StringForm, locking: boolean): Packable {
  if (Array.isArray(value)) return value.map((item) => packable(item, form, locking));
  if (isStructure(value)) return locking ? value.Lock() : 0n;
  return typeof value === 'string' ? fromProgram(value, form) : value;
}

/** Puts what was read into the arrays that gave its shape. */
function assign(target: Complex, read: Packable, form: StringForm): Complex {
  if (isStructure(target)) target.Unlock();
  else if (!Array.isArray(target) || !Array.isArray(read))
    return typeof read === 'string' ? toProgram(read, form) : read;
  else for (const [index, item] of read.entries()) target[index] = assign(target[index], item, form);
  return target;
}

/** Lays out a value, or arrays of values, as a binary string. */
export function Complex2Buffer(data: Complex, type = STRINGTYPE_BINARY): string {
  const form = formOf(type);
  return pack(packable(data, form, true), form).toString('latin1');
}

/** Reads a buffer into the values that were laid out in it. Returns undefined if it is neither string nor bytes. */
export function Buffer2Complex(buffer: unknown, data: Complex | { value: Complex }, type = STRINGTYPE_BINARY): Complex {
  if (typeof buffer !== 'string' && !(buffer instanceof Uint8Array)) return undefined;
  if (typeof data === 'object' && data !== null && 'value' in data) {
    return (data.value = Buffer2Complex(buffer, data.value, type));
  }
  const form = formOf(type);
  return assign(data, unpack(binaryBytes(buffer), packable(data, form, false), form), form);
}
