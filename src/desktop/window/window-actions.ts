import { clamp, type Rect } from '../../cells/geometry.js';
import { attempt } from '../failures.js';
import type { Pane } from './pane.js';
import { afterEdits } from './pending-edits.js';
import { keepReachable } from './placing.js';
import type { FrameButton } from '../drawing/window-frame.js';

const SMALLEST = { width: 14, height: 3 };

const asking = new WeakSet<Pane>();

/** Closes a window for a person, unless its program objects. */
export function requestClose(pane: Pane): void {
  if (pane.closable && !asking.has(pane)) afterEdits([pane], () => closeIfAllowed(pane));
}

function closeIfAllowed(pane: Pane): void {
  const allowed = pane.options.canClose?.() ?? true;
  if (allowed === true) return pane.window.close();
  asking.add(pane);
  const closing = Promise.resolve(allowed).then((yes) => yes && pane.window.close());
  void attempt(pane.window.desktop, () => closing.finally(() => asking.delete(pane)));
}

const minimizedFromZoom = new WeakSet<Pane>();

export function minimize(pane: Pane): void {
  if (pane.state === 'zoomed') minimizedFromZoom.add(pane);
  else minimizedFromZoom.delete(pane);
  pane.window.minimize();
}

/** Raises a window. A minimised one comes back as the person left it. */
export function bringForward(pane: Pane): void {
  if (minimizedFromZoom.delete(pane) && pane.icon) pane.window.zoom();
  pane.window.raise();
}

export function toggleZoom(pane: Pane): void {
  if (pane.state === 'minimized') bringForward(pane);
  else if (pane.state === 'zoomed') pane.window.restore();
  else if (pane.resizable) pane.window.zoom();
}

export const BUTTON_ACTIONS: Record<FrameButton, (pane: Pane) => void> = {
  minimize,
  zoom: toggleZoom,
  restore: toggleZoom,
  close: requestClose,
};

/** Moves a window for a person, who must be able to reach it afterwards. */
export function dragTo(pane: Pane, row: number, col: number): void {
  if (!pane.movable || pane.state !== 'normal') return;
  const reachable = keepReachable({ ...pane.bounds, row, col }, pane.room);
  pane.place({ row: reachable.row, col: reachable.col, ...(pane.kind === 'normal' && sizeOf(pane.bounds)) });
}

const sizeOf = ({ width, height }: Rect): Partial<Rect> => ({ width, height });

/** Resizes a window for a person. With `fromLeft` its right edge stays where it is. */
export function stretchTo(pane: Pane, width: number, height: number, fromLeft = false): void {
  if (!pane.resizable || pane.state !== 'normal') return;
  const { bounds, room } = pane;
  const size = {
    width: clamp(width, Math.min(SMALLEST.width, bounds.width), Math.max(room.width, bounds.width)),
    height: clamp(height, Math.min(SMALLEST.height, bounds.height), Math.max(room.height, bounds.height)),
  };
  const col = fromLeft ? bounds.col + bounds.width - size.width : bounds.col;
  pane.place(keepReachable({ row: bounds.row, col, ...size }, room));
}
