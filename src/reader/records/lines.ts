import type { Extent, Splitter } from './record.js';

/** Most lines are found by looking this far, which needs no more reading. */
const NEAR = 1024;

/** Lines that end in a character. A very long one is cut at fixed offsets, so no piece depends on where it began. */
export function lineRecords({ reader, alphabet, layout, end }: Extent): Splitter {
  const { start: origin, longLine } = layout;
  const { unit } = alphabet;
  const newline = alphabet.code(layout.newline);

  const lineStart = (offset: number, reach: number): number => {
    const from = Math.max(origin, offset - reach);
    const found = alphabet.lastIndexOf(reader.bytes(from, offset), newline);
    if (found >= 0) return from + found + unit;
    return from === origin ? origin : -Infinity;
  };
  const lineEnd = (offset: number, reach: number): number => {
    const to = Math.min(end, offset + reach);
    const found = alphabet.indexOf(reader.bytes(offset, to), newline);
    if (found >= 0) return offset + found + unit;
    return to === end ? end : Infinity;
  };

  return (anywhere) => {
    const offset = anywhere - ((anywhere - origin) % unit);
    let first = lineStart(offset, NEAR);
    let last = lineEnd(offset, NEAR);
    if (first === -Infinity) first = lineStart(offset, 3 * longLine);
    if (last === Infinity) last = lineEnd(offset, 3 * longLine);
    const record = { start: first, end: last, continuation: false, continued: false };
    // Room for a CR and an LF, which are never a piece by themselves.
    const lastCut = last - 2 * unit;
    if (lastCut - first <= longLine) return record;

    const grid = offset - ((offset - origin) % longLine);
    for (const place of [first + longLine, grid - longLine, grid, grid + longLine, grid + 2 * longLine]) {
      if (place < first + longLine || place >= lastCut || place === -Infinity) continue;
      const cut = alphabet.boundary(reader, origin, place);
      if (cut <= offset && cut > record.start) Object.assign(record, { start: cut, continuation: true });
      if (cut > offset && cut < record.end) Object.assign(record, { end: cut, continued: true });
    }
    return record;
  };
}
