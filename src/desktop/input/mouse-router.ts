import { contains, type Point } from '../../cells/geometry.js';
import type { Clock } from '../../terminal/clock.js';
import type { MouseEvent } from '../../terminal/events.js';
import type { Pane } from '../window/pane.js';
import type { Scene } from '../window/scene.js';
import { bringForward, BUTTON_ACTIONS, dragTo, stretchTo, toggleZoom } from '../window/window-actions.js';
import { type FramePart, framePartAt } from '../drawing/window-frame.js';

const DOUBLE_CLICK_MS = 400;

function within(pane: Pane, mouse: MouseEvent): MouseEvent {
  const { row, col } = pane.shownBounds;
  return { ...mouse, row: mouse.row - row, col: mouse.col - col };
}

function partAt(pane: Pane, mouse: MouseEvent): FramePart | 'content' {
  const point = within(pane, mouse);
  if (!pane.icon && contains(pane.interior, point)) return 'content';
  const part = framePartAt(point, pane.shownBounds, pane.buttons);
  return part.startsWith('resize') && !pane.resizable ? 'move' : part;
}

/** What a button went down on, and where that is in the window, which had this width. */
interface Grip {
  pane: Pane;
  part: FramePart | 'content';
  offset: Point;
  width: number;
}

/** A zoomed window takes its own size again as it is dragged, with the same part of its title under the pointer. */
function move({ pane, offset, width }: Grip, mouse: MouseEvent): void {
  if (pane.state === 'zoomed' && pane.movable && offset.row === 0) pane.window.restore();
  dragTo(pane, mouse.row - offset.row, mouse.col - Math.floor((offset.col * pane.bounds.width) / width));
}

/** Sends the mouse to the window under it, and moves and resizes windows by their frames. */
export class MouseRouter {
  /** What the button went down on, which gets the drags and the release. */
  #grip: Grip | undefined;
  #lastPress: (MouseEvent & { time: number; pane: Pane | undefined }) | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly clock: Clock,
  ) {}

  /** Returns false if the event only closed a popup, and is still to be routed to what lay under it. */
  route(mouse: MouseEvent): boolean {
    const { stack } = this.scene;
    const { modal } = stack;
    if (this.#grip && (!this.#grip.pane.visible || (modal && modal !== this.#grip.pane))) this.#grip = undefined;
    const continues = mouse.action === 'drag' || mouse.action === 'release';
    // A drag that leaves a submenu is let go, so that the parent menu can take it.
    if (modal?.kind === 'popup' && this.#grip?.part === 'content' && !contains(modal.bounds, mouse))
      this.#grip = undefined;
    if (continues && this.#grip) {
      this.#follow(this.#grip, mouse);
      return true;
    }

    const pane = stack.at(mouse);
    if (modal && pane !== modal && pane?.kind !== 'notice') {
      if (modal.onMouseOutside?.(mouse) || modal.kind !== 'popup' || mouse.action !== 'press') return true;
      modal.window.close();
      return false;
    }
    if (mouse.action === 'press') {
      const firstOn = this.#lastPress?.pane;
      const press = this.#countClicks(mouse, pane);
      // The second half of a double click is not meant for a window that the first has brought there.
      this.#press(press.clicks === 2 && firstOn !== pane ? undefined : pane, press);
    }
    // The press that opened a menu can be dragged into it, and released on an item.
    else if (pane && !pane.icon && (!continues || pane.kind === 'popup')) pane.tree.mouse(within(pane, mouse), false);
    return true;
  }

  #countClicks(mouse: MouseEvent, pane: Pane | undefined): MouseEvent {
    const last = this.#lastPress;
    const time = this.clock.now();
    const again = last?.row === mouse.row && last.col === mouse.col && last.button === mouse.button;
    const clicks = again && time - last.time < DOUBLE_CLICK_MS && last.clicks === 1 ? 2 : 1;
    this.#lastPress = { ...mouse, clicks, time, pane };
    return { ...mouse, clicks };
  }

  #press(pane: Pane | undefined, mouse: MouseEvent): void {
    this.#grip = undefined;
    if (!pane) return;
    const part = partAt(pane, mouse);
    if (pane.icon && part !== 'close') return bringForward(pane);
    if (pane.kind === 'normal' && !pane.icon) pane.window.raise();
    if (part !== 'content' && mouse.button !== 'left') return;
    if (part === 'move' && mouse.clicks === 2) return toggleZoom(pane);
    this.#grip = { pane, part, offset: within(pane, mouse), width: pane.bounds.width };
    if (part === 'content') pane.tree.mouse(within(pane, mouse), false);
  }

  #follow(grip: Grip, mouse: MouseEvent): void {
    const { pane, part, offset } = grip;
    const { row, col, width } = pane.bounds;
    if (mouse.action === 'release') this.#grip = undefined;
    if (part === 'content') return pane.tree.mouse(within(pane, mouse), pane.kind !== 'popup');
    if (part !== 'move' && part !== 'resize' && part !== 'resizeLeft') {
      const releasedOnIt =
        mouse.action === 'release' && contains(pane.shownBounds, mouse) && partAt(pane, mouse) === part;
      if (releasedOnIt) BUTTON_ACTIONS[part](pane);
    } else if (mouse.action === 'drag') {
      if (part === 'move') move(grip, mouse);
      else if (part === 'resize') stretchTo(pane, mouse.col - col + grip.width - offset.col, mouse.row - row + 1);
      else stretchTo(pane, col + width - mouse.col + offset.col, mouse.row - row + 1, true);
    }
  }
}
