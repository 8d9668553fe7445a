import { contains, type Rect, type Size } from '../../cells/geometry.js';
import type { Widget } from './widget.js';

/** What the focused widget needs in order to be seen, as each of its containers is told. */
export interface Sight {
  /** Where it is, and its cursor, in its window's cells. */
  readonly area: Rect;
  readonly spot: Rect | undefined;
  /** By width and height: whether it is squeezed out of sight, or only `cut`. A container may declare that settled. */
  readonly lacks: Record<keyof Size, 'hidden' | 'cut' | undefined>;
}

/** A text field scrolls its own text, and is of use with this many columns. */
const NARROWEST_FIELD = 8;

function sightOf(widget: Widget): Sight | undefined {
  if (!widget.placement) return undefined;
  const { area, spot } = widget.placement;
  const asked = widget.measure({ width: area.width, height: area.height });
  const width = spot?.visible ? Math.min(asked.width, NARROWEST_FIELD) : asked.width;
  const cursorCut = spot !== undefined && spot.row >= area.row + area.height && asked.height > area.height;
  return {
    area,
    spot: spot && contains(area, spot) ? { row: spot.row, col: spot.col, width: 1, height: 1 } : undefined,
    lacks: {
      width: area.width === 0 ? 'hidden' : area.width < width ? 'cut' : undefined,
      height: area.height < (widget.leastHeight ?? 1) ? 'hidden' : cursorCut ? 'cut' : undefined,
    },
  };
}

/** Has the innermost container that can do so make a step to show a widget. Returns whether one did. */
export function revealStep([widget, ...containers]: Widget[]): boolean {
  const sight = containers.some((container) => container.scrollTowardsFocus) ? sightOf(widget) : undefined;
  return (
    sight !== undefined &&
    containers.some((container, depth) => container.scrollTowardsFocus?.(sight, containers[depth - 1] ?? widget))
  );
}

/** The least distance to scroll a view so that it shows all of the focused widget, or else its cursor or its start. */
export function distanceToShow({ area, spot }: Sight, view: Rect, length: keyof Size): number {
  const start = length === 'width' ? 'col' : 'row';
  if (view[length] === 0 || area[length] === 0) return 0;
  const wanted = area[length] <= view[length] ? area : (spot ?? { ...area, [length]: view[length] });
  const before = wanted[start] - view[start];
  return before < 0 ? before : Math.max(0, before + wanted[length] - view[length]);
}
