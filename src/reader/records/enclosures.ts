import type { Extent } from './record.js';

/** Stretches of a file in which a line end is not one: a printer's codes with their data, or a quoted field. */
export interface Enclosures {
  /** The character that one starts with. */
  opener: string;
  /** How many bytes after the opener `end` must be shown, if the file has them. */
  lookAhead: number;
  /** The index after the enclosure that starts at `index`, which may lie beyond `bytes`. Infinity: up to the next opener. */
  end(bytes: Buffer, index: number): number;
  /** Whether an enclosure starts a new row, and so is a good place to end a record that has no line end. */
  startsRow?(bytes: Buffer, index: number): boolean;
  /** Whether a form feed also ends a record. */
  pagesEndRecords: boolean;
}

/** A code that claims more data than this is taken to be damaged, and hides no more. */
const LONGEST_ENCLOSURE = 16 << 20;

/** The offset after the enclosure at `index` of `bytes`, which start at `base`. It may read, and so spoil `bytes`. */
export function enclosureEnd(
  extent: Extent,
  enclosures: Enclosures,
  bytes: Buffer,
  base: number,
  index: number,
): number {
  const claimed = enclosures.end(bytes, index);
  const limit = Math.min(extent.end, base + index + LONGEST_ENCLOSURE);
  if (claimed !== Infinity) return Math.min(base + claimed, limit);
  const opener = bytes[index];
  for (let from = base + bytes.length; from < limit; from += 65_536) {
    const found = extent.reader.bytes(from, Math.min(limit, from + 65_536)).indexOf(opener);
    if (found >= 0) return from + found;
  }
  return limit;
}
