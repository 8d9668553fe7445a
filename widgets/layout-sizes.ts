import { MullionError } from '../src/errors.js';

/** A number of cells, a share of what is left over such as `2fr`, or `fit` for what the widget asks for. */
export type LayoutSize = number | `${number}fr` | 'fit';

/** What one child claims of a row or a column. */
export interface Claim {
  kind: 'fixed' | 'fit' | 'share';
  amount: number;
}

/** The room that a `ScrollView` offers, which no content is expected to fill. */
export const ENDLESS = 2 ** 24;

/** In a `ScrollView`, the rows of a child that would take all there are. */
export const ROWS_OF_GREEDY_CHILD = 10;

/** Whether some room is that, or a share of it. */
export const isEndless = (room: number): boolean => room > ENDLESS / 256;

export function checkCells(name: string, cells: number): number {
  if (Number.isSafeInteger(cells) && cells >= 0) return cells;
  throw new MullionError('BAD_OPTION', `${name} must be a whole number from 0, not ${cells}`);
}

export function parseSize(size: LayoutSize = 'fit'): Claim {
  if (size === 'fit') return { kind: 'fit', amount: 0 };
  if (typeof size === 'number') return { kind: 'fixed', amount: checkCells('a size', size) };
  const amount = /^[\d.]+fr$/.test(size) ? Number(size.slice(0, -2)) : NaN;
  if (amount > 0) return { kind: 'share', amount };
  throw new MullionError(
    'BAD_OPTION',
    `"${size}" is not a size; use a number of cells, a share such as "1fr", or "fit"`,
  );
}

/** Shares out `room`: to the fixed claims in order, then to those that fit their content, and the rest by shares. */
export function shareOut(claims: readonly Claim[], room: number): number[] {
  const lengths = claims.map(() => 0);
  const ofKind = (kind: Claim['kind']): [number, Claim][] =>
    [...claims.entries()].filter(([, claim]) => claim.kind === kind);
  let left = room;
  const give = (index: number, length: number): void => {
    lengths[index] = Math.min(length, left);
    left -= lengths[index];
  };

  for (const [index, { amount }] of ofKind('fixed')) give(index, amount);

  // The smallest first, so that a long list gives way to the buttons under it.
  const fitting = ofKind('fit').sort(([, a], [, b]) => a.amount - b.amount);
  for (const [served, [index, { amount }]] of fitting.entries()) {
    give(index, Math.min(amount, Math.ceil(left / (fitting.length - served))));
  }

  const sharing = ofKind('share');
  for (const [served, [index, { amount }]] of sharing.entries()) {
    const shares = sharing.slice(served).reduce((sum, [, claim]) => sum + claim.amount, 0);
    give(index, Math.round((left * amount) / shares));
  }
  return lengths;
}

/** The columns of a field, if they are given. */
export function checkWidth(width: number | undefined): number | undefined {
  if (width === undefined || (Number.isSafeInteger(width) && width > 0)) return width;
  throw new MullionError('BAD_OPTION', `width must be a whole number of 1 or more, not ${width}`);
}
