import { wellQuotedFields } from '../text/delimited.js';

/** Splits records that each lie on one line and are properly quoted, several times as fast as a full parser does. */
export class SimpleLines {
  /** The text that has not been given out as records. */
  rest = '';

  constructor(private readonly delimiter: string) {}

  /** The records that some more text completes. Undefined if a parser must take over, from `rest`. */
  take(text: string): string[][] | undefined {
    this.rest += text;
    const end = this.rest.lastIndexOf('\n');
    if (end < 0) return undefined;
    const lines = this.rest.slice(0, end + 1).split(this.rest.includes('\r') ? /\r\n?|\n/ : '\n');
    lines.pop();
    const records: string[][] = [];
    for (const line of lines) {
      const fields = wellQuotedFields(line, this.delimiter);
      if (!fields) return undefined;
      records.push(fields);
    }
    this.rest = this.rest.slice(end + 1);
    return records;
  }
}
