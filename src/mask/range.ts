import { MullionError } from '../errors.js';
import { truncate } from '../text/fit.js';
import { markControls } from '../text/marks.js';
import { compareRanks, type Rank, type Scale } from './scale.js';
import type { Refusal } from './field.js';

type Limit = string | number | undefined;

/** Why an answer is out of range, if it is. */
export type RangeCheck = (value: string) => Refusal | undefined;

const quoted = (limit: Limit): string => markControls(truncate(String(limit), 40));

function spelled(scale: Scale, limit: string | number): string {
  return typeof limit === 'string' ? limit.trim() : (scale.spell?.(limit) ?? String(limit));
}

function rankOf(scale: Scale, name: string, limit: Limit): Rank | undefined {
  if (limit === undefined) return undefined;
  const rank = scale.rank(spelled(scale, limit));
  if (!rank) throw new MullionError('BAD_OPTION', `${name} must be ${scale.expects}, not "${quoted(limit)}"`);
  return rank;
}

/** The check of `min` and `max`. Its refusals write a limit with `show`, as the person would type it. */
export function rangeCheck(
  scale: Scale | undefined,
  { min, max }: { min?: Limit; max?: Limit },
  show: (limit: string) => string,
): RangeCheck {
  if (min === undefined && max === undefined) return () => undefined;
  if (!scale) throw new MullionError('BAD_OPTION', 'min and max need a mask for a number, a date or a time');
  const [low, high] = [rankOf(scale, 'min', min), rankOf(scale, 'max', max)];
  if (low && high && compareRanks(low, high) > 0) {
    throw new MullionError('BAD_OPTION', `min ${quoted(min)} is above max ${quoted(max)}`);
  }

  const [up, down] = scale.words;
  const [from, to] = [min, max].map((limit) => (limit === undefined ? '' : show(spelled(scale, limit))));
  const oneSided = low ? `${from} or ${up}` : `${to} or ${down}`;
  const refusal = `must be ${low && high ? `from ${from} to ${to}` : oneSided}`;
  return (value) => {
    const rank = scale.rank(value);
    if (!rank) return `must be ${scale.expects}`;
    return (low && compareRanks(rank, low) < 0) || (high && compareRanks(rank, high) > 0) ? refusal : undefined;
  };
}
