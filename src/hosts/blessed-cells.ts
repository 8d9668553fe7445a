import type { CellBuffer } from '../cells/cell-buffer.js';
import { COLOR_BITS, reduceColor } from '../cells/color.js';
import type { Point, Rect } from '../cells/geometry.js';
import { glyphText, TAIL, WIDE } from '../cells/glyph.js';
import { backgroundOf } from '../cells/links.js';
import { ATTRIBUTES, type Pen } from '../cells/style.js';
import { asciiFor } from '../terminal/ascii.js';
import type { BlessedScreen } from './blessed-element.js';

const DEFAULT_COLOR = 0x1ff;
const GRAY = 8;
const FLAGS = [
  [ATTRIBUTES.bold, 1],
  [ATTRIBUTES.underline, 2],
  [ATTRIBUTES.inverse, 8],
];

const colorNumber = (packed: number): number => (packed === 0 ? DEFAULT_COLOR : reduceColor(packed, 256) & 0xff);

function attributesOf({ fg, bg }: Pen): number {
  const flags = FLAGS.reduce((all, [ours, theirs]) => (fg & ours ? all | theirs : all), 0);
  // blessed has no dim.
  const ink = fg & ATTRIBUTES.dim ? GRAY : colorNumber(fg & COLOR_BITS);
  return (flags << 18) | (ink << 9) | colorNumber(backgroundOf(bg));
}

/** Copies cells straight into blessed's screen, where no tag or escape code is ever parsed. `area` is what shows. */
export function paint(screen: BlessedScreen, cells: CellBuffer, origin: Point, area: Rect): void {
  const { unicode } = screen.tput;
  const right = area.col + area.width;
  for (let row = area.row; row < area.row + area.height; row++) {
    const line = screen.lines[row];
    line.dirty = true;
    for (let col = area.col; col < right; col++) {
      const glyph = cells.data[cells.indexOf(row - origin.row, col - origin.col)];
      const half = glyph === TAIL ? 'tail' : glyph & WIDE ? 'head' : undefined;
      const cut = (half === 'tail' && col === area.col) || (half === 'head' && col === right - 1);
      const text = cut || (half === 'tail' && !unicode) ? ' ' : glyphText(glyph);
      line[col][0] = attributesOf(cells.penAt(row - origin.row, col - origin.col));
      line[col][1] = unicode || text <= '~' ? text : asciiFor(text);
      // blessed may not know that it is wide, and keeps its place only if it sends both halves together.
      if (half) screen.olines[row][col][1] = '\0';
    }
  }
}
