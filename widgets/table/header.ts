import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { MouseEvent } from '../../src/terminal/events.js';
import { drawCell, ruleAfter } from './cells.js';
import type { Column } from './column.js';
import type { ColumnLayout, Span } from './column-layout.js';
import type { TableSort } from './options.js';

/** What a header needs of its table. */
interface Headed<Row> {
  readonly layout: ColumnLayout;
  columns(): readonly Column<Row>[];
  marked(): number | undefined;
  order(): TableSort | undefined;
  /** Whether the table takes the mouse just now. */
  ready(): boolean;
  sortBy(column: number): void;
}

/** The titles of a table. A click on one sorts, and the rule after it drags. */
export class Header<Row> extends Widget {
  /** The column whose rule is held. */
  #grip: Span | undefined;

  constructor(private readonly table: Headed<Row>) {
    super();
  }

  draw(canvas: Canvas): void {
    const line = canvas.region({}, 'heading');
    const order = this.table.order();
    line.fill();
    for (const span of this.table.layout.spans) {
      const { title, align } = this.table.columns()[span.index];
      drawCell(line, span, title, align, span.index === this.table.marked() ? 'selection' : undefined);
      if (order?.column === span.index) line.write(0, ruleAfter(span) - 1, order.descending ? '▼' : '▲');
      line.write(0, ruleAfter(span), '│', { bold: false, dim: true });
    }
  }

  override onMouse({ action, button, col, clicks }: MouseEvent): boolean {
    const { table } = this;
    if (button !== 'left' || !table.ready()) return false;
    if (action === 'press') {
      const span = table.layout.spanAt(col);
      this.#grip = span && col === ruleAfter(span) ? span : undefined;
      if (span && !this.#grip) table.sortBy(span.index);
      else if (span && clicks === 2) table.columns()[span.index].resize(undefined);
    } else if (action === 'drag' && this.#grip) table.columns()[this.#grip.index]?.resize(col - this.#grip.col - 1);
    return true;
  }
}
