/** What settles a number or a date that could be read in two ways. */
export interface ValueSettings {
  /** The decimal mark of numbers that are stored as text. */
  decimalMark?: '.' | ',';
  /** The order of day, month and year in a date such as `01/02/2024`. */
  dateOrder?: 'dmy' | 'mdy' | 'ymd';
  /** The first of the hundred years that a two-digit year stands for, such as 1950. */
  firstYear?: number;
}

export type DecimalMark = NonNullable<ValueSettings['decimalMark']>;
export type DateOrder = NonNullable<ValueSettings['dateOrder']>;

/** Each setting as a message names it, for people at the command line and for programs. */
export const CURES = {
  decimalMark: 'set --decimal-mark (decimalMark) to "." or ","',
  dateOrder: 'set --date-order (dateOrder) to dmy, mdy or ymd',
  firstYear: 'set --first-year (firstYear), such as 1950 for the years 1950 to 2049',
} as const satisfies Record<keyof ValueSettings, string>;
