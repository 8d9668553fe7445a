import { comparisonFor, isSign, type Logic, type Operator } from '../syntax/logic.js';
import type { Mention } from '../syntax/script.js';
import type { Tokens } from './tokens.js';

/** One comparison of a `with` condition, before its names are looked up. */
export interface WrittenComparison {
  field: Mention;
  operator: Operator;
  /** Quoted text, or else a number, a date, `blank` or another field. */
  value: Mention & { isQuoted: boolean };
}

type Written = Logic<WrittenComparison>;

const MAX_DEPTH = 100;

function parseValue(tokens: Tokens, enders: string[]): WrittenComparison['value'] {
  const isQuoted = tokens.peek()?.isQuoted ?? false;
  return { ...tokens.name('a value', () => enders.some((ender) => tokens.sees(ender))), isQuoted };
}

function parseComparison(tokens: Tokens): Written {
  const seesTest = (ahead: number): boolean => isSign(tokens.peek(ahead)?.key ?? '') || tokens.sees('between', ahead);
  const field = tokens.name('a field', () => seesTest(0) || (tokens.sees('not') && seesTest(1)));
  const isNegated = tokens.take('not');
  if (!seesTest(0)) tokens.expected(`=, <, <=, >, >=, not = or between after ${field.text}`, ['between']);
  const compare = (sign: string, ...enders: string[]): Written => {
    const value = parseValue(tokens, [...enders, 'and', 'or', ')', 'list records']);
    return comparisonFor(sign, (operator) => ({ field, operator, value }));
  };

  const sign = tokens.peek()?.key ?? '';
  tokens.skip();
  let part: Written;
  if (isSign(sign)) {
    part = compare(sign);
  } else {
    const low = compare('>=', 'to');
    if (!tokens.take('to')) tokens.expected('"to"');
    part = { kind: 'all', parts: [low, compare('<=')] };
  }
  return isNegated ? { kind: 'not', part } : part;
}

function parseTerm(tokens: Tokens, depth: number): Written {
  if (depth > MAX_DEPTH) tokens.fail(`a condition may nest ${MAX_DEPTH} deep at most`);
  if (tokens.sees('not (') && tokens.take('not')) return { kind: 'not', part: parseTerm(tokens, depth + 1) };
  if (!tokens.take('(')) return parseComparison(tokens);
  const inner = parseCondition(tokens, depth + 1);
  return tokens.take(')') ? inner : tokens.expected('")"');
}

function parseSeries(tokens: Tokens, kind: 'all' | 'any', parsePart: () => Written): Written {
  const parts = [parsePart()];
  while (tokens.take(kind === 'all' ? 'and' : 'or')) parts.push(parsePart());
  return parts.length === 1 ? parts[0] : { kind, parts };
}

/** Reads what follows `with`. `and` binds tighter than `or`. */
export function parseCondition(tokens: Tokens, depth = 0): Written {
  return parseSeries(tokens, 'any', () => parseSeries(tokens, 'all', () => parseTerm(tokens, depth)));
}
