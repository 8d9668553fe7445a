import { parseRank, type Rank, type Scale } from './scale.js';
import { isRefusal } from './field.js';
import type { Edit, Finished, Form, Refusal } from './field.js';
import { splitAtMonthName } from './month-names.js';
import { badMask, spell, tokenize } from './picture-syntax.js';
import { parseUnits, UnitField, type UnitRule } from './unit-field.js';

const UNITS: Record<string, UnitRule> = {
  dd: { name: 'day', padded: true },
  mm: { name: 'month', padded: true },
  yy: { name: 'year' },
  yyyy: { name: 'year' },
};

type DateParts = Partial<Record<'year' | 'month' | 'day', string>>;

// The hundred years that POSIX gives to two digits. They do not move with the clock, so an answer never changes.
const FIRST_SHORT_YEAR = 1969;
const LAST_SHORT_YEAR = FIRST_SHORT_YEAR + 99;

function fullYear(digits: string): number {
  if (digits.length === 4) return Number(digits);
  return Number(digits) + (1900 + Number(digits) < FIRST_SHORT_YEAR ? 2000 : 1900);
}

function daysIn(month: number, year: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1];
}

function calendarFault(year: number, month: number, day: number): Refusal | undefined {
  if (year < 1) return 'there is no year 0';
  if (month < 1 || month > 12) return 'the month must be from 1 to 12';
  const days = daysIn(month, year);
  return day < 1 || day > days ? `the day must be from 1 to ${days} in that month` : undefined;
}

/** A `date:` field, which answers an ISO date. */
export class DateField extends UnitField {
  readonly scale: Scale;
  readonly completions = ['0', '9'];
  private readonly iso: RegExp;
  /** The picture's own form could be taken for ISO, as yyyy-dd-mm could. What is typed then follows the picture. */
  private readonly looksIso: boolean;

  constructor(picture: string) {
    const tokens = tokenize(picture, 'date:'.length);
    const { units, trail } = parseUnits(picture, tokens, UNITS);
    if (!['month', 'year'].every((name) => units.some((unit) => unit.name === name))) {
      throw badMask(picture, 'a date needs a month and a year, as in date:dd/mm/yyyy');
    }
    super(units, trail, spell(tokens).toLowerCase());
    const hasDay = this.unit('day') !== undefined;
    this.iso = hasDay ? /^(\d{4})-(\d\d)-(\d\d)$/ : /^(\d{4})-(\d\d)$/;
    this.looksIso = this.hint.startsWith('yyyy-');
    this.scale = {
      expects: `a date such as ${hasDay ? '2024-12-31' : '2024-12'}`,
      words: ['later', 'earlier'],
      rank: (value) => this.rank(value),
    };
  }

  read(text: string, form: Form): Edit {
    const trimmed = text.trim();
    const shown = this.readDigits(trimmed);
    const iso = this.iso.exec(trimmed);
    if (!isRefusal(shown) && (!iso || (form === 'shown' && this.looksIso))) return shown;
    const date = iso
      ? { year: iso[1], month: iso[2], day: iso[3] }
      : (this.withLongYear(trimmed) ?? this.withMonthName(trimmed));
    if (!date) return shown;
    const { year = '' } = date;
    const digits = year.slice(-this.yearSize());
    const isLost = digits !== year && fullYear(digits) !== Number(year);
    return isLost
      ? `the year must be from ${FIRST_SHORT_YEAR} to ${LAST_SHORT_YEAR}`
      : this.stateOf({ ...date, year: digits });
  }

  otherForm(keys: string): 'whole' | 'begun' | undefined {
    if (this.looksIso || !/^\d{4}-/.test(keys)) return undefined;
    if (this.iso.test(keys)) return 'whole';
    return /^\d{4}-(\d{0,2}|\d\d-\d?)$/.test(keys) ? 'begun' : undefined;
  }

  finish(text: string): Finished | Refusal {
    const values = this.values(text);
    const missing = this.units.find((unit) => values[unit.name] === '');
    if (missing) return `the ${missing.name} is missing`;
    const { year = '' } = values;
    if (year.length < this.yearSize()) return `the year needs ${this.yearSize()} digits`;
    const [month, day] = [values.month?.padStart(2, '0'), values.day?.padStart(2, '0')];
    const value = [String(fullYear(year)).padStart(4, '0'), month, day].filter(Boolean).join('-');
    const fault = calendarFault(fullYear(year), Number(month), Number(day ?? 1));
    return fault ?? { value, shown: this.stateOf({ year, month, day }).text };
  }

  /** Four digits for a `yy`. */
  private withLongYear(text: string): DateParts | undefined {
    const units = this.units.map((unit) => (unit.name === 'year' ? { ...unit, size: 4 } : unit));
    const contents = this.splitDigits(text, units);
    if (isRefusal(contents)) return undefined;
    const date: DateParts = Object.fromEntries(units.map(({ name }, index) => [name, contents[index].join('')]));
    return date.year?.length === 4 ? date : undefined;
  }

  /** Beside a month's name, four digits are the year, and otherwise the day comes first. */
  private withMonthName(text: string): DateParts | undefined {
    const named = splitAtMonthName(text);
    if (!named) return undefined;
    const { month, numbers } = named;
    const hasDay = this.unit('day') !== undefined;
    const startsWithYear = !hasDay || numbers.at(0)?.length === 4;
    const [first = '', second = '', ...more] = numbers;
    const [year, day] = startsWithYear ? [first, second] : [second, first];
    const fits = day.length <= (hasDay ? 2 : 0) && (year.length === 4 || year.length <= this.yearSize());
    // Where the picture starts with its year, 24 Dec 26 could be in 2024.
    const isUnclear = hasDay && this.units[0].name === 'year' && year.length < 4;
    return fits && more.length === 0 && !isUnclear ? { year, month, day: day && day.padStart(2, '0') } : undefined;
  }

  private yearSize(): number {
    return this.unit('year')?.size ?? 4;
  }

  private rank(value: string): Rank | undefined {
    // A limit may lie outside the years that yy can show.
    const iso = this.iso.exec(value);
    if (iso) {
      const [year, month, day = 1] = iso.slice(1).map(Number);
      return calendarFault(year, month, day) ? undefined : parseRank(value.replaceAll('-', ''));
    }
    const state = this.read(value, 'answer');
    const finished = isRefusal(state) ? state : this.finish(state.text);
    return isRefusal(finished) ? undefined : this.rank(finished.value);
  }
}
