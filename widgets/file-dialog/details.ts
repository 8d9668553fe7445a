import type { Stats } from 'node:fs';

const UNITS = ['B', 'kB', 'MB', 'GB', 'TB'];
const SIZE_WIDTH = '999 kB'.length;

/** The columns of `details`. */
export const DETAILS_WIDTH = SIZE_WIDTH + '  2024-01-31 23:59'.length;

function sizeText(bytes: number): string {
  let unit = 0;
  for (; bytes >= 999.5 && unit < UNITS.length - 1; unit++) bytes /= 1000;
  return `${bytes.toFixed(unit > 0 && bytes < 9.95 ? 1 : 0)} ${UNITS[unit]}`;
}

/** A file's size, and the local time at which it last changed. */
export function details(stats: Stats): string {
  const local = new Date(stats.mtimeMs - stats.mtime.getTimezoneOffset() * 60_000);
  const time = local.toJSON()?.slice(0, 16).replace('T', ' ') ?? '';
  return `${(stats.isFile() ? sizeText(stats.size) : '').padStart(SIZE_WIDTH)}  ${time}`;
}
