import { MullionError } from '../errors.js';
import { didYouMean } from '../text/nearest.js';

/** One parameter of a filter or a sub-command. */
export interface Word {
  text: string;
  quoted: boolean;
}

/** The error for a command that is written wrongly. */
export function badCommand(message: string): MullionError {
  return new MullionError('BAD_COMMAND', message);
}

/** The entry of a table, whatever the case of `name`. An unknown name is an error that offers the known ones. */
export function lookUp<Entry>(table: Record<string, Entry>, name: string, what: string): Entry {
  const key = name.trim().toLowerCase();
  if (Object.hasOwn(table, key)) return table[key];
  const known = Object.keys(table);
  const hint = didYouMean(key, known) || `; use one of ${known.join(', ')}`;
  throw badCommand(`unknown ${what} "${key.slice(0, 40)}"${hint}`);
}

/** Splits `name parameters`, where a colon or a comma may stand for the space. */
export function splitName(text: string): [name: string, parameters: string] {
  const [head = '', name = ''] = /^\s*([^\s:,]*)\s*[:,]?\s*/.exec(text) ?? [];
  return [name, text.slice(head.length)];
}

/** Splits at spaces outside double quotes; a backslash is ordinary. `input` is one more word, whatever it holds. */
export function splitWords(text: string, input: string): Word[] {
  const words = Array.from(text.matchAll(/"([^"]*)("?)|[^\s"]+/g), ([word, inner, close]) => {
    if (close === '') throw badCommand('a quote is not closed');
    return { text: inner ?? word, quoted: inner !== undefined };
  });
  return input === '' ? words : [...words, { text: input, quoted: true }];
}

/** Text that may stand in double quotes, without them. */
export function unquote(text: string): string {
  return text.trim().replace(/^"([^"]*)"$/, '$1');
}

/** Reads a whole number that is at least `least`. */
export function wholeNumber(text: string | undefined, what: string, least: number): number {
  const digits = text?.trim() ?? '';
  if (/^\d{1,9}$/.test(digits) && Number(digits) >= least) return Number(digits);
  throw badCommand(`${what} must be a whole number from ${least}`);
}

/** Refuses text that could end a header or a protocol command and start another. */
export function oneLine(text: string, what: string): string {
  if (/[\x00-\x08\x0a-\x1f\x7f]/.test(text)) throw badCommand(`${what} cannot hold a line end or a control character`);
  return text;
}
