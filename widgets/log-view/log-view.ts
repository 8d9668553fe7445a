import { checkOptions, FLAG, NUMBER } from '../../src/arguments.js';
import type { Command } from '../../src/desktop/commands.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import { shownText, type StyledText } from '../../src/desktop/drawing/styled.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { MullionError } from '../../src/errors.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { TextPane } from '../text-pane/text-pane.js';
import { Scrollback } from './scrollback.js';

/** Options of a `LogView`. */
export interface LogViewOptions {
  /** The most lines that it keeps. Default: 10,000. */
  scrollback?: number;
  /** Breaks long lines at the edge. Default: true. */
  wrap?: boolean;
  /** Reads strings as a program's output: colour codes are colours, and CR rewrites the line. */
  ansi?: boolean;
}

const LOG_VIEW_OPTIONS = { scrollback: NUMBER, wrap: FLAG, ansi: FLAG };

/** The latest lines of a log. It follows the end unless the reader has scrolled up. */
export class LogView extends Widget {
  override focusable = true;
  readonly #log: Scrollback;
  readonly #pane: TextPane;
  readonly #decoder = new TextDecoder();
  /** The column at which the note of the lines below starts, while it shows. */
  #noteCol = Infinity;

  constructor(options: LogViewOptions = {}) {
    const { scrollback = 10_000, wrap = true, ansi = false } = checkOptions(options, LOG_VIEW_OPTIONS);
    super();
    if (!(Number.isSafeInteger(scrollback) && scrollback > 0)) {
      throw new MullionError('BAD_OPTION', `scrollback must be a whole number of 1 or more, not ${scrollback}`);
    }
    this.#log = new Scrollback(scrollback, ansi);
    this.#pane = new TextPane(this, this.#log, true);
    this.#pane.wraps = wrap;
  }

  /** The lines that it keeps, oldest first. */
  get lines(): string[] {
    const { first, end } = this.#log;
    return Array.from({ length: end - first }, (_, i) => this.#log.at(first + i).source.text);
  }

  /** Whether new lines scroll it. */
  get following(): boolean {
    return this.#pane.view.following;
  }

  set following(following: boolean) {
    this.#pane.deselect();
    this.#pane.view.following = following;
  }

  get wrap(): boolean {
    return this.#pane.wraps;
  }

  set wrap(wrap: boolean) {
    this.#pane.wraps = wrap;
    this.invalidate();
  }

  /** Adds a line, or several if the text has line ends. */
  writeLine(text: StyledText = '', style?: Look): void {
    this.#log.writeLine(shownText(text), style);
    this.invalidate();
  }

  /** Adds text, or its bytes in UTF-8, as a stream gives it: a line goes on until its line end comes. */
  write(text: StyledText | Uint8Array, style?: Look): void {
    this.#log.write(text instanceof Uint8Array ? this.#decoder.decode(text, { stream: true }) : shownText(text), style);
    this.invalidate();
  }

  clear(): void {
    this.#log.clear();
    this.following = true;
  }

  draw(canvas: Canvas): void {
    const rows = this.#pane.draw(canvas);
    const [width, below] = [TextPane.textWidth(canvas.width), this.#log.end - this.#pane.view.bottom.line];
    const note = ` ▼ ${below} more `;
    this.#noteCol = below > 0 && note.length <= width ? width - note.length : Infinity;
    canvas.write(canvas.height - 1, this.#noteCol, note, this.focused ? 'selection' : 'inactiveSelection');
    canvas.setCursor(Math.max(0, rows - 1), 0, { visible: false });
  }

  override onKey(key: KeyEvent): boolean {
    return this.#pane.onKey(key);
  }

  /** @internal */
  override yieldsKey(key: KeyEvent): boolean {
    return this.#pane.yieldsKey(key);
  }

  /** @internal */
  override declaredCommands(): Command[] {
    return this.containsFocus ? this.#pane.commands : [];
  }

  override onMouse(mouse: MouseEvent): boolean {
    const onNote = mouse.action === 'press' && mouse.row === this.#pane.view.height - 1 && mouse.col >= this.#noteCol;
    if (onNote) this.following = true;
    return onNote || this.#pane.onMouse(mouse);
  }
}
