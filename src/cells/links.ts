import { COLOR_BITS } from './color.js';

// A linked cell has no number of its own for the link, which would slow every frame. Its `bg` holds LINKED and an index
// into a table of backgrounds with their addresses.
export const LINKED = 1 << 26;

// These bound the table, which lives as long as the process. Past them, text is shown without its link.
const MAX_LINKS = 100_000;
const LONGEST_ADDRESS = 2048;

/** A terminal hands a clicked address to the program for its scheme, so only those that merely show something pass. */
const SHOWABLE = /^(https?|ftp|file|mailto|man):/i;

const table: { background: number; address: string }[] = [];
const indexes = new Map<string, number>();

/** The address in printable ASCII, which cannot end the sequence that carries it. Undefined if it must not be sent. */
function checked(address: string): string | undefined {
  if (!SHOWABLE.test(address) || /[\x00-\x1f\x7f-\x9f]/.test(address)) return undefined;
  const escape = (text: string): string => Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
  const ascii = address.replace(/[^!-~]+/g, escape);
  return ascii.length <= LONGEST_ADDRESS ? ascii : undefined;
}

/** The `bg` of a cell that has a packed background colour and leads to an address. */
export function linkedBackground(background: number, link: string): number {
  const key = `${background} ${link}`;
  const address = indexes.has(key) || table.length >= MAX_LINKS ? undefined : checked(link);
  if (address !== undefined) indexes.set(key, table.push({ background, address }) - 1);
  const index = indexes.get(key);
  return index === undefined ? background : LINKED | index;
}

/** The packed colour of a cell's `bg`. */
export const backgroundOf = (bg: number): number => (bg & LINKED ? table[bg & COLOR_BITS].background : bg);

/** The address that a cell's `bg` leads to. */
export const linkOf = (bg: number): string | undefined => (bg & LINKED ? table[bg & COLOR_BITS].address : undefined);
