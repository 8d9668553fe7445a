import { splitFields } from '../text/delimited.js';

/** Splits records that each lie on one line and are properly quoted, several times as fast as a full parser does. */
export class SimpleLines {
  /** The text that has not been given out as records. */
  rest = '';
  readonly #wellQuoted: RegExp;

  constructor(private readonly delimiter: string) {
    const sign = `\\u{${delimiter.codePointAt(0)?.toString(16)}}`;
    const field = `(?:(?:"[^"]*")+|[^"${sign}]*)`;
    this.#wellQuoted = new RegExp(`^${field}(?:${sign}${field})*$`, 'u');
  }

  /** The records that some more text completes. Undefined if a parser must take over, from `rest`. */
  take(text: string): string[][] | undefined {
    this.rest += text;
    const end = this.rest.lastIndexOf('\n');
    const lines = this.rest.slice(0, end + 1).split(/\r\n?|\n/);
    lines.pop();
    if (end < 0 || !lines.every((line) => !line.includes('"') || this.#wellQuoted.test(line))) return undefined;
    this.rest = this.rest.slice(end + 1);
    return lines.map((line) => splitFields(line, this.delimiter));
  }
}
