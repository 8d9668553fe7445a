import { errorMessage, MullionError } from '../../errors.js';
import { literalSource } from '../../text/pattern-source.js';

/** What to look for. */
export interface Query {
  text: string;
  ignoreCase: boolean;
  regex: boolean;
  /** The rows without a match are wanted. Each counts as one empty match at its start. */
  invert?: boolean;
  /** Only rows that this query also finds are looked at. */
  among?: Query;
  /** What a person typed, where `text` is a translation of that. */
  typed?: string;
}

/** Whether finding it runs an expression that may take any time. */
export const isRisky = (query: Query | undefined): boolean =>
  query !== undefined && (query.regex || isRisky(query.among));

/** A match in a row's text. */
export interface Range {
  index: number;
  length: number;
}

/** ß and ss are the same but for case, which a regular expression does not know. */
const SHARP_S = /ss|ß/giu;

/** An accent may be part of its letter or follow it, as in text from a Mac, and looks the same either way. */
const spellingsOf = (text: string): string[] => [...new Set([text, text.normalize('NFC'), text.normalize('NFD')])];

/** The source of a regular expression that finds what the query does. */
export function sourceOf({ text, ignoreCase, regex }: Query): string {
  if (regex) return text;
  const escaped = spellingsOf(text).map(literalSource).join('|');
  return ignoreCase ? escaped.replace(SHARP_S, '(?:ss|ß)') : escaped;
}

export function compile(source: string, ignoreCase: boolean, flags = 'g'): RegExp {
  const all = flags + (ignoreCase ? 'i' : '');
  try {
    return new RegExp(source, `${all}u`);
  } catch {
    // Unicode mode refuses needless escapes such as \- and \_, which people do write.
    try {
      return new RegExp(source, all);
    } catch (cause) {
      throw new MullionError('BAD_PATTERN', `bad regular expression: ${errorMessage(cause).split(': ').at(-1)}`, {
        cause,
      });
    }
  }
}

/**
 * For a query that asks for nothing but some characters of one line, even as an expression: makes the function that
 * gives the end of the next match from an index on, or 0.
 */
export function fixedTextFinder(query: Query): ((text: string, from: number) => number) | undefined {
  const { text: wanted, regex, invert, among, ignoreCase } = query;
  if (invert || among || !/^[^\n]+$/.test(wanted) || (regex && /[\\^$.*+?()[{|]/.test(wanted))) return undefined;
  // Where there is only one way to write it, this is several times as quick as an expression.
  if (/^[ -~]+$/.test(wanted) && !(ignoreCase && /[a-z]/i.test(wanted))) {
    return (text, from) => {
      const at = text.indexOf(wanted, from);
      return at < 0 ? 0 : at + wanted.length;
    };
  }
  const pattern = compile(sourceOf(query), ignoreCase);
  return (text, from) => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : 0;
  };
}

/** The matches that start in the first `limit` units of the text. An empty one counts only if there is no other. */
export function rangesIn(text: string, pattern: RegExp, limit = text.length): Range[] {
  const ranges: Range[] = [];
  let empty: Range | undefined;
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match && match.index <= limit; match = pattern.exec(text)) {
    const range = { index: match.index, length: match[0].length };
    if (range.length > 0 && range.index < limit) ranges.push(range);
    if (range.length > 0) continue;
    empty ??= range;
    pattern.lastIndex += (text.codePointAt(range.index) ?? 0) > 0xffff ? 2 : 1;
  }
  return ranges.length === 0 && empty ? [empty] : ranges;
}

/** One piece of a regular expression: an escape, a class, a repeat count or a single character. */
export const REGEX_TOKENS =
  /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c.|\d+|.)|\[(?:\\.|[^\]\\])*\]|\{\d+(?:,\d*)?\}|./gsu;

/** Every match holds all the texts of one of the branches. */
type Requirement = string[][];

/** Each token's depth in brackets. A bracket counts as outside itself. */
function depthsOf(tokens: string[]): number[] {
  let depth = 0;
  return tokens.map((token) => (token === '(' ? depth++ : token === ')' ? --depth : depth));
}

const isOptional = (next: string | undefined): boolean => /^([?*]|\{0)/.test(next ?? '');

/** The fixed texts of each alternative, outside any brackets. */
function branchesOf(tokens: string[]): Requirement {
  const branches = [['']];
  const depths = depthsOf(tokens);
  for (const [i, token] of tokens.entries()) {
    const texts = branches[branches.length - 1];
    const literal = depths[i] === 0 ? /^(?:\\([^\p{L}\d])|([^\\^$.*+?()[{]))$/su.exec(token) : undefined;
    if (token === '|' && depths[i] === 0) branches.push(['']);
    else if (literal && !isOptional(tokens[i + 1])) texts[texts.length - 1] += literal[1] ?? literal[2];
    else texts.push('');
  }
  return branches;
}

/** What every match must hold: by the query as a whole, and by each of its outermost groups. */
export function requirementsOf(query: Query, canOccur: (text: string) => boolean): Requirement[] {
  if (!query.regex) {
    const spellings = spellingsOf(query.text).filter((text, i) => i === 0 || canOccur(text));
    return [spellings.map((text) => (query.ignoreCase ? text.split(SHARP_S) : [text]))];
  }
  const tokens: string[] = query.text.match(REGEX_TOKENS) ?? [];
  const depths = depthsOf(tokens);
  const whole = branchesOf(tokens);
  const groups = tokens.flatMap((token, open) => {
    if (token !== '(' || depths[open] > 0 || whole.length > 1) return [];
    const close = depths.indexOf(0, open + 1);
    const first = tokens[open + 1] === '?' && tokens[open + 2] === ':' ? open + 3 : open + 1;
    // Any other group that starts with a question mark may be one that looks around.
    return tokens[first] === '?' || isOptional(tokens[close + 1]) ? [] : [branchesOf(tokens.slice(first, close))];
  });
  return [whole, ...groups];
}
