import { errorMessage, MullionError } from '../errors.js';
import type { Refusal } from './field.js';

function compile(pattern: string | RegExp): RegExp {
  if (typeof pattern !== 'string') return pattern;
  const badPattern = (reason: string): MullionError =>
    new MullionError('BAD_OPTION', `the pattern ${pattern} is not a JavaScript regular expression: ${reason}`);
  // JavaScript would accept [[:alpha:]], but read it as the characters : a l p h.
  if (/\[.*\[:[a-z]+:\]/.test(pattern)) throw badPattern('for [:alpha:] and its like, write \\p{L}, \\d or \\s');
  try {
    return new RegExp(pattern, 'u');
  } catch (error) {
    try {
      // The u flag forbids escapes such as \- and \@, so the pattern is tried without it.
      if (!/\\[pP]\{/.test(pattern)) return new RegExp(pattern);
    } catch {
      // The error of the first attempt is reported below.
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
