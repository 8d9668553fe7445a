import { MullionError } from '../../errors.js';
import { LIMITS, overLimit } from '../limits.js';
import { type Fields, Literal, type Value } from './value.js';

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** The JSON string that opens at `start`, and where it ends. */
export function readString(source: string, start: number): { text: string; end: number } | undefined {
  let close = start + 1;
  while (close < source.length && source[close] !== '"') close += source[close] === '\\' ? 2 : 1;
  try {
    const text: string = JSON.parse(source.slice(start, close + 1));
    return { text, end: close + 1 };
  } catch {
    return undefined;
  }
}

// JSON.parse cannot give a number's spelling before Node 22.
class JsonReader {
  private at: number;
  private values = 0;

  constructor(
    private readonly source: string,
    private readonly what: string,
  ) {
    this.at = source.startsWith('\ufeff') ? 1 : 0;
  }

  document(): Value {
    const value = this.value(0);
    if (this.peek() !== undefined) this.fail('the end');
    return value;
  }

  private value(depth: number): Value {
    if (depth > LIMITS.jsonDepth) throw overLimit(`the nesting of ${this.what}`, LIMITS.jsonDepth, 'levels');
    if (++this.values > LIMITS.jsonValues) throw overLimit(this.what, LIMITS.jsonValues, 'values');
    if (this.peek() === '"') return this.string();
    if (this.take('[')) {
      const items: Value[] = [];
      this.members(']', () => items.push(this.value(depth + 1)));
      return items;
    }
    if (this.take('{')) {
      const fields: Fields = new Map();
      this.members('}', () => {
        const name = this.string();
        if (!this.take(':')) this.fail('a colon');
        fields.set(name, this.value(depth + 1));
      });
      return fields;
    }
    LITERAL.lastIndex = this.at;
    const spelling = LITERAL.exec(this.source)?.[0] ?? this.fail('a value');
    this.at += spelling.length;
    return new Literal(spelling);
  }

  private members(close: string, readOne: () => void): void {
    if (this.take(close)) return;
    do readOne();
    while (this.take(','));
    if (!this.take(close)) this.fail(`a comma or ${close}`);
  }

  private string(): string {
    const found = (this.peek() === '"' && readString(this.source, this.at)) || this.fail('a whole string in quotes');
    this.at = found.end;
    return found.text;
  }

  private peek(): string | undefined {
    if (this.source.charCodeAt(this.at) <= 32) {
      SPACE.lastIndex = this.at;
      SPACE.test(this.source);
      this.at = SPACE.lastIndex;
    }
    return this.source[this.at];
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private fail(wanted: string): never {
    throw new MullionError('BAD_JSON', `${this.what} is not JSON: expected ${wanted} at character ${this.at + 1}`);
  }
}

/** Parses JSON, keeping each number's spelling. `what` names the text in an error. */
export function parseJson(source: string, what: string): Value {
  return new JsonReader(source, what).document();
}
