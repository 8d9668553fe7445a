import { graphemes, graphemeWidth } from '../../src/text/graphemes.js';
import type { TextStore } from './text-store.js';

/** Gets a grapheme's place, its width and its first UTF-16 unit. Returns false to stop. */
type Visit = (start: number, end: number, width: number, code: number) => boolean;

const BLOCK = 2048;
/** The most text that is segmented at once, and the furthest that a grapheme's start is looked for. */
const RUN = 256;
const MOST_REMEMBERED = 20_000;
const JOINS = 3;

/** For each UTF-16 unit that has been met: its width if it stands alone, or JOINS. */
let kinds: Uint8Array | undefined;
const segmented = new Map<string, [length: number, width: number][]>();

function kindOf(code: number): number {
  if (code < 0x80) return 1;
  kinds ??= new Uint8Array(0x10000);
  if (kinds[code] === 0) {
    const unit = String.fromCharCode(code);
    const alone = (code & 0xf800) !== 0xd800 && graphemes(`a${unit}${unit}a`).length === 4;
    kinds[code] = (alone && graphemeWidth(unit)) || JOINS;
  }
  return kinds[code];
}

/** Whether a grapheme surely starts here. Most text never needs the segmenter, which is a hundred times slower. */
const isSurelyBoundary = (text: string, at: number): boolean =>
  kindOf(text.charCodeAt(at - 1)) !== JOINS && (at === text.length || kindOf(text.charCodeAt(at)) !== JOINS);

/** The graphemes from `start` up to the next sure boundary, or some of them if that is far. */
function segment(text: string, start: number): [length: number, width: number][] {
  let end = start + 1;
  while (end < text.length && end < start + RUN && !isSurelyBoundary(text, end)) end++;
  if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
  const run = text.slice(start, end);
  let clusters = segmented.get(run);
  if (!clusters) {
    if (segmented.size >= MOST_REMEMBERED) segmented.clear();
    clusters = graphemes(run).map((cluster) => [cluster.length, graphemeWidth(cluster)]);
    if (run.length < RUN) segmented.set(run, clusters);
    else if (clusters.length > 1) clusters.pop();
  }
  return clusters;
}

/** Visits the graphemes between two boundaries. Returns the start of the one that stopped it, or else `to`. */
export function walk(store: TextStore, from: number, to: number, visit: Visit): number {
  for (let base = from, i = 0; base < to; base += i) {
    const block = store.slice(base, Math.min(to, base + BLOCK));
    const limit = base + BLOCK >= to ? block.length : BLOCK - RUN - 2;
    for (i = 0; i < limit;) {
      if (isSurelyBoundary(block, i + 1)) {
        const code = block.charCodeAt(i);
        if (!visit(base + i, base + i + 1, kindOf(code), code)) return base + i;
        i++;
        continue;
      }
      for (const [length, width] of segment(block, i)) {
        if (!visit(base + i, base + i + length, width, block.charCodeAt(i))) return base + i;
        i += length;
      }
    }
  }
  return to;
}

/** The last offset, up to this one, at which a grapheme or a line end starts. */
export function boundaryAt(store: TextStore, offset: number): number {
  const line = store.lineAt(offset);
  const end = store.lineEnd(line);
  if (offset >= end) return end;
  const from = Math.max(store.lineStart(line), offset - RUN);
  const near = store.slice(from, offset + 1);
  let back = offset - from;
  while (back > 0 && !isSurelyBoundary(near, back)) back--;
  if (back === 0 && (store.slice(from - 1, from + 1).codePointAt(0) ?? 0) > 0xffff && from > 0) back--;
  return walk(store, from + back, end, (_, after) => after <= offset);
}

/** The offset after the grapheme or the line end that starts here. */
export function boundaryAfter(store: TextStore, offset: number): number {
  const line = store.lineAt(offset);
  const end = store.lineEnd(line);
  return offset >= end ? store.lineStart(line + 1) : walk(store, offset, end, (start) => start === offset);
}
