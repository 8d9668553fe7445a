import { type DecimalMark, plainNumber } from './amounts.js';
import { BAR, type Line, LONGEST_ROW, type Word } from './line.js';
import type { Field, TableLayout } from './table-layout.js';
import { MISSING, PREFIX, SUFFIX } from './vocabulary.js';

/** A line as the values of some fields. */
export interface Cut {
  cells: string[];
  /** How badly its words lie in the columns. Under 1 is as a row does. */
  strain: number;
  /** A value that was too wide has pushed others along. */
  isPushed?: boolean;
}

const SPACE = 0x20;
const COMMA = 0x2c;
const POINT = 0x2e;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** Whether a value is of its field's type. Sizes such as 12K are, though they are no exact numbers. */
export function suits(text: string, { type }: Field, mark: DecimalMark): boolean {
  if (type === 'text') return true;
  if (type === 'code') return isDigit(text.charCodeAt(0)) || /\d/.test(text);
  return /^[<>~]?[-+]?[$€£]?\d[\d.,]* ?[A-Za-z]{0,3}$/.test(text) || plainNumber(text, mark) !== undefined;
}

/** Where each value of the line that was last placed starts and ends. */
const edges: number[] = [];

/** Whether each value lies just where its field's values do. It cuts nothing out, since most rows pass through here. */
export function placeExactly(flat: string, fields: Field[]): readonly number[] | undefined {
  const { length } = flat;
  if (length > LONGEST_ROW) return undefined;
  for (let k = 0; k < fields.length; k++) {
    const { from, to, left, right, cuts } = fields[k];
    let start = from | 0;
    let end = to < length ? to | 0 : length;
    if (end === to && !cuts && flat.charCodeAt(end - 1) !== SPACE && flat.charCodeAt(end) !== SPACE) return undefined;
    while (start < end && flat.charCodeAt(start) === SPACE) start++;
    while (end > start && flat.charCodeAt(end - 1) === SPACE) end--;
    if (start < end && (left ?? right) !== undefined && start !== left && end !== right) return undefined;
    edges[2 * k] = start;
    edges[2 * k + 1] = end;
  }
  return edges;
}

export const cellsAt = (line: Line, fields: Field[], placed: readonly number[]): string[] =>
  fields.map((_, k) => (placed[2 * k] < placed[2 * k + 1] ? line.slice(placed[2 * k], placed[2 * k + 1]) : ''));

/** The values between the borders, if each lies just where its field's values do. Most rows need no more. */
export function cutExactly(line: Line, fields: Field[]): string[] | undefined {
  const placed = placeExactly(line.flat, fields);
  return placed && cellsAt(line, fields, placed);
}

/** The same as `suits` for the value between two columns, which it cuts out only if it is more than plain digits. */
export function suitsAt(line: Line, start: number, end: number, field: Field, mark: DecimalMark): boolean {
  const { flat } = line;
  let at = end - 1;
  if (field.type === 'code' && isDigit(flat.charCodeAt(at))) return true;
  for (; at > start; at--) {
    const code = flat.charCodeAt(at);
    if (!isDigit(code) && code !== POINT && code !== COMMA) break;
  }
  return (at === start && isDigit(flat.charCodeAt(at))) || suits(line.slice(start, end), field, mark);
}

/** One way of giving the words so far to fields. */
interface Way {
  field: number;
  /** How far the field has been pushed right. */
  push: number;
  strain: number;
  isPushed: boolean;
  before?: Way;
}

const WAYS_KEPT = 12;
const MOST_WORDS = 200;

function typeStrain({ kind, text }: Word, { type }: Field, isFirst: boolean): number {
  if (type === 'text' || (type === 'code' && !isFirst)) return 0;
  if (/\d/.test(text))
    return type === 'code' ||
      ((kind === 'number' || kind === 'code' || /^\d+$/.test(text)) && (isFirst || /^\d{3}\b/.test(text)))
      ? 0
      : 0.8;
  return (isFirst ? PREFIX.test(text) || MISSING.test(text) : SUFFIX.test(text)) ? 0.05 : 0.8;
}

/** The ways in which the next word can go on from one. */
function* waysOn(way: Way, word: Word, last: Word | undefined, fields: Field[]): Generator<Way> {
  const middle = (word.start + word.end) / 2;
  const next = (field: number, push: number, strain: number): Way => ({
    field,
    push,
    strain:
      way.strain +
      strain +
      0.4 * fields.slice(way.field + 1, field).filter(({ isRequired }) => isRequired).length * Number(way.field >= 0) +
      typeStrain(word, fields[field], field !== way.field || (last !== undefined && PREFIX.test(last.text))),
    isPushed: way.isPushed || push > 0,
    before: way,
  });
  const current = fields[way.field];
  if (current && middle - way.push < current.to)
    yield next(way.field, way.push, word.leads && current.type === 'text' ? 0.1 : 0);
  else if (current && !word.leads) yield next(way.field, way.push, 0.15);
  const excess = last && current ? last.end - current.extent.end : 0;
  for (let k = way.field + 1; k < fields.length; k++) {
    const { from, to, left, right } = fields[k];
    const pushes = [left === undefined ? -1 : word.start - left, right === undefined ? -1 : word.end - right];
    const isInside = (word.start - way.push >= from || middle - way.push >= from) && word.start - way.push < to;
    if (pushes.includes(way.push)) yield next(k, way.push, 0);
    else if (isInside) yield next(k, way.push, (word.leads ? 0 : 0.2) + ((left ?? right) === undefined ? 0 : 0.35));
    // A value is pushed by the one before it, and a later one may fall back into its place.
    for (const push of pushes)
      if (push >= 0 && push !== way.push && push <= Math.max(excess, way.push) && k <= way.field + 3)
        yield next(k, push, 0.25);
    if (k === way.field + 1 && excess > 0 && (left ?? right) === undefined && word.start >= to)
      yield next(k, excess, 0.3);
  }
}

/** Gives each word to a field, in the way that strains the columns least. */
function cutByWords(line: Line, fields: Field[]): Cut | undefined {
  const words = line.words.slice(0, MOST_WORDS);
  let ways: Way[] = [{ field: -1, push: 0, strain: 0, isPushed: false }];
  for (const [i, word] of words.entries()) {
    const best = new Map<number, Way>();
    for (const way of ways.flatMap((each) => [...waysOn(each, word, words[i - 1], fields)])) {
      const key = way.push * fields.length + way.field;
      if (way.strain < (best.get(key)?.strain ?? Infinity)) best.set(key, way);
    }
    ways = [...best.values()].sort((a, b) => a.strain - b.strain).slice(0, WAYS_KEPT);
  }
  const [chosen] = ways;
  if (!chosen || words.length === 0) return undefined;
  const extents = fields.map(() => ({ start: 0, end: 0 }));
  extents[chosen.field].end = line.words[line.words.length - 1].end;
  for (let way: Way | undefined = chosen, i = words.length - 1; way && i >= 0; way = way.before, i--) {
    extents[way.field].start = words[i].start;
    extents[way.field].end ||= words[i].end;
  }
  return {
    cells: extents.map(({ start, end }) => line.slice(start, end)),
    strain: chosen.strain,
    isPushed: chosen.isPushed,
  };
}

/** Columns that wander, as tabs make them, still come in their order. */
function cutInOrder(line: Line, fields: Field[], mark: DecimalMark): Cut | undefined {
  if (fields.filter(({ type }) => type !== 'text').length < 2 && fields.length < 4) return undefined;
  const pieces = [line.phrases, line.words].find(({ length }) => length === fields.length);
  const cells = pieces?.map(({ start, end }) => line.slice(start, end));
  const isTyped = fields.some(({ type }) => type !== 'text');
  return isTyped && cells?.every((cell, i) => suits(cell, fields[i], mark))
    ? { cells, strain: 0.9, isPushed: true }
    : undefined;
}

function cutAtBars(line: Line, fields: Field[], { count, first }: NonNullable<TableLayout['bars']>): Cut | undefined {
  const pieces = line.text.split(BAR);
  if (pieces.length === count)
    return { cells: pieces.slice(first, first + fields.length).map((piece) => piece.trim()), strain: 0 };
  // A value may hold a bar of its own.
  if (!fields.slice(1).every(({ from }) => BAR.test(line.flat[from - 1] ?? ''))) return undefined;
  return {
    cells: fields.map(({ from, to }) =>
      line
        .slice(from, to)
        .replace(/^\s*[|│║┃]|[|│║┃]\s*$/g, '')
        .trim(),
    ),
    strain: 0,
  };
}

/** Whether bars stand between some of a table's columns, and so are no part of its values. */
export const hasBars = ({ bars, heading }: TableLayout): boolean =>
  bars !== undefined || (heading?.main.hasBar ?? false);

/** Cuts a line into the fields of one line of a record. */
export function cutRow(line: Line, layout: TableLayout, part = 0): Cut | undefined {
  const fields = layout.lines[part];
  const barred = layout.bars && cutAtBars(line, fields, layout.bars);
  if (barred) return barred;
  const exact = hasBars(layout) ? undefined : cutExactly(line, fields);
  if (exact?.every((cell, i) => cell === '' || suits(cell, fields[i], layout.decimalMark)))
    return { cells: exact, strain: 0 };
  if (fields.some(({ cuts }) => cuts)) {
    const cells = cutExactly(
      line,
      fields.map((field) => ({ ...field, left: undefined, right: undefined })),
    );
    if (cells) return { cells, strain: exact ? 0 : 0.5 };
  }
  const cut = cutByWords(line, fields);
  // Without its bars, a line is no row of a table that has them.
  if (layout.bars) return cut && { ...cut, strain: cut.strain + 10 };
  return cut && cut.strain < 1 ? cut : (cutInOrder(line, fields, layout.decimalMark) ?? cut);
}
