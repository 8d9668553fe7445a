import { MullionError } from '../src/errors.js';

/** The row of a table that a numeric argument picks. */
export function numbered<Row>(table: Readonly<Record<number, Row>>, key: number, argument: string): Row {
  const keys = Object.keys(table);
  if (keys.includes(String(key))) return table[key];
  throw new MullionError('BAD_OPTION', `${argument} must be one of ${keys.join(', ')}, not ${key}`);
}
