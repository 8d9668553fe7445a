import { MullionError } from '../../src/errors.js';
import { compile, type Query } from '../../src/reader/scan/query.js';

/** `smart` ignores case unless the pattern has a capital. */
export type LetterCase = 'exact' | 'smart' | 'any';

const CLASSES = new Map(
  Object.entries({
    alpha: '\\p{L}\\p{M}',
    digit: '0-9',
    alnum: '\\p{L}\\p{M}\\p{Nd}',
    upper: '\\p{Lu}',
    lower: '\\p{Ll}',
    space: '\\s',
    blank: ' \\t',
    punct: '\\p{P}\\p{S}',
    xdigit: '0-9A-Fa-f',
    print: '\\P{C}',
    graph: '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}',
    // They are shown, and so searched, as their marks.
    cntrl: '\\u2400-\\u2421',
  }),
);

const WORD = '[\\p{L}\\p{N}_]';
const ANCHORS = new Map([
  ['\\<', `(?<!${WORD})(?=${WORD})`],
  ['\\>', `(?<=${WORD})(?!${WORD})`],
  ['\\`', '^'],
  ["\\'", '$'],
]);

/** An escape, a bracket expression, a repeat count or one character. In brackets, `\]` closes them only if nothing else does. */
const TOKENS =
  /\\[pPu]\{[^}]*\}|\\.|\[\^?\]?(?:\[:\w+:\]|\\\](?=[^[]*\])|\\\\|[^\]\\[]|\\(?!\\|\][^[]*\])|\[(?!:\w+:\]))*\]|\{(?:\d+,?\d*|,\d+)\}|./gsu;
const IN_BRACKETS = /\[:(\w+):\]|\\[pP]\{[^}]*\}|\\[dDsSwWtux\\\]^[.-]|[\\[\]]/g;

function bracketsOf(token: string): string {
  const inner = token.slice(1, -1).replace(IN_BRACKETS, (part, name: string | undefined) => {
    if (name === undefined) return part.length === 1 ? `\\${part}` : part;
    const members = CLASSES.get(name);
    if (members === undefined) throw new MullionError('BAD_PATTERN', `bad regular expression: no class [:${name}:]`);
    return members;
  });
  // A hyphen after a class is no range.
  return `[${inner.replace(/(\\[dDsSwW]|\\[pP]\{\w+\})-/g, '$1\\-')}]`;
}

/** A POSIX extended expression as JavaScript's Unicode mode takes it, which refuses needless escapes and lone brackets. */
function translated(pattern: string): string {
  const tokens: string[] = pattern.match(TOKENS) ?? [];
  let depth = 0;
  const translate = (token: string): string => {
    if (token === '(') depth++;
    if (token === ')' && depth === 0) return '\\)';
    if (token === ')') depth--;
    if (/^[{}\]]$/.test(token)) return `\\${token}`;
    if (token.length === 1) return token;
    if (token[0] === '[') return bracketsOf(token);
    if (token[0] === '{') return token.replace('{,', '{0,');
    const isNeedless = /^\\[^\dbBdDsSwWtpPuxk^$\\.*+?()[\]{}|/]/.test(token);
    return ANCHORS.get(token) ?? (isNeedless ? token.slice(1) : token);
  };
  return tokens.map(translate).join('');
}

export const ignoresCase = (typed: string, letterCase: LetterCase): boolean =>
  letterCase === 'any' || (letterCase === 'smart' && !/\p{Lu}/u.test(typed.replace(/\\./g, '')));

/** A pattern as less reads it: a regular expression, where a leading `!` asks for the lines without a match. */
export function lessQuery(pattern: string, letterCase: LetterCase, { literal = false, invert = false } = {}): Query {
  const negated = !literal && /^!./.test(pattern);
  const typed = negated ? pattern.slice(1) : pattern;
  // Plain text is found sooner, and in each of its spellings.
  const regex = !literal && /[\\^$.*+?([{|]/.test(typed);
  const text = regex ? translated(typed) : typed;
  if (regex) compile(text, false);
  return { text, typed, regex, ignoreCase: ignoresCase(typed, letterCase), invert: invert || negated };
}
