import { checkArgument, checkOptions, STRING } from '../../src/arguments.js';
import { clamp, type Point } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { type Command, runCommandFor } from '../../src/desktop/commands.js';
import { attempt } from '../../src/desktop/failures.js';
import { MullionError } from '../../src/errors.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { truncate } from '../../src/text/fit.js';
import { Control } from '../control.js';
import { mayBeHotkey } from '../hotkey.js';
import { Repeater } from '../repeater.js';
import { ScrollBar, wheelTurn } from '../scroll-bar.js';
import { Document, type Streak } from './document.js';
import { drawLineNumbers, drawText } from './draw-text.js';
import { createEditCommands, type EditorCommands } from './edit-commands.js';
import { ERASURES, MOTIONS, VERTICAL_MOTIONS } from './motions.js';
import { EDITOR_OPTIONS, type EditorOptions } from './options.js';
import { SearchBar } from './search-bar.js';
import { Viewport } from './viewport.js';
import { wordAround } from './words.js';

const SUBMIT_KEYS = ['ctrl+s', 'ctrl+enter', 'alt+enter'];
/** An application may have a search of its own. */
const SEARCH_KEYS = ['ctrl+f', 'ctrl+r', 'f3', 'shift+f3'];

/** A text of many lines, with selection, undo, wrap and a clipboard. */
export class Editor extends Control {
  /** Undo, redo, cut, copy, paste, select all, find and replace. Their keys work without a menu. */
  readonly commands: EditorCommands;
  readOnly: boolean;
  onChange: EditorOptions['onChange'];
  onCursor: EditorOptions['onCursor'];
  onSubmit: EditorOptions['onSubmit'];
  readonly #options: EditorOptions;
  #document: Document;
  #view: Viewport;
  #wrap: boolean;
  #lineNumbers: boolean;
  /** The columns of the line numbers, as last drawn. */
  #gutter = 0;
  readonly #search: SearchBar;
  /** The column that Up and Down aim for, across shorter lines. */
  #goal: number | undefined;
  readonly #repeater = new Repeater(this);
  readonly #bar = new ScrollBar({
    orientation: 'vertical',
    onScroll: (position, step) => this.#view.scroll(position, step),
  });

  constructor(options: EditorOptions = {}) {
    options = checkOptions(options, EDITOR_OPTIONS);
    super(options.disabled);
    const { value = '', wrap = true, readOnly = false, tabSize = 8 } = options;
    if (!(Number.isInteger(tabSize) && tabSize >= 1 && tabSize <= 64)) {
      throw new MullionError('BAD_OPTION', `tabSize must be a whole number from 1 to 64, not ${tabSize}`);
    }
    this.#options = { ...options, value: undefined };
    this.#document = new Document(value);
    this.#view = new Viewport(this.#document, tabSize);
    this.#wrap = wrap;
    this.readOnly = readOnly;
    this.onChange = options.onChange;
    this.onCursor = options.onCursor;
    this.onSubmit = options.onSubmit;
    this.#lineNumbers = options.lineNumbers ?? false;
    const edited = {
      document: () => this.#document,
      writable: () => this.#writable,
      byPerson: (change: (document: Document) => void) => this.#byPerson(change),
    };
    this.#search = new SearchBar({ ...edited, focus: () => this.focus() });
    this.commands = createEditCommands({
      ...edited,
      search: this.#search,
      desktop: () => this.desktop,
      current: () => this.placement?.tree.focused === this && this.desktop?.activeWindow === this.window,
    });
  }

  /** The text, with its line ends as they came. Setting it starts afresh, at the top and with no history. */
  get value(): string {
    return this.#document.store.slice();
  }

  set value(value: string) {
    checkArgument('value', value, STRING);
    this.#document = new Document(value);
    this.#view = new Viewport(this.#document, this.#view.layout.tabSize);
    this.#reveal();
  }

  get wrap(): boolean {
    return this.#wrap;
  }

  set wrap(wrap: boolean) {
    this.#wrap = wrap;
    this.#reveal();
  }

  get lineNumbers(): boolean {
    return this.#lineNumbers;
  }

  set lineNumbers(shown: boolean) {
    this.#lineNumbers = shown;
    this.invalidate();
  }

  get lineCount(): number {
    return this.#document.store.lineCount;
  }

  /** The cursor's line, and its index in that line's string. */
  get cursor(): Point {
    const { store, head } = this.#document;
    const row = store.lineAt(head);
    return { row, col: head - store.lineStart(row) };
  }

  set cursor({ row, col }: Point) {
    const { store } = this.#document;
    const line = clamp(Math.floor(row) || 0, 0, store.lineCount - 1);
    const offset = Math.min(store.lineStart(line) + Math.max(0, col), store.lineEnd(line));
    this.selection = { start: offset, end: offset };
  }

  /** Indexes into `value`, which are equal when nothing is selected. Setting it puts the cursor at `end`. */
  get selection(): { start: number; end: number } {
    return { start: this.#document.start, end: this.#document.end };
  }

  set selection({ start, end }: { start: number; end: number }) {
    this.#document.select(start, end);
    this.#reveal();
  }

  /** Puts text in place of the selection, as one step of undo. */
  insert(text: string): void {
    this.#document.insert(text);
    this.#reveal();
  }

  draw(area: Canvas): void {
    // Among other widgets the editor must show its extent. An underline on every row would make the text hard to read.
    const [document, view, search] = [this.#document, this.#view, this.#search];
    if (this.disabled) search.rows = 0;
    const height = Math.max(0, area.height - search.rows);
    const sheet = area.region({ height }, this.placement?.parent && ['field', { underline: false }]);
    sheet.fill();
    const gutter = String(this.lineCount).length + 2;
    this.#gutter = this.#lineNumbers && area.width > 2 * gutter ? gutter : 0;
    const canvas = sheet.region({ col: this.#gutter });
    // The bar's column is always kept, or its coming and going would change how lines wrap.
    const width = canvas.width - (canvas.width > 2 ? 1 : 0);
    const text = canvas.region({ width }, this.disabled ? 'disabled' : undefined);
    view.arrange(width, canvas.height, this.#wrap);
    drawLineNumbers(sheet.region({ width: this.#gutter }), document, view);
    drawText(text, document, view, {
      selection: this.focused || search.containsFocus ? 'selection' : 'inactiveSelection',
      highlight: this.disabled ? undefined : this.#options.highlight,
      matches: search.rows > 0 ? search.matches : undefined,
    });
    if (document.store.length === 0) text.write(0, 0, truncate(this.#options.placeholder ?? '', width), 'muted');
    const [total, visible, position] = view.extent;
    this.#bar.show(total, visible, position);
    if (total > visible && width < canvas.width) canvas.drawChild(this.#bar, { col: width });
    if (search.rows > 0) area.drawChild(search, { row: height });
  }

  override onKey(key: KeyEvent): boolean {
    const { name, text } = key;
    if (this.disabled) return false;
    if (this.onSubmit && SUBMIT_KEYS.includes(name)) return this.#submit();
    if (name === 'escape' && this.#search.rows > 0) {
      this.#search.close();
      return true;
    }
    if (this.#search.containsFocus) return false;
    if (text !== undefined) return this.#type(text, 'typing');
    if (name === 'enter') return this.#type('\n', 'typing');
    if (name === 'tab') return this.#tab();
    if (runCommandFor(key, Object.values(this.commands))) return true;
    const erasure = ERASURES.get(name);
    if (erasure) return this.#writable && this.#byPerson((document) => document.erase(erasure(document)));
    return this.#move(name.replace('shift+', ''), name.includes('shift+'));
  }

  /** @internal */
  override yieldsKey(key: KeyEvent): boolean {
    return mayBeHotkey(key) || SEARCH_KEYS.includes(key.name);
  }

  /** @internal */
  override declaredCommands(): Command[] {
    return Object.values(this.commands);
  }

  override onPaste(text: string): boolean {
    return !this.#search.containsFocus && this.#type(text);
  }

  override onMouse(event: MouseEvent): boolean {
    const mouse = { ...event, col: event.col - this.#gutter };
    const { action, button, clicks, shift } = mouse;
    if (this.disabled) return false;
    if (action === 'wheel') {
      const { rows, cols } = wheelTurn(mouse);
      this.#view.scrollBy(rows, cols);
      return true;
    }
    if (button !== 'left') return false;
    this.#repeater.stop();
    if (action === 'drag') this.#repeater.start(() => this.#dragTo(mouse));
    if (action !== 'press') return true;
    const offset = this.#view.offsetAt(mouse);
    return this.#byPerson((document) => {
      if (clicks === 2) document.select(...wordAround(document.store, offset));
      else document.select(shift ? document.anchor : offset, offset);
    });
  }

  get #writable(): boolean {
    return !this.readOnly && !this.disabled;
  }

  #submit(): true {
    attempt(this.desktop, () => this.onSubmit?.(this.value));
    return true;
  }

  #reveal(): void {
    this.#goal = undefined;
    this.#view.tied = true;
    this.invalidate();
  }

  /** Makes a change, and tells the program what came of it. */
  #byPerson(change: (document: Document) => void): true {
    const document = this.#document;
    const { version, head } = document;
    change(document);
    this.#reveal();
    if (document.version !== version) attempt(this.desktop, () => this.onChange?.(this.value));
    if (document.head !== head) attempt(this.desktop, () => this.onCursor?.(this.cursor));
    return true;
  }

  #type(text: string, streak?: Streak): boolean {
    return this.#writable && this.#byPerson((document) => document.insert(text, streak));
  }

  #tab(): boolean {
    const { acceptsTab } = this.#options;
    if (acceptsTab === undefined && this.placement?.tree.moveFocus(1)) return true;
    return acceptsTab !== false && this.#type('\t', 'typing');
  }

  #move(name: string, selecting: boolean): boolean {
    const { start, end, anchor, head } = this.#document;
    const goTo = (offset: number): true =>
      this.#byPerson((document) => document.select(selecting ? anchor : offset, offset));
    if (!selecting && start < end && (name === 'left' || name === 'right')) return goTo(name === 'left' ? start : end);
    const motion = MOTIONS.get(name);
    if (motion) return goTo(motion(this.#document));
    const vertical = VERTICAL_MOTIONS.get(name);
    if (!vertical) return false;

    const { layout, height } = this.#view;
    const distance = vertical.direction * (vertical.page ? height : 1);
    const goal = this.#goal ?? layout.columnOf(head);
    const from = layout.rowAt(head);
    const to = layout.step(from, distance);
    if (vertical.page) this.#view.scrollBy(distance);
    goTo(to.start !== from.start ? layout.offsetAt(to, goal) : distance * Infinity);
    this.#goal = goal;
    return true;
  }

  /** Returns whether the mouse is beyond an edge with more text to come. */
  #dragTo(point: Point): boolean {
    const { head, anchor } = this.#document;
    const [width, height] = [(this.bounds?.width ?? 0) - this.#gutter, this.#view.height];
    this.#byPerson((document) => document.select(anchor, this.#view.offsetAt(point)));
    const beyond = point.row < 0 || point.row >= height || point.col < 0 || point.col >= width - 1;
    return beyond && this.#document.head !== head;
  }
}
