import type { CellBuffer } from '../../cells/cell-buffer.js';
import { contains, type Point, type Rect, type Size } from '../../cells/geometry.js';
import type { Pen } from '../../cells/style.js';
import type { KeyEvent, MouseEvent } from '../../terminal/events.js';
import type { Cursor } from '../../terminal/frame-writer.js';
import type { CommandGroup } from '../commands.js';
import { Canvas, type Drawable, type Surface } from '../drawing/canvas.js';
import type { Theme } from '../drawing/theme.js';
import { attempt, DrawingFailures } from '../failures.js';
import { revealStep } from './reveal.js';
import type { Widget } from './widget.js';
import type { Window } from '../window/window.js';

/** Where a widget was last drawn, in its window's cells. */
export interface Placement {
  readonly tree: WidgetTree;
  readonly parent: Widget | undefined;
  readonly area: Rect;
  readonly clip: Rect;
  cursor?: Cursor;
  /** Where it wants the cursor, even if that is out of sight. */
  spot?: Cursor;
}

/** Mounting and a change of focus each call for another drawing. This bounds a widget that never settles. */
const MAX_PASSES = 4;
/** So does each container that moves to show the focus. */
const MAX_REVEALING_PASSES = 32;

/** Not by its class, since a widget from another package may extend another copy of it. */
const isWidget = (child: Drawable): child is Widget => 'placement' in child;

const takesFocus = (widget: Widget): boolean => widget.focusable && !widget.lendsFocus;

/** The widgets of one window, as the last drawing found them: their order, their focus and their events. */
export class WidgetTree {
  root: Widget | undefined;
  focused: Widget | undefined;
  stale = false;
  /** Whether containers keep the focused widget in view, as they do until a person scrolls away from it. */
  followsFocus = true;
  /** How many widgets that take the focus have been drawn, by which a container can tell if it holds any. */
  stopsDrawn = 0;
  #size: Size | undefined;
  readonly #failures = new DrawingFailures(() => this.window.desktop);
  #drawing = false;
  /** In the order drawn, with the function that unmounts each. */
  #widgets = new Map<Widget, (() => void) | void>();
  #dragged: Widget | undefined;

  constructor(
    readonly window: Window,
    private readonly changed: () => void,
  ) {}

  invalidate(): void {
    this.stale = true;
    if (!this.#drawing) this.changed();
  }

  draw(cells: CellBuffer, area: Rect, pen: Pen, theme: Theme): void {
    if (this.#drawing) return;
    this.#drawing = true;
    if (area.width !== this.#size?.width || area.height !== this.#size.height) this.followsFocus = true;
    this.#size = area;
    try {
      for (let pass = 0, reveals = 0; this.stale && pass < MAX_PASSES + reveals; pass++) {
        this.stale = false;
        cells.fill(area, pen);
        this.#adopt(this.#drawRoot(cells, area, pen, theme));
        if (reveals < MAX_REVEALING_PASSES && this.#revealFocus()) {
          reveals++;
          this.stale = true;
        }
      }
    } finally {
      this.#drawing = this.stale = false;
      this.#failures.drawn();
    }
  }

  /** The size that its content asks for. */
  measure(room: Size): Size {
    return this.#failures.attempt(() => this.root?.measure(room)) ?? room;
  }

  #revealFocus(): boolean {
    if (!this.focused || !this.followsFocus) return false;
    return this.#failures.attempt(() => this.focused?.placement && revealStep(this.focusPath())) ?? false;
  }

  #drawRoot(cells: CellBuffer, area: Rect, pen: Pen, theme: Theme): Set<Widget> {
    const drawn = new Set<Widget>();
    let current: Widget | undefined;
    const surface: Surface = {
      cells,
      theme,
      place: (widget, canvas) => {
        if (!isWidget(widget)) return widget.draw(canvas);
        const parent = current;
        widget.placement = { tree: this, parent, area: canvas.area, clip: canvas.clip };
        drawn.add((current = widget));
        this.#failures.attempt(() => widget.draw(canvas));
        if (takesFocus(widget)) this.stopsDrawn++;
        current = parent;
      },
      setCursor(cursor, inView) {
        if (!current?.placement) return;
        current.placement.spot = cursor;
        current.placement.cursor = inView ? cursor : undefined;
      },
    };
    if (this.root) surface.place(this.root, new Canvas(surface, area, area, pen));
    return drawn;
  }

  /** Mounts the widgets that are new, unmounts those that are gone, and keeps the focus on one that is here. */
  #adopt(drawn: Set<Widget>): void {
    const before = this.#widgets;
    const formerPath = this.focusPath();
    this.#widgets = new Map([...drawn].map((widget) => [widget, before.get(widget)]));
    for (const [widget, unmount] of before) {
      if (drawn.has(widget)) continue;
      if (widget.placement?.tree === this) widget.placement = undefined;
      if (unmount) this.#attempt(unmount);
    }
    for (const widget of drawn) {
      if (!before.has(widget) && widget.onMount) {
        const unmount = this.#attempt(() => widget.onMount?.());
        this.#widgets.set(widget, typeof unmount === 'function' ? unmount : undefined);
      }
      if (widget.wantsFocus) this.focus(widget);
      widget.wantsFocus = false;
    }
    if (this.focused?.focusable && drawn.has(this.focused)) return;
    // The focus stays as near as it can to where it was.
    const former = [...before.keys()];
    const at = this.focused ? former.indexOf(this.focused) : -1;
    const neighbours = at < 0 ? [] : [...former.slice(at), ...former.slice(0, at).reverse()];
    const newcomers = [...drawn].filter((widget) => !before.has(widget));
    const candidates = [...(at < 0 ? drawn : newcomers), ...neighbours].filter(takesFocus);
    const inside = (container: Widget | undefined): Widget | undefined =>
      candidates.find((widget) => container && this.#path(widget).includes(container));
    this.#setFocus([...formerPath, this.root].map(inside).find(Boolean));
  }

  /** Unmounts every widget. */
  dispose(): void {
    this.root = undefined;
    this.#adopt(new Set());
  }

  #path(widget: Widget | undefined): Widget[] {
    const path: Widget[] = [];
    for (let step = widget; step?.placement?.tree === this; step = step.placement.parent) path.push(step);
    return path;
  }

  /** The focused widget, or else the root, and then each that holds it. */
  focusPath(): Widget[] {
    return this.#path(this.focused ?? this.root);
  }

  #firstFocusable(container: Widget): Widget | undefined {
    return [...this.#widgets.keys()].find((widget) => takesFocus(widget) && this.#path(widget).includes(container));
  }

  focus(widget: Widget): void {
    const target = takesFocus(widget) ? widget : this.#firstFocusable(widget);
    if (target) this.#setFocus(target);
  }

  #setFocus(widget: Widget | undefined): void {
    const before = this.focused;
    if (widget === before) return;
    this.focused = widget;
    this.followsFocus = true;
    this.#attempt(() => before?.onFocus?.(false));
    if (this.focused === widget) this.#attempt(() => widget?.onFocus?.(true));
    this.invalidate();
  }

  /** Moves the focus on or back, round the window. Returns whether there was anywhere to go. */
  moveFocus(step: 1 | -1): boolean {
    const stops = [...this.#widgets.keys()].filter((widget) => takesFocus(widget) || widget === this.focused);
    if (stops.length < 2) return false;
    this.#setFocus(stops.at((stops.findIndex((widget) => widget === this.focused) + step) % stops.length));
    return true;
  }

  /** Where the focused widget wants the cursor, or else its corner. */
  get cursor(): Cursor | undefined {
    const placement = this.focused?.placement;
    if (!placement || placement.clip.width === 0 || placement.clip.height === 0) return undefined;
    return placement.cursor ?? { row: placement.clip.row, col: placement.clip.col, visible: false };
  }

  #attempt<Result>(work: () => Result, ifFailed?: Result): Result | undefined {
    return attempt(this.window.desktop, work, ifFailed);
  }

  /** As `#offer`, for what a person types. The widget that uses it must be seen to. */
  #offerTyping(widgets: Widget[], handle: (widget: Widget) => boolean | undefined): boolean {
    const taker = this.#offer(widgets, handle);
    if (taker && taker === this.focused) this.followsFocus = true;
    return taker !== undefined;
  }

  #offer(widgets: Widget[], handle: (widget: Widget) => boolean | undefined): Widget | undefined {
    const taker = widgets.find((widget) => this.#attempt(() => handle(widget), true));
    if (taker) this.invalidate();
    return taker;
  }

  /** A widget that yields the key is asked only in a second round, for keys that are `spare`. */
  key(key: KeyEvent, spare = false): boolean {
    const asked = this.focusPath().filter((widget) => (widget.yieldsKey?.(key) ?? false) === spare);
    return this.#offerTyping(asked, (widget) => widget.onKey?.(key));
  }

  /** The widgets that may have an edit in progress. */
  get editors(): Widget[] {
    return [...this.#widgets.keys()].filter((widget) => widget.keepEdit);
  }

  get commands(): CommandGroup['items'] {
    return [...this.#widgets.keys()].flatMap((widget) => widget.declaredCommands?.() ?? []);
  }

  hotkey(key: KeyEvent): boolean {
    return this.#offerTyping([...this.#widgets.keys()], (widget) => widget.onHotkey?.(key));
  }

  paste(text: string): boolean {
    return this.#offerTyping(this.focusPath(), (widget) => widget.onPaste?.(text));
  }

  #widgetAt(point: Point): Widget | undefined {
    return [...this.#widgets.keys()].findLast((widget) => widget.placement && contains(widget.placement.clip, point));
  }

  /** The position counts from the window's outer corner. A `captured` event goes to whoever used the press. */
  mouse(mouse: MouseEvent, captured: boolean): void {
    const path = captured ? this.#path(this.#dragged).slice(0, 1) : this.#path(this.#widgetAt(mouse));
    const focusable = mouse.action === 'press' && path.find(takesFocus);
    if (focusable) this.#setFocus(focusable);
    const taker = this.#offer(path, (widget) => {
      const area = widget.placement?.area;
      return area && widget.onMouse?.({ ...mouse, row: mouse.row - area.row, col: mouse.col - area.col });
    });
    if (mouse.action === 'press') this.#dragged = taker;
    if (mouse.action === 'release') this.#dragged = undefined;
  }
}
