import { isPlainObject } from './value-text.js';

const isGetter = (owner: object, key: string): boolean =>
  Object.getOwnPropertyDescriptor(owner, key)?.get !== undefined;

function copyValue(value: unknown, depth: number): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Uint8Array) return Uint8Array.from(value);
  if (Array.isArray(value)) return value.map((item) => (depth > 1 ? copyValue(item, depth - 1) : item));
  return isPlainObject(value) ? (snapshot(value, depth) ?? value) : value;
}

function hasClassGetters(record: object): boolean {
  for (let type = record; !isPlainObject(type);) {
    type = Object.getPrototypeOf(type);
    if (Object.getOwnPropertyNames(type).some((key) => isGetter(type, key))) return true;
  }
  return false;
}

/** A record as it is now, `depth` levels deep. There is none if it has getters, which only a report may call. */
export function snapshot(record: object, depth: number): object | undefined {
  if (hasClassGetters(record)) return undefined;
  const keys = Object.keys(record);
  if (keys.some((key) => isGetter(record, key))) return undefined;
  const copy: Record<string, unknown> = { ...record };
  if (depth > 1) for (const key of keys) copy[key] = copyValue(copy[key], depth - 1);
  return copy;
}
