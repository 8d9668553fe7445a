import { compareDecimals, type Decimal } from '../../text/decimal.js';
import { foldText } from '../../text/fold.js';
import type { Row } from '../../tables/table.js';
import type { Column } from './column.js';
import { compareTexts, EXPONENT_CODE, KIND_RANKS } from './meaning.js';

/** A field listed `in order` or `in reverse`. */
export interface SortKey {
  column: Column;
  isDescending: boolean;
}

/** A row's value for one key, read once so that comparing two is mostly a subtraction. */
export interface Ranked {
  kind: number;
  figure: number;
  laterFigure: number;
  /** The folded text or the number, for where the figures cannot tell two apart. */
  exact: string | Decimal | undefined;
  /** The same for the next key. */
  next: Ranked | undefined;
}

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

function compareValues(a: Ranked, b: Ranked): number {
  if (a.kind !== b.kind) return a.kind - b.kind;
  const order = a.figure === b.figure ? a.laterFigure - b.laterFigure : a.figure - b.figure;
  if (order || a.exact === b.exact) return order || 0;
  if (typeof a.exact === 'object' && typeof b.exact === 'object') return compareDecimals(a.exact, b.exact);
  return compareTexts(String(a.exact), String(b.exact));
}

/** The order of some rows by their keys. Ranking a row moves the keys' cursor. */
export class RowOrder {
  private readonly textColumns = new Map<Column, boolean>();

  /** `allRows` gives every row that will be ranked, in batches. Few sorts need it. */
  constructor(
    private readonly keys: SortKey[],
    private readonly allRows: () => Iterable<Row[]>,
  ) {}

  rank(row: Row, level = 0): Ranked {
    const { column } = this.keys[level];
    const next = level + 1 < this.keys.length ? this.rank(row, level + 1) : undefined;
    column.cursor.row = row;
    let meaning = column.meaning();
    if (meaning.kind === 'number' && !column.isNumeric) {
      // Among text, such as the codes of airports, 0E8 is a code too.
      const text = column.text.trim();
      if (EXPONENT_CODE.test(text) && this.hasText(column)) meaning = { kind: 'text', text: foldText(text) };
    }
    const kind = KIND_RANKS[meaning.kind];
    if (meaning.kind === 'text') {
      const { text } = meaning;
      return { kind, figure: figureOf(text, 0), laterFigure: figureOf(text, FIGURE_LENGTH), exact: text, next };
    }
    if (meaning.kind !== 'number')
      return { kind, figure: meaning.kind === 'blank' ? 0 : meaning.instant, laterFigure: 0, exact: undefined, next };
    const { units, scale } = meaning.number;
    const isExact = units < EXACT_UNITS && units > -EXACT_UNITS && scale <= EXACT_SCALE;
    const figure = isExact ? Number(units) / 10 ** scale : Number(`${units}e-${scale}`);
    return { kind, figure, laterFigure: 0, exact: meaning.number, next };
  }

  readonly compare = (a: Ranked, b: Ranked, level = 0): number => {
    const order = compareValues(a, b);
    if (order !== 0) return this.keys[level].isDescending ? -order : order;
    return a.next && b.next ? this.compare(a.next, b.next, level + 1) : 0;
  };

  /** Some items in the order of their rows. Equal ones keep theirs. */
  sort<Item>(items: Item[], rowOf: (item: Item) => Row): Item[] {
    const ranked = items.map((item) => this.rank(rowOf(item)));
    const indexes = items.map((_, index) => index).sort((a, b) => this.compare(ranked[a], ranked[b]));
    return indexes.map((index) => items[index]);
  }

  private hasText(column: Column): boolean {
    const isText = (row: Row): boolean => {
      column.cursor.row = row;
      return column.meaning().kind === 'text';
    };
    const search = (): boolean => {
      for (const rows of this.allRows()) if (rows.some(isText)) return true;
      return false;
    };
    const found = this.textColumns.get(column) ?? search();
    this.textColumns.set(column, found);
    return found;
  }
}

/** The rows in the order of the keys. Equal rows keep their order. It moves the keys' cursor. */
export function sortRows(rows: Row[], keys: SortKey[]): Row[] {
  if (keys.length === 0 || rows.length < 2) return rows;
  return new RowOrder(keys, () => [rows]).sort(rows, (row) => row);
}
