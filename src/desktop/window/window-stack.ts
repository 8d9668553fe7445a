import { contains, type Point } from '../../cells/geometry.js';
import type { Pane } from './pane.js';

/** A higher kind always lies over a lower one. Popups and modal windows keep the order in which they were opened. */
const LEVELS = { normal: 0, bar: 1, modal: 2, popup: 2, notice: 3 } as const;

export type PaneKind = keyof typeof LEVELS;

/** The z-order, and with it which window is active. */
export class WindowStack {
  /** From the bottom up. */
  readonly panes: Pane[] = [];

  add(pane: Pane): void {
    this.panes.splice(this.panes.findLastIndex((other) => LEVELS[other.kind] <= LEVELS[pane.kind]) + 1, 0, pane);
  }

  remove(pane: Pane): void {
    const index = this.panes.lastIndexOf(pane);
    if (index >= 0) this.panes.splice(index, 1);
  }

  raise(pane: Pane): void {
    this.remove(pane);
    this.add(pane);
  }

  lower(pane: Pane): void {
    this.remove(pane);
    this.panes.unshift(pane);
  }

  /** The window that gets the keys. A minimised one is active only when all are. */
  get active(): Pane | undefined {
    return this.#topmost((pane) => pane.isWindow);
  }

  /** The window whose frame looks active, which a menu over it does not change. */
  get framed(): Pane | undefined {
    return this.#topmost((pane) => pane.kind === 'normal' || pane.kind === 'modal');
  }

  #topmost(counts: (pane: Pane) => boolean): Pane | undefined {
    const eligible = (pane: Pane): boolean => pane.visible && counts(pane);
    return this.panes.findLast((pane) => eligible(pane) && pane.state !== 'minimized') ?? this.panes.findLast(eligible);
  }

  /** The window that keeps all others from input, if any does. */
  get modal(): Pane | undefined {
    const { active } = this;
    return active && active.kind !== 'normal' ? active : undefined;
  }

  /** The ordinary windows that can be seen, from the bottom up. */
  get ordinary(): Pane[] {
    return this.panes.filter((pane) => pane.visible && pane.kind === 'normal');
  }

  /** What can be seen, in the order that it is drawn. */
  get shown(): Pane[] {
    return this.panes.filter((pane) => pane.visible).sort((a, b) => Number(b.backdrop) - Number(a.backdrop));
  }

  at(point: Point): Pane | undefined {
    return this.shown.findLast((pane) => contains(pane.shownBounds, point));
  }
}
