import type { FieldDescriptor } from 'dbffile';
import { formatDecimal } from '../text/decimal.js';

const DAY = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_588;
const DESCRIPTOR_LENGTH = 32;
const FLAGS_OFFSET = 18;
const NULLABLE = 0x02;

/** dbffile drops the spaces at the end, which may be bytes of a number. */
const binary = (bytes: string, size: number): Buffer => Buffer.from(bytes.padEnd(size), 'latin1');

/** A stored number has no thousands, so a lone comma is the decimal mark of the program that wrote it. */
const numberText = (bytes: string): string =>
  bytes
    .replaceAll('\0', '')
    .replace(/^([^.,]*),(?=[^.,]*$)/, '$1.')
    .trim();

/** The clock on the wall, in no zone. FoxPro keeps whole seconds, but may store them a millisecond short. */
function dateTimeText(bytes: string): string {
  if (/^[\0 ]*$/.test(bytes)) return '';
  const stored = binary(bytes, 8);
  const time = Math.round(stored.readInt32LE(4) / 1000) * 1000;
  const date = new Date((stored.readInt32LE(0) - JULIAN_DAY_OF_1970) * DAY + time);
  return stored.readInt32LE(0) === 0 || Number.isNaN(date.getTime())
    ? ''
    : date.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
}

/** Types that are fetched as their bytes and spelt here, because dbffile would round them or refuse a blank date. */
export const SPELLINGS: Record<string, (bytes: string) => string> = {
  N: numberText,
  F: numberText,
  D: (bytes) => (/^[0\0 ]*$/.test(bytes) ? '' : bytes.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')),
  T: dateTimeText,
  Y: (bytes) => formatDecimal({ units: binary(bytes, 8).readBigInt64LE(), scale: 4 }),
};

/** The bits of Visual FoxPro's hidden `_NullFlags` field that say that a value is short of its field, or is null. */
export interface FlagBits {
  short?: number;
  null?: number;
}

/** The bits are dealt out in the order of the fields. */
export function flagBitsOf(header: Buffer, fields: FieldDescriptor[]): FlagBits[] {
  let next = 0;
  return fields.map(({ type }, field) => ({
    short: 'VQ'.includes(type) ? next++ : undefined,
    null: header[DESCRIPTOR_LENGTH * (field + 1) + FLAGS_OFFSET] & NULLABLE ? next++ : undefined,
  }));
}

/** Whether a record's flags, padded to their size, have the bit. */
export function hasFlag(flags: string, bit: number | undefined): boolean {
  return bit !== undefined && (flags.charCodeAt(bit >> 3) & (1 << (bit & 7))) !== 0;
}

/** A Varchar that does not fill its field has its length in the last byte. */
export function shortVarchar(bytes: string, size: number): string {
  const padded = bytes.padEnd(size);
  return padded.slice(0, padded.charCodeAt(size - 1));
}
