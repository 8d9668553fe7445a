import { checkOptions, FLAG, NUMBER } from '../../src/arguments.js';
import { clamp } from '../../src/cells/geometry.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { MullionError } from '../../src/errors.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { expandTabs } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { distanceOf, ScrollBar, type ScrollStep, wheelTurn } from '../scroll-bar.js';
import { LogWindow } from './log-window.js';
import { Scrollback } from './scrollback.js';

/** Options of a `LogView`. */
export interface LogViewOptions {
  /** The most lines that it keeps. Default: 10,000. */
  scrollback?: number;
  /** Breaks long lines at the edge. Default: true. */
  wrap?: boolean;
}

const KEYS = new Map<string, (view: LogWindow) => void>([
  ['up', (view) => view.scrollBy(-1)],
  ['down', (view) => view.scrollBy(1)],
  ['pageup', (view) => view.scrollBy(-view.height)],
  ['pagedown', (view) => view.scrollBy(view.height)],
  ['home', (view) => view.scrollTo(0)],
  ['end', (view) => (view.following = true)],
]);

/** How far each key moves lines that do not wrap. */
const PANS = new Map([
  ['left', -8],
  ['right', 8],
]);

/** The latest lines of a log. It follows the end unless the reader has scrolled up. */
export class LogView extends Widget {
  override focusable = true;
  readonly #log: Scrollback;
  readonly #view: LogWindow;
  #wrap: boolean;
  /** The first column in view, and the furthest that it can go. */
  #left = 0;
  #mostLeft = 0;
  /** The column at which the note of the lines below starts, while it shows. */
  #noteCol = Infinity;
  readonly #bar = new ScrollBar({
    orientation: 'vertical',
    onScroll: (position, step) => this.#scroll(position, step),
  });

  constructor(options: LogViewOptions = {}) {
    const { scrollback = 10_000, wrap = true } = checkOptions(options, { scrollback: NUMBER, wrap: FLAG });
    super();
    if (!(Number.isSafeInteger(scrollback) && scrollback > 0)) {
      throw new MullionError('BAD_OPTION', `scrollback must be a whole number of 1 or more, not ${scrollback}`);
    }
    this.#log = new Scrollback(scrollback);
    this.#view = new LogWindow(this.#log);
    this.#wrap = wrap;
  }

  /** The lines that it keeps, oldest first. */
  get lines(): string[] {
    const { first, end } = this.#log;
    return Array.from({ length: end - first }, (_, i) => this.#log.at(first + i).text);
  }

  /** Whether new lines scroll it. */
  get following(): boolean {
    return this.#view.following;
  }

  set following(following: boolean) {
    this.#view.following = following;
    this.invalidate();
  }

  get wrap(): boolean {
    return this.#wrap;
  }

  set wrap(wrap: boolean) {
    this.#wrap = wrap;
    this.invalidate();
  }

  /** Adds a line, or several if the text has line ends. */
  writeLine(text = '', style?: Look): void {
    this.#log.writeLine(String(text), style);
    this.invalidate();
  }

  /** Adds text as a stream gives it: a line goes on until its line end comes. */
  write(text: string, style?: Look): void {
    this.#log.write(String(text), style);
    this.invalidate();
  }

  clear(): void {
    this.#log.clear();
    this.following = true;
  }

  draw(canvas: Canvas): void {
    const [log, view] = [this.#log, this.#view];
    const width = canvas.width - (canvas.width > 2 ? 1 : 0);
    const body = canvas.region({ width });
    view.width = this.#wrap ? Math.max(1, width) : Infinity;
    view.height = Math.max(1, canvas.height);
    const { top, bottom } = view;
    const rows: { text: string; look: Look | undefined }[] = [];
    for (let place = top; place.line < log.end && rows.length < view.height; place = view.step(place, 1)) {
      rows.push({ text: view.rowsOf(place.line)[place.row], look: log.at(place.line).look });
    }
    this.#mostLeft = this.#wrap ? 0 : Math.max(0, ...rows.map(({ text }) => textWidth(expandTabs(text)) - width));
    this.#pan(0);
    for (const [row, { text, look }] of rows.entries()) body.write(row, -this.#left, text, look);

    const note = ` ▼ ${log.end - bottom.line} more `;
    this.#noteCol = bottom.line < log.end && note.length <= width ? width - note.length : Infinity;
    body.write(canvas.height - 1, this.#noteCol, note, this.focused ? 'selection' : 'inactiveSelection');
    const [total, position] = [log.end - log.first, view.measure(top)];
    this.#bar.show(total, view.measure(bottom) - position, position);
    if (this.#bar.visible < total && width < canvas.width) canvas.drawChild(this.#bar, { col: width });
    canvas.setCursor(Math.max(0, rows.length - 1), 0, { visible: false });
  }

  override onKey({ name }: KeyEvent): boolean {
    const [scroll, pan] = [KEYS.get(name), this.#wrap ? undefined : PANS.get(name)];
    scroll?.(this.#view);
    this.#pan(pan ?? 0);
    return scroll !== undefined || pan !== undefined;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const onNote = mouse.action === 'press' && mouse.row === this.#view.height - 1 && mouse.col >= this.#noteCol;
    if (onNote) this.following = true;
    if (mouse.action !== 'wheel') return onNote;
    const { rows, cols } = wheelTurn(mouse);
    this.#view.scrollBy(rows);
    this.#pan(cols);
    return true;
  }

  #pan(cols: number): void {
    this.#left = clamp(this.#left + cols, 0, this.#mostLeft);
  }

  #scroll(position: number, step: ScrollStep): void {
    if (step !== 'drag') this.#view.scrollBy(distanceOf(step, this.#view.height));
    else this.#view.scrollTo(position < this.#bar.total - this.#bar.visible ? position : Infinity);
  }
}
