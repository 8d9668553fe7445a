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
const TAB = 0x09;
const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const WORDS = [
  ['true', 'boolean'],
  ['false', 'boolean'],
  ['null', 'null'],
] as const;

/** What people write by hand, and the standard. */
const GRAMMARS = {
  lenient: {
    number: /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/y,
    isSpace: (code: number) => code <= SPACE,
    breaksText: (code: number) => code === NEWLINE,
    allowsLastComma: true,
  },
  strict: {
    number: /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?/y,
    isSpace: (code: number) => code === SPACE || code === NEWLINE || code === RETURN || code === TAB,
    breaksText: (code: number) => code < SPACE,
    allowsLastComma: false,
  },
};

/** Reads JSON values one after another, whole or piece by piece. */
export class JsonReader {
  private readonly grammar: (typeof GRAMMARS)[keyof typeof GRAMMARS];

  constructor(
    readonly text: string,
    public at: number,
    private readonly fail: (at: number, message: string) => never,
    grammar: keyof typeof GRAMMARS = 'lenient',
  ) {
    this.grammar = GRAMMARS[grammar];
  }

  /** The next character that is not white space, or '' at the end. */
  peek(): string {
    while (this.grammar.isSpace(this.text.charCodeAt(this.at))) this.at++;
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
    const text = this.literal() ?? this.expected('a JSON value');
    return { kind: WORDS.find(([word]) => word === text)?.[1] ?? 'number', at, text, end: this.at };
  }

  /** The spelling of the number, `true`, `false` or `null` that `peek` has reached. */
  literal(): string | undefined {
    const { text, at, grammar } = this;
    grammar.number.lastIndex = at;
    const spelling = grammar.number.test(text)
      ? text.slice(at, grammar.number.lastIndex)
      : WORDS.find(([word]) => text.startsWith(word, at))?.[0];
    this.at += spelling?.length ?? 0;
    return spelling;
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

  /** The items of the array or object that `peek` has reached. */
  list<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.at++;
    while (!this.take(closer)) {
      items.push(readItem());
      const hasComma = this.take(',');
      const isClosed = this.peek() === closer;
      if (!hasComma && !isClosed) this.expected(`"," or "${closer}"`);
      if (hasComma && isClosed && !this.grammar.allowsLastComma) this.expected('more after the comma');
    }
    return items;
  }

  /** The text whose opening quote `peek` has reached. */
  string(): string {
    const { text, at: start } = this;
    let hasEscapes = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (end >= text.length || this.grammar.breaksText(code))
        this.fail(Math.min(end, text.length), 'a closing quote is missing');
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
