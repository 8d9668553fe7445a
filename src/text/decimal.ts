/** An exact decimal number: `units` divided by ten to the power of `scale`, which is never negative. */
export interface Decimal {
  units: bigint;
  scale: number;
}

type DecimalMark = '.' | ',';

const powerOfTen = (exponent: number): bigint => 10n ** BigInt(exponent);
const magnitude = (units: bigint): bigint => (units < 0n ? -units : units);

function unitsAt(value: Decimal, scale: number): bigint {
  return scale === value.scale ? value.units : value.units * powerOfTen(scale - value.scale);
}

/** Reads a plain number, such as `-12.50`: a sign, digits and a point, and nothing else. */
export function parseDecimal(plain: string): Decimal | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/.exec(plain);
  if (!match) return undefined;
  const [, sign, whole, fraction = ''] = match;
  return { units: BigInt(sign + whole + fraction), scale: fraction.length };
}

/** The sum, with as many decimals as the longer of the two. */
export function addDecimals(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

/** -1, 0 or 1, as `a` is less than, equal to or greater than `b`. */
export function compareDecimals(a: Decimal, b: Decimal): number {
  const scale = Math.max(a.scale, b.scale);
  return Math.sign(Number(unitsAt(a, scale) - unitsAt(b, scale)));
}

/** The value divided by a whole number other than 0, to `scale` decimals. A half rounds away from zero. */
export function divideDecimal(value: Decimal, count: number | bigint, scale: number): Decimal {
  const dividend = value.units * powerOfTen(scale);
  const divisor = BigInt(count) * powerOfTen(value.scale);
  const rounded = (2n * magnitude(dividend) + magnitude(divisor)) / (2n * magnitude(divisor));
  return { units: dividend < 0n === divisor < 0n ? rounded : -rounded, scale };
}

/** The number with all its decimals, and with `grouped`, commas between its thousands. */
export function formatDecimal({ units, scale }: Decimal, options: { grouped?: boolean } = {}): string {
  const digits = String(magnitude(units)).padStart(scale + 1, '0');
  const whole = digits.slice(0, digits.length - scale);
  const lead = options.grouped ? whole.length % 3 || 3 : whole.length;
  const grouped = whole.slice(0, lead) + whole.slice(lead).replace(/.../g, ',$&');
  return (units < 0n ? '-' : '') + grouped + (scale > 0 ? `.${digits.slice(-scale)}` : '');
}

const LONGEST_AMOUNT = 400;
const LARGEST_EXPONENT = 400;

// What stands before the digits, the digits with their marks, an exponent, and what stands after.
const AMOUNT = /^(\D*?)([.,]?\d(?:[\d.,'’ \u00a0\u2009\u202f]*\d)?[.,]?)(?:[eE]([+-]?\d+))?(\D*)$/;
const UNIT =
  /(?:US|AU?|CA?|NZ|HK|R|S)?\$|[%¢-¥\u20a0-\u20c0฿￠￡￥円元]|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|[SDN][EKO]K|PLN|CZK|kr\.?|zł|Kč/;

/** The sign that each way of writing one gives, with `n` for the digits. A credit is negative, as in COBOL. */
const SIGNS: Record<string, bigint> = {
  n: 1n,
  '+n': 1n,
  'n+': 1n,
  nDB: 1n,
  nDR: 1n,
  '-n': -1n,
  'n-': -1n,
  '(n)': -1n,
  nCR: -1n,
};

// One separator throughout, between thousands or in the Indian way (12,34,567).
const GROUPED = /^[1-9]\d{0,2}(\D)\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;

function signOf(before: string, after: string): bigint | undefined {
  if (before === '' && after === '') return 1n;
  // Cheques are printed with stars in place of leading spaces.
  const form = `${before.replace(/\*+$/, '')}\0${after}`.replace(UNIT, '').replace(/\s/g, '').replace(/[−–]/, '-');
  return SIGNS[form.toUpperCase().replace('\0', 'n')];
}

/** Reads a number as reports print it: `1,234.50`, `1.234,50`, `(12.00)`, `12.00-`, `12.00CR`, `$5`, `1.5E+03`. */
export function parseAmount(text: string, decimalMark: DecimalMark): Decimal | undefined {
  // `12,-` is a whole amount, not a negative one.
  const trimmed = text.trim().replace(/(?<=\d),[-–]{1,2}/, decimalMark === ',' ? '' : '$&');
  const match = trimmed.length <= LONGEST_AMOUNT ? AMOUNT.exec(trimmed) : null;
  if (!match) return undefined;
  const [, before, digits, exponent = '0', after] = match;
  const [whole, fraction = '', extra] = digits.split(decimalMark);
  const sign = signOf(before, after);
  if (sign === undefined || extra !== undefined || /\D/.test(fraction)) return undefined;
  if (Math.abs(Number(exponent)) > LARGEST_EXPONENT) return undefined;
  // Fortran prints `12.`, but nobody prints `12,`.
  if (digits.endsWith(',')) return undefined;
  const isGrouped = /\D/.test(whole);
  if (isGrouped && !GROUPED.test(whole)) return undefined;
  // A telephone number, such as +420 601 123 456.
  if (before === '+' && after === '' && fraction === '' && /\s\d+\s/.test(whole)) return undefined;
  const units = sign * BigInt((isGrouped ? whole.replace(/\D/g, '') : whole) + fraction);
  const scale = fraction.length - Number(exponent);
  return scale < 0 ? { units: units * powerOfTen(-scale), scale: 0 } : { units, scale };
}

/** The currency or percent sign of an amount, if it has one. */
export function unitOf(amount: string): string | undefined {
  return /[^-\d., ]/.test(amount) ? UNIT.exec(amount)?.[0] : undefined;
}

/** Whether this is a currency and a dash, as a spreadsheet's Accounting format writes zero. */
export function isAccountingZero(text: string): boolean {
  return /[-–]/.test(text) && UNIT.test(text) && /^\s*[-–][\s?]*$/.test(text.replace(UNIT, ''));
}

/** The decimal mark that this value proves its column to have. `1,234` and `12` prove nothing. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const readsWithPoint = parseAmount(text, '.') !== undefined;
  const readsWithComma = parseAmount(text, ',') !== undefined;
  if (readsWithPoint === readsWithComma) return undefined;
  return readsWithPoint ? '.' : ',';
}
