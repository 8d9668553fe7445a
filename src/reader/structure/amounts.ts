import { addDecimals, type Decimal, decimalMarkOf, formatDecimal, parseAmount } from '../../text/decimal.js';

export type DecimalMark = '.' | ',';

const SIMPLE = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const GROUPED = /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/;
/** Stars after an amount point to a note. */
export const FLAGGED = /(?<=\d[-+)]?) ?\*+$/;

/** Whether a value is a number as `plainNumber` writes one. */
export const isPlain = (text: string): boolean => SIMPLE.test(text);

/** An amount with nothing but a sign, digits and a point. A code with leading zeros is none. */
export function plainNumber(text: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && SIMPLE.test(text)) return text;
  if (mark === '.' && GROUPED.test(text)) return text.replaceAll(',', '');
  if (/^0\d+$/.test(text) || !/\d/.test(text)) return undefined;
  const amount = parseAmount(text.replace(FLAGGED, '').replace(/(?<=\d)D(?=[-+]\d)/, 'E'), mark);
  return amount && formatDecimal(amount);
}

/** The decimal mark that most of some values prove. */
export function markOf(values: string[]): DecimalMark {
  const votes = values.map((value) => (/^-?\d+\.\d\d$/.test(value) ? '.' : decimalMarkOf(value)));
  return votes.filter((mark) => mark === ',').length > votes.filter((mark) => mark === '.').length ? ',' : '.';
}

export const negated = ({ units, scale }: Decimal): Decimal => ({ units: -units, scale });
export const minus = (a: Decimal, b: Decimal): Decimal => addDecimals(a, negated(b));
export const toNumber = ({ units, scale }: Decimal): number => Number(units) / 10 ** scale;
export const ZERO: Decimal = { units: 0n, scale: 0 };
