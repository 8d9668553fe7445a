import type { Extent, RecordSpan, Splitter } from './record.js';

/** A line is printed over at most this often. Further lines stand by themselves, so that none needs a long search. */
const MOST_OVERPRINTS = 8;

/** Joins each line with those that print over it. `printsOver` says whether the line that starts at an offset does. */
export function withOverprints(
  { layout, end }: Extent,
  lines: Splitter,
  printsOver: (start: number) => boolean,
): Splitter {
  const overprints = (start: number): boolean => start < end && printsOver(start);
  const whole = (line: RecordSpan): boolean => !line.continuation && !line.continued;

  return (offset) => {
    const own = lines(offset);
    let base = own;
    for (let depth = 0; whole(base) && overprints(base.start); depth++) {
      if (depth === MOST_OVERPRINTS || base.start === layout.start) return own;
      base = lines(base.start - 1);
    }
    if (!whole(base)) return own;
    let last = base.end;
    for (let depth = 0; depth < MOST_OVERPRINTS && overprints(last); depth++) {
      const next = lines(last);
      if (!whole(next)) break;
      last = next.end;
    }
    return last === base.end ? base : { ...base, end: last };
  };
}
