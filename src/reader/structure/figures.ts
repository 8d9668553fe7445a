import { type Decimal, parseDecimal } from '../../text/decimal.js';
import { type DecimalMark, plainNumber } from './amounts.js';
import { nearest } from './find-columns.js';
import { type Extent, type Line, overlap, type Word } from './line.js';
import { share } from './spans.js';
import type { Field } from './table-layout.js';
import {
  COUNT,
  DIFFERENCE,
  NEVER_ADDED,
  NOT_ADDED,
  PARTIAL,
  PREFIX,
  ROW_WORD,
  STATISTIC,
  SUFFIX,
  TOTAL,
} from './vocabulary.js';

/** A number on a line of totals, and what it may be the total of. */
export interface Figure {
  value: Decimal;
  /** The likeliest first. */
  fields: number[];
  /** It may be a count of rows. */
  counts: boolean;
  /** Whether its label and its place say that it is one of these. */
  certainty: 'yes' | 'maybe' | 'no';
  /** Its column may be closed by its last value, as a balance is. */
  mayBeLast: boolean;
}

interface Placed extends Extent {
  text: string;
  /** The words since the figure before, and those that follow it at once. */
  label: string;
  unit: string;
  /** It stands one space after a word, as the number in `DEPT 10` does. */
  isInLabel: boolean;
  /** It is part of running text, such as `TOTAL: 12`, and so where it stands says nothing. */
  isInText?: boolean;
  field?: number;
}

/** A line's numbers, each with its sign and currency. */
function numbersIn(line: Line, mark: DecimalMark): Placed[] {
  const { words } = line;
  const found: Placed[] = [];
  const isOne = (first: Word, last: Word): boolean =>
    plainNumber(line.slice(first.start, last.end), mark) !== undefined;
  for (let i = 0, from = 0; i < words.length; i++) {
    const inner = /^(?:\(|\p{L}+[:=])(\d+)\)?$/u.exec(words[i].text);
    if (words[i].kind !== 'number' && !inner) continue;
    let [first, last] = [i, i];
    if (
      i > from &&
      PREFIX.test(words[i - 1].text) &&
      isOne(words[i - 1], words[i]) &&
      (!words[i].leads || words[i - 1].text !== '-')
    )
      first--;
    for (
      let next;
      (next = words[last + 1]) &&
      !next.leads &&
      (SUFFIX.test(next.text) || /^\d{3}\b/.test(next.text)) &&
      isOne(words[first], next);
    )
      last++;
    const [start, end] = [words[first].start, words[last].end];
    const written = line.slice(start, end);
    const text = plainNumber(written, mark) === undefined && inner ? inner[1] : written;
    const label = line.slice(words[from].start, start) + (text === written ? '' : written);
    const isInLabel = !words[first].leads && /[\p{L}#]$/u.test(words[first - 1].text) && /^\d+$/.test(text);
    found.push({
      isInText: !words[first].leads && /[:,]$/.test(words[first - 1].text),
      start,
      end,
      text,
      label,
      unit: line.slice(end, line.phrases.find((phrase) => phrase.end >= end)?.end ?? end),
      isInLabel,
    });
    [i, from] = [last, last + 1];
  }
  return found;
}

const stemsOf = (text: string): string[] =>
  (text.toLowerCase().match(/\p{L}{3,}/gu) ?? [])
    .filter((word) => !/^(grand|the|for|all|amount|amt)$/.test(word))
    .map((word) => word.replace(/s$/, '').slice(0, 6));

/** The columns of amounts that a label names, the best named first. */
function namedBy(label: string, fields: Field[], columns: number[]): number[] {
  const words = new Set(stemsOf(label));
  const lower = label.toLowerCase();
  const score = (k: number): number => {
    const stems = stemsOf(fields[k].name);
    const shared = stems.filter((stem) => words.has(stem) && !TOTAL.test(stem)).length;
    return (
      shared / Math.max(1, stems.length) +
      Number(fields[k].name !== '' && !TOTAL.test(fields[k].name) && lower.includes(fields[k].name.toLowerCase()))
    );
  };
  return columns.filter((k) => score(k) > 0).sort((a, b) => score(b) - score(a));
}

/** The figures of a line of totals. `labels` is the line of names over them, if there is one. */
export function figuresOf(line: Line, labels: Line | undefined, fields: Field[], mark: DecimalMark): Figure[] {
  const columns = [...fields.keys()].filter((k) => fields[k].type === 'number');
  const text = line.values?.filter((cell) => plainNumber(cell.trim(), mark) === undefined).join(' ') ?? '';
  const placed =
    line.values?.map((cell, field): Placed => ({
      start: 0,
      end: 0,
      text: cell.trim(),
      label: text,
      unit: '',
      isInLabel: false,
      field,
    })) ?? numbersIn(line, mark);
  const lead = placed[0]?.label ?? '';
  const endsColumn = ({ end }: Placed): boolean => columns.some((k) => Math.abs(fields[k].extent.end - end) <= 1);
  // Figures that miss their columns may still come in the order of the last ones.
  const isAstray =
    !labels &&
    !line.values &&
    placed.length > 1 &&
    share(placed, endsColumn) < 0.5 &&
    placed.every(({ isInText, label }, i) => !isInText && (i === 0 || !/\p{L}/u.test(label)));
  return placed.flatMap((figure, index): Figure[] => {
    const value = parseDecimal(plainNumber(figure.text, mark) ?? '');
    if (!value) return [];
    const label = labels ? nearest(labels.phrases, figure).text : figure.label;
    const said = /\p{L}/u.test(label) ? label : lead;
    const under = labels
      ? []
      : columns.filter((k) => (line.values ? k === figure.field : overlap(fields[k].extent, figure) > 0));
    under.sort((a, b) => Math.abs(fields[a].extent.end - figure.end) - Math.abs(fields[b].extent.end - figure.end));
    const inOrder = isAstray ? columns[columns.length - placed.length + index] : undefined;
    const isAligned =
      under.length > 0 &&
      (line.values !== undefined ||
        Math.abs(fields[under[0]].extent.end - figure.end) <= 1 ||
        fields[under[0]].left === figure.start);
    const isWhole = /^\(?\d[\d,.]*\)?$/.test(figure.text) && value.scale === 0 && value.units >= 0n;
    const saysRows = ROW_WORD.test(figure.unit) || (ROW_WORD.test(label) && (!isAligned || placed.length === 1));
    const saysCount =
      isWhole &&
      (saysRows ||
        (COUNT.test(label) &&
          !(isAligned && placed.length > 1 && fields[under[0]].right === figure.end && !/[:=]\s*$/.test(label))));
    if (figure.isInLabel && !saysCount && !isAligned && (placed.length > 1 || !TOTAL.test(label))) return [];
    const result = { value, fields: [], counts: false, mayBeLast: false };
    if (
      figure.text.includes('%') ||
      (STATISTIC.test(said) && !TOTAL.test(said)) ||
      /average|avg/i.test(said) ||
      DIFFERENCE.test(`${TOTAL.test(said) ? '' : said} ${figure.unit}`)
    )
      return [{ ...result, fields: under.slice(0, 1), certainty: 'no' }];
    const named = placed.length === 1 || label === said ? namedBy(label, fields, columns) : [];
    if (saysCount) {
      const isSure =
        !PARTIAL.test(label) &&
        (saysRows
          ? !/\p{L}+ +\p{L}+ +\p{L}+ +\p{L}+ +\p{L}/u.test(label) && !/read|written/i.test(label)
          : placed.length > 1 && !labels);
      return [
        {
          ...result,
          fields: isAligned ? [...named, under[0]] : named,
          counts: true,
          certainty: PARTIAL.test(label) ? 'no' : isSure ? 'yes' : 'maybe',
        },
      ];
    }
    const home = inOrder ?? under[0];
    if (
      home !== undefined &&
      !figure.isInText &&
      NEVER_ADDED.test(fields[home].name) &&
      (isAligned || placed.length > 1)
    )
      return [{ ...result, certainty: 'no' }];
    if (inOrder !== undefined)
      return [{ ...result, fields: [...new Set([inOrder, ...under, ...columns])], certainty: 'yes' }];
    const isInText = (figure.isInText && placed.length > 1) || (!isAligned && /\p{L}{3}/u.test(figure.unit));
    if (isInText && named.length === 0)
      return [
        { ...result, fields: columns, counts: isWhole, certainty: TOTAL.test(label) && !isWhole ? 'yes' : 'maybe' },
      ];
    const known = [
      ...new Set(isAligned || placed.length > 1 ? [...under.slice(0, 1), ...named] : [...named, ...under.slice(0, 1)]),
    ];
    if (known.length === 0)
      return [{ ...result, fields: columns, counts: isWhole, certainty: PARTIAL.test(label) ? 'no' : 'maybe' }];
    const mayBeLast = NOT_ADDED.test(fields[known[0]].name);
    const isLoose = !isAligned && placed.length === 1 && named.length === 0;
    // A summary's own words may speak of something that is no column.
    const isAbout =
      placed.length === 1 &&
      !line.values &&
      named.length === 0 &&
      /:\s*$/.test(label) &&
      stemsOf(label).length > 1 &&
      !isAligned;
    return [
      {
        value,
        fields: isLoose ? [...new Set([...known, ...columns])] : known,
        counts: isWhole && !figure.isInLabel && (isLoose || known[0] === 0),
        mayBeLast,
        certainty: mayBeLast || isAbout || (isLoose && isWhole) ? 'maybe' : 'yes',
      },
    ];
  });
}
