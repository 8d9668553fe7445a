import { plainText } from '../rows/cell-text.js';

const DAY = 86_400_000;
const WORDS = new Map([
  ['B', ['F', 'T']],
  ['Y', ['N', 'Y']],
]);

/** `new Date('2024-01-02')` is midnight in UTC, and means that day everywhere. Other times are the local ones. */
const isWholeDay = (date: Date, mask: string): boolean => date.getTime() % DAY === 0 && !mask.startsWith('time:');

function dateText(date: Date, mask: string): string {
  if (Number.isNaN(date.getTime())) return '';
  const offset = isWholeDay(date, mask) ? 0 : date.getTimezoneOffset() * 60_000;
  const [day, time] = new Date(date.getTime() - offset).toISOString().slice(0, -5).split('T');
  if (mask.startsWith('time:')) return mask.includes('ss') ? time : time.slice(0, 5);
  if (mask.startsWith('date:')) return mask.includes('dd') ? day : day.slice(0, -3);
  return isWholeDay(date, mask) || time === '00:00:00' ? day : `${day} ${time}`;
}

/** A value as a mask takes it. The noise that sums leave in a float's last digits would not fit one. */
export function answerFor(value: unknown, mask = ''): string {
  if (value instanceof Date) return dateText(value, mask);
  if (typeof value === 'boolean') return WORDS.get(mask)?.[Number(value)] ?? String(value);
  return plainText(typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(15)) : value);
}

/** A date that keeps whichever of the day and the time of `held` the answer leaves out. */
function changedDate(held: Date, answer: string, mask: string): Date | undefined {
  const match = /^(?:(\d{4})-(\d\d)(?:-(\d\d))?)?[ T]?(?:(\d\d):(\d\d)(?::(\d\d))?)?$/.exec(answer.trim());
  if (!match?.[0]) return undefined;
  const [year, month, day, hours, minutes, seconds] = match.slice(1).map(Number);
  const date = new Date(held.getTime() || 0);
  if (year) date[isWholeDay(date, mask) && !match[4] ? 'setUTCFullYear' : 'setFullYear'](year, month - 1, day || 1);
  if (match[4]) date.setHours(hours, minutes, seconds || 0, 0);
  // The 31st of February would otherwise be a day in March.
  const exists = !year || dateText(date, 'date:dd').startsWith(answer.trim().slice(0, 7));
  return exists && !(hours > 23 || minutes > 59 || seconds > 59) ? date : undefined;
}

/** An answer as a value of the same type as `like`, or why it cannot be one. */
export function valueFor(answer: string, like: unknown, mask = ''): { value: unknown } | string {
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
  const value = changedDate(like, answer, mask);
  return value ? { value } : `a ${mask.startsWith('time:') ? 'time' : 'date'} is required`;
}
