import { controlMark, isControl } from '../text/marks.js';

// A glyph is what one cell shows, as a number: a code point, or CLUSTER and an index, with WIDE if it takes two cells.
export const WIDE = 1 << 22;
export const CLUSTER = 1 << 21;
export const SPACE = 0x20;
/** The second cell of a wide glyph. */
export const TAIL = 0;

// Both bound the table, which lives as long as the process. Past them a grapheme shows as its first character.
const MAX_CLUSTERS = 100_000;
const MAX_CLUSTER_LENGTH = 32;

const clusters: string[] = [];
const clusterIndexes = new Map<string, number>();

function clusterIndex(grapheme: string): number | undefined {
  if (!clusterIndexes.has(grapheme) && grapheme.length <= MAX_CLUSTER_LENGTH && clusters.length < MAX_CLUSTERS) {
    // A copy, since a slice would keep the whole of its line alive.
    const copy = Buffer.from(grapheme).toString();
    if (copy === grapheme) clusterIndexes.set(copy, clusters.push(copy) - 1);
  }
  return clusterIndexes.get(grapheme);
}

/** The glyph for a grapheme. A control character becomes its mark here, so no cell ever holds one. */
export function glyphFor(grapheme: string, width: number): number {
  const first = grapheme.codePointAt(0) ?? SPACE;
  if (isControl(first)) return controlMark(first);
  const wide = width === 2 ? WIDE : 0;
  if (first >= 0xd800 && first <= 0xdfff) return 0xfffd | wide;
  const index = grapheme.length > (first > 0xffff ? 2 : 1) ? clusterIndex(grapheme) : undefined;
  return (index === undefined ? first : CLUSTER | index) | wide;
}

export function glyphText(glyph: number): string {
  if (glyph === TAIL) return '';
  const value = glyph & (CLUSTER - 1);
  return glyph & CLUSTER ? clusters[value] : String.fromCodePoint(value);
}
