import { checkArgument, checkOptions, NUMBER, required, WIDGET } from '../src/arguments.js';
import type { Size } from '../src/cells/geometry.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { distanceToShow, type Sight } from '../src/desktop/widget/reveal.js';
import { Widget } from '../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../src/terminal/events.js';
import { ENDLESS } from './layout-sizes.js';
import { ScrollBar, wheelTurn } from './scroll-bar.js';

/** Options of a `ScrollView`. */
export interface ScrollViewOptions {
  content: Widget;
}

/** Gives a widget all the rows that it asks for, and scrolls over them. */
export class ScrollView extends Widget {
  #content: Widget;
  readonly #down = new ScrollBar({ orientation: 'vertical', onScroll: () => this.#leaveFocus() });
  readonly #across = new ScrollBar({ orientation: 'horizontal', onScroll: () => this.#leaveFocus() });
  #view: Size = { width: 0, height: 0 };
  /** A position that was set, which only the next drawing can limit to the content. */
  #wanted: number | undefined;
  /** Whether keys could not otherwise reach it: it scrolls, and holds nothing that takes the focus. */
  #needsFocus = false;

  constructor(options: ScrollViewOptions) {
    const { content } = checkOptions(options, { content: required(WIDGET) });
    super();
    this.#content = content;
  }

  /** Setting it goes back to the top. */
  get content(): Widget {
    return this.#content;
  }

  set content(content: Widget) {
    checkArgument('content', content, WIDGET);
    this.#content = content;
    this.#down.position = this.#across.position = 0;
    this.invalidate();
  }

  /** The first row of the content that shows. */
  get position(): number {
    return this.#down.position;
  }

  set position(position: number) {
    checkArgument('position', position, NUMBER);
    this.#down.position = this.#wanted = Math.min(Math.floor(position), ENDLESS);
    this.#leaveFocus();
    this.invalidate();
  }

  override measure(room: Size): Size {
    const { view, sheet, asked } = this.#arrange(room);
    return {
      width: Math.min(room.width, asked.width + room.width - view.width),
      height: Math.min(room.height, Math.min(asked.height, sheet.height) + room.height - view.height),
    };
  }

  draw(canvas: Canvas): void {
    const { view, sheet } = this.#arrange(canvas);
    this.#view = view;
    this.#down.show(sheet.height, view.height, this.#wanted ?? this.#down.position);
    this.#across.show(sheet.width, view.width, this.#across.position);
    this.#wanted = undefined;
    const tree = this.placement?.tree;
    const stopsBefore = tree?.stopsDrawn;
    canvas.region(view).drawChild(this.#content, { row: -this.#down.position, col: -this.#across.position, ...sheet });
    const needsFocus = tree?.stopsDrawn === stopsBefore && (sheet.height > view.height || sheet.width > view.width);
    // `focusable` is set only when the need changes, so that a value set by the program stays.
    if (needsFocus !== this.#needsFocus) this.focusable = this.#needsFocus = needsFocus;
    if (view.width < canvas.width) canvas.drawChild(this.#down, { col: view.width, height: view.height });
    if (view.height < canvas.height) canvas.drawChild(this.#across, { row: view.height, width: view.width });
  }

  override onKey(key: KeyEvent): boolean {
    const bar = key.name === 'left' || key.name === 'right' ? this.#across : this.#down;
    return bar.total > bar.visible && bar.scrollByKey(key);
  }

  override onMouse(mouse: MouseEvent): boolean {
    const bar = wheelTurn(mouse).cols === 0 ? this.#down : this.#across;
    return mouse.action === 'wheel' && bar.total > bar.visible && bar.onMouse(mouse);
  }

  /** @internal */
  override scrollTowardsFocus(sight: Sight, child: Widget): boolean {
    if (!this.placement || child !== this.#content) return false;
    const view = { ...this.placement.area, ...this.#view };
    const before = [this.#down.position, this.#across.position];
    this.#down.show(this.#down.total, view.height, before[0] + distanceToShow(sight, view, 'height'));
    this.#across.show(this.#across.total, view.width, before[1] + distanceToShow(sight, view, 'width'));
    return this.#down.position !== before[0] || this.#across.position !== before[1];
  }

  /** The view stays where it has been put, until the focused widget is used or another takes the focus. */
  #leaveFocus(): void {
    if (this.placement) this.placement.tree.followsFocus = false;
  }

  /** The part of the room that the bars leave, and the size that the content gets. */
  #arrange(room: Size): { view: Size; sheet: Size; asked: Size } {
    const view = { width: room.width, height: room.height };
    const ask = (): Size => this.#content.measure({ width: view.width, height: ENDLESS });
    // A widget that takes whatever it is offered scrolls by itself.
    const heightOf = ({ height }: Size): number => (height === ENDLESS ? 0 : Math.ceil(height));
    let asked = ask();
    const wide = (): boolean => asked.width > view.width && room.height > 2;
    if (heightOf(asked) > room.height - Number(wide()) && room.width > 2) {
      view.width--;
      asked = ask();
    }
    if (wide()) view.height--;
    const sheet = {
      width: Math.max(view.width, Math.ceil(asked.width)),
      height: Math.max(view.height, heightOf(asked)),
    };
    return { view, sheet, asked };
  }
}
