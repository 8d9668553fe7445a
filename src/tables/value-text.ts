import { formatDecimal, parseAmount } from '../text/decimal.js';

function numberText(value: number): string {
  const text = String(value);
  const plain = text.includes('e') ? parseAmount(text, '.') : undefined;
  return plain ? formatDecimal(plain) : text;
}

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '';
  return date.toISOString().replace('T00:00:00.000Z', '').replace('.000Z', 'Z');
}

/** Whether a value is an object of named values, and not a date, a list or the like. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A program's or a database's value as a report prints it. */
export function valueText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (typeof value === 'number') return numberText(value);
  if (value instanceof Date) return dateText(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (!Array.isArray(value) && !isPlainObject(value)) return String(value);
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));
}
