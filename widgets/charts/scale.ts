import type { Kind } from '../../src/arguments.js';

/** A reading. Null, undefined and NaN stand for one that is missing. */
export type Reading = number | null | undefined;

export const isKnown = (value: Reading): value is number => Number.isFinite(value);

export const isReading = (value: unknown): boolean => typeof (value ?? 0) === 'number';

export const FINITE: Kind = { wanted: 'a finite number', accepts: Number.isFinite };

/** The least and the greatest of the known values. With none, they are the wrong way round. */
export function rangeOf(values: readonly Reading[]): [least: number, greatest: number] {
  const known = values.filter(isKnown);
  return [known.reduce((a, b) => Math.min(a, b), Infinity), known.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Where a value lies between two others, from 0 to 1. Halving keeps the widest range from overflowing. */
export const fractionOf = (value: number, from: number, to: number): number =>
  Math.max(0, Math.min(1, (value / 2 - from / 2) / (to / 2 - from / 2))) || 0;
