import type { Rect, Size } from '../../cells/geometry.js';
import type { KeyEvent, MouseEvent } from '../../terminal/events.js';
import type { Canvas } from '../drawing/canvas.js';
import type { CommandGroup } from '../commands.js';
import type { Desktop } from '../desktop.js';
import type { Sight } from './reveal.js';
import type { Placement } from './widget-tree.js';
import type { Window } from '../window/window.js';

/** Anything that a window can hold. Only `draw` is required. A handler returns true when it has used the event. */
export abstract class Widget {
  /** Whether Tab and a click can give it the focus. */
  focusable = false;
  /** @internal Where it was last drawn. */
  placement: Placement | undefined;
  /** @internal It asked for the focus before it was drawn. */
  wantsFocus = false;
  /** @internal Its `focusable` speaks for a part of it, which is what takes the focus. */
  declare readonly lendsFocus?: boolean;
  /** @internal Characters that are typed into it move no widget and no focus. */
  declare readonly typesInPlace?: boolean;
  /** @internal With fewer rows than this, its cursor does not show. Default 1. */
  declare readonly leastHeight?: number;

  /** Draws the widget as it is now, on a canvas that is blank. */
  abstract draw(canvas: Canvas): void;

  /** The size that it would like, out of the room there is. */
  measure(room: Size): Size {
    return room;
  }

  /** A key, while it or a widget inside it has the focus. */
  onKey?(key: KeyEvent): boolean;
  /** A key that the focused widget did not use, wherever in the window the focus is. */
  onHotkey?(key: KeyEvent): boolean;
  /** The mouse, over it or over a widget inside it that had no use for it. Drags go to whoever used the press. */
  onMouse?(mouse: MouseEvent): boolean;
  /** Pasted text, while it or a widget inside it has the focus. */
  onPaste?(text: string): boolean;
  /** It has gained or lost the focus of its window. */
  onFocus?(focused: boolean): void;
  /** It has appeared in a window. A function that it returns is called when it leaves, to stop timers and the like. */
  onMount?(): (() => void) | void;
  /** @internal Whether it wants this key only if no hotkey or command does. */
  yieldsKey?(key: KeyEvent): boolean;
  /** @internal Scrolls towards the focused widget, which is in this child. Returns whether anything moved. */
  scrollTowardsFocus?(sight: Sight, child: Widget): boolean;
  /** @internal The commands that it offers just now, for the palette. */
  declaredCommands?(): CommandGroup['items'];
  /** @internal Stores an edit that is in progress. False if that is refused. */
  keepEdit?(): boolean | Promise<boolean>;

  /** The window that it is in. */
  get window(): Window | undefined {
    return this.placement?.tree.window;
  }

  /** The desktop that it is on. */
  get desktop(): Desktop | undefined {
    return this.window?.desktop;
  }

  /** Where on the screen it was last drawn. */
  get bounds(): Rect | undefined {
    const { placement, window } = this;
    if (!placement || !window) return undefined;
    return { ...placement.area, row: window.row + placement.area.row, col: window.col + placement.area.col };
  }

  /** Whether keys go to it: it has the focus of the active window. */
  get focused(): boolean {
    return this.placement?.tree.focused === this && this.placement.tree.window.active;
  }

  /** Whether it, or a widget inside it, has the focus of its window. */
  get containsFocus(): boolean {
    return this.placement?.tree.focusPath().includes(this) ?? false;
  }

  /** Takes the focus of its window, or passes it to the first widget inside it that can have it. */
  focus(): void {
    if (this.placement) this.placement.tree.focus(this);
    else this.wantsFocus = true;
  }

  /** Asks to be drawn again. There is no need to after a handler that returned true. */
  invalidate(): void {
    this.placement?.tree.invalidate();
  }
}
