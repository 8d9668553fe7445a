import { quote } from '../../tables/names.js';
import type { Mention, Script } from '../syntax/script.js';
import { didYouMean } from '../../text/nearest.js';

/** A word, a sign or a quoted text of the query. `key` is its lower-case spelling, and empty for quoted text. */
export interface Token {
  text: string;
  key: string;
  at: number;
  end: number;
  isQuoted: boolean;
  startsLine: boolean;
}

const GAP = /\s+|--.*/y;
// Word processors curl the quotes. The colons of a time stay within their word.
const TOKEN = /["“”]([^"“”\n]*)["“”]|<=|>=|<>|!=|[;:()=<>]|(?:[^\s;:()=<>"“”!]|!(?!=)|(?<=\d):(?=\d))+/y;
const FORMAT_COMMAND = /^\.[a-z]/;

/** The tokens of the query, which ends at the first line that starts with a dot command. */
export class Tokens {
  /** Where the format starts. */
  readonly end: number;
  private readonly tokens: Token[] = [];
  private next = 0;

  constructor(readonly script: Script) {
    const { text } = script;
    let at = 0;
    let startsLine = true;
    while (at < text.length) {
      GAP.lastIndex = TOKEN.lastIndex = at;
      const gap = GAP.exec(text)?.[0];
      if (gap !== undefined) {
        startsLine ||= gap.includes('\n');
        at += gap.length;
        continue;
      }
      const [whole, quoted] = TOKEN.exec(text) ?? script.fail(at, 'a closing quote is missing');
      const isQuoted = quoted !== undefined;
      const key = isQuoted ? '' : whole.toLowerCase();
      if (startsLine && FORMAT_COMMAND.test(key)) break;
      this.tokens.push({ text: quoted ?? whole, key, at, end: at + whole.length, isQuoted, startsLine });
      at += whole.length;
      startsLine = false;
    }
    this.end = at;
  }

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }

  /** Whether the words of a phrase come next. The last may have a full stop attached. */
  sees(phrase: string, ahead = 0): boolean {
    return phrase.split(' ').every((word, i, words) => {
      const key = this.peek(ahead + i)?.key;
      return key === word || (i === words.length - 1 && /[a-z]$/.test(word) && key === `${word}.`);
    });
  }

  /** Passes a phrase if it comes next. */
  take(phrase: string): boolean {
    const isNext = this.sees(phrase);
    if (isNext) this.next += phrase.split(' ').length;
    return isNext;
  }

  skip(): void {
    this.next++;
  }

  /** Whether the token just passed ends with a full stop. */
  get isAfterStop(): boolean {
    return this.peek(-1)?.key.endsWith('.') ?? false;
  }

  fail(message: string): never {
    return this.script.fail(this.peek()?.at ?? this.peek(-1)?.end ?? 0, message);
  }

  /** Complains that none of the phrases comes next. */
  expected(what: string, phrases: string[] = []): never {
    const token = this.peek();
    if (!token) return this.fail(`expected ${what}, but the query ends`);
    const twoWords = `${token.text} ${this.peek(1)?.text ?? ''}`;
    const isPhraseBegun = phrases.some((phrase) => phrase.startsWith(`${token.key} `));
    const written = isPhraseBegun ? twoWords.trim() : token.text;
    const hint = didYouMean(token.text, phrases) || didYouMean(twoWords, phrases);
    return this.fail(`expected ${what}, not ${quote(written)}${hint}`);
  }

  /** A quoted name, or the words up to the end of the line or the place where `isOver` holds. */
  name(what: string, isOver: () => boolean): Mention {
    const first = this.peek();
    if (!first || /^[;:.=<>)]+$/.test(first.key)) return this.expected(what);
    let last = first;
    this.skip();
    for (let token = this.peek(); token && !first.isQuoted; token = this.peek()) {
      if (token.startsLine || token.key === ';' || token.key === '.' || isOver()) break;
      last = token;
      this.skip();
    }
    return this.script.mention(first.isQuoted ? first.text : this.script.text.slice(first.at, last.end), first.at);
  }
}
