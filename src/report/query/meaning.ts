import {
  compareDecimals,
  type Decimal,
  decimalMarkOf,
  formatDecimal,
  isAccountingZero,
  parseAmount,
} from '../../text/decimal.js';
import { foldText } from '../../text/fold.js';
import { isNumber, POINTED, WHOLE, WORD } from '../../tables/numbers.js';
import { quote } from '../../tables/names.js';
import { clockTime, type DateReading, dateReadings, periodOf } from './dates.js';
import { CURES, type DateOrder, type DecimalMark, type ValueSettings } from './settings.js';

/** What a value stands for when it is compared, sorted or summed. */
export type Meaning =
  | { kind: 'blank' }
  | { kind: 'number'; number: Decimal }
  | { kind: 'date'; instant: number; length: number }
  | { kind: 'time'; instant: number }
  | { kind: 'text'; text: string };

/** Reports a value that could be read in two ways. */
export type Doubt = (message: string) => never;

/** The order of the kinds within one column. */
export const KIND_RANKS = { blank: 0, number: 1, date: 2, time: 3, text: 4 } as const;

/** A part number such as 12E3 is not 12000. */
export const EXPONENT_CODE = /^\d+e\d+$/i;

const VERSION_OR_SERIAL = /^\d+(?:\.\d+\.\d{1,3}|\/\d{4})$/;
let collator: Intl.Collator | undefined;

/** Orders text as a dictionary does, the same on every machine. */
export function compareTexts(a: string, b: string): number {
  collator ??= new Intl.Collator('en');
  return collator.compare(a, b);
}

function accountingZero(text: string): Meaning | undefined {
  return isAccountingZero(text) ? { kind: 'number', number: { units: 0n, scale: 0 } } : undefined;
}

function pointedNumber(text: string): Meaning {
  const point = text.indexOf('.');
  const sign = text[0] === '-' ? -1 : 1;
  let digits = 0;
  for (let i = sign < 0 ? 1 : 0; i < text.length; i++) if (i !== point) digits = digits * 10 + text.charCodeAt(i) - 48;
  // A double holds so few digits exactly, and is the quicker way to a bigint.
  const units = BigInt(text.length < 16 ? sign * digits : text.replace('.', ''));
  return { kind: 'number', number: { units, scale: text.length - point - 1 } };
}

function timeIn(text: string): Meaning | undefined {
  const instant = clockTime(text);
  return instant === undefined ? undefined : { kind: 'time', instant };
}

/** Reads the values of one column, and learns its decimal mark and date order from those that prove them. */
export class Interpreter {
  private provenMark: DecimalMark | undefined;
  private provenOrder: DateOrder | undefined;
  private hasOpenNumber = false;
  private hasOpenDate = false;
  /** A value such as 1.0.3 or 57/2024 shows that 1.2.24 and 5/2024 are no dates here. */
  private hasCodes = false;

  constructor(private readonly settings: ValueSettings) {}

  get decimalMark(): DecimalMark | undefined {
    return this.settings.decimalMark ?? this.provenMark;
  }

  private get dateOrder(): DateOrder | undefined {
    return this.settings.dateOrder ?? this.provenOrder;
  }

  /** Whether a value was seen that only a later one can settle. */
  get isWaiting(): boolean {
    return (this.hasOpenNumber && !this.decimalMark) || (this.hasOpenDate && !this.dateOrder);
  }

  /** Whether a value means just what its digits say, as nearly all numbers do. */
  isPlainNumber(text: string): boolean {
    return (this.decimalMark === '.' && POINTED.test(text)) || WHOLE.test(text);
  }

  observe(text: string): void {
    if (this.decimalMark && POINTED.test(text)) return;
    if (!this.decimalMark && /[.,]/.test(text) && isNumber(text)) {
      this.provenMark = decimalMarkOf(text);
      this.hasOpenNumber = true;
    }
    if (!this.dateOrder && /^\s*\d\d?[-/.] ?\d\d?[-/.]/.test(text)) {
      const readings = this.readingsOf(text.trim()).filter(
        (reading) => !reading.mayBeCode || this.takesAsDate(reading),
      );
      if (readings.length === 1) this.provenOrder = readings[0].order;
      this.hasOpenDate ||= readings.length > 1;
    }
    this.hasCodes ||= VERSION_OR_SERIAL.test(text) && dateReadings(text).length === 0;
  }

  /** What may be a date or a code is text, unless there is a `warn` to say when it had to stay text. */
  read(value: string, doubt: Doubt, warn?: (message: string) => void): Meaning {
    if (this.decimalMark === '.' && POINTED.test(value)) return pointedNumber(value);
    const text = value.trim();
    if (text === '') return { kind: 'blank' };
    const meaning = /\d/.test(text) ? (this.number(text, doubt) ?? this.date(text, doubt, warn)) : accountingZero(text);
    return meaning ?? { kind: 'text', text: foldText(text) };
  }

  private number(text: string, doubt: Doubt): Meaning | undefined {
    if (WHOLE.test(text)) return { kind: 'number', number: { units: BigInt(text), scale: 0 } };
    if (WORD.test(text)) return undefined;
    const mark = this.decimalMark ?? decimalMarkOf(text);
    if (mark === '.' && POINTED.test(text)) return pointedNumber(text);
    const number = parseAmount(text, mark ?? '.');
    if (number && !mark && /[.,]/.test(text)) {
      const readings = [number, parseAmount(text, ',') ?? number].map((reading) => formatDecimal(reading));
      doubt(`${quote(text)} could be ${readings.join(' or ')}; ${CURES.decimalMark}`);
    }
    if (!number && this.provenMark && decimalMarkOf(text)) {
      doubt(`${quote(text)} has another decimal mark than the field's other values; ${CURES.decimalMark}`);
    }
    return number && { kind: 'number', number };
  }

  /** A short year comes first only where the setting says so. */
  private readingsOf(text: string): DateReading[] {
    return dateReadings(text).filter(({ order }) => order !== 'ymd' || this.dateOrder === 'ymd');
  }

  private takesAsDate({ hasShortYear }: DateReading): boolean {
    return !this.hasCodes && (!hasShortYear || this.settings.firstYear !== undefined);
  }

  private date(text: string, doubt: Doubt, warn?: (message: string) => void): Meaning | undefined {
    const { dateOrder } = this;
    const readings = this.readingsOf(text);
    if (readings.length === 0) return timeIn(text);
    if (readings[0].mayBeCode && !(warn && this.takesAsDate(readings[0]))) {
      if (!this.hasCodes) warn?.(`its values are compared as text; if they are dates, ${CURES.firstYear}`);
      return undefined;
    }
    const [reading, other] = readings.filter(({ order }) => !order || !dateOrder || order === dateOrder);
    if (!reading) {
      const source = this.provenOrder
        ? `the field's other values have; ${CURES.dateOrder}`
        : '--date-order (dateOrder) sets';
      doubt(`${quote(text)} is no date in the order ${dateOrder}, which ${source}`);
    }
    if (other && other.day !== reading.day)
      doubt(`${quote(text)} could start with its day or its month; ${CURES.dateOrder}`);
    const { firstYear } = this.settings;
    if (reading.hasShortYear && firstYear === undefined) doubt(`${quote(text)} names no century; ${CURES.firstYear}`);
    const { instant, length } = periodOf(reading, firstYear ?? 0);
    return { kind: 'date', instant, length };
  }
}

/** Negative, zero or positive, as `a` sorts before, with or after `b`. */
export function compareMeanings(a: Meaning, b: Meaning): number {
  if (a.kind === 'number' && b.kind === 'number') return compareDecimals(a.number, b.number);
  if (a.kind === 'date' && b.kind === 'date') return a.instant - b.instant;
  if (a.kind === 'time' && b.kind === 'time') return a.instant - b.instant;
  if (a.kind === 'text' && b.kind === 'text') return compareTexts(a.text, b.text);
  return KIND_RANKS[a.kind] - KIND_RANKS[b.kind];
}

/** Text that is the same for equal meanings, and empty for a blank. */
export function keyOf(meaning: Meaning): string {
  if (meaning.kind === 'blank') return '';
  if (meaning.kind === 'text') return `t${meaning.text}`;
  if (meaning.kind === 'date') return `d${meaning.instant}`;
  if (meaning.kind === 'time') return `c${meaning.instant}`;
  let { units, scale } = meaning.number;
  for (; scale > 0 && units % 10n === 0n; scale--) units /= 10n;
  return scale === 0 ? `n${units}` : `n${units}/${scale}`;
}
