import { CellBuffer } from '../../cells/cell-buffer.js';
import type { Damage } from '../../cells/damage.js';
import { clamp, contains, type Rect, type Size } from '../../cells/geometry.js';
import type { Clock } from '../../terminal/clock.js';
import type { Display } from '../../terminal/display.js';
import type { Cursor } from '../../terminal/frame-writer.js';
import { penForLook } from '../drawing/canvas.js';
import { Compositor } from '../drawing/compositor.js';
import { FrameTimer } from '../drawing/frame-timer.js';
import type { Pane, WindowState } from './pane.js';
import { iconBounds } from './placing.js';
import type { Theme } from '../drawing/theme.js';
import { dialogTheme } from '../drawing/themes.js';
import { WindowStack } from './window-stack.js';

/** Far above any real terminal. The size may come from a remote user, and memory grows with it. */
const LARGEST_SCREEN: Size = { width: 2000, height: 1000 };

/** What is on a desktop, and the making of its frames. */
export class Scene {
  readonly stack = new WindowStack();
  readonly bars: { top?: Pane; bottom?: Pane } = {};
  screen: Rect = { row: 0, col: 0, width: 0, height: 0 };
  /** The window whose frame was last drawn as active. */
  framed: Pane | undefined;
  closed = false;
  dialogTheme: Theme;
  #active: Pane | undefined;
  #compositor = new Compositor(this.screen);
  #icons: Pane[] = [];
  /** Above 0 while an event is handled or a frame is made, when the windows may be half way through a change. */
  #depth = 0;
  #frameOwed = false;
  readonly #timer: FrameTimer;

  constructor(
    readonly display: Display,
    clock: Clock,
    public theme: Theme,
    /** The rows that an application has under a shell's cursor. */
    private readonly inlineRows?: number,
  ) {
    this.dialogTheme = dialogTheme(theme);
    this.#timer = new FrameTimer(clock, () => this.#render());
    this.resize(display.size);
  }

  get damage(): Damage {
    return this.#compositor.damage;
  }

  /** Whether its windows are prompts, which follow one another down a shell's lines. */
  get inline(): boolean {
    return this.display.inline && this.inlineRows === undefined;
  }

  /** The screen, less the menu bar and the status line. */
  get workArea(): Rect {
    const { top, bottom } = this.bars;
    if (!top && !bottom) return this.screen;
    const { width, height } = this.screen;
    return {
      row: top && height > 1 ? 1 : 0,
      col: 0,
      width,
      height: Math.max(1, height - (top ? 1 : 0) - (bottom ? 1 : 0)),
    };
  }

  /** Where a window goes that names no place: in the middle, or under the others among a shell's lines. */
  freePlace(pane: Pane, size: Size): Rect {
    const { room } = pane;
    if (pane.kind === 'notice') {
      const newer = this.stack.panes.slice(this.stack.panes.indexOf(pane) + 1);
      const bottom = room.row + room.height - newer.reduce((sum, { bounds }) => sum + bounds.height, 0);
      return { row: bottom - size.height, col: room.col + room.width - size.width - 1, ...size };
    }
    if (this.inline) {
      const above = this.stack.panes.slice(0, this.stack.panes.indexOf(pane)).filter((other) => other.visible);
      return { row: Math.max(0, ...above.map(({ bounds }) => bounds.row + bounds.height)), col: 0, ...size };
    }
    const row = room.row + Math.floor((room.height - size.height) / 2);
    return { row, col: room.col + Math.floor((room.width - size.width) / 2), ...size };
  }

  /** Asks for a frame. A change that the program made, and that can be `seen`, may have it drawn at once. */
  changed(seen = false): void {
    if (!this.closed) this.#timer.request(seen && this.#depth === 0);
  }

  /** Runs `work` with no frame in the middle of it. */
  together<Result>(work: () => Result): Result {
    this.#depth++;
    try {
      return work();
    } finally {
      this.#depth--;
    }
  }

  flush(): void {
    if (!this.closed) this.#timer.drawNow();
  }

  /** The display can take a frame again, or has lost the last. */
  displayReady(lost: boolean): void {
    if (lost || this.#frameOwed) this.changed();
  }

  resize(size: Size): void {
    const width = clamp(Math.floor(size.width) || 1, 1, LARGEST_SCREEN.width);
    const height = clamp(Math.floor(size.height) || 1, 1, Math.min(this.inlineRows ?? Infinity, LARGEST_SCREEN.height));
    if (width === this.screen.width && height === this.screen.height) return;
    this.screen = { row: 0, col: 0, width, height };
    this.#compositor = new Compositor(this.screen);
    this.layOut();
  }

  /** Places everything again, after the room has changed. */
  layOut(): void {
    this.together(() => {
      const { width, height } = this.screen;
      this.bars.top?.place({ row: 0, col: 0, width, height: 1 });
      this.bars.bottom?.place({ row: height - 1, col: 0, width, height: 1 });
      // The topmost pane is fitted first, since a notice's place depends on the newer notices.
      for (const pane of this.inline ? this.stack.panes : this.stack.panes.toReversed()) pane.fit(true);
      this.#placeIcons();
      this.changed();
    });
  }

  setTheme(theme: Theme): void {
    this.theme = theme;
    this.dialogTheme = dialogTheme(theme);
    for (const pane of this.stack.panes) pane.retheme();
    this.damage.addAll();
    this.changed();
  }

  /** Makes a change to a window that alters what it covers. */
  alter(pane: Pane, change: () => void): void {
    if (pane.closed) return;
    this.together(() => {
      pane.damage();
      change();
      pane.damage();
    });
    this.changed(true);
  }

  setState(pane: Pane, state: WindowState): void {
    this.alter(pane, () => {
      pane.state = state;
      pane.icon = undefined;
      pane.frameStale = true;
      this.#icons = this.#icons.filter((other) => other !== pane).concat(state === 'minimized' ? [pane] : []);
      if (state === 'minimized') this.stack.lower(pane);
      else pane.fit();
      this.#placeIcons();
    });
  }

  remove(pane: Pane): void {
    if (pane.icon) this.setState(pane, 'normal');
    this.alter(pane, () => {
      pane.closed = true;
      pane.visible = false;
      this.stack.remove(pane);
      pane.tree.dispose();
    });
  }

  #placeIcons(): void {
    for (const [index, pane] of this.#icons.entries()) {
      const { row, col, width } = iconBounds(index, this.workArea);
      pane.damage();
      pane.icon = { row, col, cells: new CellBuffer(width, 1), shadow: false };
      pane.frameStale = true;
    }
  }

  /** Brings every window's cells up to date, and with them the places of its widgets. */
  refresh(): void {
    this.together(() => {
      const { active, framed } = this.stack;
      for (const pane of framed === this.framed ? [] : [this.framed, framed]) if (pane) pane.frameStale = true;
      for (const pane of active === this.#active ? [] : [this.#active, active]) if (pane) pane.tree.stale = true;
      this.framed = framed;
      this.#active = active;
      // A widget may open or close a window as it draws.
      for (const pane of [...this.stack.panes]) if (pane.visible) pane.refresh();
    });
  }

  /** The menu bar and the status line show which commands are enabled, which any event may change. */
  invalidateBars(): void {
    this.bars.top?.tree.invalidate();
    this.bars.bottom?.tree.invalidate();
  }

  #render(): void {
    this.#frameOwed = this.display.busy;
    if (this.#frameOwed) return;
    // The bars are drawn with every frame, since any change may have enabled one of their commands.
    for (const bar of [this.bars.top, this.bars.bottom]) if (bar) bar.tree.stale = true;
    this.refresh();
    this.#timer.cancel();
    if (this.closed) return;
    const { damage, cells } = this.#compositor;
    const layers = this.stack.shown.map((pane) => pane.layer);
    const backdrop = penForLook('desktop', this.theme);
    this.#compositor.compose(layers, backdrop, penForLook('shadow', this.theme, backdrop));
    this.together(() => this.display.draw(cells, damage, this.#cursor()));
    damage.clear();
    // One widget may have invalidated another that was already drawn.
    if (this.stack.panes.some((pane) => pane.visible && pane.tree.root && pane.tree.stale)) this.changed();
  }

  #cursor(): Cursor | undefined {
    const pane = this.#active;
    const inside = pane && !pane.icon ? pane.tree.cursor : undefined;
    if (!pane || !inside) return undefined;
    const cursor = { row: pane.bounds.row + inside.row, col: pane.bounds.col + inside.col };
    if (!contains(this.screen, cursor)) return undefined;
    return { ...cursor, visible: inside.visible && pane.hint === undefined && this.stack.at(cursor) === pane };
  }

  close(): void {
    this.closed = true;
    this.#timer.cancel();
  }
}
