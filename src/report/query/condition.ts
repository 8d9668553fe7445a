import { isNumber } from '../../tables/numbers.js';
import { formatDecimal, parseAmount, parseDecimal } from '../../text/decimal.js';
import { foldText } from '../../text/fold.js';
import { ANY_RUN, compilePattern, type PatternPiece } from '../../text/wildcard.js';
import { leavesOf, type Logic, type Operator } from '../syntax/logic.js';
import { quote } from '../../tables/names.js';
import type { Fail } from '../syntax/script.js';
import { Column } from './column.js';
import { dateReadings } from './dates.js';
import { compareMeanings, compareTexts, EXPONENT_CODE, Interpreter, type Meaning } from './meaning.js';
import { CURES, type ValueSettings } from './settings.js';

/** What a field is compared with. */
export type Operand =
  | { kind: 'blank' }
  | { kind: 'column'; column: Column }
  /** A value from the program, such as a user's name. It equals only its own spelling. */
  | { kind: 'exact'; text: string; meaning: () => Meaning }
  /** A number, a date or a time. Unless it was quoted, the field's values have to be of its kind. */
  | { kind: 'typed'; text: string; meaning: Meaning; isQuoted: boolean; doubtAmongCommas?: string }
  | { kind: 'text'; pieces: (PatternPiece | Column)[] };

export interface Comparison {
  column: Column;
  operator: Operator;
  operand: Operand;
}

export type Condition = Logic<Comparison>;

/** Whether a condition holds in the rows that its columns are at. */
export type Test = () => boolean;

/** Two texts that are the same when a comparison holds. */
export interface KeyPair {
  own: () => string;
  other: () => string;
  /** What must hold besides: 4000.1 and 4000.10 are one number, but two keys. */
  isSpeltAlike?: Test;
}

const HOLDS: Record<Operator, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** The meaning of a value that is written out, where a point is the decimal mark. */
export function literalMeaning(text: string, settings: ValueSettings, fail: Fail): Meaning {
  const number = text.length <= 400 ? parseDecimal(text.trim()) : undefined;
  return number ? { kind: 'number', number } : new Interpreter(settings).read(text, fail);
}

/** The operand for a value that is written out, with wildcards and other tables' fields among its pieces. */
export function writtenOperand(
  pieces: (PatternPiece | Column)[],
  { isQuoted, isQuery, settings, fail }: { isQuoted: boolean; isQuery?: boolean; settings: ValueSettings; fail: Fail },
): Operand {
  if (pieces.length === 1 && pieces[0] instanceof Column) return { kind: 'column', column: pieces[0] };
  if (!pieces.every((piece) => typeof piece === 'string')) return { kind: 'text', pieces };
  const text = pieces.join('').trim();
  const meaning = literalMeaning(text, settings, fail);
  if (meaning.kind === 'blank') return { kind: 'blank' };
  if (meaning.kind === 'text') return { kind: 'text', pieces };
  const typed = { kind: 'typed', text, meaning, isQuoted } as const;
  // Whoever types a query may write 1.500 as the data does.
  const grouped = isQuery && text.includes('.') && parseDecimal(text) ? parseAmount(text, ',') : undefined;
  if (!grouped || settings.decimalMark === '.') return typed;
  if (settings.decimalMark === ',') return { ...typed, meaning: { kind: 'number', number: grouped } };
  const doubt = `it has decimal commas, so the query's ${text} could be ${formatDecimal(grouped)}`;
  return { ...typed, doubtAmongCommas: `${doubt}; ${CURES.decimalMark}` };
}

function operandColumns(operand: Operand): Column[] {
  if (operand.kind === 'column') return [operand.column];
  return operand.kind === 'text' ? operand.pieces.filter((piece) => piece instanceof Column) : [];
}

/** Every column that a condition reads. */
export function columnsOf(condition: Condition): Column[] {
  return leavesOf(condition).flatMap(({ column, operand }) => [column, ...operandColumns(operand)]);
}

function hasWildcard(pieces: (PatternPiece | Column)[]): boolean {
  return pieces.some((piece) => typeof piece === 'number');
}

/** Makes something from the pieces: once if they are constant, and else from the rows of the moment. */
function fromPieces<Made>(pieces: (PatternPiece | Column)[], make: (pieces: PatternPiece[]) => Made): () => Made {
  const current = (): Made => make(pieces.map((piece) => (piece instanceof Column ? piece.text.trim() : piece)));
  if (pieces.some((piece) => piece instanceof Column)) return current;
  const made = current();
  return () => made;
}

/** The keys of an equality with another field, or with text that has no wildcard. */
export function keysOf({ column, operator, operand }: Comparison): KeyPair | undefined {
  if (operator !== '=') return undefined;
  if (operand.kind === 'column') {
    const other = operand.column;
    const zerosCount = !column.isNumeric && !other.isNumeric;
    // Two fields of one record, such as Paid and Due, are amounts and no keys.
    const isSpelt = zerosCount && column.cursor !== other.cursor;
    column.isInterpreted = other.isInterpreted = true;
    const isSpeltAlike = (): boolean => {
      const [a, b] = [column.text, other.text];
      return a === b || foldText(a) === foldText(b) || !isNumber(a);
    };
    return {
      own: () => column.key(zerosCount, isSpelt),
      other: () => other.key(zerosCount, isSpelt),
      isSpeltAlike: isSpelt ? isSpeltAlike : undefined,
    };
  }
  if (operand.kind !== 'text' || hasWildcard(operand.pieces)) return undefined;
  return { own: () => foldText(column.text), other: fromPieces(operand.pieces, (pieces) => foldText(pieces.join(''))) };
}

/** A date with no time stands for its whole day, and one with no day for its whole month. */
function compareWithLiteral(value: Meaning, literal: Meaning): number {
  if (value.kind !== 'date' || literal.kind !== 'date') return compareMeanings(value, literal);
  const offset = value.instant - literal.instant;
  return offset >= 0 && offset < literal.length ? 0 : offset;
}

function typedTest(column: Column, operator: Operator, operand: Operand & { kind: 'typed' }): Test {
  const { text, meaning, isQuoted, doubtAmongCommas } = operand;
  const folded = foldText(text);
  const isCode = /^0\d+$/.test(text) || (isQuoted && meaning.kind === 'number') || EXPONENT_CODE.test(folded);
  if (operator === '=' && isCode && !column.isNumeric) return () => foldText(column.text) === folded;
  column.isInterpreted = true;
  return () => {
    const value = column.meaning();
    if (doubtAmongCommas && column.interpreter.decimalMark === ',') column.fail('AMBIGUOUS_VALUE', doubtAmongCommas);
    if (value.kind === meaning.kind) return HOLDS[operator](compareWithLiteral(value, meaning));
    if (value.kind === 'blank' || operator === '=') return false;
    if (isQuoted) return HOLDS[operator](compareTexts(foldText(column.text), folded));
    const cure = `put ${text} in double quotes to compare such values as text`;
    return column.fail('BAD_VALUE', `${quote(column.text)} is not a ${meaning.kind}; ${cure}`);
  };
}

function textTest(column: Column, operator: Operator, pieces: (PatternPiece | Column)[]): Test {
  if (operator === '=') {
    const matcher = fromPieces(pieces, compilePattern);
    return () => matcher()(foldText(column.text));
  }
  // "L*" as a bound takes in all that starts with L.
  const isPrefix = pieces.at(-1) === ANY_RUN;
  const boundOf = fromPieces(pieces, (known) => foldText(known.filter((piece) => typeof piece === 'string').join('')));
  return () => {
    const [text, bound] = [foldText(column.text), boundOf()];
    if (text === '') return false;
    if (!isPrefix) return HOLDS[operator](compareTexts(text, bound));
    return HOLDS[operator](
      compareTexts(withoutAccents(text).slice(0, withoutAccents(bound).length), withoutAccents(bound)),
    );
  };
}

/** A bound such as "Jan-24" or "1.2.24" is a date where the field's values are. */
function dateOrTextTest(column: Column, operator: Operator, bound: string): Test {
  const asText = textTest(column, operator, [bound]);
  let limit: Meaning | undefined;
  column.isInterpreted = true;
  return () => {
    const value = column.meaning();
    if (value.kind !== 'date') return asText();
    limit ??= column.meaning(bound);
    return limit.kind === 'date' ? HOLDS[operator](compareWithLiteral(value, limit)) : asText();
  };
}

function boundTest(column: Column, operator: Operator, pieces: (PatternPiece | Column)[]): Test {
  const bound = pieces.every((piece) => typeof piece === 'string') ? pieces.join('').trim() : '';
  return dateReadings(bound).length > 0 ? dateOrTextTest(column, operator, bound) : textTest(column, operator, pieces);
}

/** So that Élise lies between A* and E*, where she is sorted. */
function withoutAccents(text: string): string {
  return /[^\0-\x7f]/.test(text) ? text.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : text;
}

function orderTest(column: Column, operator: Operator, other: () => Meaning): Test {
  column.isInterpreted = true;
  return () => {
    const [a, b] = [column.meaning(), other()];
    return a.kind !== 'blank' && b.kind !== 'blank' && HOLDS[operator](compareMeanings(a, b));
  };
}

function compileComparison(comparison: Comparison): Test {
  const { column, operator, operand } = comparison;
  const keys = keysOf(comparison);
  if (keys) return () => keys.own() === keys.other() && (keys.isSpeltAlike?.() ?? true);
  switch (operand.kind) {
    case 'blank':
      return () => HOLDS[operator](column.text.trim() === '' ? 0 : 1);
    case 'column':
      operand.column.isInterpreted = true;
      return orderTest(column, operator, () => operand.column.meaning());
    case 'exact': {
      if (operator === '=') return () => operand.text !== '' && column.text.trim() === operand.text;
      const meaning = operand.meaning();
      if (meaning.kind === 'text' && dateReadings(operand.text).length > 0)
        return dateOrTextTest(column, operator, operand.text);
      if (meaning.kind === 'blank' || meaning.kind === 'text') return orderTest(column, operator, () => meaning);
      return typedTest(column, operator, { kind: 'typed', text: operand.text, meaning, isQuoted: false });
    }
    case 'typed':
      return typedTest(column, operator, operand);
    case 'text':
      return (operator === '=' ? textTest : boundTest)(column, operator, operand.pieces);
  }
}

/** Turns a condition into its test, and marks the columns whose values it has to understand. */
export function compileCondition(condition: Condition): Test {
  if (condition.kind === 'leaf') return compileComparison(condition.leaf);
  if (condition.kind === 'not') {
    const test = compileCondition(condition.part);
    return () => !test();
  }
  const tests = condition.parts.map(compileCondition);
  return condition.kind === 'all' ? () => tests.every((test) => test()) : () => tests.some((test) => test());
}
