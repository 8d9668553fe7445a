// How well a line of names fits the rows under it.
import { type Extent, hasSameBars, isNumeric, type Line, overlap, type Word } from './line.js';
import {
  belongTogether,
  holdsDigits,
  holdsFigures,
  joinSpans,
  share,
  type Span,
  spansOf,
  withoutPushed,
} from './spans.js';
import type { Heading } from './table-layout.js';
import { MISSING } from './vocabulary.js';

const fieldsOf = (rows: Line[]): Span[] => joinSpans(spansOf(withoutPushed(rows), rows.length >> 3), belongTogether);
const isNear = (a: Extent, b: Extent): boolean => overlap(a, b) > -2;

/** How many of the rows' columns some names stand over, or 0 if they are not those rows' names. */
export function coverage({ main, lines, rule }: Heading, rows: Line[]): number {
  if (share(rows, (row) => hasSameBars(row, main)) >= 0.5) return main.phrases.length > 1 ? main.phrases.length : 0;
  const fields = fieldsOf(rows);
  const names: Extent[] = rule?.segments ?? lines.flatMap((line) => (line.isRule ? [] : line.words));
  const covered = fields.filter((field) => names.some((name) => isNear(name, field)));
  // Free text at the end of a row may fall into any number of pieces.
  const last = Math.max(
    fields.findLastIndex(holdsFigures),
    fields.findLastIndex((field) => covered.includes(field)) + 1,
  );
  const straddling = main.words.filter((word) => fields.filter((field) => overlap(word, field) > 1).length > 1);
  const edges = rows.flatMap(({ words }) => words);
  const aligned = main.words.filter(
    ({ start, end }) => edges.filter((word) => word.start === start || word.end === end).length >= 0.6 * rows.length,
  );
  if (
    aligned.length > 1 &&
    (aligned.length >= 0.7 * main.words.length ||
      (rows.length > 2 &&
        aligned.length >= Math.max(3, 0.8 * fields.length) &&
        main.words.length <= 2 * aligned.length + 1)) &&
    aligned.length >= 0.6 * Math.min(fields.length, last + 1)
  )
    return Math.max(covered.length, aligned.length);
  if (covered.length < 2 || covered.length < 0.6 * Math.min(fields.length, last + 1)) return 0;
  if (rule) return covered.length;
  const isPlaced = share(main.phrases, (phrase) => fields.some((field) => overlap(phrase, field) > -4)) >= 0.5;
  return main.phrases.length > 1 &&
    main.phrases.length >= covered.length / 3 &&
    isPlaced &&
    straddling.length <= main.words.length / 3
    ? covered.length
    : 0;
}

/** How many columns of numbers or dates have a word over them. */
export function contrast(line: Line, rows: Line[]): number {
  const names = line.words.filter(
    ({ kind, text }) => (kind === 'word' || kind === 'code') && !(MISSING.test(text) && text.length > 1),
  );
  return fieldsOf(rows).filter(
    (field) =>
      holdsDigits(field) && names.some((name) => isNear(name, field) && (name.kind === 'word' || holdsFigures(field))),
  ).length;
}

/** Whether a line has values that the rows have too, or a number just where they have theirs. */
export function repeatsValues({ words }: Line, rows: Line[]): boolean {
  const isShared = (word: Word): boolean =>
    rows.some((row) =>
      row.words.some((each) => (each.start === word.start || each.end === word.end) && each.text === word.text),
    );
  const isFigure = (word: Word): boolean =>
    isNumeric(word) &&
    share(rows, (row) => row.words.some((each) => each.end === word.end && each.kind === word.kind && each.leads)) >
      0.5;
  const names = words.filter(({ kind }) => kind !== 'mark');
  return (
    share(names, isShared) >= 0.25 ||
    (words[0].text[0] === '-' && words[0].kind !== 'mark') ||
    names.filter(
      (word) =>
        word.leads &&
        !/^(?:19|20)\d\d$/.test(word.text) &&
        isFigure(word) &&
        words[words.indexOf(word) + 1]?.leads !== false,
    ).length > 1
  );
}
