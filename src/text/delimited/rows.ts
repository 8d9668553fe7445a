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

/** Whether only spaces lie between the quote at `close` and the end of its field. */
function endsField(text: string, close: number, delimiter: string): boolean {
  const next = delimiter === ' ' ? close + 1 : skipSpaces(text, close + 1);
  return next >= text.length || text.startsWith(delimiter, next);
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
    const close = record[open] === QUOTE ? closingQuote(record, open) : -1;
    const isQuoted = close >= 0 && endsField(record, close, delimiter);
    // `"Big, bad" Joe` is one field, kept as written. A quote that opens a later field closes nothing.
    const encloses = isQuoted || (close >= 0 && !record.endsWith(delimiter, close));
    const next = record.indexOf(delimiter, encloses ? close : start);
    const end = next < 0 ? record.length : next;
    if (isQuoted) {
      fields.push(record.slice(open + 1, close).replaceAll('""', QUOTE));
    } else {
      fields.push(record.slice(start, end));
      bare.push(record.slice(start, end));
    }
    start = end + (delimiter.length || 1);
  }
  return { fields, bare };
}

/** The unquoted fields of one record. A quote in mid-field is text, and so is one that never closes. */
export function splitFields(record: string, delimiter: string): string[] {
  return split(record, delimiter).fields;
}

/** The fields of a line in which every quote is in its proper place, so that the record surely ends with the line. */
export function wellQuotedFields(line: string, delimiter: string): string[] | undefined {
  const fields: string[] = [];
  let quote = line.indexOf(QUOTE);
  for (let start = 0, end = 0; start <= line.length; start = end + 1) {
    if (quote === start) {
      const first = line.indexOf(QUOTE, start + 1);
      end = (first + 1 < line.length && line[first + 1] === QUOTE ? closingQuote(line, start) : first) + 1;
      if (end === 0 || (end < line.length && line[end] !== delimiter)) return undefined;
      const value = line.slice(start + 1, end - 1);
      fields.push(end - 1 === first ? value : value.replaceAll('""', QUOTE));
      quote = line.indexOf(QUOTE, end);
    } else {
      end = line.indexOf(delimiter, start);
      if (end < 0) end = line.length;
      if (quote >= 0 && quote < end) return undefined;
      fields.push(line.slice(start, end));
    }
  }
  return fields;
}

/** Where a line ends, given whether it starts within quotes. Quotes that close in mid-field were never open. */
function endOfLine(line: string, delimiter: string, startsQuoted: boolean): 'quoted' | 'plain' | 'stray' {
  if (!line.includes(QUOTE)) return startsQuoted ? 'quoted' : 'plain';
  // The space keeps the added quote from pairing with one that starts the line.
  const text = startsQuoted ? `${QUOTE} ${line}` : line;
  for (let start = 0; ;) {
    const open = skipSpaces(text, start);
    const close = text[open] === QUOTE ? closingQuote(text, open) : start;
    if (close < 0) return 'quoted';
    if (startsQuoted && start === 0 && !endsField(text, close, delimiter)) return 'stray';
    start = text.indexOf(delimiter, close) + 1;
    if (start === 0) return 'plain';
  }
}

/** The records that the lines hold, without the blank ones. With `cut`, one that is left open is dropped. */
export function readRows(lines: string[], delimiter: string, cut: boolean): Row[] {
  const rows: Row[] = [];
  for (let line = 0, last = 0; line < lines.length; line = ++last) {
    let end = endOfLine(lines[line], delimiter, false);
    while (end === 'quoted' && last + 1 < lines.length) end = endOfLine(lines[++last], delimiter, true);
    if (end === 'quoted' && cut && rows.length > 0) break;
    if (end === 'stray' || (end === 'quoted' && !cut)) last = line;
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
