import { truncate } from '../text/fit.js';
import { graphemes, textWidth } from '../text/graphemes.js';
import { parseRank, DECIMAL_SCALE, type Scale } from './scale.js';
import { atMost, isRefusal, offsets, typeAll } from './field.js';
import type { Edit, Field, FieldCell, Finished, Form, MaskState, Refusal } from './field.js';
import { groupDigits, parseNumberPicture, type NumberPicture } from './number-picture.js';
import { otherMark, readAmount, type Amount } from './number-reading.js';
import { plainCharacters } from './plain-characters.js';

const NO_SIGN: Refusal = 'no negative numbers';
const NO_DECIMALS: Refusal = 'whole numbers only';
const ARABIC_DECIMAL_MARK = '\u066b';

const withoutLeadingZeros = (whole: string): string => whole.replace(/^0+(?=\d)/, '');

function cellsOf(text: string, kind: FieldCell['kind']): FieldCell[] {
  return graphemes(text).map((grapheme) => ({ text: grapheme, kind }));
}

/**
 * A `num:` field, which answers a plain decimal.
 * Edits work on a place, which counts digits and the decimal mark, so regrouping cannot disturb the cursor.
 */
export class NumberField implements Field {
  readonly width: number;
  readonly hint: string;
  readonly align = 'right';
  readonly scale: Scale;
  readonly blank: MaskState;
  readonly completions = ['0', '000', ')', '0)'];
  private readonly picture: NumberPicture;

  constructor(picture: string) {
    this.picture = parseNumberPicture(picture);
    this.width = textWidth(this.picture.shape) + (this.picture.signed ? 1 : 0);
    this.hint = truncate(this.picture.shape, 40);
    this.blank = this.stateAt({ negative: false, whole: '', fraction: undefined }, 0);
    this.scale = {
      ...DECIMAL_SCALE,
      spell: (limit) => String(limit).replace(/\.(?=\d+$)/, this.picture.mark),
      rank: (value) => {
        const amount = readAmount(this.plain(value), this.picture, 'answer');
        const plain = amount && `${amount.negative ? '-' : ''}${amount.whole}.${amount.fraction ?? ''}`;
        return parseRank(plain ?? value);
      },
    };
  }

  plain(text: string): string {
    const { shape, mark } = this.picture;
    return plainCharacters(text.replaceAll(ARABIC_DECIMAL_MARK, mark), (character) => shape.includes(character));
  }

  holds(text: string): boolean {
    const amount = this.amountIn(text);
    return this.overflow(amount) === undefined && this.stateAt(amount, 0).text === text;
  }

  read(text: string, form: Form): Edit {
    const { decimals } = this.picture;
    const given = readAmount(text, this.picture, form);
    if (!given) return `expected a number like ${this.hint}`;
    const amount = { ...given, whole: withoutLeadingZeros(given.whole || (given.fraction ? '0' : '')) };
    // Zeros beyond the picture's decimals are no loss.
    if (!/[1-9]/.test(amount.fraction?.slice(decimals) ?? '')) {
      amount.fraction = decimals > 0 ? amount.fraction?.slice(0, decimals) : undefined;
    }
    const isDefault = form === 'answer' && amount.whole !== '';
    return this.overflow(amount) ?? this.stateAt(isDefault ? this.withAllDecimals(amount) : amount, Infinity);
  }

  type(state: MaskState, key: string, overwrite: boolean): Edit {
    const edit = this.typeKey(state, key, overwrite);
    const { group, mark, decimals } = this.picture;
    if (isRefusal(edit) || decimals === 0 || key === mark) return edit;
    if (key === group && /[.,]/.test(key) && this.amountIn(edit.text).fraction === undefined)
      return { ...edit, sinceGroup: key };
    return state.sinceGroup ? { ...edit, sinceGroup: state.sinceGroup + key.replace(/\D/, '') } : edit;
  }

  /** 12,50 in a field that groups with commas would be a hundred times what was meant. */
  doubt({ sinceGroup = '' }: MaskState): Refusal | undefined {
    const { group, mark } = this.picture;
    return /^.\d\d?$/.test(sinceGroup) ? `"${group}" groups thousands here; the decimal mark is "${mark}"` : undefined;
  }

  keysFor(text: string): string {
    const { negative, whole, fraction } = this.amountIn(text);
    return (negative ? '-' : '') + whole + (fraction === undefined ? '' : this.picture.mark + fraction);
  }

  /** 1.000 is one in some countries and a thousand in others. */
  ambiguity(keys: string): Refusal | undefined {
    const { group, mark, decimals } = this.picture;
    const [, separator, digits = ''] = /^[^\d.,]*[1-9]\d{0,2}([.,])(\d{3,})[^\d.,]*$/.exec(keys) ?? [];
    const isUnclear =
      separator === group
        ? digits.length > 3
        : digits.length === 3 && (separator === otherMark(mark) ? decimals >= 3 : decimals === 0);
    return isUnclear ? `"${separator}" may group thousands or mark decimals` : undefined;
  }

  private typeKey(state: MaskState, key: string, overwrite: boolean): Edit {
    const { mark, group, prefix, suffix } = this.picture;
    const amount = this.amountIn(state.text);
    const place = this.placeOf(state.text, state.cursor);
    if (/^\d$/.test(key)) return this.typeDigit(amount, place, key, overwrite);
    if (key === '-' || key === '+')
      return this.checked({ ...amount, negative: key === '-' && !amount.negative }, place);
    // The keypad has only a period, whatever the picture's mark.
    if (key === mark || (key === '.' && group !== '.')) {
      const whole = amount.whole || '0';
      return this.checked({ ...amount, whole, fraction: amount.fraction ?? '' }, whole.length + 1);
    }
    const isLiteral = key === group || (key === ' ' && /\s/.test(group)) || graphemes(prefix + suffix).includes(key);
    return isLiteral ? state : 'digits only';
  }

  paste(state: MaskState, text: string): Edit {
    const isFragment = /^\d+$/.test(text.trim()) && state.text !== this.blank.text;
    const isAfterSign = this.keysFor(state.text) === '-' && !/[-+(]/.test(text);
    if (!isFragment) return this.read(isAfterSign ? `-${text}` : text, 'shown');
    return typeAll(this, state, [...text.trim()]);
  }

  erase({ text, cursor }: MaskState, from: number, to: number): MaskState {
    const { negative, whole, fraction } = this.amountIn(text);
    const [start, end] = [this.placeOf(text, from), this.placeOf(text, to)];
    const outside = (digits: string, first: number): string =>
      [...digits].filter((_, i) => first + i < start || first + i >= end).join('');
    const decimals = outside(fraction ?? '', whole.length + 1);
    const coversMark = start <= whole.length && end > whole.length;
    // Erasing the mark alone would make 12.50 a hundred times as much, so the cursor steps over it.
    const keepsMark = fraction !== undefined && (decimals !== '' || !coversMark);
    const amount = {
      negative: negative && (from > 0 || to === 0),
      whole: outside(whole, 0),
      fraction: keepsMark ? decimals : undefined,
    };
    const stepsForward = keepsMark && coversMark && cursor === from && start === whole.length;
    return this.stateAt(amount, stepsForward ? start + 1 : start);
  }

  stops(text: string): number[] {
    const amount = this.amountIn(text);
    return amount.negative ? [0, ...this.places(amount)] : this.places(amount);
  }

  wordStarts(text: string): number[] {
    const amount = this.amountIn(text);
    return this.places(amount).filter((_, place) => place === 0 || place === amount.whole.length + 1);
  }

  end(text: string): number {
    return text.length - this.picture.suffix.length;
  }

  cells(text: string): FieldCell[] {
    const { prefix, suffix, mark, decimals } = this.picture;
    const { negative, whole, fraction } = this.amountIn(text);
    const digits = [...groupDigits(whole, this.picture).join('')];
    return [
      ...cellsOf(negative ? '-' : '', 'typed'),
      ...cellsOf(prefix, 'literal'),
      ...digits.flatMap((character) => cellsOf(character, /\d/.test(character) ? 'typed' : 'literal')),
      ...cellsOf(whole === '' && fraction === undefined ? '_' : '', 'placeholder'),
      ...cellsOf(decimals > 0 ? mark : '', 'literal'),
      ...cellsOf(fraction ?? '', 'typed'),
      ...cellsOf('_'.repeat(decimals - (fraction?.length ?? 0)), 'placeholder'),
      ...cellsOf(suffix, 'literal'),
    ];
  }

  finish(text: string): Finished | Refusal {
    const typed = this.amountIn(text);
    const digits = typed.whole + (typed.fraction ?? '');
    if (digits === '') return 'the digits are missing';
    const amount = this.withAllDecimals({
      negative: typed.negative && /[1-9]/.test(digits),
      whole: withoutLeadingZeros(typed.whole || '0'),
      fraction: typed.fraction,
    });
    const value = (amount.negative ? '-' : '') + [amount.whole, amount.fraction].filter(Boolean).join('.');
    return { value, shown: this.stateAt(amount, 0).text };
  }

  private typeDigit(amount: Amount, place: number, digit: string, overwrite: boolean): Edit {
    const { whole, fraction = '' } = amount;
    const put = (digits: string, at: number, replace: boolean): string =>
      digits.slice(0, at) + digit + digits.slice(replace ? at + 1 : at);
    if (place > whole.length) {
      const replace = overwrite || fraction.length === this.picture.decimals;
      return this.checked({ ...amount, fraction: put(fraction, place - whole.length - 1, replace) }, place + 1);
    }
    // Other leading zeros stay until Enter, so that 1,005 can become 2,005 by way of 005.
    if (whole === '0' && place === 1) return this.stateAt({ ...amount, whole: digit }, 1);
    return this.checked({ ...amount, whole: put(whole, place, overwrite) }, place + 1);
  }

  private withAllDecimals(amount: Amount): Amount {
    const { decimals } = this.picture;
    return decimals > 0 ? { ...amount, fraction: (amount.fraction ?? '').padEnd(decimals, '0') } : amount;
  }

  private overflow({ negative, whole, fraction }: Amount): Refusal | undefined {
    const { signed, digits, decimals } = this.picture;
    if (negative && !signed) return NO_SIGN;
    if (whole.length > digits) return atMost(digits, 'digit') + (decimals > 0 ? ' before the decimals' : '');
    if (fraction === undefined) return undefined;
    if (decimals === 0) return NO_DECIMALS;
    return fraction.length > decimals ? atMost(decimals, 'decimal') : undefined;
  }

  private checked(amount: Amount, place: number): Edit {
    return this.overflow(amount) ?? this.stateAt(amount, place);
  }

  private amountIn(text: string): Amount {
    const { prefix, mark } = this.picture;
    const negative = text.startsWith(`-${prefix}`);
    const runs = text.slice(prefix.length + (negative ? 1 : 0), this.end(text)).split(mark, 2);
    const digits = runs.map((run) => run.replace(/\D/g, ''));
    return { negative, whole: digits[0], fraction: digits.at(1) };
  }

  /** The text up to the first place, and then from each place to the next. */
  private pieces({ negative, whole, fraction }: Amount): string[] {
    const decimals = fraction === undefined ? [] : [this.picture.mark, ...fraction];
    return [(negative ? '-' : '') + this.picture.prefix, ...groupDigits(whole, this.picture), ...decimals];
  }

  private places(amount: Amount): number[] {
    return offsets(this.pieces(amount)).slice(1);
  }

  private placeOf(text: string, index: number): number {
    return this.places(this.amountIn(text))
      .slice(1)
      .filter((place) => place <= index).length;
  }

  private stateAt(amount: Amount, place: number): MaskState {
    const places = this.places(amount);
    const text = this.pieces(amount).join('') + this.picture.suffix;
    return { text, cursor: places[Math.min(place, places.length - 1)] };
  }
}
