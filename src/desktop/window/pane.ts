import { CellBuffer } from '../../cells/cell-buffer.js';
import { COLOR_BITS } from '../../cells/color.js';
import { intersect, type Rect, type Size } from '../../cells/geometry.js';
import { type Pen, penFor } from '../../cells/style.js';
import type { MouseEvent } from '../../terminal/events.js';
import { Canvas, penForLook } from '../drawing/canvas.js';
import { type Layer, SHADOW_COLS } from '../drawing/compositor.js';
import { shownText } from '../drawing/styled.js';
import type { Theme } from '../drawing/theme.js';
import { confine, squeeze } from './placing.js';
import type { Scene } from './scene.js';
import { WidgetTree } from '../widget/widget-tree.js';
import type { Window } from './window.js';
import { drawFrame, type FrameButton, widthForTitle } from '../drawing/window-frame.js';
import type { WindowOptions } from './window-options.js';
import type { PaneKind } from './window-stack.js';

/** Whether a window has its own size, all the room, or only its title at the bottom of the screen. */
export type WindowState = 'normal' | 'zoomed' | 'minimized';

/** A window as the desktop keeps it: its place, its cells and its frame. `Window` is its public face. */
export class Pane {
  readonly window: Window;
  readonly tree: WidgetTree;
  visible = false;
  closed = false;
  /** It is the desktop's content: it has all the room, and lies under the other windows even while it is active. */
  backdrop = false;
  state: WindowState = 'normal';
  bounds: Rect = { row: 0, col: 0, width: 0, height: 0 };
  cells = new CellBuffer(0, 0);
  /** What stands for it while it is minimised. */
  icon: Layer | undefined;
  /** While the keyboard moves the window, the first of these that fits is shown in place of the title. */
  hint: string[] | undefined;
  frameStale = true;
  /** The style of what is written with none. */
  pen: Pen;
  onMouseOutside: ((mouse: MouseEvent) => boolean) | undefined;
  /** The bounds that were asked for, and the room that there was then. The rest is worked out again at each change. */
  #wanted: Partial<Rect>;
  #placedIn: Rect;
  #centered: Rect | undefined;
  #canvas: Canvas | undefined;
  #drawnActive = false;

  constructor(
    readonly scene: Scene,
    readonly kind: PaneKind,
    readonly options: WindowOptions,
    face: (pane: Pane) => Window,
  ) {
    this.window = face(this);
    this.tree = new WidgetTree(this.window, () => scene.changed(this.visible));
    this.tree.root = options.content;
    this.pen = penForLook(['window', options.style], this.theme);
    this.#wanted = { row: options.row, col: options.col, width: options.width, height: options.height };
    this.#placedIn = this.room;
  }

  /** The desktop's, or that for its dialogs. A window with colours of its own, or with no frame, is not one. */
  get theme(): Theme {
    const { style, frame } = this.options;
    const isDialog = this.kind !== 'normal' && style === undefined && frame !== 'none';
    return isDialog ? this.scene.dialogTheme : this.scene.theme;
  }

  get room(): Rect {
    return this.kind === 'bar' || this.kind === 'popup' ? this.scene.screen : this.scene.workArea;
  }

  /** Whether it can get the keys, which a bar or a notice never does. */
  get isWindow(): boolean {
    return this.kind !== 'bar' && this.kind !== 'notice';
  }

  get movable(): boolean {
    return this.options.movable ?? (this.kind === 'normal' || this.kind === 'modal');
  }

  get resizable(): boolean {
    return this.options.resizable ?? (this.kind === 'normal' && this.tree.root !== undefined);
  }

  get closable(): boolean {
    return this.options.closable ?? this.tree.root !== undefined;
  }

  get border(): number {
    return this.options.frame === 'none' ? 0 : 1;
  }

  /** The inside of the frame, in the window's own cells. */
  get interior(): Rect {
    const { border } = this;
    const { width, height } = this.bounds;
    return {
      row: border,
      col: border,
      width: Math.max(0, width - 2 * border),
      height: Math.max(0, height - 2 * border),
    };
  }

  /** For the program's own writes. */
  get canvas(): Canvas {
    const surface = { cells: this.cells, theme: this.theme, place: (): void => {}, setCursor: (): void => {} };
    return (this.#canvas ??= new Canvas(surface, this.interior, this.interior, this.pen));
  }

  get layer(): Layer {
    const { row, col } = this.bounds;
    return this.icon ?? { row, col, cells: this.cells, shadow: this.options.shadow === true };
  }

  get shownBounds(): Rect {
    const { row, col, cells } = this.layer;
    return { row, col, width: cells.width, height: cells.height };
  }

  get buttons(): FrameButton[] {
    if (this.kind === 'popup') return [];
    const buttons: FrameButton[] = this.resizable && this.kind === 'normal' && !this.icon ? ['minimize'] : [];
    if (this.resizable || this.icon) buttons.push(this.state === 'normal' ? 'zoom' : 'restore');
    return this.closable ? [...buttons, 'close'] : buttons;
  }

  /** Marks all that it covers, shadow too. */
  damage(): void {
    if (!this.visible) return;
    const { row, col, width, height } = this.shownBounds;
    const shadow = this.options.shadow ? 1 : 0;
    this.scene.damage.add(row, col, width + shadow * SHADOW_COLS, height + shadow);
  }

  /** Marks an area inside the frame, after the program has written to it. */
  wrote(row: number, col: number, width: number, height: number): void {
    if (!this.visible || this.icon) return;
    const { bounds, border } = this;
    this.scene.damage.add(bounds.row + border + row, bounds.col + border + col, width, height);
    this.scene.changed(true);
  }

  /** Asks for a new place or size. */
  place(wanted: Partial<Rect>): void {
    const { row, col } = this.bounds;
    this.#wanted = { ...this.#wanted, ...(this.#centered && { row, col }), ...wanted };
    this.#placedIn = this.room;
    this.#centered = undefined;
    this.fit();
  }

  /** Works out its bounds again. With `recenter`, the room has changed. */
  fit(recenter = false): void {
    const { room } = this;
    if (this.state === 'zoomed' || this.backdrop) return this.#setBounds(room);
    const size = this.#size(room);
    const { row, col } = this.#wanted;
    let rect = { row: row ?? 0, col: col ?? 0, ...size };
    if (row === undefined || col === undefined) {
      // Content that grows keeps its corner, so that a dialog does not jump.
      if (recenter || !this.#centered) this.#centered = this.scene.freePlace(this, size);
      const kept = confine({ ...this.#centered, ...size }, room);
      rect = { row: row ?? kept.row, col: col ?? kept.col, ...size };
    }
    this.#setBounds(this.kind === 'normal' ? squeeze(rect, this.#placedIn, room, this.resizable) : confine(rect, room));
  }

  #size(room: Rect): Size {
    const { width, height, row, col } = this.#wanted;
    if (width !== undefined && height !== undefined) return { width, height };
    const frame = 2 * this.border;
    // A window that may hang over the edge is offered only the room between its corner and that edge.
    const from = this.kind === 'normal' ? { row: row ?? room.row, col: col ?? room.col } : room;
    const free = intersect({ ...room, row: from.row, col: from.col }, room);
    const offered = {
      width: Math.max(0, (width ?? free.width) - frame),
      height: Math.max(0, (height ?? free.height) - frame),
    };
    const asked = this.tree.measure(offered);
    const { title } = this.options;
    const titled = Math.max(asked.width, title && frame ? widthForTitle(shownText(title), this.buttons) - frame : 0);
    return {
      width: width ?? Math.min(Math.ceil(titled), offered.width) + frame,
      height: height ?? Math.min(Math.ceil(asked.height), offered.height) + frame,
    };
  }

  #setBounds(bounds: Rect): void {
    const before = this.bounds;
    const resized = bounds.width !== before.width || bounds.height !== before.height;
    if (!resized && bounds.row === before.row && bounds.col === before.col) return;
    this.damage();
    const kept = this.interior;
    this.bounds = bounds;
    if (resized) {
      const old = this.cells;
      this.cells = new CellBuffer(bounds.width, bounds.height, this.pen);
      this.cells.copy(old, intersect(kept, this.interior));
      this.#canvas = undefined;
      this.frameStale = this.tree.stale = true;
    }
    this.damage();
    this.scene.changed(this.visible);
  }

  setPen(pen: Pen): void {
    this.pen = pen;
    this.#canvas = undefined;
  }

  /** Takes on the scene's theme. What was written in the old theme's colours changes to the new ones. */
  retheme(): void {
    const old = this.pen;
    this.setPen(penForLook(['window', this.options.style], this.theme));
    this.cells.restyle(this.interior, ({ fg, bg }) => ({
      fg: (fg ^ old.fg) & COLOR_BITS ? fg : (fg & ~COLOR_BITS) | (this.pen.fg & COLOR_BITS),
      bg: bg === old.bg ? this.pen.bg : bg,
    }));
    this.frameStale = this.tree.stale = true;
  }

  /** Brings its cells up to date with its content and its frame. */
  refresh(): void {
    if (this.#drawnActive !== this.window.active) this.tree.stale = true;
    this.#drawnActive = this.window.active;
    // Drawing may change what the content asks for, such as when the focus opens a hint.
    for (let pass = 0; this.tree.stale && this.tree.root && pass < 2; pass++) {
      if (pass === 0) this.fit();
      this.tree.draw(this.cells, this.interior, this.pen, this.theme);
      this.damage();
      this.fit();
    }
    if (!this.frameStale) return;
    this.frameStale = false;
    this.#drawFrame();
    this.damage();
  }

  #drawFrame(): void {
    const { theme } = this;
    const { style, frame, title = '', titlePosition = 'top-center' } = this.options;
    const active = this.scene.framed === this || this.kind === 'notice';
    const base = penForLook(['window', style], theme);
    // A window with colours of its own keeps them on its frame, where the theme's might not show.
    const ownColors = base.bg !== penForLook('window', theme).bg;
    const penOf = (role: 'frame' | 'activeFrame' | 'title' | 'activeTitle'): Pen =>
      penFor(ownColors ? { ...theme.styles[role], fg: undefined, bg: undefined } : theme.styles[role], base);
    const pen = penOf(active ? 'activeFrame' : 'frame');
    const ownColor = typeof style === 'object' && style.fg !== undefined;
    const fits = (hint: string): boolean => widthForTitle(hint, []) <= this.bounds.width;
    drawFrame(this.icon?.cells ?? this.cells, {
      frame: (this.icon ? undefined : frame) ?? (active ? theme.activeFrame : theme.frame),
      pen: ownColor ? base : pen,
      title: this.hint ? (this.hint.find(fits) ?? this.hint[this.hint.length - 1]) : shownText(title ?? ''),
      theme,
      titlePen: penOf(active ? 'activeTitle' : 'title'),
      titlePosition: this.icon ? 'top-left' : titlePosition,
      buttons: this.hint ? [] : this.buttons,
      grip: active && this.resizable && this.state === 'normal',
    });
  }
}
