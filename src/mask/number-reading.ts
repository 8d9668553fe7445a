import type { Form } from './field.js';
import { groupDigits, type NumberPicture } from './number-picture.js';

/** A number as it is being typed. */
export interface Amount {
  negative: boolean;
  whole: string;
  /** Undefined until the decimal mark is typed. */
  fraction: string | undefined;
}

type Digits = Omit<Amount, 'negative'>;

// Not the cent sign, which changes the amount.
const CURRENCY = /^[$€£¥₹₩₽₺₪₫₴₦₱฿￥￡]|[$€£¥₹₩₽₺₪₫₴₦₱฿￥￡]$/;

/** The decimal mark that is not this one. */
export const otherMark = (mark: string): string => (mark === '.' ? ',' : '.');

/** The digits of a whole number whose groups are in the right places: `12,5` is not 125. */
function ungroup(text: string, mark: string, picture: NumberPicture): string | undefined {
  const separator = /\D/.exec(text)?.[0];
  if (separator === undefined) return text;
  if (![picture.group, otherMark(mark), ' ', "'", '\u2007'].includes(separator)) return undefined;
  const groups = text.split(separator);
  const digits = groups.join('');
  if (!/^[1-9]\d*$/.test(digits)) return undefined;
  const inThrees = groups.every(({ length }, i) => length === 3 || (i === 0 && length > 0 && length < 3));
  const asPictured = picture.group !== '' && groupDigits(digits, picture).join('') === groups.join(picture.group);
  return inThrees || asPictured ? digits : undefined;
}

function withMark(body: string, mark: string, picture: NumberPicture): Digits | undefined {
  const [grouped, ...fractions] = body.split(mark);
  const [whole, fraction] = [ungroup(grouped, mark, picture), fractions.at(0)];
  return whole !== undefined && fractions.length < 2 && /^\d*$/.test(fraction ?? '') ? { whole, fraction } : undefined;
}

/** 12,45 for a picture with a point. Where the picture groups with commas, it takes 1.234,45 to show the habit. */
function withOtherMark(body: string, picture: NumberPicture): Digits | undefined {
  const mark = otherMark(picture.mark);
  const isGrouped = /\D/.test(body.split(mark)[0]);
  const mayBeThousands = picture.group === mark || /^[1-9]\d*\D\d{3}$/.test(body);
  return body.includes(mark) && (isGrouped || !mayBeThousands) ? withMark(body, mark, picture) : undefined;
}

/** The digits and marks of a number, and the signs that stood around them, on either side of its literals. */
function unwrap(text: string, picture: NumberPicture): { body: string; signs: string } {
  const [prefix, suffix] = [picture.prefix.trim(), picture.suffix.trim()];
  let body = text.trim();
  let signs = '';
  const takeSigns = (): void => {
    // "12,-" is a price with no cents, so a dash after the mark is no sign.
    const match = /^(\()(.*)\)$|^([-+])(.*)$|^(.*[^.,])([-+])$/.exec(body);
    if (!match || (match[1] && /[()]/.test(prefix + suffix))) return;
    signs += match[1] ?? match[3] ?? match[6];
    body = (match[2] ?? match[4] ?? match[5]).trim();
  };
  takeSigns();
  if (body.startsWith(prefix)) body = body.slice(prefix.length).trim();
  if (body.endsWith(suffix)) body = body.slice(0, body.length - suffix.length).trim();
  if (prefix + suffix === '') body = body.replace(CURRENCY, '').trim();
  takeSigns();
  return { body, signs };
}

function asAnswer(body: string): Digits | undefined {
  const match = /^(\d*)(?:\.(\d*))?$/.exec(body);
  return match ? { whole: match[1], fraction: match.at(2) } : undefined;
}

/** Reads a number written as the picture shows it, as a plain decimal, or in another way that has one meaning. */
export function readAmount(text: string, picture: NumberPicture, form: Form): Amount | undefined {
  const { body, signs } = unwrap(text, picture);
  if (signs.length > 1) return undefined;
  const answer = asAnswer(body);
  const isBare = body === text.trim().replace(/^[-+]\s*/, '');
  const isAnswer = form === 'answer' && answer && isBare && (answer.fraction ?? '').length <= picture.decimals;
  const amount = isAnswer ? answer : (withMark(body, picture.mark, picture) ?? answer ?? withOtherMark(body, picture));
  return amount && { ...amount, negative: /[-(]/.test(signs) };
}
