import { didYouMean } from '../text/nearest.js';

const MOST_LISTED = 12;

/** The form in which names are compared: case and the width of gaps do not count. */
export function foldName(name: string): string {
  return name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();
}

/** What follows `owner` and a dot or a space in a name such as `Order.ID`, or undefined when it starts otherwise. */
export function afterQualifier(name: string, owner: string): string | undefined {
  const [whole, start] = [foldName(name), foldName(owner)];
  const isQualified = whole.startsWith(`${start}.`) || whole.startsWith(`${start} `);
  return isQualified ? whole.slice(start.length + 1).trim() : undefined;
}

/** The tail of a message about an unknown name: the nearest known one, or else the first few. */
export function suggest(name: string, known: readonly string[]): string {
  const names = [...new Set(known)].filter((other) => other !== '');
  if (names.length === 0) return '';
  const listed = names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ', …' : '');
  return didYouMean(name, names) || `; choose from ${listed}`;
}

/** A value in quotes, short enough for a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
