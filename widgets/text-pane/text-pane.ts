import { clamp, type Point } from '../../src/cells/geometry.js';
import { type Command, runCommandFor } from '../../src/desktop/commands.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
import type { Widget } from '../../src/desktop/widget/widget.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { takeColumns } from '../../src/text/fit.js';
import { graphemes, textWidth } from '../../src/text/graphemes.js';
import { copyOn } from '../clipboard.js';
import { Repeater } from '../repeater.js';
import { distanceOf, ScrollBar, type ScrollStep, wheelTurn } from '../scroll-bar.js';
import type { Ink, Lines } from './line.js';
import { isBefore, LineWindow, type Place } from './line-window.js';
import { Selection, type Spot, wordAt } from './selection.js';

/** How far each key scrolls, when a page is this long. With Shift it selects. */
const SCROLLS = new Map<string, (page: number) => number>([
  ['up', () => -1],
  ['down', () => 1],
  ['pageup', (page) => -page],
  ['pagedown', (page) => page],
  ['home', () => -Infinity],
  ['end', () => Infinity],
]);

/** How far each key moves lines that do not wrap. */
const PANS = new Map([
  ['left', -8],
  ['right', 8],
]);

/** Lines that a person scrolls, selects and copies. A log and a Markdown view each draw and route input through one. */
export class TextPane {
  readonly view: LineWindow;
  readonly commands: Command[];
  wraps = true;
  /** The link that is lit. */
  litLink: number | undefined;
  #selection: Selection | undefined;
  /** A selection holds a view that was following the end, for as long as that is not scrolled. */
  #paused = false;
  /** The first column in view, and the furthest that it can go. */
  #left = 0;
  #mostLeft = 0;
  #pressed: Point | undefined;
  readonly #repeater: Repeater;
  readonly #bar = new ScrollBar({
    orientation: 'vertical',
    onScroll: (position, step) => this.#scroll(position, step),
  });

  constructor(
    private readonly widget: Widget,
    private readonly lines: Lines,
    grows: boolean,
  ) {
    this.view = new LineWindow(lines, grows);
    this.#repeater = new Repeater(widget);
    this.commands = [
      { label: '&Copy', key: ['ctrl+c', 'ctrl+insert'], enabled: () => this.selecting, run: () => this.#copy() },
      { label: 'Select &all', key: 'ctrl+a', enabled: () => lines.end > lines.first, run: () => this.#selectAll() },
    ];
  }

  /** The bar's column is always kept, or its coming and going would change how lines wrap. */
  static textWidth(width: number): number {
    return width - (width > 2 ? 1 : 0);
  }

  get selecting(): boolean {
    return this.#selection?.isEmpty === false;
  }

  deselect(): void {
    if (this.#paused) this.view.following = true;
    this.#selection = undefined;
    this.#paused = false;
    this.widget.invalidate();
  }

  /** Returns how many rows it has filled. */
  draw(canvas: Canvas): number {
    const { lines, view } = this;
    const width = TextPane.textWidth(canvas.width);
    view.width = this.wraps ? Math.max(1, width) : Infinity;
    view.height = Math.max(1, canvas.height);
    const { top, bottom } = view;
    const places: Place[] = [];
    for (let place = top; place.line < lines.end && places.length < view.height; place = view.step(place, 1))
      places.push(place);
    this.#mostLeft = this.wraps
      ? 0
      : Math.max(0, ...places.map(({ line }) => textWidth(lines.at(line).shown.text) - width));
    this.#pan(0);
    for (const [row, place] of places.entries()) this.#drawRow(canvas.region({ row, width, height: 1 }), place);

    const [total, position] = [lines.end - lines.first, view.measure(top)];
    this.#bar.show(total, view.measure(bottom) - position, position);
    if (this.#bar.visible < total && width < canvas.width) canvas.drawChild(this.#bar, { col: width });
    return places.length;
  }

  /** An application may have its own use for the keys that select. */
  yieldsKey({ name }: KeyEvent): boolean {
    return name === 'ctrl+a' || (name.startsWith('shift+') && SCROLLS.has(name.slice('shift+'.length)));
  }

  onKey(key: KeyEvent): boolean {
    const { name } = key;
    const rows = SCROLLS.get(name.replace('shift+', ''))?.(this.view.height);
    const pan = this.wraps ? undefined : PANS.get(name);
    if (rows !== undefined && name.startsWith('shift+')) this.#selectRows(rows);
    else if (rows !== undefined) this.#scrollBy(rows);
    else if (pan !== undefined) this.#pan(pan);
    else if (name === 'escape' && this.selecting) this.deselect();
    else return runCommandFor(key, this.commands);
    return true;
  }

  onMouse(mouse: MouseEvent): boolean {
    const { action, button, clicks, shift } = mouse;
    if (action === 'wheel') {
      const { rows, cols } = wheelTurn(mouse);
      this.#scrollBy(rows);
      this.#pan(cols);
      return true;
    }
    if (button !== 'left' || this.lines.end === this.lines.first) return false;
    this.#repeater.stop();
    if (action === 'drag') this.#repeater.start(() => this.#dragTo(mouse));
    else if (action === 'release' && !this.selecting) this.deselect();
    if (action !== 'press') return true;
    const spot = this.#spotAt(mouse);
    this.#pressed = mouse;
    if (shift && this.#selection) this.#selection.head = this.#spotAt(mouse, true);
    else if (clicks === 2) {
      const [start, end] = wordAt(this.lines.at(spot.line).shown.text, spot.offset);
      this.#select({ line: spot.line, offset: start }, { line: spot.line, offset: end });
    } else this.#select(spot, spot);
    return true;
  }

  /** How the character in a cell looks, if there is one. */
  inkAt(point: Point): Ink | undefined {
    const place = this.view.step(this.view.top, point.row);
    if (place.line >= this.lines.end || point.col < this.lines.at(place.line).indent) return undefined;
    const { line, offset } = this.#spotAt(point);
    if (offset >= this.view.rowsOf(line)[place.row][1]) return undefined;
    return this.lines.at(line).pieces([offset, offset + 1])[0];
  }

  /** Scrolls as little as will show a row. */
  reveal(place: Place): void {
    const { view } = this;
    if (isBefore(place, view.top)) view.show(place);
    else if (!isBefore(place, view.bottom)) view.show(view.step(place, 1 - view.height));
  }

  #drawRow(row: Canvas, place: Place): void {
    const line = this.lines.at(place.line);
    const ranges = this.view.rowsOf(place.line);
    const [start, end] = ranges[place.row];
    if (line.margin) row.write(0, 0, place.row === 0 ? line.margin.first : line.margin.rest);
    const body = row.region({ col: line.indent }, line.ground);
    if (line.ground) body.fill();
    const role: Role = this.widget.focused ? 'selection' : 'inactiveSelection';
    const lit = (piece: Ink): Ink =>
      piece.linkIndex === (this.litLink ?? NaN) ? { style: [piece.style, role].flat() } : {};
    body.write(
      0,
      -this.#left,
      line.pieces([start, end]).map((piece) => ({ ...piece, ...lit(piece) })),
    );

    const [from, to] = this.#selection?.rangeIn(place.line) ?? [0, 0];
    const columnOf = (offset: number): number => textWidth(line.shown.text.slice(start, clamp(offset, start, end)));
    const lineEnd = to === Infinity && place.row === ranges.length - 1 ? 1 : 0;
    if (from < to)
      body.highlight({ col: columnOf(from) - this.#left, width: columnOf(to) - columnOf(from) + lineEnd }, role);
  }

  /** The spot before the character in a cell, or `after` it. */
  #spotAt({ row, col }: Point, after = false): Spot {
    const { view, lines } = this;
    const place = view.step(view.top, row);
    if (place.line >= lines.end) return this.#endSpot;
    const line = lines.at(place.line);
    const [start, end] = view.rowsOf(place.line)[place.row];
    const column = col + this.#left - line.indent;
    const offset = start + takeColumns(line.shown.text.slice(start, end), column).length;
    const [under = ''] =
      after && column >= 0 ? graphemes(line.shown.text.slice(offset, Math.min(end, offset + 64))) : [];
    return { line: place.line, offset: offset + under.length };
  }

  get #endSpot(): Spot {
    const line = this.lines.end - 1;
    return { line, offset: this.lines.at(line).shown.text.length };
  }

  #select(anchor: Spot, head: Spot): void {
    this.#paused ||= this.view.following;
    this.view.following = false;
    this.#selection = new Selection(anchor, head);
    this.widget.invalidate();
  }

  #selectAll(): void {
    this.#select({ line: this.lines.first, offset: 0 }, this.#endSpot);
  }

  /** Takes in whole rows: from the bottom of the view upwards, or from its top downwards. */
  #selectRows(rows: number): void {
    const { view, lines } = this;
    if (lines.end === lines.first) return;
    const startOf = ({ line, row }: Place): Spot => ({
      line,
      offset: line < lines.end ? view.rowsOf(line)[row][0] : 0,
    });
    const begun = startOf(rows < 0 ? view.bottom : view.top);
    const { anchor, head } = this.#selection ?? { anchor: begun, head: begun };
    const line = clamp(head.line, lines.first, lines.end);
    const row = line < lines.end ? view.rowsOf(line).findLastIndex(([start]) => start <= head.offset) : 0;
    const reached = view.step({ line, row }, rows);
    this.#select(anchor, startOf(reached));
    this.reveal(rows < 0 ? reached : view.step(reached, -1));
  }

  /** Returns whether the mouse is beyond an edge with more text to come. */
  #dragTo(point: Point): boolean {
    const { view } = this;
    const [selection, pressed, before] = [this.#selection, this.#pressed, view.measure(view.top)];
    if (!selection || (selection.isEmpty && pressed?.row === point.row && pressed.col === point.col)) return false;
    const row = clamp(point.row, 0, view.height - 1);
    if (row !== point.row) this.#scrollBy(point.row - row);
    const { line, offset } = this.#spotAt({ row, col: point.col });
    const forwards = (line - selection.anchor.line || offset - selection.anchor.offset) >= 0;
    selection.head = this.#spotAt({ row, col: point.col }, forwards);
    return view.measure(view.top) !== before;
  }

  /** The selection goes, so that the next Ctrl-C interrupts. */
  #copy(): void {
    copyOn(this.widget.desktop, this.#selection?.textIn(this.lines) ?? '');
    this.deselect();
  }

  #pan(cols: number): void {
    this.#left = clamp(this.#left + cols, 0, this.#mostLeft);
  }

  #scrollBy(rows: number): void {
    this.#paused &&= rows === 0;
    if (Number.isFinite(rows)) this.view.scrollBy(rows);
    else this.view.scrollTo(Math.max(0, rows));
  }

  #scroll(position: number, step: ScrollStep): void {
    this.#paused = false;
    if (step !== 'drag') this.view.scrollBy(distanceOf(step, this.view.height));
    else this.view.scrollTo(position < this.#bar.total - this.#bar.visible ? position : Infinity);
  }
}
