import type { Look } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { textOf } from '../../src/text/pieces.js';
import { countUpTo } from '../bisect.js';
import type { TextStore } from './text-store.js';

/** A longer line would make each key slow. */
const LONGEST_HIGHLIGHTED = 10_000;

/** Gives the look at each offset of a line. Only the styles of the pieces are used, so the text shows as it is. */
export function highlightsOf(
  store: TextStore,
  line: number,
  highlight: (line: string, index: number) => StyledText | undefined,
): (offset: number) => Look | undefined {
  const [start, end] = [store.lineStart(line), store.lineEnd(line)];
  const styled = end - start > LONGEST_HIGHLIGHTED ? undefined : highlight(store.slice(start, end), line);
  const pieces: Exclude<StyledText, string> = Array.isArray(styled) ? styled : [];
  let reached = start;
  const ends = pieces.map((piece) => (reached += textOf(piece).length));
  return (offset) => {
    const piece = pieces.at(countUpTo(ends, offset));
    return typeof piece === 'object' ? piece.style : undefined;
  };
}
