import type { FieldDescriptor } from 'dbffile';
import { formatDecimal } from '../text/decimal.js';
import { valueText } from './value-text.js';

const DAY = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_588;
const DESCRIPTOR_LENGTH = 32;
const FLAGS_OFFSET = 18;
const NULLABLE = 0x02;

/** Where dBASE's editor wrapped a line of a memo. */
const SOFT_RETURN = /\x8d\n/g;
/** Where a letter takes several bytes, the first byte of a soft return may be its last. */
const SOFT_RETURN_AFTER_ASCII = /(?<![\x80-\xff])\x8d\n/g;

/** A memo's bytes without the line ends that only wrapped it. */
export function withoutSoftReturns(bytes: string, isMultiByte: boolean): string {
  return bytes.replace(isMultiByte ? SOFT_RETURN_AFTER_ASCII : SOFT_RETURN, '');
}

/** A field's bytes without the spaces at their end. `trimEnd` would also take byte 0xA0, which may be a letter. */
export function withoutPadding(bytes: string): string {
  let end = bytes.length;
  while (bytes[end - 1] === ' ') end--;
  return bytes.slice(0, end);
}

/** What looked like padding may be bytes of a number. */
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

/** How each type that is not text is spelt, from its bytes without their padding. */
export const SPELLINGS: Record<string, (bytes: string) => string> = {
  N: numberText,
  F: numberText,
  D: (bytes) => (/^[0\0 ]*$/.test(bytes) ? '' : bytes.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')),
  T: dateTimeText,
  L: (bytes) => (/^[TY]/i.test(bytes) ? 'true' : /^[FN]/i.test(bytes) ? 'false' : ''),
  I: (bytes) => String(binary(bytes, 4).readInt32LE()),
  B: (bytes) => valueText(binary(bytes, 8).readDoubleLE()),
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

/** Whether a record's flags have the bit. */
export function hasFlag(flags: string, bit: number | undefined): boolean {
  return bit !== undefined && (flags.charCodeAt(bit >> 3) & (1 << (bit & 7))) !== 0;
}

/** A Varchar that does not fill its field has its length in the last byte. */
export function shortVarchar(bytes: string, size: number): string {
  return bytes.slice(0, bytes.charCodeAt(size - 1));
}
