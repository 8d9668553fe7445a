import { isEnglishMonth, monthNamed } from './months.js';
import type { DateOrder } from './settings.js';

/** One way to read a date. `order` is set where the spelling leaves the order open. */
export interface DateReading {
  order?: DateOrder;
  year: number;
  month: number;
  /** There is none in `May 2024`. */
  day: number | undefined;
  hasShortYear: boolean;
  /** Codes and versions are spelt like this too, as `1.2.24` and `Jan-24` are. */
  mayBeCode: boolean;
  /** Milliseconds since midnight, less the offset of its zone if it names one. */
  time: number | undefined;
}

type Parts = [year: string, month: string, day?: string, order?: DateOrder];

const DAY = 86_400_000;
const LONGEST_DATE = 60;
const WEEKDAY = /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? +/i;
const TIME =
  /(?:T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s?(?:([ap])m)? ?(?:Z|UTC|GMT|([-+]\d\d):?(\d\d)?)?$/i;
const CLOCK = /^(\d{1,4}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?\s?(?:([ap])\.?m\.?)?$/i;

function dayOrMonthFirst(first: string, second: string, year: string): Parts[] {
  const readings: Parts[] = [
    [year, second, first, 'dmy'],
    [year, first, second, 'mdy'],
  ];
  return year.length === 2 && first.length === 2 ? [...readings, [first, second, year, 'ymd']] : readings;
}

const always = (): boolean => true;

const SPELLINGS: [pattern: RegExp, read: (match: string[]) => Parts[], mayBeCode?: (match: string[]) => boolean][] = [
  [/^(\d{4})([-/.])(\d\d?|\p{L}{3,10})\2(\d\d?)$/u, ([, year, , month, day]) => [[year, month, day]]],
  [/^(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)$/, ([, first, , second, year]) => dayOrMonthFirst(first, second, year)],
  [
    /^(\d\d?)\. ?(\d\d?)\. ?(\d{4}|\d\d)$/,
    ([, first, second, year]) => dayOrMonthFirst(first, second, year),
    ([text, , , year]) => year.length === 2 && !/^\d\d\.\d\d\.\d\d$/.test(text),
  ],
  [
    /^(\d\d?)(?:\.|st|nd|rd|th|er)?(?: de |[-/ ])?(\p{L}{3,10})\.?(?: de |[-/ ]|, )?(\d{4}|\d\d)$/iu,
    ([, day, month, year]) => [[year, month, day]],
    ([text, , month, year]) =>
      year.length === 2 ? !isEnglishMonth(month) || !/[- ]\d\d$/.test(text) : /^\w+$/.test(text),
  ],
  [/^(\p{L}{3,10})\.?[- ](\d\d?)(?:st|nd|rd|th)?(?:,? |-)(\d{4})$/iu, ([, month, day, year]) => [[year, month, day]]],
  [/^(\p{L}{3,10})\.?[-/ ]((?:19|20)?\d\d)$/u, ([, month, year]) => [[year, month]], always],
  [/^(\d\d?)\/((?:19|20)\d\d)$/, ([, month, year]) => [[year, month]], always],
];

function timeOf([, hours, minutes, seconds = '0', half, zoneHours = '+0', zoneMinutes = '0']: string[]): number {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const offset = Number(zoneHours) * 60 + Number(zoneHours[0] + zoneMinutes);
  return Math.round(((hour * 60 + Number(minutes) - offset) * 60 + Number(seconds)) * 1000);
}

/** The milliseconds that a time of day or a duration stands for: `9:30`, `1:00 PM`, `-36:00:05`. */
export function clockTime(text: string): number | undefined {
  const isNegative = text[0] === '-';
  const match = text.includes(':') ? CLOCK.exec(isNegative ? text.slice(1) : text) : null;
  return match ? (isNegative ? -1 : 1) * timeOf(match) : undefined;
}

function exists({ year, month, day = 1 }: DateReading): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
}

/** Each date that the text could be. There is none for text that is no date. */
export function dateReadings(value: string): DateReading[] {
  if (value.length < 6 || value.length > LONGEST_DATE) return [];
  const text = value[0] <= '9' ? value : value.replace(WEEKDAY, '');
  if (text[0] > '9' && !monthNamed(text.slice(0, 3)) && !/^jui/i.test(text)) return [];
  const clock = text.includes(':') ? TIME.exec(text) : null;
  const date = clock ? text.slice(0, clock.index) : text;
  const time = clock ? timeOf(clock) : undefined;
  for (const [pattern, read, mayBeCode] of SPELLINGS) {
    const match = pattern.exec(date);
    if (!match) continue;
    return read(match)
      .map(([year, month, day, order]) => {
        return {
          order,
          year: Number(year),
          month: month[0] <= '9' ? Number(month) : monthNamed(month),
          day: day === undefined ? undefined : Number(day),
          hasShortYear: year.length === 2,
          mayBeCode: mayBeCode?.(match) ?? false,
          time,
        };
      })
      .filter(exists);
  }
  return [];
}

/**
 * When it starts, in milliseconds since 1970, and how long it lasts: a month, a day or an instant.
 * A two-digit year falls in the hundred years from `firstYear`.
 */
export function periodOf(reading: DateReading, firstYear: number): { instant: number; length: number } {
  const { year, month, day, hasShortYear, time } = reading;
  const fullYear = hasShortYear ? firstYear + ((year - (firstYear % 100) + 100) % 100) : year;
  const start = new Date(0).setUTCFullYear(fullYear, month - 1, day ?? 1);
  if (time !== undefined) return { instant: start + time, length: 1 };
  return { instant: start, length: day === undefined ? new Date(0).setUTCFullYear(fullYear, month, 1) - start : DAY };
}
