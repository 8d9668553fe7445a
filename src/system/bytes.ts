import { MullionError } from '../errors.js';

/** Bytes as they are, or a string as UTF-8. */
export function bytesOf(data: Uint8Array | string): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (typeof data === 'string') return Buffer.from(data);
  throw new MullionError('BAD_OPTION', 'the data must be a string or a Uint8Array');
}
