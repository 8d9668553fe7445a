export type { Address } from './address.js';
export { combineBits, type CombineBitsOptions } from './bits.js';
export { allocate, release } from './blocks.js';
export {
  callAddress,
  type CallbackFunction,
  type CallbackOptions,
  createCallback,
  loadLibrary,
  type NativeCallback,
  type NativeLibrary,
  type NativeInteger,
} from './calls.js';
export { POINTER_SIZE } from './koffi.js';
export { readBytes, writeBytes } from './memory.js';
export { pack, type Packable, type PackOptions, unpack } from './packing.js';
export type { StringOptions } from './string-codec.js';
export {
  allocateString,
  allocateStringList,
  allocateStringTable,
  readString,
  readStringList,
  type ReadStringListOptions,
  type ReadStringOptions,
  readStringTable,
  type ReadStringTableOptions,
  writeString,
  type WriteStringOptions,
} from './strings.js';
