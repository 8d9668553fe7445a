import type { ZipMember } from '../files/zip-members.js';
import { loadPackage } from '../load.js';
import { numfmt } from '../on-demand.js';
import { valueText } from './value-text.js';
import { parseWhole } from './xlsx-xml.js';

/** `shown` is as the workbook shows a value. `exact` is unrounded and unadorned, with dates in ISO form. */
export type Spelling = 'shown' | 'exact';

/** Spells the numbers of the cells that have one style. */
export interface NumberFormat extends Record<Spelling, (stored: string) => string> {
  isDate: boolean;
}

const DAY_SECONDS = 86_400;
const SERIAL_OF_1970 = 25_569;
const DAYS_1900_TO_1904 = 1462;
/** Excel shows these as the reader's system does. ISO's form cannot be misread in any country. */
const SYSTEM_DATES: Record<number, string> = { 14: 'yyyy-mm-dd', 22: 'yyyy-mm-dd hh:mm' };
/** A postcode or an account number: digits with nothing but separators, the first of which may be a zero. */
const CODE = /^0(?:[-\\ "/]*0)+$/;

/** A workbook keeps 15 digits. Those after them are the noise of binary fractions, unless the number is whole. */
function plain(stored: string): string {
  return /^-?\d+$/.test(stored) ? stored : valueText(Number(Number(stored).toPrecision(15)));
}

const GENERAL: NumberFormat = { shown: plain, exact: plain, isDate: false };

/** The number of a date that a strict workbook stores in ISO form. */
export function serialOf(iso: string, is1904: boolean): number {
  const isTime = /^T?\d\d:/.test(iso);
  const text = (isTime ? `1970-01-01T${iso.replace('T', '')}` : iso).replace(/(T[\d:.]+)(Z|[-+][\d:]+)?$/, '$1Z');
  const days = Date.parse(text) / 1000 / DAY_SECONDS;
  if (isTime) return days;
  const serial = days + SERIAL_OF_1970;
  // The 1900 system counts a 29 February 1900.
  return is1904 ? serial - DAYS_1900_TO_1904 : serial - Number(serial >= 2 && serial < 61);
}

function numberFormat(pattern: string, is1904: boolean): NumberFormat {
  if (/^(general|@|)$/i.test(pattern)) return GENERAL;
  const { format, getFormatDateInfo, isDateFormat, isValidFormat } = loadPackage(numfmt);
  if (!isValidFormat(pattern)) return GENERAL;
  const isDate = isDateFormat(pattern);
  const { year, month, day } = getFormatDateInfo(pattern);
  const hasDay = isDate && (year || month || day);
  const spell = (as: string, stored: string): string => {
    const value = Number(stored) + (hasDay && is1904 ? DAYS_1900_TO_1904 : 0);
    // Spaces pad a value to the width of a column that is not ours.
    return format(as, value, { nbsp: false }).trim();
  };
  const shown = (stored: string): string => spell(pattern, stored);
  const exactDate = (stored: string): string => {
    const text = spell(hasDay ? 'yyyy-mm-dd"T"hh:mm:ss.000' : '[hh]:mm:ss.000', stored);
    return text.replace(/(T00:00:00)?\.000$/, '');
  };
  const exactCode = (stored: string): string => (/^\d+$/.test(stored) ? shown(stored) : plain(stored));
  return { shown, exact: isDate ? exactDate : CODE.test(pattern) ? exactCode : plain, isDate };
}

/** The format of each style, by its number. */
export async function readFormats(
  member: ZipMember | undefined,
  label: string,
  is1904: boolean,
): Promise<(style: number) => NumberFormat> {
  const patterns = new Map<number, string>();
  const ids: number[] = [];
  // Conditional formats and named styles have elements of the same names.
  let list = '';
  if (member) {
    await parseWhole(member, label, {
      open(name, attribute) {
        const id = (): number => Number(attribute('numFmtId') ?? 0);
        if (name === 'numFmts' || name === 'cellXfs') list = name;
        else if (name === 'numFmt' && list === 'numFmts') patterns.set(id(), attribute('formatCode') ?? '');
        else if (name === 'xf' && list === 'cellXfs') ids.push(id());
      },
      close: (name) => void (list = name === list ? '' : list),
    });
  }
  const builtIn = (id: number): string =>
    id > 0 && id <= 58 ? (SYSTEM_DATES[id] ?? loadPackage(numfmt).getFormatFromId(id)) : '';
  const formats: NumberFormat[] = [];
  return (style) =>
    style < ids.length
      ? (formats[style] ??= numberFormat(patterns.get(ids[style]) ?? builtIn(ids[style]), is1904))
      : GENERAL;
}
