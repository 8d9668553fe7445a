import type { Size } from '../../src/cells/geometry.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import { overlaid, type StyledText } from '../../src/desktop/drawing/styled.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
import { TypeAhead } from '../../src/desktop/widget/type-ahead.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { Control } from '../control.js';
import { isEndless, ROWS_OF_GREEDY_CHILD } from '../layout-sizes.js';
import { Repeater } from '../repeater.js';
import { ScrollBar, wheelTurn } from '../scroll-bar.js';
import { fitted, PENDING } from './cell-text.js';
import { LateRows, type RowOrigin } from './late-rows.js';
import { Marks } from './marks.js';
import { RowCursor } from './row-cursor.js';
import { isArray, type RowSource } from './source.js';
import { searchOf } from './search.js';

/** What a list, a table and a tree have in common. */
export interface RowViewOptions {
  /** Shown when there are no rows. */
  placeholder?: string;
  disabled?: boolean;
}

const MOST_ROWS_LAID_OUT = 100;

const MOVES = new Map<string, (cursor: RowCursor) => void>([
  ['up', (cursor) => cursor.current--],
  ['down', (cursor) => cursor.current++],
  ['pageup', (cursor) => cursor.page(-1)],
  ['pagedown', (cursor) => cursor.page(1)],
  ['home', (cursor) => (cursor.current = 0)],
  ['end', (cursor) => (cursor.current = Infinity)],
  ['ctrl+home', (cursor) => (cursor.current = 0)],
  ['ctrl+end', (cursor) => (cursor.current = Infinity)],
]);

const MARKING = new Map<string, (marks: Marks, cursor: RowCursor) => void>([
  ['space', (marks, cursor) => marks.toggle(cursor.current)],
  ['insert', (marks, cursor) => marks.toggle(cursor.current++)],
  ['ctrl+a', (marks) => marks.toggleAll()],
]);

/** Rows with a cursor, a scroll bar, marks and type-ahead. Positions count the rows in the order shown. */
export abstract class RowView extends Control {
  /** @internal */
  protected readonly cursor = new RowCursor(() => this.rowCount);
  /** @internal Present when several rows can be selected. */
  protected readonly marks: Marks | undefined;
  #placeholder: string;
  /** Where the rows start in the widget. */
  #firstRow = 0;
  #dragging = false;
  readonly #late = new LateRows(
    this,
    this.cursor,
    (position) => this.originOf(position),
    () => this.notify('current'),
  );
  readonly #typeAhead = new TypeAhead();
  readonly #repeater = new Repeater(this);
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: (top) => (this.cursor.top = top) });

  constructor({ placeholder = '', disabled = false }: RowViewOptions, multiple = false) {
    super(disabled);
    this.#placeholder = placeholder;
    this.marks = multiple ? new Marks(() => this.rowCount) : undefined;
  }

  /** @internal Draws one row on a canvas of its own, and returns the column of its cursor. */
  protected abstract drawRow(canvas: Canvas, position: number, highlight: Role | undefined): number;
  /** @internal The rows as the program gave them. */
  protected abstract get source(): RowSource<unknown>;
  /** @internal What type-ahead compares. */
  protected abstract textAt(position: number): string | undefined;
  /** @internal The columns between the gutter and a row's text. */
  protected indentAt?(position: number): number;
  /** @internal Tells the program what a person did. */
  protected abstract notify(event: 'current' | 'select'): void;

  get placeholder(): string {
    return this.#placeholder;
  }

  set placeholder(placeholder: string) {
    this.#placeholder = placeholder;
    this.invalidate();
  }

  override measure(room: Size): Size {
    // A source or a long array scrolls by itself in a `ScrollView`, which would otherwise make it fetch every row.
    const scrollsItself = isEndless(room.height) && (!isArray(this.source) || this.rowCount > MOST_ROWS_LAID_OUT);
    if (!scrollsItself) return this.measureRows(room);
    return { width: this.measureRows({ width: room.width, height: ROWS_OF_GREEDY_CHILD }).width, height: room.height };
  }

  /** @internal As wide as the widest of the first rows, those that would fill the room. */
  protected measureRows(room: Size): Size {
    const height = Math.min(room.height, Math.max(1, this.rowCount));
    let widest = this.rowCount === 0 ? textWidth(this.#placeholder) : 0;
    for (let position = 0; position < Math.min(height, this.rowCount); position++) {
      const text = fitted(this.textAt(position) ?? PENDING, room.width);
      widest = Math.max(widest, (this.indentAt?.(position) ?? 0) + textWidth(text));
    }
    return { width: Math.min(room.width, this.gutter + widest + 1 + this.barWidth(room.width, height)), height };
  }

  draw(canvas: Canvas): void {
    this.drawRows(canvas, 0, canvas.height);
  }

  override onMount(): (() => void) | void {
    return () => this.#late.hidden();
  }

  /** @internal Where the row at a position comes from. */
  protected originOf(position: number): RowOrigin {
    return [this.source, position];
  }

  /** @internal Tells the program of the current row, now or when that has come. */
  protected tellCurrent(): void {
    this.#late.told();
    this.notify('current');
  }

  /** @internal */
  protected get rowCount(): number {
    return this.source.length;
  }

  /** @internal The columns before a row's text. */
  protected get gutter(): number {
    return this.marks ? 2 : 1;
  }

  /** @internal */
  protected get currentRole(): Role {
    return this.focused ? 'selection' : 'inactiveSelection';
  }

  /** @internal The columns that the scroll bar takes beside so many rows. */
  protected barWidth(width: number, height: number): number {
    return this.rowCount > height && width > 2 ? 1 : 0;
  }

  /** @internal The look of a row's text: its own, unless the state of the row says more. */
  protected rowLook(own: Look | undefined, highlight: Role | undefined): Look | undefined {
    return highlight || this.disabled ? undefined : own;
  }

  /** @internal A row's text, whose own colours give way as its look does. */
  protected rowText(text: StyledText, highlight: Role | undefined): StyledText {
    return overlaid(text, this.disabled ? 'disabled' : highlight);
  }

  /** @internal */
  protected drawRows(canvas: Canvas, row: number, height: number): void {
    const { cursor } = this;
    const width = canvas.width - this.barWidth(canvas.width, height);
    const body = canvas.region({ row, width, height }, this.disabled ? 'disabled' : undefined);
    const marked = this.marks?.set;
    this.#firstRow = row;
    cursor.height = body.height;
    const { top, bottom, current, length } = cursor;
    if (length === 0) body.write(0, 1, truncate(this.#placeholder, width - 1), 'muted');
    for (let position = top; position < bottom; position++) {
      const isMarked = marked?.has(position);
      const lit = position === current && !this.disabled;
      const highlight = lit ? this.currentRole : undefined;
      const line = body.region(
        { row: position - top, height: 1 },
        highlight ?? this.rowLook(isMarked ? 'accent' : undefined, highlight),
      );
      if (highlight) line.fill();
      if (isMarked) line.write(0, 0, '✓');
      const col = this.drawRow(line, position, highlight);
      this.#late.drawFailure(line, position, this.gutter + (this.indentAt?.(position) ?? 0));
      if (lit) line.setCursor(0, Math.min(col, width - 1), { visible: false });
    }
    this.#late.drawn();
    this.#bar.show(length, height, top);
    if (width < canvas.width) canvas.drawChild(this.#bar, { row, col: width, height });
  }

  override onKey({ name, text }: KeyEvent): boolean {
    const { cursor, marks } = this;
    if (this.disabled) return false;
    if (text !== undefined && (name !== 'space' || this.finding) && this.#find(text)) return true;
    if (text === undefined || name === 'space') this.#typeAhead.typed = '';
    const move = MOVES.get(name.replace('shift+', ''));
    const mark = MARKING.get(name);
    if (move) this.#move(() => move(cursor), name.includes('shift+'));
    else if (mark && marks) this.byPerson(() => mark(marks, cursor));
    else return name === 'enter' && (this.#late.retry() || this.activate());
    return true;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { action } = mouse;
    const row = mouse.row - this.#firstRow;
    if (this.disabled) return false;
    if (action === 'wheel') {
      this.cursor.top += wheelTurn(mouse).rows;
      return true;
    }
    if (action === 'press') return this.#press({ ...mouse, row });
    this.#repeater.stop();
    if (action === 'drag' && this.#dragging) this.#repeater.start(() => this.#dragTo(row));
    return true;
  }

  /** @internal Acts on the current row. Returns false if nothing does, so that Enter can go to a default button. */
  protected abstract activate(): boolean;

  /** @internal A press on a row, which is now the current one. Returns true if that is all that it should do. */
  protected pressedAt?(col: number): boolean;

  /** @internal Whether a word is being typed to find a row, so that signs and spaces belong to it. */
  protected get finding(): boolean {
    return this.#typeAhead.typed !== '';
  }

  /** @internal Makes a change, and tells the program what came of it. */
  protected byPerson(change: () => void): void {
    const { current } = this.cursor;
    const marked = this.marks?.set;
    change();
    const moved = this.cursor.current !== current;
    const reselected = marked ? !this.marks?.set.equals(marked) : moved;
    if (moved) this.tellCurrent();
    if (reselected) this.notify('select');
  }

  #move(move: () => void, extending = false): void {
    this.byPerson(() => {
      const from = this.cursor.current;
      move();
      if (extending) this.marks?.extend(from, this.cursor.current);
      else this.marks?.endRun();
    });
  }

  /** A letter that starts no row is left for the window's hotkeys. */
  #find(letter: string): boolean {
    const search = searchOf(this.source, this.cursor, (position) => this.textAt(position));
    const begun = this.finding;
    const found = this.#typeAhead.type(letter, this.cursor.current, search, this.desktop);
    if (found >= 0) this.#move(() => (this.cursor.current = found));
    return found >= 0 || (begun && letter !== ' ');
  }

  #press({ row, col, button, clicks, shift, ctrl }: MouseEvent): boolean {
    const { cursor, marks } = this;
    const position = cursor.top + row;
    const left = button === 'left';
    this.#typeAhead.typed = '';
    this.#dragging = left && row >= 0 && position < cursor.bottom;
    if (row < 0 || position >= cursor.bottom) return left;
    this.#move(() => (cursor.current = position), shift && left);
    // Another button only points at the row, and goes on to whatever opens a context menu.
    if (!left) return false;
    if (marks && (ctrl || col < this.gutter)) this.byPerson(() => marks.toggle(position));
    else if (!this.pressedAt?.(col) && clicks === 2 && !this.#late.retry()) this.activate();
    return true;
  }

  /** Returns whether the mouse is beyond an edge with more rows to come. */
  #dragTo(row: number): boolean {
    const { cursor } = this;
    const from = cursor.current;
    const to = cursor.top + row;
    if (to !== from) this.#move(() => (cursor.current = to), true);
    return cursor.current !== from && (row < 0 || row >= cursor.height);
  }
}
