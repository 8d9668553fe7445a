import { MullionError } from '../src/errors.js';
import { loadPackage } from '../src/load.js';
import { checkCount } from '../src/native/address.js';
import { csvParse } from '../src/on-demand.js';
import { graphemes } from '../src/text/graphemes.js';
import { asText } from './as-text.js';
import { numbered } from './numbered.js';
import type { Out } from './out.js';

/** COBOL fields are measured in characters, not in columns. */
const lengthOf = (text: string): number => graphemes(text).length;
const trim = (text: string): string => text.replace(/^ +/, '').replace(/(?<! ) +$/, '');

function place(text: string, width: number, share: number, fill = ' '): string {
  const spare = Math.max(0, width - lengthOf(text));
  const before = Math.floor(spare * share);
  return fill.repeat(before) + text + fill.repeat(spare - before);
}

const JUSTIFICATIONS: Record<number, (text: string, width: number) => string> = {
  1: (text, width) => place(text, width, 1),
  2: (text, width) => place(text, width, 0),
  3: (text, width) => place(text, width, 0.5),
  4: (text, width) => place(text.replaceAll(' ', ''), width, 0),
  5: (text, width) => {
    const sign = /^[-+]?/.exec(text)?.[0] ?? '';
    return sign + place(trim(text.slice(sign.length)), width - sign.length, 1, '0');
  },
};

/** Moves text within its own width: 1 right, 2 left, 3 centred, 4 left with no spaces, 5 right behind zeros. */
export function JustifyString(key: number, text: string | number): string {
  return numbered(JUSTIFICATIONS, key, 'the key')(trim(asText(text)), lengthOf(asText(text)));
}

/** For each option, the capitals that become small. Accents that follow a letter count as part of it. */
const LOWERED: Record<number, RegExp> = {
  1: /\p{Lu}+/gu,
  2: /(?<=\p{L}[^.\p{L}]*)\p{Lu}+/gu,
  3: /(?<=\S)\p{Lu}+/gu,
  4: /(?<=\S)(?<!\p{Ll}\p{M}*)\p{Lu}+/gu,
  5: /(?<=\p{Lu}\p{M}*)(?<!(?<![\p{L}\p{M}])MC)\p{Lu}/gu,
  6: /(?<=[\p{Lu}\d]\p{M}*)\p{Lu}+/gu,
  7: /(?<=\p{Lu}\p{M}*)\p{Lu}+|(?<=\d)(?:ST|ND|RD|TH)/gu,
};

/** Makes capitals small, but for those that the option (1 to 7) spares. */
export function ConvertCase(option: number, text: string | number): string {
  // Sigma has a form of its own at the end of a word.
  return asText(text)
    .replace(numbered(LOWERED, option, 'the option'), (capitals) => capitals.toLowerCase())
    .replace(/(?<=\p{L})σ(?!\p{L})/gu, (sigma, at: number) => (asText(text)[at] === 'Σ' ? 'ς' : sigma));
}

function splitRecord(record: string): string[] {
  const { parse } = loadPackage(csvParse);
  const options = { bom: true, trim: true, relax_quotes: true, relax_column_count: true, skip_empty_lines: true };
  let rows: string[][];
  try {
    rows = parse(record.replace(/[\0\x1a]+$/, ''), options);
  } catch (cause) {
    throw new MullionError('BAD_DATA', 'the record has a quote that is not closed, or text after a closing one', {
      cause,
    });
  }
  if (rows.length > 1) throw new MullionError('BAD_DATA', `there are ${rows.length} records: pass one at a time`);
  return rows[0] ?? [];
}

/** Splits a comma-separated record into fields of fixed widths. `pattern` is their count, then each width. */
export function ParseMergeRecord(
  record: string | number,
  pattern: readonly number[],
  result: Out<string> = {},
): string {
  const line = asText(record);
  const [count, ...widths] = pattern;
  if (checkCount("the pattern's count", count) !== widths.length) {
    throw new MullionError('BAD_OPTION', `the pattern starts with the count ${count}, but has ${widths.length} widths`);
  }
  const fields = splitRecord(line);
  // The first width would cut such a record short, and the other fields would come out blank.
  if (count > 1 && fields.length === 1 && !/^\s*"/.test(line) && line.split(/[;\t]/).length === count) {
    throw new MullionError('BAD_DATA', 'the record has semicolons or tabs between its fields: save it with commas');
  }
  const fit = (width: number, index: number): string =>
    place(
      graphemes(fields[index] ?? '')
        .slice(0, checkCount('a width', width))
        .join(''),
      width,
      0,
    );
  return (result.value = widths.map(fit).join(''));
}
