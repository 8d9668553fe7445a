import { checkArgument, STYLED } from '../../arguments.js';
import type { CellBuffer } from '../../cells/cell-buffer.js';
import { contains, intersect, type Rect } from '../../cells/geometry.js';
import { glyphFor, SPACE } from '../../cells/glyph.js';
import { type Pen, penFor, type Style } from '../../cells/style.js';
import { MullionError } from '../../errors.js';
import type { Cursor } from '../../terminal/frame-writer.js';
import { expandTabs, wholeGraphemes } from '../../text/fit.js';
import { graphemes, graphemeWidth } from '../../text/graphemes.js';
import { didYouMean } from '../../text/nearest.js';
import { textOf } from '../../text/pieces.js';
import type { StyledText, TextPiece } from './styled.js';
import { type Role, styleOfRole, type Theme } from './theme.js';

/** A style, the role of one in the theme, or several of them laid one over another. */
export type Look = Style | Role | 'success' | 'warning' | readonly (Style | Role | 'success' | 'warning' | undefined)[];

/** Whatever can draw itself on a canvas, as a widget does. */
export interface Drawable {
  draw(canvas: Canvas): void;
}

/** @internal What a canvas draws on. */
export interface Surface {
  readonly cells: CellBuffer;
  readonly theme: Theme;
  /** Notes where a widget is, and has it draw itself. */
  place(widget: Drawable, canvas: Canvas): void;
  setCursor(cursor: Cursor, inView: boolean): void;
}

const isList = (look: Look): look is Extract<Look, readonly unknown[]> => Array.isArray(look);

/** @internal */
export function penForLook(look: Look | undefined, theme: Theme, base?: Pen): Pen {
  if (look !== undefined && isList(look)) {
    return look.reduce<Pen>((pen, layer) => penForLook(layer, theme, pen), penFor(undefined, base));
  }
  if (typeof look !== 'string') return penFor(look, base);
  const style = styleOfRole(theme, look);
  if (!style) {
    const cure = didYouMean(look, Object.keys(theme.styles)) || `; for a colour, write { fg: '${look}' }`;
    throw new MullionError('BAD_OPTION', `the theme has no role "${look}"${cure}`);
  }
  return penFor(style, base);
}

function penForPiece(piece: string | TextPiece, theme: Theme, base: Pen): Pen {
  if (typeof piece === 'string') return base;
  const pen = penForLook(piece.style || undefined, theme, base);
  return piece.link ? penFor({ link: piece.link }, pen) : pen;
}

/** The area that a widget draws in. Positions count from its corner, and whatever falls outside it is left out. */
export class Canvas {
  readonly width: number;
  readonly height: number;
  /** @internal Where the canvas lies on its surface, and the part of it that can be seen. */
  readonly area: Rect;
  /** @internal */
  readonly clip: Rect;
  readonly #surface: Surface;
  readonly #pen: Pen;

  /** @internal */
  constructor(surface: Surface, area: Rect, clip: Rect, pen: Pen) {
    this.width = area.width;
    this.height = area.height;
    this.area = area;
    this.clip = intersect(area, clip);
    this.#surface = surface;
    this.#pen = pen;
  }

  get theme(): Theme {
    return this.#surface.theme;
  }

  /** Writes one line of text. Returns the column after it, or the edge of the canvas if it reaches that. */
  write(row: number, col: number, text: StyledText, look?: Look): number {
    const { area, clip } = this;
    const at = area.row + Math.floor(row);
    const visible = at >= clip.row && at < clip.row + clip.height && Number.isFinite(col);
    const [from, to] = visible ? [clip.col, clip.col + clip.width] : [Infinity, area.col + area.width];
    const pen = penForLook(look, this.theme, this.#pen);
    const { cells } = this.#surface;
    let end = area.col + Math.floor(col);
    if (typeof text === 'string') return cells.write(at, end, expandTabs(text), pen, from, to) - area.col;
    checkArgument('text', text, STYLED);
    for (const piece of wholeGraphemes(expandTabs(text) as typeof text)) {
      if (end >= to) break;
      end = cells.write(at, end, textOf(piece), penForPiece(piece, this.theme, pen), from, to);
    }
    return Math.min(end, to) - area.col;
  }

  /** Fills an area, or all of the canvas, with spaces or with a character. */
  fill(rect: Partial<Rect> = {}, look?: Look, character = ' '): void {
    const area = intersect(this.#locate(rect), this.clip);
    const pen = penForLook(look, this.theme, this.#pen);
    const grapheme = character === ' ' ? ' ' : (graphemes(character)[0] ?? ' ');
    const width = graphemeWidth(grapheme);
    const { cells } = this.#surface;
    cells.fill(area, pen, width === 1 ? glyphFor(grapheme, 1) : SPACE);
    for (let row = area.row; width === 2 && row < area.row + area.height; row++) {
      cells.write(row, area.col, grapheme.repeat(area.width >> 1), pen);
    }
  }

  /** Lays a style over what is already drawn in an area, as a selection does. */
  highlight(rect: Partial<Rect>, look: Look): void {
    this.#surface.cells.restyle(intersect(this.#locate(rect), this.clip), (pen) => penForLook(look, this.theme, pen));
  }

  /** A canvas for a part of this one. `look` becomes the style that its text starts from. */
  region(rect: Partial<Rect>, look?: Look): Canvas {
    return new Canvas(this.#surface, this.#locate(rect), this.clip, penForLook(look, this.theme, this.#pen));
  }

  /** Draws a widget in an area, or all over. That is all that makes it a child: Tab visits widgets in this order. */
  drawChild(widget: Drawable, rect: Partial<Rect> = {}): void {
    this.#surface.place(widget, this.region(rect));
  }

  /** Says where the real cursor belongs while this widget has the focus. */
  setCursor(row: number, col: number, { visible = true }: { visible?: boolean } = {}): void {
    const point = { row: this.area.row + row, col: this.area.col + col };
    this.#surface.setCursor({ ...point, visible }, contains(this.clip, point));
  }

  /** An area in the surface's terms. With no width or height it reaches to the edge. */
  #locate({ row = 0, col = 0, width = this.width - col, height = this.height - row }: Partial<Rect>): Rect {
    return {
      row: this.area.row + Math.floor(row),
      col: this.area.col + Math.floor(col),
      width: Math.max(0, Math.floor(width)),
      height: Math.max(0, Math.floor(height)),
    };
  }
}
