import type { Finished, Refusal } from './field.js';

/** The countries whose numbers have each length. One that is not here is checked by its check digits alone. */
const COUNTRIES_BY_LENGTH: Record<number, string> = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};

/** ISO 7064's remainder, in which the letters count from 10. */
function remainder(characters: string): number {
  const digits = characters.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  return Number(BigInt(digits) % 97n);
}

/** An account number in capitals, as it is printed or without its spaces. */
export function readIban(text: string): Finished | Refusal {
  const value = text.replace(/^IBAN:?|[\s-]/g, '');
  if (!/^[A-Z]{2}\d\d[A-Z\d]*$/.test(value)) return 'expected a country, two digits and an account, as in DE89 3704 …';
  const [length] = Object.entries(COUNTRIES_BY_LENGTH).find(([, codes]) => codes.includes(value.slice(0, 2))) ?? [];
  if (length ? value.length !== Number(length) : value.length < 15 || value.length > 34)
    return `an IBAN of that country has ${length ?? '15 to 34'} characters, not ${value.length}`;
  // 00, 01 and 99 leave the same remainders as 97, 98 and 02, and are never issued.
  if (/^..(0[01]|99)/.test(value) || remainder(value.slice(4) + value.slice(0, 4)) !== 1)
    return 'the check digits do not match; look for a slip';
  return { value, shown: value.replace(/.{4}(?!$)/g, '$& ') };
}
