import { MullionError } from '../errors.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { type Format, FORMATS } from './layout.js';

/** How to read a file. Whatever is left out is guessed. */
export interface ReadOptions {
  /** Such as `utf-8`, `windows-1252`, `cp437`, `shift_jis` or `cp037`. */
  encoding?: string;
  format?: Format | 'auto';
  /** The bytes in each line of a file that has no line ends, or `variable` if each starts with its length. 0 says that it is not such a file. */
  recordLength?: number | 'variable';
  /** Bytes to pass over at the start. */
  skipBytes?: number;
  /** Leaves out all but printable ASCII, once known codes are removed. */
  strip?: boolean;
  /** @internal */
  tabs?: number[];
}

/** The names of an encoding that containers/ turns into UTF-8. */
export const UTF_32 = /^utf-?32-?([lb]e)?$/i;

export function checkCount(name: string, value: number | undefined, most = Number.MAX_SAFE_INTEGER): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0 && value <= most)) return;
  const range = most === Number.MAX_SAFE_INTEGER ? 'from 0' : `from 0 to ${most}`;
  throw new MullionError('BAD_OPTION', `${name} must be a whole number ${range}, not ${value}`);
}

export function checkReadOptions({ encoding, format = 'auto', recordLength, skipBytes }: ReadOptions): void {
  if (encoding !== undefined && !UTF_32.test(encoding)) getEncoding(encoding);
  if (format !== 'auto' && !FORMATS.includes(format)) {
    throw new MullionError('BAD_OPTION', `"${format}" is not a format; use auto, ${FORMATS.join(', ')}`);
  }
  if (recordLength !== 'variable') checkCount('the record length', recordLength, 65_536);
  checkCount('the bytes to skip', skipBytes);
}
