import { plainText } from '../rows/cell-text.js';

const DAY = 86_400_000;
const WORDS = new Map([
  ['B', ['F', 'T']],
  ['Y', ['N', 'Y']],
]);

/** How a column writes its values. */
export interface CellFormat {
  mask: string;
  /** Whether its dates are in UTC, rather than local time. */
  inUtc(): boolean;
}

/** `new Date('2024-01-02')` is midnight in UTC, and means that day everywhere. */
export const isUtcDay = (date: Date): boolean => date.getTime() % DAY === 0;

function dayAndTime(date: Date, utc: boolean): string[] {
  const offset = utc ? 0 : date.getTimezoneOffset() * 60_000;
  return new Date(date.getTime() - offset).toISOString().slice(0, -5).split('T');
}

function dateText(date: Date, { mask, inUtc }: CellFormat): string {
  if (Number.isNaN(date.getTime())) return '';
  const [day, time] = dayAndTime(date, inUtc());
  if (mask.startsWith('time:')) return mask.includes('ss') ? time : time.slice(0, 5);
  if (mask.startsWith('date:')) return mask.includes('dd') ? day : day.slice(0, -3);
  return time === '00:00:00' ? day : `${day} ${time}`;
}

/** A value as a mask takes it. The noise that sums leave in a float's last digits would not fit one. */
export function answerFor(value: unknown, format: CellFormat): string {
  if (value instanceof Date) return dateText(value, format);
  if (typeof value === 'boolean') return WORDS.get(format.mask)?.[Number(value)] ?? String(value);
  return plainText(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value);
}

/** A date that keeps whichever of the day and the time of `held` the answer leaves out. */
function changedDate(held: Date, answer: string, utc: boolean): Date | undefined {
  const match = /^(?:(\d{4}-\d\d)(-\d\d)?)?[ T]?(\d\d:\d\d(?::\d\d)?)?$/.exec(answer.trim());
  if (!match?.[0]) return undefined;
  const [heldDay, heldTime] = Number.isNaN(held.getTime()) ? ['1970-01-01', '00:00'] : dayAndTime(held, utc);
  const day = match[1] ? match[1] + (match[2] ?? '-01') : heldDay;
  const date = new Date(`${day}T${match[3] ?? heldTime}${utc ? 'Z' : ''}`);
  // The 31st of February would otherwise be a day in March.
  return !Number.isNaN(date.getTime()) && dayAndTime(date, utc)[0] === day ? date : undefined;
}

/** An answer as a value of the same type as `like`, or why it cannot be one. */
export function valueFor(answer: string, like: unknown, { mask, inUtc }: CellFormat): { value: unknown } | string {
  if (typeof like === 'bigint')
    return /^-?\d+$/.test(answer) ? { value: BigInt(answer) } : 'a whole number is required';
  if (typeof like === 'number') {
    if (answer.trim() === '' || !Number.isFinite(Number(answer))) return 'a number is required';
    return Math.abs(Number(answer)) > Number.MAX_SAFE_INTEGER ? 'the number is too large' : { value: Number(answer) };
  }
  if (typeof like === 'boolean') {
    const match = /^(?:(t|true|y|yes|1)|f|false|n|no|0)$/i.exec(answer.trim());
    return match ? { value: match[1] !== undefined } : 'true or false is required';
  }
  if (!(like instanceof Date)) return { value: answer };
  const value = changedDate(like, answer, inUtc());
  return value ? { value } : `a ${mask.startsWith('time:') ? 'time' : 'date'} is required`;
}
