import type { Form } from './field.js';
import { groupDigits, type NumberPicture } from './number-picture.js';

/** A number as it is being typed. */
export interface Amount {
  negative: boolean;
  whole: string;
  /** Undefined until the decimal mark is typed. */
  fraction: string | undefined;
}

function splitSign(text: string): [sign: string, rest: string] {
  return /^[-+−]/.test(text) ? [text[0], text.slice(1).trimStart()] : ['', text];
}

/** The digits of a whole number whose groups are in the right places: `12,5` is not 125. */
function ungroup(text: string, picture: NumberPicture): string | undefined {
  if (/^\d*$/.test(text)) return text;
  const group = picture.group || (picture.mark === '.' ? ',' : '.');
  const groups = text.split(group.trim() === '' ? /\s/ : group);
  const digits = groups.join('');
  if (!/^[1-9]\d*$/.test(digits)) return undefined;
  const inThrees = groups.every(({ length }, i) => length === 3 || (i === 0 && length > 0 && length < 3));
  return inThrees || groupDigits(digits, picture).join('') === groups.join(group) ? digits : undefined;
}

function asShown(body: string, picture: NumberPicture): Omit<Amount, 'negative'> | undefined {
  const [grouped, ...fractions] = body.split(picture.mark);
  const [whole, fraction] = [ungroup(grouped, picture), fractions.at(0)];
  return whole !== undefined && fractions.length < 2 && /^\d*$/.test(fraction ?? '') ? { whole, fraction } : undefined;
}

function asAnswer(body: string): Omit<Amount, 'negative'> | undefined {
  const match = /^(\d*)(?:\.(\d*))?$/.exec(body);
  return match ? { whole: match[1], fraction: match.at(2) } : undefined;
}

/** Reads a number written as the picture shows it, with or without its literals, or as a plain decimal. */
export function readAmount(text: string, picture: NumberPicture, form: Form): Amount | undefined {
  const [prefix, suffix] = [picture.prefix.trim(), picture.suffix.trim()];
  const [outerSign, unsigned] = splitSign(text.trim());
  const [innerSign, rest] = splitSign(unsigned.startsWith(prefix) ? unsigned.slice(prefix.length).trim() : unsigned);
  if (outerSign && innerSign) return undefined;
  const body = rest.endsWith(suffix) ? rest.slice(0, rest.length - suffix.length).trim() : rest;

  const [shown, answer] = [asShown(body, picture), asAnswer(body)];
  const isAnswer =
    form === 'answer' && answer && body === unsigned && (answer.fraction ?? '').length <= picture.decimals;
  const amount = isAnswer ? answer : (shown ?? answer);
  return amount && { ...amount, negative: /[-−]/.test(outerSign + innerSign) };
}
