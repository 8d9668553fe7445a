import { MullionError } from '../errors.js';

/** What a command or a server may ask of us. docs/limits.md lists the same figures. */
export const LIMITS = {
  replyBytes: 64 * 1024 * 1024,
  attachmentBytes: 64 * 1024 * 1024,
  index: 999_999,
  pathSteps: 64,
  jsonDepth: 256,
  jsonValues: 5_000_000,
  redirects: 20,
};

/** The longest delay that a timer takes, in milliseconds. It stands for "never" where a library wants a figure. */
export const LONGEST_WAIT = 2 ** 31 - 1;

/** A refusal that states the limit, such as "an array index is over the limit of 999,999". */
export function overLimit(what: string, limit: number, unit = ''): MullionError {
  const figure = `${limit.toLocaleString('en-US')} ${unit}`.trim();
  return new MullionError('LIMIT_EXCEEDED', `${what} is over the limit of ${figure}`);
}

/** The refusal of a reply that is too large. */
export function replyTooLarge(limit: number): MullionError {
  return overLimit('the reply', limit, 'bytes');
}
