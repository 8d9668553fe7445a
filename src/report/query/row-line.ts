import { wellQuotedFields } from '../../text/delimited.js';
import type { Row } from '../../tables/table.js';

/** Text stays as it is, which is quickest, unless a line or UTF-8 could not hold it. */
export function encode(text: string): string {
  return /["\t\n\ud800-\udfff]/.test(text) ? JSON.stringify(text) : text;
}

function decode(text: string): string {
  return text.startsWith('"') ? JSON.parse(text) : text;
}

/** A row as a line of a temporary file, with no end: its values and its number, with tabs between them. */
export function lineOf({ number, values, isDoubted }: Row): string {
  let line = '';
  for (const value of values) line += `${encode(value)}\t`;
  return line + (isDoubted ? -number : number);
}

export function rowOf(line: string): Row {
  const values = (!line.includes('"') && wellQuotedFields(line, '\t')) || line.split('\t').map(decode);
  const number = Number(values.pop());
  return number < 0 ? { number: -number, values, isDoubted: true } : { number, values };
}
