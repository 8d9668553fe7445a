import type { ReportFormat } from './format.js';

/** The usual delimiters, the likeliest first. */
const SEPARATORS = ['\t', '~', '|', ';', ','];

/** `"a","b"` and `a, b` are both delimited by a comma. */
function bare(text: string): string {
  return text.replace(/[" ]/g, '');
}

/** The separator that stands between the most values. Text before the first value counts, as in `Total~@f[1,2 sum]`. */
function usualDelimiter([before, ...others]: string[]): string | undefined {
  const gaps = others.slice(0, -1).map(bare);
  const score = (separator: string): number =>
    gaps.filter((gap) => gap.startsWith(separator) && gap.endsWith(separator)).length +
    (before.replace(/"$/, '').endsWith(separator) ? 0.5 : 0);
  const [best] = SEPARATORS.toSorted((a, b) => score(b) - score(a));
  return score(best) > 0 ? best : undefined;
}

/** Any run of signs or spaces is a delimiter when the line holds nothing but it and values. */
function onlyGap(texts: string[], hasFixedLength: boolean): string | undefined {
  const [gap, ...others] = new Set(texts.slice(1, -1));
  if (!gap || others.length > 0 || texts[0] !== '' || texts.at(-1) !== '') return undefined;
  // These join the parts of a date, a time or a number.
  if (/[\p{L}\p{N}"]/u.test(gap) || /^[-./]$/.test(gap)) return undefined;
  return hasFixedLength && gap.trim() === '' ? undefined : gap;
}

/** The delimiter of a line, given the texts before, between and after its values. */
export function delimiterOf(texts: string[], format: ReportFormat, hasFixedLength: boolean): string | undefined {
  if (format === 'text') return usualDelimiter(texts) ?? onlyGap(texts, hasFixedLength);
  const preferred = format === 'csv' ? ',' : '\t';
  const written = [preferred, ...SEPARATORS].find((separator) => texts.some((text) => text.includes(separator)));
  return usualDelimiter(texts) ?? written ?? preferred;
}
