import { ALIGN, checkArgument, checkOptions, LOOK, NUMBER, STYLED, TEXT, WIDGET } from '../../arguments.js';
import { contains, type Size } from '../../cells/geometry.js';
import { type Style, styleOf } from '../../cells/style.js';
import { type Align, alignedColumn, expandTabs, wrap } from '../../text/fit.js';
import { graphemes, textWidth } from '../../text/graphemes.js';
import { plainOf, type Range, sliceRanges } from '../../text/pieces.js';
import { type Look, penForLook } from '../drawing/canvas.js';
import type { Desktop } from '../desktop.js';
import { shownText, type StyledText } from '../drawing/styled.js';
import { attempt } from '../failures.js';
import type { Pane, WindowState } from './pane.js';
import type { Widget } from '../widget/widget.js';
import { checkBounds } from './window-options.js';

/** A window on a desktop. Writes and reads count rows and columns from the first cell inside the frame. */
export class Window {
  readonly desktop: Desktop;
  readonly #pane: Pane;
  /** The row of the next `writeLine`. */
  #nextLine = 0;

  /** @internal */
  constructor(desktop: Desktop, pane: Pane) {
    this.desktop = desktop;
    this.#pane = pane;
  }

  get row(): number {
    return this.#pane.bounds.row;
  }

  get col(): number {
    return this.#pane.bounds.col;
  }

  get width(): number {
    return this.#pane.bounds.width;
  }

  get height(): number {
    return this.#pane.bounds.height;
  }

  /** The size inside the frame. */
  get innerWidth(): number {
    return this.#pane.interior.width;
  }

  get innerHeight(): number {
    return this.#pane.interior.height;
  }

  get visible(): boolean {
    return this.#pane.visible;
  }

  /** Whether it is the window that gets the keys. */
  get active(): boolean {
    return this.#pane.scene.stack.active === this.#pane;
  }

  get state(): WindowState {
    return this.#pane.state;
  }

  get closed(): boolean {
    return this.#pane.closed;
  }

  get title(): string {
    return plainOf(this.#pane.options.title ?? '');
  }

  set title(title: StyledText) {
    if (Array.isArray(title)) checkArgument('title', title, STYLED);
    this.#pane.options.title = title;
    this.#pane.frameStale = true;
    this.#pane.scene.changed(this.visible);
  }

  /** The widget that fills it. */
  get content(): Widget | undefined {
    return this.#pane.tree.root;
  }

  set content(content: Widget | undefined) {
    if (content) checkArgument('content', content, WIDGET);
    if (this.closed) return;
    this.#alter(() => {
      const { tree } = this.#pane;
      if (content) tree.root = content;
      else tree.dispose();
      this.clear();
      this.#pane.frameStale = tree.stale = true;
    });
  }

  /** Writes one line of text. What falls outside the window is left out, and control characters show as marks. */
  write(row: number, col: number, text: StyledText, style?: Look): void {
    checkArgument('row', row, NUMBER);
    checkArgument('col', col ?? 0, NUMBER);
    const start = Math.max(0, Math.floor(col));
    const end = this.#pane.canvas.write(row, col, shownText(text), style);
    if (end > start) this.#pane.wrote(Math.floor(row), start, end - start, 1);
  }

  /** Writes text at the left, in the middle or at the right of a row. */
  writeAligned(row: number, align: Align, text: StyledText, style?: Look): void {
    checkArgument('align', align, ALIGN);
    this.write(row, alignedColumn(textWidth(expandTabs(shownText(text))), this.innerWidth, align), text, style);
  }

  /** Writes text downwards, a character in each row. */
  writeVertical(row: number, col: number, text: StyledText, style?: Look): void {
    const shown = shownText(text);
    let end = 0;
    const ranges = graphemes(plainOf(shown)).map(({ length }): Range => [end, (end += length)]);
    for (const [i, grapheme] of sliceRanges(shown, ranges).entries()) this.write(row + i, col, grapheme, style);
  }

  /** Writes text below that of the last call, wrapped to the window, and scrolls when the window is full. */
  writeLine(text: StyledText = '', style?: Look): void {
    const { interior, cells, canvas } = this.#pane;
    const { width, height } = interior;
    if (width === 0 || height === 0) return;
    const lines = wrap(shownText(text), width).slice(-height);
    const start = Math.min(this.#nextLine, height);
    const scroll = Math.max(0, start + lines.length - height);
    if (scroll > 0) cells.copy(cells, { ...interior, row: interior.row + scroll, height: height - scroll }, -scroll);
    canvas.fill({ row: start - scroll, height: lines.length });
    for (const [i, line] of lines.entries()) canvas.write(start - scroll + i, 0, line, style);
    this.#nextLine = start - scroll + lines.length;
    this.#pane.wrote(scroll > 0 ? 0 : start, 0, width, scroll > 0 ? height : lines.length);
  }

  /** Fills the inside with spaces or with a character. A `style` becomes the one that later writes start from. */
  clear(options: { style?: Look; fill?: string } = {}): void {
    const { style, fill } = checkOptions(options, { style: LOOK, fill: TEXT });
    const pane = this.#pane;
    const { theme } = pane;
    if (style) pane.setPen(penForLook(style, theme, penForLook(['window', pane.options.style], theme)));
    pane.canvas.fill({}, undefined, fill);
    this.#nextLine = 0;
    pane.wrote(0, 0, this.innerWidth, this.innerHeight);
  }

  /** The text in `width` columns of a row, or in the rest of it. */
  read(row: number, col = 0, width = Infinity): string {
    const pane = this.#pane;
    pane.scene.together(() => pane.refresh());
    const { border } = pane;
    const from = Math.max(0, Math.floor(col));
    const to = Math.min(this.innerWidth, Math.floor(col + width));
    if (!(row >= 0 && row < this.innerHeight)) return '';
    return pane.cells.text(border + Math.floor(row), border + from, border + to);
  }

  /** The style of a cell, or undefined outside the window. */
  styleAt(row: number, col: number): Style | undefined {
    const pane = this.#pane;
    pane.scene.together(() => pane.refresh());
    const cell = { row: pane.border + Math.floor(row), col: pane.border + Math.floor(col) };
    return contains(pane.interior, cell) ? styleOf(pane.cells.penAt(cell.row, cell.col)) : undefined;
  }

  /** Shows it, on top of the others. */
  show(): void {
    this.#alter(() => {
      this.#pane.visible = true;
      this.raise();
    });
  }

  hide(): void {
    this.#alter(() => (this.#pane.visible = false));
  }

  /** Puts it on top of the others, which makes it the active one. */
  raise(): void {
    if (this.state === 'minimized') this.restore();
    this.#alter(() => this.#pane.scene.stack.raise(this.#pane));
  }

  /** Moves its outer corner to a place on the screen, or beyond it. */
  moveTo(row: number, col: number): void {
    checkBounds({ row, col });
    if (this.state === 'zoomed') this.restore();
    this.#pane.place({ row, col });
  }

  /** Changes its outer width, its height or both. What still fits inside is kept. */
  resize(options: Partial<Size>): void {
    const { width, height } = checkOptions(options, {});
    checkBounds({ width: width ?? this.width, height: height ?? this.height });
    if (this.state === 'zoomed') this.restore();
    this.#pane.place({ width: width ?? this.width, height: height ?? this.height });
  }

  /** Gives it all the room on the desktop. */
  zoom(): void {
    this.#pane.scene.setState(this.#pane, 'zoomed');
  }

  /** Leaves only its title, at the bottom of the screen. A modal window cannot be minimised. */
  minimize(): void {
    if (this.#pane.kind === 'normal') this.#pane.scene.setState(this.#pane, 'minimized');
  }

  /** Undoes `zoom` and `minimize`. */
  restore(): void {
    this.#pane.scene.setState(this.#pane, 'normal');
  }

  /** Takes it off the desktop for good, without asking `canClose`. Later calls on it show nothing. */
  close(): void {
    if (this.closed) return;
    this.#pane.scene.remove(this.#pane);
    attempt(this.desktop, () => this.#pane.options.onClose?.());
  }

  #alter(change: () => void): void {
    this.#pane.scene.alter(this.#pane, change);
  }
}
