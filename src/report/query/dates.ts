import type { DateOrder } from './settings.js';

/** One way to read a date. `order` is set where the spelling leaves the order open. */
export interface DateReading {
  order?: DateOrder;
  year: number;
  month: number;
  day: number;
  hasShortYear: boolean;
  /** Milliseconds since midnight, less the offset of its zone if it names one. */
  time: number | undefined;
}

type Parts = [year: string, month: string | number, day: string, order?: DateOrder];

export const DAY = 86_400_000;
const LONGEST_DATE = 60;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const START = /^(?:\d|jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)/i;
const TIME = /(?:T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))? ?(?:([ap])m)? ?(?:Z|UTC|([-+]\d\d):?(\d\d)?)?$/i;

function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function dayOrMonthFirst(first: string, second: string, year: string): Parts[] {
  const readings: Parts[] = [
    [year, second, first, 'dmy'],
    [year, first, second, 'mdy'],
  ];
  return year.length === 2 && first.length === 2 ? [...readings, [first, second, year, 'ymd']] : readings;
}

const SPELLINGS: [pattern: RegExp, read: (match: string[]) => Parts[]][] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([, year, , month, day]) => [[year, month, day]]],
  [/^(\d\d?)([-/])(\d\d?)\2(\d{4}|\d\d)$/, ([, first, , second, year]) => dayOrMonthFirst(first, second, year)],
  [/^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/, ([, first, second, year]) => dayOrMonthFirst(first, second, year)],
  // Anything shorter, such as 1.2.10, is more likely a version or a section number.
  [/^(\d\d)\.(\d\d)\.(\d\d)$/, ([, first, second, year]) => dayOrMonthFirst(first, second, year)],
  [/^(\d\d?)\.?[- ]([a-z]{3,9})\.?[- ](\d{4}|\d\d)$/i, ([, day, month, year]) => [[year, monthNamed(month), day]]],
  [/^([a-z]{3,9})\.? (\d\d?),? (\d{4})$/i, ([, month, day, year]) => [[year, monthNamed(month), day]]],
];

function timeOf([, hours, minutes, seconds = '0', half, zoneHours = '+0', zoneMinutes = '0']: string[]): number {
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  const offset = Number(zoneHours) * 60 + Number(zoneHours[0] + zoneMinutes);
  return Math.round(((hour * 60 + Number(minutes) - offset) * 60 + Number(seconds)) * 1000);
}

function exists({ year, month, day }: DateReading): boolean {
  if (month < 1 || month > 12 || day < 1) return false;
  return day <= 28 || new Date(Date.UTC(year, month - 1, day)).getUTCDate() === day;
}

/** Each date that the text could be. There is none for text that is no date. */
export function dateReadings(text: string): DateReading[] {
  if (text.length < 6 || text.length > LONGEST_DATE || !START.test(text)) return [];
  const clock = text.includes(':') ? TIME.exec(text) : null;
  const date = clock ? text.slice(0, clock.index) : text;
  const time = clock ? timeOf(clock) : undefined;
  for (const [pattern, read] of SPELLINGS) {
    const match = pattern.exec(date);
    if (!match) continue;
    return read(match)
      .map(([year, month, day, order]) => {
        return {
          order,
          year: Number(year),
          month: Number(month),
          day: Number(day),
          hasShortYear: year.length === 2,
          time,
        };
      })
      .filter(exists);
  }
  return [];
}

/** Milliseconds since 1970. A two-digit year falls in the hundred years from `firstYear`. */
export function instantOf({ year, month, day, hasShortYear, time = 0 }: DateReading, firstYear: number): number {
  const fullYear = hasShortYear ? firstYear + ((year - (firstYear % 100) + 100) % 100) : year;
  return new Date(0).setUTCFullYear(fullYear, month - 1, day) + time;
}
