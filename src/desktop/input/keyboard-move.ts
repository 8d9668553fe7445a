import type { Rect } from '../../cells/geometry.js';
import type { KeyEvent } from '../../terminal/events.js';
import type { Pane } from '../window/pane.js';
import { dragTo, stretchTo } from '../window/window-actions.js';

const FAR = 10_000;

const STEPS = new Map<string, [rows: number, cols: number]>([
  ['up', [-1, 0]],
  ['down', [1, 0]],
  ['left', [0, -1]],
  ['right', [0, 1]],
  ['ctrl+up', [-4, 0]],
  ['ctrl+down', [4, 0]],
  ['ctrl+left', [0, -8]],
  ['ctrl+right', [0, 8]],
  ['pageup', [-FAR, 0]],
  ['pagedown', [FAR, 0]],
  ['home', [0, -FAR]],
  ['end', [0, FAR]],
]);

/** The mode in which the arrows move a window, or resize it with Shift or after Tab. */
export class KeyboardMove {
  #pane: Pane | undefined;
  #before: Rect | undefined;
  #resizing = false;

  start(pane: Pane): void {
    this.#pane = pane;
    this.#before = pane.bounds;
    this.#resizing = !pane.movable;
    this.#showHint(pane);
  }

  stop(): void {
    const pane = this.#pane;
    this.#pane = undefined;
    if (pane) this.#showHint(pane);
  }

  /** Returns whether the key was used. One that is not part of the mode ends it. */
  key({ name }: KeyEvent): boolean {
    const pane = this.#pane;
    if (!pane) return false;
    const step = STEPS.get(name.replace('shift+', ''));
    if (!pane.window.active) {
      this.stop();
      return false;
    }
    if (step) {
      this.#step(pane, step, this.#resizing || name.includes('shift+'));
    } else if (name === 'tab' && pane.resizable && pane.movable) {
      this.#resizing = !this.#resizing;
      this.#showHint(pane);
    } else {
      const before = this.#before;
      if (name === 'escape' && before) pane.place(pane.resizable ? before : { row: before.row, col: before.col });
      this.stop();
      return ['escape', 'enter', 'ctrl+t', 'ctrl+f5'].includes(name);
    }
    return true;
  }

  #step(pane: Pane, [rows, cols]: [number, number], resizing: boolean): void {
    const { row, col, width, height } = pane.bounds;
    const { room } = pane;
    // The far steps stop at the edge of the room.
    const toEdge = (step: number, start: number, length: number, first: number, available: number): number =>
      step === FAR ? first + available - start - length : step === -FAR ? first - start : step;
    const down = toEdge(rows, row, height, room.row, room.height);
    const right = toEdge(cols, col, width, room.col, room.width);
    if (resizing) stretchTo(pane, width + (cols === -FAR ? cols : right), height + (rows === -FAR ? rows : down));
    else dragTo(pane, row + down, col + right);
  }

  #showHint(pane: Pane): void {
    const other = pane.resizable && pane.movable ? `, Tab ${this.#resizing ? 'moves' : 'resizes'}` : '';
    const verb = this.#resizing ? 'resize' : 'move';
    pane.hint = this.#pane && [`Arrows ${verb}${other}, Enter ends`, `Arrows ${verb}${other}`, `Arrows ${verb}`, verb];
    pane.frameStale = true;
    pane.scene.changed();
  }
}
