/** One record of a sample, split at one delimiter. */
export interface Row {
  /** The physical line that it starts on, from 0. */
  line: number;
  text: string;
  fields: string[];
  /** The fields that had no quotes around them. */
  bare: string[];
  /** How many fields hold more than spaces. */
  filled: number;
}

const QUOTE = '"';

/** The quote that closes the one at `open`, or -1. */
function closingQuote(text: string, open: number): number {
  let at = text.indexOf(QUOTE, open + 1);
  while (at >= 0 && text[at + 1] === QUOTE) at = text.indexOf(QUOTE, at + 2);
  return at;
}

function skipSpaces(text: string, start: number): number {
  while (text[start] === ' ') start++;
  return start;
}

function split(record: string, delimiter: string): Pick<Row, 'fields' | 'bare'> {
  if (!record.includes(QUOTE)) {
    const fields = record.split(delimiter);
    return { fields, bare: fields };
  }
  const fields: string[] = [];
  const bare: string[] = [];
  for (let start = 0; start <= record.length;) {
    const open = delimiter === ' ' ? start : skipSpaces(record, start);
    const close = record[open] === QUOTE ? closingQuote(record, open) : undefined;
    const next = close === -1 ? -1 : record.indexOf(delimiter, close ?? start);
    const end = next < 0 ? record.length : next;
    // A field that goes on after its closing quote, as `"Big" Joe` does, is kept as written.
    if (close === -1 || (close !== undefined && skipSpaces(record, close + 1) >= end)) {
      fields.push(record.slice(open + 1, close < 0 ? end : close).replaceAll('""', QUOTE));
    } else {
      fields.push(record.slice(start, end));
      bare.push(record.slice(start, end));
    }
    start = end + (delimiter.length || 1);
  }
  return { fields, bare };
}

/** The unquoted fields of one record. A quote in mid-field is text, and an unclosed one runs to the end. */
export function splitFields(record: string, delimiter: string): string[] {
  return split(record, delimiter).fields;
}

/** Whether a line ends within a quoted field, given whether it starts in one. */
function endsQuoted(line: string, delimiter: string, startsQuoted: boolean): boolean {
  if (!line.includes(QUOTE)) return startsQuoted;
  const text = startsQuoted ? QUOTE + line : line;
  for (let start = 0; ;) {
    const open = skipSpaces(text, start);
    const close = text[open] === QUOTE ? closingQuote(text, open) : start;
    if (close < 0) return true;
    start = text.indexOf(delimiter, close) + 1;
    if (start === 0) return false;
  }
}

/** The records that the lines hold, without the blank ones. With `cut`, one that is left open is dropped. */
export function readRows(lines: string[], delimiter: string, cut: boolean): Row[] {
  const rows: Row[] = [];
  for (let line = 0, last = 0; line < lines.length; line = ++last) {
    let quoted = endsQuoted(lines[line], delimiter, false);
    while (quoted && last + 1 < lines.length) quoted = endsQuoted(lines[++last], delimiter, true);
    if (quoted && cut && rows.length > 0) break;
    const text = last === line ? lines[line] : lines.slice(line, last + 1).join('\n');
    const { fields, bare } = split(text, delimiter);
    let filled = 0;
    for (const field of fields) if (field.trim() !== '') filled++;
    if (filled > 0) rows.push({ line, text, fields, bare, filled });
  }
  return rows;
}

/** The part of the items, from 0 to 1, that pass the test. */
export function share<Item>(items: Item[], test: (item: Item) => boolean): number {
  return items.length === 0 ? 0 : items.filter(test).length / items.length;
}
