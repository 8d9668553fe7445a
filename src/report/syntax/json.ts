/** A JSON value with its place. Unlike `JSON.parse`, this keeps the spelling of numbers. */
export type JsonNode = { at: number; end: number } & (
  | { kind: 'string' | 'number' | 'boolean' | 'null'; text: string }
  | { kind: 'array'; items: JsonNode[] }
  | { kind: 'object'; members: JsonMember[] }
);

/** One key of an object. `at` is where the key starts. */
export interface JsonMember {
  key: string;
  at: number;
  value: JsonNode;
}

const MAX_DEPTH = 100;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y;
const WORDS = [
  ['true', 'boolean'],
  ['false', 'boolean'],
  ['null', 'null'],
] as const;

/** Reads JSON values one after another. A comma before a closing bracket is allowed. */
export class JsonReader {
  constructor(
    readonly text: string,
    public at: number,
    private readonly fail: (at: number, message: string) => never,
  ) {}

  /** The next character that is not white space, or '' at the end. */
  peek(): string {
    while (this.text.charCodeAt(this.at) <= SPACE) this.at++;
    return this.text.charAt(this.at);
  }

  /** Passes the character if it is next. */
  take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.at++;
    return isNext;
  }

  expected(what: string): never {
    if (this.peek() === '') return this.fail(this.at, `expected ${what}, but the text ends`);
    return this.fail(
      this.at,
      `expected ${what}, not ${this.text.slice(this.at, this.at + 20).split(/[\s,]/)[0] || ','}`,
    );
  }

  value(depth = 0): JsonNode {
    const first = this.peek();
    const at = this.at;
    if (depth > MAX_DEPTH) this.fail(at, `JSON may nest ${MAX_DEPTH} deep at most`);
    if (first === '"') return { kind: 'string', at, text: this.string(), end: this.at };
    if (first === '{') return { kind: 'object', at, members: this.list('}', () => this.member(depth)), end: this.at };
    if (first === '[') return { kind: 'array', at, items: this.list(']', () => this.value(depth + 1)), end: this.at };
    NUMBER.lastIndex = at;
    if (NUMBER.test(this.text)) {
      this.at = NUMBER.lastIndex;
      return { kind: 'number', at, text: this.text.slice(at, this.at), end: this.at };
    }
    const [text, kind] = WORDS.find(([word]) => this.text.startsWith(word, at)) ?? this.expected('a JSON value');
    this.at += text.length;
    return { kind, at, text, end: this.at };
  }

  /** A key and its colon. */
  key(): string {
    if (this.peek() !== '"') this.expected('a key in double quotes');
    const key = this.string();
    if (!this.take(':')) this.expected('":"');
    return key;
  }

  private member(depth: number): JsonMember {
    return { at: this.at, key: this.key(), value: this.value(depth + 1) };
  }

  private list<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.at++;
    while (!this.take(closer)) {
      items.push(readItem());
      if (!this.take(',') && this.peek() !== closer) this.expected(`"," or "${closer}"`);
    }
    return items;
  }

  private string(): string {
    const { text, at: start } = this;
    let hasEscapes = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (end >= text.length || code === 0x0a) this.fail(Math.min(end, text.length), 'a closing quote is missing');
      if (code === BACKSLASH) [hasEscapes, end] = [true, end + 1];
    }
    this.at = end + 1;
    if (!hasEscapes) return text.slice(start + 1, end);
    try {
      return String(JSON.parse(text.slice(start, this.at)));
    } catch {
      return this.fail(start, 'this text has a bad escape; write a backslash as \\\\');
    }
  }
}
