import { errorMessage, MullionError } from '../errors.js';
import type { Refusal } from './field.js';

function compile(pattern: string | RegExp): RegExp {
  if (typeof pattern !== 'string') return pattern;
  const badPattern = (reason: string): MullionError =>
    new MullionError('BAD_OPTION', `the pattern ${pattern} is not a JavaScript regular expression: ${reason}`);
  // It would compile, and mean the characters : a l p h.
  if (/\[.*\[:[a-z]+:\]/.test(pattern)) throw badPattern('for [:alpha:] and its like, write \\p{L}, \\d or \\s');
  try {
    return new RegExp(pattern, 'u');
  } catch (error) {
    try {
      // Only without the flag may any sign be escaped, as in \- or \@.
      if (!/\\[pP]\{/.test(pattern)) return new RegExp(pattern);
    } catch {
      // The first error says the same.
    }
    throw badPattern(errorMessage(error).replace(/^.*: /, '').toLowerCase());
  }
}

/** A check that the whole of an answer matches. */
export function patternCheck(pattern: string | RegExp | undefined): (value: string) => Refusal | undefined {
  if (!pattern) return () => undefined;
  const { source, flags } = compile(pattern);
  const whole = new RegExp(`^(?:${source})$`, flags.replace(/[gy]/g, ''));
  return (value) => (whole.test(value) ? undefined : `must match ${typeof pattern === 'string' ? pattern : source}`);
}
