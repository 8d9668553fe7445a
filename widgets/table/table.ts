import { checkOptions } from '../../src/arguments.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { attempt } from '../../src/desktop/failures.js';
import { MullionError } from '../../src/errors.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { textWidth } from '../../src/text/graphemes.js';
import { type Later, whenReady } from '../later.js';
import type { RowOrigin } from '../rows/late-rows.js';
import type { RowSelection } from '../rows/marks.js';
import { RangeSet } from '../rows/range-set.js';
import { checkRows, isArray, type RowSource } from '../rows/source.js';
import { CellEditor } from './cell-editor.js';
import { Column, type TableColumn } from './column.js';
import { Grid } from './grid.js';
import { TABLE_OPTIONS, type TableOptions, type TableSort, type TableSource } from './options.js';
import { RowOrder } from './row-order.js';

/** The keys that keep an edit, and how far each then goes by rows and by editable columns. */
const KEEPING_KEYS = new Map([
  ['enter', { rows: 0, columns: 0 }],
  ['up', { rows: -1, columns: 0 }],
  ['down', { rows: 1, columns: 0 }],
  ['tab', { rows: 0, columns: 1 }],
  ['shift+tab', { rows: 0, columns: -1 }],
]);

/** Rows under a header, which can be sorted, selected and edited. */
export class Table<Row> extends Grid<Row> {
  onCurrent: TableOptions<Row>['onCurrent'];
  onActivate: TableOptions<Row>['onActivate'];
  onSelect: TableOptions<Row>['onSelect'];
  onSort: TableOptions<Row>['onSort'];
  onEdit: TableOptions<Row>['onEdit'];
  #rows: readonly Row[] | TableSource<Row>;
  #sort: TableSort | undefined;
  #order = new RowOrder();
  #editor: CellEditor<Row> | undefined;
  readonly #style: TableOptions<Row>['style'];

  constructor(options: TableOptions<Row>) {
    options = checkOptions(options, TABLE_OPTIONS);
    super(options);
    this.#rows = checkRows('rows', options.rows ?? []);
    this.#style = options.style;
    this.onCurrent = options.onCurrent;
    this.onActivate = options.onActivate;
    this.onSelect = options.onSelect;
    this.onSort = options.onSort;
    this.onEdit = options.onEdit;
    if (options.sort) this.sort = options.sort;
    if (options.current !== undefined) this.current = options.current;
    if (options.selected) this.selected = options.selected;
  }

  /** Setting them sorts them, keeps the cursor's place and clears the marks. */
  get rows(): readonly Row[] | TableSource<Row> {
    return this.#rows;
  }

  set rows(rows: readonly Row[] | TableSource<Row>) {
    this.#rows = checkRows('rows', rows);
    if (this.marks) this.marks.set = new RangeSet();
    if (!this.#sortable) this.#sort = undefined;
    this.#order = new RowOrder();
    if (this.#sort) this.#reorder();
    this.#followEditedRow();
    if (this.#editor && this.#editor.row !== this.currentRow) this.leaveCell();
    this.invalidate();
  }

  /** Each has the width that it has now, so they can be saved and set again. Setting them ends the sort. */
  override get columns(): readonly TableColumn<Row>[] {
    return super.columns;
  }

  override set columns(columns: readonly TableColumn<Row, StyledText>[]) {
    const made = columns.map((column) => new Column(column));
    if (this.#sort) this.sort = undefined;
    this.leaveCell();
    this.shownColumns = made;
    this.layout.spans = [];
    this.currentColumn = 0;
  }

  /** The index of the row under the cursor, or -1 when there are none. */
  get current(): number {
    return this.#freshOrder().indexAt(this.cursor.current);
  }

  set current(index: number) {
    if (index !== this.current) this.leaveCell();
    this.cursor.current = this.#freshOrder().positionOf(index);
    this.marks?.endRun();
    this.invalidate();
  }

  /** The row under the cursor. */
  get currentRow(): Row | undefined {
    return this.current < 0 ? undefined : this.#rows.at(this.current);
  }

  get selected(): RowSelection {
    return this.#freshOrder().indexesOf(this.marks?.set ?? RangeSet.from([this.cursor.current]));
  }

  set selected(indexes: Iterable<number>) {
    if (this.marks) this.marks.set = this.#freshOrder().positionsOf(indexes);
    else [this.current = this.current] = indexes;
    this.invalidate();
  }

  /** Setting it moves the cursor to the top. An array itself is left as it is. */
  get sort(): TableSort | undefined {
    return this.#sort;
  }

  set sort(order: TableSort | undefined) {
    if (order && !this.shownColumns[order.column]) {
      throw new MullionError('BAD_OPTION', `there is no column ${order.column} to sort by; they count from 0`);
    }
    if (order && !this.#sortable)
      throw new MullionError('UNSUPPORTED', 'these rows cannot be sorted; give their source a sort method');
    this.leaveCell();
    this.#sort = order && { ...order };
    this.#reorder();
    this.cursor.current = 0;
    this.invalidate();
  }

  get editing(): boolean {
    return this.#editor !== undefined;
  }

  /** Starts to edit the current cell. Returns false if it cannot be edited. */
  edit(): boolean {
    const column = this.shownColumns.at(this.currentColumn);
    const row = column?.options.editable && !this.disabled ? this.currentRow : undefined;
    if (!column || row === undefined) return false;
    this.#editor ??= new CellEditor<Row>(row, column, () => this.#keepEdit());
    this.#editor.focus();
    this.invalidate();
    return true;
  }

  override draw(canvas: Canvas): void {
    const { cursor } = this;
    this.#freshOrder();
    this.#followEditedRow();
    if (this.disabled || cursor.current < 0) this.leaveCell();
    if (this.#editor) {
      cursor.reveal();
      this.layout.moveTo(this.currentColumn, this.shownColumns.length);
    }
    super.draw(canvas);
    if (!this.#editor) return;
    const { col, width } = this.currentSpan ?? { col: 0, width: 0 };
    const row = 1 + cursor.current - cursor.top;
    // The editor grows over the next cells, so that all of the typed text shows.
    const shown = Math.min(Math.max(width, textWidth(this.#editor.text)) + 1, Math.max(width + 1, canvas.width - col));
    canvas.drawChild(this.#editor, { row, col, width: shown, height: Math.min(1, cursor.height) });
    this.#editor.drawError(canvas, row, col);
  }

  override onKey(key: KeyEvent): boolean {
    if (this.#editor) return this.#editingKey(key.name);
    if (key.name === 'f2') return this.edit();
    if (key.name === 'space' && !this.marks && !this.finding && this.#toggle()) return true;
    const types = key.text !== undefined && key.name !== 'space' && !this.columnAction(key);
    return types && this.edit() ? this.#toEditor((editor) => editor.onKey(key)) : super.onKey(key);
  }

  override onPaste(text: string): boolean {
    return this.edit() && this.#toEditor((editor) => editor.onPaste(text));
  }

  override onMouse(mouse: MouseEvent): boolean {
    return this.editing || super.onMouse(mouse);
  }

  /** An answer that was refused keeps the focus until it is put right or given up. */
  override onFocus(focused: boolean): void {
    if (focused) this.#editor?.focus();
  }

  /** @internal */
  override keepEdit(): Later<boolean> {
    if (!this.#editor) return true;
    return whenReady(this.#keepEdit(), (kept) => {
      if (!kept) this.#editor?.focus();
      return kept;
    });
  }

  /** @internal */
  protected get source(): RowSource<Row> {
    return this.#rows;
  }

  /** @internal */
  protected rowAt(position: number): Row | undefined {
    return this.#rows.at(this.#order.indexAt(position));
  }

  /** @internal */
  protected override originOf(position: number): RowOrigin {
    return [this.#rows, this.#order.indexAt(position)];
  }

  /** @internal */
  protected lookOf(row: Row, position: number): Look | undefined {
    return this.#style?.(row, this.#order.indexAt(position));
  }

  /** @internal */
  protected sortBy(column: number, descending: boolean | undefined): void {
    if (!this.#sortable || this.shownColumns[column].options.sortable === false) return;
    const order = { column, descending: descending ?? (this.#sort?.column === column && !this.#sort.descending) };
    const [current, marked] = [this.current, this.selected.size];
    this.currentColumn = column;
    this.sort = order;
    attempt(this.desktop, () => this.onSort?.(this.shownColumns[column].keyed(order)));
    const moved = this.current !== current || !isArray(this.#rows);
    if (moved) this.tellCurrent();
    if (this.marks ? this.selected.size !== marked : moved) this.notify('select');
  }

  /** @internal */
  protected notify(event: 'current' | 'select'): void {
    const row = event === 'current' && this.onCurrent ? this.currentRow : undefined;
    if (event === 'select') attempt(this.desktop, () => this.onSelect?.(this.selected));
    else if (row !== undefined) attempt(this.desktop, () => this.onCurrent?.(row, this.current));
  }

  /** @internal */
  protected activate(): boolean {
    if (this.edit()) return true;
    const row = this.onActivate && this.currentRow;
    if (row !== undefined) attempt(this.desktop, () => this.onActivate?.(row, this.current));
    return row !== undefined;
  }

  /** @internal */
  protected leaveCell(): void {
    const hadFocus = this.#editor?.containsFocus;
    this.#editor = undefined;
    if (hadFocus) this.focus();
    this.invalidate();
  }

  get #sortable(): boolean {
    return isArray(this.#rows) || this.#rows.sort !== undefined;
  }

  /** An array's marks stay with their rows. A source's cannot, since nothing says where its rows went. */
  #reorder(): void {
    const [rows, sort, marks] = [this.#rows, this.#sort, this.marks];
    if (isArray(rows)) {
      const marked = marks ? this.#order.indexesOf(marks.set) : [];
      this.#order = new RowOrder(sort && this.shownColumns[sort.column].sortedIndexes(rows, sort.descending === true));
      if (marks) marks.set = this.#order.positionsOf(marked);
    } else {
      if (marks) marks.set = new RangeSet();
      const sorted = Promise.resolve(rows.sort?.(sort && this.shownColumns[sort.column].keyed(sort)));
      void attempt(this.desktop, () => sorted.then(() => this.invalidate()));
    }
  }

  /** Sorts again if the array has grown or shrunk in place. */
  #freshOrder(): RowOrder {
    if (this.#order.indexes && this.#order.indexes.length !== this.#rows.length) {
      const current = this.#order.indexAt(this.cursor.current);
      this.#reorder();
      this.cursor.follow(this.#order.positionOf(current));
    }
    return this.#order;
  }

  /** An open cell goes with its row when an array gains or loses others, and is given up if the row has gone. */
  #followEditedRow(): void {
    const [rows, editor] = [this.#rows, this.#editor];
    if (!editor || !isArray(rows) || editor.row === this.currentRow) return;
    const index = rows.indexOf(editor.row);
    if (index < 0) this.leaveCell();
    else this.cursor.follow(this.#freshOrder().positionOf(index));
  }

  /** Turns an editable boolean over, by way of an edit so that its checks are made. */
  #toggle(): boolean {
    const [row, column] = [this.currentRow, this.shownColumns.at(this.currentColumn)];
    const value = row === undefined ? undefined : column?.valueIn(row);
    if (!column || typeof value !== 'boolean' || !this.edit() || !this.#editor) return false;
    this.#editor.value = column.answerFor(!value);
    return this.#editingKey('enter');
  }

  #toEditor(send: (editor: CellEditor<Row>) => boolean): boolean {
    return this.#editor !== undefined && send(this.#editor);
  }

  #editingKey(name: string): boolean {
    const next = KEEPING_KEYS.get(name);
    if (name === 'escape') this.leaveCell();
    if (!next) return name === 'escape';
    void whenReady(this.#keepEdit(), (kept) => {
      if (kept) this.byPerson(() => (this.cursor.current += next.rows));
      if (kept && next.columns !== 0) this.#editNext(next.columns);
    });
    return true;
  }

  /** Goes on to the next editable cell, or back, over the end of the row if need be. */
  #editNext(step: number): void {
    const editable = [...this.shownColumns.keys()].filter((index) => this.shownColumns[index].options.editable);
    const place = editable.indexOf(this.currentColumn) + step;
    const position = this.cursor.current + Math.floor(place / editable.length);
    if (!(position >= 0 && position < this.rowCount)) return;
    this.currentColumn = editable.at(place % editable.length) ?? 0;
    this.byPerson(() => (this.cursor.current = position));
    this.edit();
  }

  /** Returns false if the answer is refused, which leaves the cell open. */
  #keepEdit(): Later<boolean> {
    const editor = this.#editor;
    return whenReady(
      editor?.store(() => editor === this.#editor),
      (stored) => {
        if (!editor || !stored) return false;
        this.leaveCell();
        const { changed, value } = stored;
        if (changed)
          attempt(this.desktop, () =>
            this.onEdit?.({ row: editor.row, index: this.current, column: this.currentColumn, value }),
          );
        return true;
      },
    );
  }
}
