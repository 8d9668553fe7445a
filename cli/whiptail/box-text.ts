import type { Style } from '../../src/cells/style.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { wrap } from '../../src/text/fit.js';
import { ScrollBar } from '../../widgets/scroll-bar.js';

const SCROLLING_KEYS = ['up', 'down', 'pageup', 'pagedown', 'home', 'end'];

/** A box's text. Its last column is the box's margin, where a scroll bar shows if one is needed. */
export class BoxText extends Widget {
  #text = '';
  readonly #wrapped = new Map<number, string[]>();
  readonly #bar = new ScrollBar({ orientation: 'vertical' });

  constructor(private readonly look: Style | undefined) {
    super();
  }

  set text(text: string) {
    this.#text = text;
    this.#wrapped.clear();
    this.invalidate();
  }

  get overflows(): boolean {
    return this.#bar.total > this.#bar.visible;
  }

  lines(width: number): string[] {
    const lines = this.#wrapped.get(width) ?? (this.#text === '' ? [] : wrap(this.#text, width));
    // One width is that of the room and one that of the box. Others are left from before a resize.
    if (!this.#wrapped.has(width) && this.#wrapped.size > 2) this.#wrapped.clear();
    this.#wrapped.set(width, lines);
    return lines;
  }

  draw(canvas: Canvas): void {
    const lines = this.lines(canvas.width - 1);
    this.#bar.show(lines.length, canvas.height, this.#bar.position);
    const top = this.#bar.position;
    const sheet = canvas.region({ width: canvas.width - 1 }, this.look);
    for (const [row, line] of lines.slice(top, top + canvas.height).entries()) sheet.write(row, 0, line);
    if (this.overflows || this.focusable) canvas.drawChild(this.#bar, { col: canvas.width - 1 });
  }

  override onKey(key: KeyEvent): boolean {
    const name = key.name === 'space' && this.focused ? 'pagedown' : key.name;
    if (SCROLLING_KEYS.includes(name)) this.#bar.scrollByKey({ ...key, name });
    return SCROLLING_KEYS.includes(name);
  }

  override onMouse(mouse: MouseEvent): boolean {
    return mouse.action === 'wheel' && this.#bar.onMouse(mouse);
  }
}
