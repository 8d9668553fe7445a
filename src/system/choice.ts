import { MullionError } from '../errors.js';
import { didYouMean } from '../text/nearest.js';

/** The row of a table that an option names. Callers in plain JavaScript can name anything. */
export function rowOf<Key extends string, Row>(table: Record<Key, Row>, key: Key, option: string): Row {
  if (Object.hasOwn(table, key)) return table[key];
  const known = Object.keys(table);
  const hint = didYouMean(String(key), known) || `: use ${known.join(', ')}`;
  throw new MullionError('BAD_OPTION', `unknown ${option} "${String(key)}"${hint}`);
}

/** The error for something that this platform does not have. */
export function unsupported(what: string): MullionError {
  return new MullionError('UNSUPPORTED', `${what} is not offered on ${process.platform}`);
}
