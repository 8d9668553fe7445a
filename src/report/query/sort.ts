import { foldText } from '../../text/fold.js';
import type { Row } from '../../tables/table.js';
import type { Column } from './column.js';
import { compareMeanings, compareTexts, EXPONENT_CODE, KIND_RANKS, type Meaning } from './meaning.js';

/** A field listed `in order` or `in reverse`. */
export interface SortKey {
  column: Column;
  isDescending: boolean;
}

type CompareAt = (a: number, b: number) => number;

// A double tells apart all numbers of 15 digits, and holds these powers of ten exactly.
const EXACT_UNITS = 10n ** 15n;
const EXACT_SCALE = 22;

const FIGURE_LENGTH = 8;
const RANK_BASE = 70;

let asciiRanks: Uint8Array | undefined;

/** The place of each printable character of folded ASCII text in the dictionary order, from 1. The others have 0. */
function rankAscii(): Uint8Array {
  const ranks = new Uint8Array(128);
  const printable = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
  const sorted = printable.filter((character) => !/[A-Z]/.test(character)).sort(compareTexts);
  sorted.forEach((character, i) => (ranks[character.charCodeAt(0)] = i + 1));
  return ranks;
}

/** Eight characters as a number that sorts as they do, or NaN if only the collator can place them. */
function figureOf(text: string, start: number): number {
  asciiRanks ??= rankAscii();
  let figure = 0;
  for (let at = start; at < start + FIGURE_LENGTH; at++) {
    figure = figure * RANK_BASE + (at < text.length ? asciiRanks[text.charCodeAt(at)] || NaN : 0);
  }
  return figure;
}

/** Reads each value once, into typed arrays, so that comparing two rows is mostly a subtraction. */
function comparerFor(column: Column, rows: Row[]): CompareAt {
  const kinds = new Uint8Array(rows.length);
  const figures = new Float64Array(rows.length);
  const laterFigures = new Float64Array(rows.length);
  const texts = new Array<string>(rows.length);
  const meaningAt = (index: number): Meaning => {
    column.cursor.row = rows[index];
    return column.meaning();
  };
  const setText = (index: number, text: string): void => {
    kinds[index] = KIND_RANKS.text;
    texts[index] = text;
    figures[index] = figureOf(text, 0);
    laterFigures[index] = figureOf(text, FIGURE_LENGTH);
  };
  let areFiguresExact = true;
  for (let index = 0; index < rows.length; index++) {
    const meaning = meaningAt(index);
    kinds[index] = KIND_RANKS[meaning.kind];
    if (meaning.kind === 'text') setText(index, meaning.text);
    if (meaning.kind === 'date' || meaning.kind === 'time') figures[index] = meaning.instant;
    if (meaning.kind !== 'number') continue;
    const { units, scale } = meaning.number;
    const isExact = units < EXACT_UNITS && units > -EXACT_UNITS && scale <= EXACT_SCALE;
    figures[index] = isExact ? Number(units) / 10 ** scale : Number(`${units}e-${scale}`);
    areFiguresExact &&= isExact;
  }
  // Among text, such as the codes of airports, 0E8 is a code too.
  if (!column.isNumeric && kinds.includes(KIND_RANKS.text)) {
    kinds.forEach((kind, index) => {
      const text = kind === KIND_RANKS.number ? rows[index].values[column.slot].trim() : '';
      if (EXPONENT_CODE.test(text)) setText(index, foldText(text));
    });
  }
  return (a, b) => {
    if (kinds[a] !== kinds[b]) return kinds[a] - kinds[b];
    if (kinds[a] === KIND_RANKS.text) {
      const order = figures[a] === figures[b] ? laterFigures[a] - laterFigures[b] : figures[a] - figures[b];
      return order || (texts[a] === texts[b] ? 0 : compareTexts(texts[a], texts[b]));
    }
    if (figures[a] !== figures[b]) return figures[a] - figures[b];
    const isSame = areFiguresExact || rows[a].values[column.slot] === rows[b].values[column.slot];
    return isSame ? 0 : compareMeanings(meaningAt(a), meaningAt(b));
  };
}

/** The rows in the order of the keys. Equal rows keep their order. It moves the keys' cursor. */
export function sortRows(rows: Row[], keys: SortKey[]): Row[] {
  if (keys.length === 0 || rows.length < 2) return rows;
  const compare = keys
    .map(({ column, isDescending }): CompareAt => {
      const ascending = comparerFor(column, rows);
      return isDescending ? (a, b) => ascending(b, a) : ascending;
    })
    .reduce((first, second) => (a, b) => first(a, b) || second(a, b));
  return rows
    .map((_, index) => index)
    .sort(compare)
    .map((index) => rows[index]);
}
