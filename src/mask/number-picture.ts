import { badMask, isOneOf, spell, tokenize } from './picture-syntax.js';

/** What a `num:` picture says. */
export interface NumberPicture {
  prefix: string;
  suffix: string;
  signed: boolean;
  /** The most digits before the decimal mark. */
  digits: number;
  decimals: number;
  /** The decimal mark, which a picture without decimals only implies. */
  mark: string;
  /** The character between groups of digits, or nothing. */
  group: string;
  /** How many digits stand to the right of each group separator. */
  groupsAt: number[];
  /** The picture as a person reads it. */
  shape: string;
}

function decimalMark(runs: string[], separators: string[]): string | undefined {
  const last = separators.at(-1);
  if ((last !== '.' && last !== ',') || separators.indexOf(last) < separators.length - 1) return undefined;
  // A lone comma before three digits groups thousands.
  return last === ',' && separators.length === 1 && runs[1].length === 3 ? undefined : last;
}

/** Reads a picture such as `num:$###,###.##`. */
export function parseNumberPicture(picture: string): NumberPicture {
  const tokens = tokenize(picture, 'num:'.length);
  const first = tokens.findIndex((token) => isOneOf(token, '#9'));
  const last = tokens.findLastIndex((token) => isOneOf(token, '#9'));
  if (first < 0) throw badMask(picture, 'a number needs # or 9 for its digits, as in num:###,###.##');

  for (const [i, token] of tokens.entries()) {
    const where = `${token.text} at position ${token.position}`;
    if (i >= first && i <= last) {
      const isSeparator = isOneOf(token, ".,'’_ \u00a0\u202f") && isOneOf(tokens[i - 1], '#9');
      if (!isOneOf(token, '#9') && !isSeparator) throw badMask(picture, `${where} cannot stand among the digits`);
    } else if (/\d/.test(token.text) || isOneOf(token, '[]')) {
      throw badMask(picture, `${where} has no meaning in a number; its digits are # or 9`);
    } else if (/^[-+−]/.test(token.text)) {
      throw badMask(picture, `${where} would read as a sign; leave it out, since # allows a sign`);
    } else if (i === first - 1 && isOneOf(token, '.,') && !/[a-z]/i.test(tokens[i - 1]?.text ?? '')) {
      throw badMask(picture, `${where} needs # or 9 before it`);
    }
  }

  const body = spell(tokens.slice(first, last + 1));
  const runs = body.split(/[^#9]/);
  const separators = [...body.replace(/[#9]/g, '')];
  const mark = decimalMark(runs, separators);
  const wholeRuns = mark ? runs.slice(0, -1) : runs;
  const [group = '', ...otherGroups] = new Set(mark ? separators.slice(0, -1) : separators);
  if (otherGroups.length > 0) throw badMask(picture, 'a number has one kind of group separator and one decimal mark');

  const digitsFrom = (run: number): number => wholeRuns.slice(run).join('').length;
  return {
    prefix: spell(tokens.slice(0, first)),
    suffix: spell(tokens.slice(last + 1)),
    signed: body.includes('#'),
    digits: digitsFrom(0),
    decimals: mark ? runs[runs.length - 1].length : 0,
    mark: mark ?? (group === '.' ? ',' : '.'),
    group,
    groupsAt: wholeRuns.slice(1).map((_, run) => digitsFrom(run + 1)),
    shape: spell(tokens),
  };
}

/** Each digit of a whole number, with the group separator that goes before it. */
export function groupDigits(whole: string, { group, groupsAt }: NumberPicture): string[] {
  return [...whole].map((digit, i) => (i > 0 && groupsAt.includes(whole.length - i) ? group + digit : digit));
}
