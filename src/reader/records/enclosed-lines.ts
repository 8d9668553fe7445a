import { enclosureEnd, type Enclosures } from './enclosures.js';
import type { Extent, Splitter } from './record.js';

/** Up to this many blocks, each starts where the one before ended. Further on, that would make a jump slow. */
const CHAINED_BLOCKS = 64;
const CACHED_BLOCKS = 64;

interface Edge {
  offset: number;
  /** It lies in the middle of a line. */
  cut: boolean;
}

/**
 * Lines in which some line ends do not count. That depends on what came before, so the file is divided into blocks
 * whose edges are found by reading from a little further back, and records are always counted from such an edge.
 */
export function enclosedLines(extent: Extent, enclosures: Enclosures): Splitter {
  const { reader, alphabet, layout, end } = extent;
  const { start: origin, longLine: blockSize } = layout;
  const { unit } = alphabet;
  const newline = alphabet.code(layout.newline);
  const formFeed = enclosures.pagesEndRecords ? alphabet.code('\f') : -1;
  const opener = alphabet.code(enclosures.opener);
  const chain: Edge[] = [{ offset: origin, cut: false }];
  const edges = new Map<number, Edge>();
  const blocks = new Map<number, number[]>();
  /** The line ends that were passed on the way to an edge. As a rule they are asked for next. */
  let passed: { from: number; to: number; ends: number[] } | undefined;

  /** The ends of the lines from `from` up to `limit`, and the first offset from `limit` on that is in no enclosure. */
  const walk = (from: number, limit: number, withRows = false): [ends: number[], stop: number] => {
    const ends: number[] = [];
    if (from >= limit) return [ends, from];
    // With the unit before, by which a quote is known to start a field.
    const base = Math.max(origin, from - unit);
    const bytes = reader.bytes(base, Math.min(end, limit + enclosures.lookAhead));
    const to = limit - base;
    const next = (code: number, start: number): number => {
      const found = alphabet.indexOf(bytes, code, start);
      return found < 0 ? Infinity : found;
    };
    let index = from - base;
    for (let line = -1, page = formFeed < 0 ? Infinity : -1, open = -1; index < to;) {
      if (line < index) line = next(newline, index);
      if (page < index) page = next(formFeed, index);
      if (open < index) open = next(opener, index);
      index = Math.min(line, page, open, to);
      if (index === to) break;
      if (index !== open) ends.push(base + (index += unit));
      else {
        if (withRows && enclosures.startsRow?.(bytes, index)) ends.push(base + index);
        index = enclosureEnd(extent, enclosures, bytes, base, index) - base;
      }
    }
    return [ends, base + index];
  };

  const findEdge = (block: number, from: number): Edge => {
    const limit = origin + block * blockSize;
    // With no enclosure anywhere near, the last line end is the edge, and the others need not be found.
    const plain = from < limit ? reader.bytes(from, limit) : undefined;
    if (plain && alphabet.indexOf(plain, opener) < 0) {
      const last = Math.max(
        alphabet.lastIndexOf(plain, newline),
        formFeed < 0 ? -1 : alphabet.lastIndexOf(plain, formFeed),
      );
      if (last >= 0 && from + last + unit > limit - blockSize) return { offset: from + last + unit, cut: false };
    }
    const [ends, stop] = walk(from, limit);
    passed = { from, to: limit, ends };
    const near = (offset: number): boolean => offset > limit - blockSize;
    const last = ends.findLast(near) ?? (enclosures.startsRow && walk(from, limit, true)[0].findLast(near));
    if (last !== undefined) return { offset: last, cut: false };
    return { offset: stop === limit ? Math.max(from, alphabet.boundary(reader, origin, stop)) : stop, cut: stop < end };
  };

  const edge = (block: number): Edge => {
    if (block > 0 && origin + block * blockSize >= end) return { offset: end, cut: false };
    while (block <= CHAINED_BLOCKS && chain.length <= block)
      chain.push(findEdge(chain.length, chain[chain.length - 1].offset));
    return chain[block] ?? cached(edges, block, () => findEdge(block, origin + (block - 3) * blockSize));
  };

  const endsBetween = (from: number, to: number): number[] =>
    passed?.from === from && passed.to >= to ? passed.ends : walk(from, to)[0];

  return (offset) => {
    let block = Math.floor((offset - origin) / blockSize);
    while (edge(block).offset > offset) block--;
    while (edge(block + 1).offset <= offset) block++;
    const [first, last] = [edge(block), edge(block + 1)];
    const bounds = cached(blocks, block, () => [
      first.offset,
      ...endsBetween(first.offset, last.offset).filter((bound) => bound < last.offset),
      last.offset,
    ]);
    let low = 0;
    for (let high = bounds.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (bounds[middle] <= offset) low = middle;
      else high = middle;
    }
    const continued = last.cut && low === bounds.length - 2;
    return { start: bounds[low], end: bounds[low + 1], continuation: first.cut && low === 0, continued };
  };
}

function cached<Value>(cache: Map<number, Value>, key: number, make: () => Value): Value {
  const known = cache.get(key);
  if (known) return known;
  if (cache.size >= CACHED_BLOCKS) cache.clear();
  const value = make();
  cache.set(key, value);
  return value;
}
