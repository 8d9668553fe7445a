import { checkOptions, required, WIDGET } from '../../src/arguments.js';
import type { Point, Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { withOwnLabels, withPlainLabels } from '../plain-labels.js';
import { checkItems, commandFor, type MenuItem } from './items.js';
import { OpenMenus } from './open-menus.js';

/** Options of a `ContextMenu`. */
export interface ContextMenuOptions {
  /** The widget that it belongs to. */
  content: Widget;
  items: readonly MenuItem<StyledText>[];
}

/** Some terminals keep Shift-F10 for a menu of their own, and some cannot send Shift with a function key. */
const OPENING_KEYS = ['shift+f10', 'ctrl+o'];

/** Gives a widget a menu that opens at a right click, Shift-F10 or Ctrl-O. Its keys work while the focus is inside. */
export class ContextMenu extends Widget {
  readonly #content: Widget;
  #items: readonly MenuItem<StyledText>[] = [];
  #open: OpenMenus | undefined;

  constructor(options: ContextMenuOptions) {
    const { content, items } = checkOptions(options, { content: required(WIDGET) });
    super();
    this.#content = content;
    this.items = items;
  }

  get items(): readonly MenuItem[] {
    return withPlainLabels(this.#items);
  }

  set items(items: readonly MenuItem<StyledText>[]) {
    checkItems(items);
    // A program may go on changing its own list.
    const own = withOwnLabels(items);
    this.#items = [...items].every((item, index) => item === own[index]) ? items : own;
  }

  /** Opens the menu under a cell of the screen, or else under the cursor. */
  open(point: Point | undefined = this.#cursor()): void {
    const { desktop } = this;
    if (!desktop || !point || this.#items.length === 0) return;
    this.#open?.close();
    this.#open = new OpenMenus(desktop);
    this.#open.open(this.#items, { row: point.row + 1, col: point.col });
  }

  override measure(room: Size): Size {
    return this.#content.measure(room);
  }

  draw(canvas: Canvas): void {
    canvas.drawChild(this.#content);
  }

  override onMount(): () => void {
    return () => this.#open?.close();
  }

  /** @internal */
  override declaredCommands(): readonly MenuItem<StyledText>[] {
    return this.containsFocus ? this.#items : [];
  }

  override onKey(key: KeyEvent): boolean {
    const command = commandFor(key, this.#items);
    if (command) this.desktop?.runCommand(command);
    else if (OPENING_KEYS.includes(key.name)) this.open();
    else return false;
    return true;
  }

  override onMouse({ action, button, row, col }: MouseEvent): boolean {
    const { bounds } = this;
    if (!bounds || action !== 'press' || button !== 'right') return false;
    this.open({ row: bounds.row + row, col: bounds.col + col });
    return true;
  }

  #cursor(): Point | undefined {
    const { window, bounds } = this;
    const cursor = this.containsFocus ? this.placement?.tree.cursor : undefined;
    return cursor && window ? { row: window.row + cursor.row, col: window.col + cursor.col } : bounds;
  }
}
