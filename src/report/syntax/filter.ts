import { ANY_ONE, ANY_RUN, type PatternPiece } from '../../text/wildcard.js';
import { LIVE_TEXT, splitLiveText } from './live-text.js';
import { comparisonFor, type Logic, type Operator } from './logic.js';
import { quote } from '../../tables/names.js';
import type { Fail, Mention } from './script.js';

/** One comparison of a filter. LiveText is kept as its name, so its value is never parsed. */
export interface FilterTest {
  operator: Operator;
  /** None stands for a blank. */
  pieces: (PatternPiece | Mention)[];
  isQuoted: boolean;
  /** The user wrote it, and not the script. */
  isQuery: boolean;
  fail: Fail;
}

/** What a filter asks of one field, such as `Price>5`. */
export interface FilterTerm {
  field: Mention;
  test: Logic<FilterTest>;
}

/** Where a filter comes from. A script's may hold LiveText, and a user's query may hold `%26` escapes. */
export interface FilterSource {
  text: string;
  kind: 'script' | 'query';
  failAt(offset: number): Fail;
}

/** Stands in the shape for whatever is only a value, however it is spelt. */
const OPAQUE = '\0';
const MAX_LENGTH = 10_000;
const ESCAPES = /((?:%[\da-f]{2})+)/;
const TERM = /(?:=\s*"[^"]*"|[^&])+/g;
const TEST_START = /(?:\snot\s*)?(?:[=<>]|!=)|\s(?:not\s+)?between\s/i;
const TEST =
  /^(?:\s*=(?=\s*(?:[<>]|!=|not\s*=|(?:not\s+)?between\s)))?\s*(not\s*(?=[=<>]|between\s.*\sto\s))?(<=|>=|<>|!=|[=<>])?\s*/i;
const BETWEEN = /^(between\s+)(\S.*?)(?=\sto\s)/is;

function percentDecoded(escapes: string): string {
  return Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
}

/** A filter's text, in which syntax is looked for only in `shape`: the same text with its values blotted out. */
class FilterText {
  readonly shape: string;
  private readonly values = new Map<number, string | Mention>();

  constructor(private readonly source: FilterSource) {
    const { text, kind, failAt } = source;
    if (text.length > MAX_LENGTH) failAt(0)(`a filter may be ${MAX_LENGTH} characters long at most`);
    const blotted = new RegExp(`${(kind === 'query' ? ESCAPES : LIVE_TEXT).source}|${OPAQUE}`, 'gi');
    this.shape = text.replace(blotted, (match: string, _: unknown, at: number) => {
      if (match[0] === '[') this.values.set(at, splitLiveText(match, () => failAt(at))[1]);
      else this.values.set(at, match === OPAQUE ? match : percentDecoded(match));
      return OPAQUE.repeat(match.length);
    });
  }

  term(start: number, end: number): FilterTerm {
    const [from] = this.trimmed(start, end);
    const fail = this.source.failAt(from);
    const nameLength = this.shape.slice(from, end).search(TEST_START);
    if (nameLength <= 0) fail(`write ${quote(this.source.text.slice(from, end))} as Field=value`);
    const name = this.pieces(from, from + nameLength).map((piece) => {
      if (typeof piece === 'object') return piece.fail('LiveText may give a value, but not the name of a field');
      return typeof piece === 'string' ? piece : '*?'[piece];
    });
    return { field: { text: name.join('').trim(), fail }, test: this.test(from + nameLength, end) };
  }

  test(start: number, end: number): Logic<FilterTest> {
    const [lead = '', not, sign] = TEST.exec(this.shape.slice(start, end)) ?? [];
    const from = start + lead.length;
    const range = sign === undefined ? BETWEEN.exec(this.shape.slice(from, end)) : null;
    const part: Logic<FilterTest> = range
      ? {
          kind: 'all',
          parts: [
            this.comparison('>=', from + range[1].length, from + range[0].length),
            this.comparison('<=', from + range[0].length + ' to '.length, end),
          ],
        }
      : this.comparison(sign ?? '=', from, end);
    return not ? { kind: 'not', part } : part;
  }

  private comparison(sign: string, start: number, end: number): Logic<FilterTest> {
    const [from, to] = this.trimmed(start, end);
    const shape = this.shape.slice(from, to);
    const isQuoted = /^".*"$/s.test(shape);
    const pieces = isQuoted ? this.pieces(from + 1, to - 1) : /^blank$/i.test(shape) ? [] : this.pieces(from, to);
    const [isQuery, fail] = [this.source.kind === 'query', this.source.failAt(from)];
    return comparisonFor(sign, (operator) => ({ operator, pieces, isQuoted, isQuery, fail }));
  }

  private trimmed(start: number, end: number): [number, number] {
    const shape = this.shape.slice(start, end);
    const from = end - shape.trimStart().length;
    return [from, from + shape.trim().length];
  }

  private pieces(start: number, end: number): (PatternPiece | Mention)[] {
    return [...this.shape.slice(start, end).matchAll(/[*?\0]|[^*?\0]+/g)].flatMap(({ 0: text, index }) => {
      if (text === OPAQUE) return this.values.get(start + index) ?? [];
      return text === '*' ? ANY_RUN : text === '?' ? ANY_ONE : text;
    });
  }
}

/** Reads a filter such as `City=Oslo&Price>5`. */
export function parseFilter(source: FilterSource): FilterTerm[] {
  const filter = new FilterText(source);
  const start = source.kind === 'query' && source.text.startsWith('?') ? 1 : 0;
  return [...filter.shape.slice(start).matchAll(TERM)]
    .filter(([term]) => term.trim() !== '')
    .map(({ 0: term, index }) => filter.term(start + index, start + index + term.length));
}

/** Reads what is asked of a field whose name is given apart, such as `b*` or `>5`. */
export function parseFilterTest(source: FilterSource): Logic<FilterTest> {
  return new FilterText(source).test(0, source.text.length);
}
