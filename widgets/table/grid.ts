import type { Size } from '../../src/cells/geometry.js';
import type { Canvas, Look } from '../../src/desktop/drawing/canvas.js';
import type { Role } from '../../src/desktop/drawing/theme.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { plainOf } from '../../src/text/pieces.js';
import { PENDING } from '../rows/cell-text.js';
import type { RowSource } from '../rows/source.js';
import { RowView } from '../rows/row-view.js';
import { ScrollBar, wheelTurn } from '../scroll-bar.js';
import { drawCell, ruleAfter } from './cells.js';
import { Column, type TableColumn } from './column.js';
import { ColumnLayout, type Span, totalWidth } from './column-layout.js';
import { Header } from './header.js';
import type { TableOptions, TableSort } from './options.js';

type ColumnAction = { move: number } | { widen: number } | { descending: boolean | undefined } | { fit: true };

const KEYS = new Map<string, ColumnAction>([
  ['left', { move: -1 }],
  ['right', { move: 1 }],
  ['ctrl+left', { move: -Infinity }],
  ['ctrl+right', { move: Infinity }],
  ['shift+left', { widen: -1 }],
  ['shift+right', { widen: 1 }],
  ['<', { widen: -1 }],
  ['>', { widen: 1 }],
  ['=', { fit: true }],
  ['^', { descending: undefined }],
  ['ctrl+up', { descending: false }],
  ['ctrl+down', { descending: true }],
]);

/** A table with fewer rows than this has none to spare for a scroll bar. */
const LOWEST_WITH_BAR = 4;

/** The columns of a table: their header, their widths, their scrolling and the drawing of their cells. */
export abstract class Grid<Row> extends RowView {
  /** @internal */
  protected abstract override get source(): RowSource<Row>;

  /** @internal */
  protected readonly layout: ColumnLayout;
  /** @internal */
  protected shownColumns: Column<Row>[];
  /** @internal */
  override readonly leastHeight = 2;
  /** The rows in view, which are asked for once in a drawing. */
  #inView: (Row | undefined)[] = [];
  readonly #wholeRow: boolean;
  readonly #header: Header<Row>;
  readonly #bar = new ScrollBar({ orientation: 'horizontal', onScroll: (columns) => this.layout.scrollTo(columns) });

  constructor(options: TableOptions<Row>) {
    super(options, options.multiple);
    this.#wholeRow = options.cursor === 'row';
    this.layout = new ColumnLayout(options.frozenColumns ?? 0);
    this.shownColumns = options.columns.map((column) => new Column(column));
    this.#header = new Header({
      layout: this.layout,
      columns: () => this.shownColumns,
      // With no cell lit, the title shows which column the keys sort and resize, once a person has chosen one.
      marked: () => (this.#wholeRow && this.focused && this.currentColumn > 0 ? this.currentColumn : undefined),
      order: () => this.sort,
      ready: () => !this.disabled && !this.editing,
      sortBy: (column) => this.sortBy(column, undefined),
    });
  }

  abstract get sort(): TableSort | undefined;
  /** Whether a cell is being edited. */
  abstract get editing(): boolean;
  /** @internal */
  protected abstract rowAt(position: number): Row | undefined;
  /** @internal */
  protected abstract lookOf(row: Row, position: number): Look | undefined;
  /** @internal A person's sort. With no direction, the second one by a column turns it round. */
  protected abstract sortBy(column: number, descending: boolean | undefined): void;

  /** The columns, each with the width that it has now. */
  get columns(): readonly TableColumn<Row>[] {
    return this.shownColumns.map(({ plainOptions, width }) => ({ ...plainOptions, width }));
  }

  /** The index of the column that the cursor is in. */
  get currentColumn(): number {
    return this.layout.current;
  }

  set currentColumn(column: number) {
    if (column !== this.currentColumn) this.leaveCell();
    this.layout.moveTo(column, this.shownColumns.length);
    this.invalidate();
  }

  get frozenColumns(): number {
    return this.layout.frozen;
  }

  set frozenColumns(count: number) {
    this.layout.frozen = count;
    this.invalidate();
  }

  /** @internal The program is about to move the cursor. */
  protected abstract leaveCell(): void;

  /** @internal */
  protected override measureRows(room: Size): Size {
    const rows = Math.max(1, this.rowCount);
    this.#look(0, Math.min(this.rowCount, room.height - 1));
    const width = this.gutter + totalWidth(this.shownColumns) + 1 + this.barWidth(room.width, room.height - 1);
    const height = 1 + rows + (width > room.width ? 1 : 0);
    return { width: Math.max(0, Math.min(room.width, width)), height: Math.min(room.height, height) };
  }

  override draw(canvas: Canvas): void {
    const { layout } = this;
    const full = Math.max(0, canvas.height - 1);
    this.#arrange(canvas.width, full);
    const height = layout.mostScrolled > 0 && canvas.height >= LOWEST_WITH_BAR ? full - 1 : full;
    if (height < full) this.#arrange(canvas.width, height);
    canvas.drawChild(this.#header, { height: Math.min(1, canvas.height) });
    this.drawRows(canvas, 1, height);
    if (height === full) return;
    const scrolling = this.shownColumns.length - layout.held;
    this.#bar.show(scrolling, scrolling - layout.mostScrolled, layout.scrolled);
    canvas.drawChild(this.#bar, { row: full, width: canvas.width - this.barWidth(canvas.width, height) });
  }

  override onKey(key: KeyEvent): boolean {
    const action = this.columnAction(key);
    const column = this.shownColumns.at(this.currentColumn);
    if (!action || !column) return super.onKey(key);
    if ('move' in action) this.currentColumn += action.move;
    else if ('descending' in action) this.sortBy(this.currentColumn, action.descending);
    else if ('fit' in action) column.resize(undefined);
    else
      column.resize(
        Math.max(column.shrinks ? 0 : column.width, this.currentSpan?.width ?? column.width) + action.widen,
      );
    return true;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { cols } = wheelTurn(mouse);
    if (mouse.action !== 'wheel' || cols === 0 || this.disabled) return super.onMouse(mouse);
    this.layout.scrollTo(this.layout.scrolled + Math.sign(cols));
    return true;
  }

  /** @internal */
  protected columnAction({ name, text }: KeyEvent): ColumnAction | undefined {
    return this.disabled || (text !== undefined && this.finding) ? undefined : KEYS.get(name);
  }

  /** @internal */
  protected get currentSpan(): Span | undefined {
    return this.layout.spans.find(({ index }) => index === this.currentColumn);
  }

  /** @internal The stronger role is kept for the current cell. */
  protected override get currentRole(): Role {
    return this.#wholeRow ? super.currentRole : 'inactiveSelection';
  }

  /** @internal */
  protected drawRow(line: Canvas, position: number, highlight: Role | undefined): number {
    const row = this.#inView[position - this.cursor.top];
    const own = row === undefined ? 'muted' : this.lookOf(row, position);
    const cells = line.region({}, this.rowLook(own, highlight));
    for (const span of this.layout.spans) {
      const column = this.shownColumns[span.index];
      const text = row === undefined ? PENDING : column.textIn(row);
      const frozen = span.index < this.layout.held && !own && !this.marks?.set.has(position);
      const look = (row === undefined ? undefined : column.options.style?.(row)) ?? (frozen ? 'rowHeading' : undefined);
      const lit = highlight && !this.#wholeRow && this.focused && span.index === this.currentColumn;
      const shown = this.rowText(text, lit ? 'selection' : highlight);
      drawCell(cells, span, shown, column.align, lit ? 'selection' : this.rowLook(look, highlight));
      line.write(0, ruleAfter(span), '│', highlight ? { dim: true } : 'scrollBar');
    }
    return this.currentSpan?.col ?? 0;
  }

  /** @internal */
  protected textAt(position: number): string | undefined {
    const row = this.rowAt(position);
    const text = row === undefined ? undefined : this.shownColumns.at(this.currentColumn)?.textIn(row);
    return text && plainOf(text);
  }

  /** @internal */
  protected override pressedAt(col: number): boolean {
    this.currentColumn = this.layout.spanAt(col)?.index ?? this.currentColumn;
    return false;
  }

  #look(from: number, to: number): (Row | undefined)[] {
    const rows = Array.from({ length: Math.max(0, to - from) }, (_, i) => this.rowAt(from + i));
    for (const row of rows) if (row !== undefined) this.shownColumns.forEach((column) => column.see(row, this.source));
    return rows;
  }

  #arrange(width: number, height: number): void {
    this.cursor.height = height;
    this.#inView = this.#look(this.cursor.top, this.cursor.bottom);
    this.layout.arrange(this.shownColumns, this.gutter, width - this.gutter - 1 - this.barWidth(width, height));
  }
}
