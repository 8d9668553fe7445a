// Most of a large report is rows that are all alike. They are cut here as bytes, with no object for a line or a value.
// Whatever is not quite plain is refused, and then goes the way of every other line.
import type { Field } from './table-layout.js';

/** Rows as text: values with a separator between them, and a line feed after each row. */
export interface BulkRows {
  count: number;
  bytes: Buffer;
  /** For each field: how many numbers it had, and their sum in units of its `scale`. */
  sums: { count: number; units: number; scale: number }[];
}

export const SEPARATOR = '\x1f';

const [LF, CR, SPACE, DOLLAR, COMMA, MINUS, POINT, ZERO, NINE, TILDE] = Array.from('\n\r $,-.09~', (each) =>
  each.charCodeAt(0),
);
/** With no more digits than this, the sum of a stretch is exact. */
const MOST_DIGITS = 11;

/** Copies an amount as a plain number, and adds it to its sum. Returns the new length, or -1 if it has another form. */
function copyNumber(
  bytes: Buffer,
  start: number,
  end: number,
  out: Buffer,
  length: number,
  sum: BulkRows['sums'][number],
): number {
  const isNegative = bytes[start] === MINUS;
  let at = start + Number(isNegative);
  if (bytes[at] === DOLLAR) at++;
  if (isNegative) out[length++] = MINUS;
  const first = at;
  let units = 0;
  let digits = 0;
  let comma = -1;
  let point = -1;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= NINE) {
      units = units * 10 + byte - ZERO;
      digits++;
    } else if (point >= 0 || at === first || (comma >= 0 && at !== comma + 4)) return -1;
    else if (byte === POINT) point = at;
    else if (byte === COMMA && at - first <= (comma < 0 ? 3 : Infinity)) comma = at;
    else return -1;
    if (byte !== COMMA) out[length++] = byte;
  }
  const wholeEnd = point < 0 ? end : point;
  const scale = point < 0 ? 0 : end - point - 1;
  if (digits === 0 || digits > MOST_DIGITS || point === end - 1 || (comma >= 0 && wholeEnd !== comma + 4)) return -1;
  if (
    (bytes[first] === ZERO && wholeEnd > first + 1) ||
    (isNegative && units === 0) ||
    (sum.count > 0 && scale !== sum.scale)
  )
    return -1;
  sum.count++;
  sum.scale = scale;
  sum.units += isNegative ? -units : units;
  return length;
}

/**
 * Cuts whole lines, if each is printable ASCII and a row that starts with a code or a number. `prefix` goes before each
 * row. Numbers that are `printed` are copied as they are.
 */
export function cutInBulk(bytes: Buffer, fields: Field[], prefix: Buffer, printed: boolean): BulkRows | undefined {
  const sums = fields.map(() => ({ count: 0, units: 0, scale: 0 }));
  const separator = SEPARATOR.charCodeAt(0);
  let out = Buffer.allocUnsafe(2 * bytes.length);
  let length = 0;
  let count = 0;
  for (let line = 0; line < bytes.length; count++) {
    let lineEnd = line;
    while (bytes[lineEnd] >= SPACE && bytes[lineEnd] <= TILDE) lineEnd++;
    const next = lineEnd + (bytes[lineEnd] === CR ? 2 : 1);
    if (bytes[next - 1] !== LF) return undefined;
    const needed = length + prefix.length + lineEnd - line + fields.length;
    if (needed > out.length) out = Buffer.concat([out], 2 * needed);
    for (let i = 0; i < prefix.length; i++) out[length++] = prefix[i];
    for (let k = 0; k < fields.length; k++) {
      const field = fields[k];
      let start = line + field.from;
      let end = k + 1 < fields.length && line + field.to < lineEnd ? line + field.to : lineEnd;
      if (end < lineEnd && !field.cuts && bytes[end] !== SPACE && bytes[end - 1] !== SPACE) return undefined;
      while (start < end && bytes[start] === SPACE) start++;
      while (end > start && bytes[end - 1] === SPACE) end--;
      if (start >= end) {
        if (field.isRequired || field.carries || k === 0) return undefined;
      } else {
        if ((field.left ?? field.right) !== undefined && start - line !== field.left && end - line !== field.right)
          return undefined;
        const plainEnd = field.type === 'number' ? copyNumber(bytes, start, end, out, length, sums[k]) : 0;
        if (plainEnd < 0) return undefined;
        if (plainEnd > 0 && !printed) length = plainEnd;
        else {
          let hasDigit = field.type !== 'code';
          for (let at = start; at < end; at++)
            hasDigit = ((out[length++] = bytes[at]) >= ZERO && bytes[at] <= NINE) || hasDigit;
          if (!hasDigit) return undefined;
        }
      }
      out[length++] = k + 1 < fields.length ? separator : LF;
    }
    line = next;
  }
  return { count, bytes: out.subarray(0, length), sums };
}
