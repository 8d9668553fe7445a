import type { Canvas } from '../../src/desktop/canvas.js';
import { textWidth } from '../../src/text/graphemes.js';
import { Input } from '../input.js';
import { fitted } from '../rows/cell-text.js';
import type { Column } from './column.js';

/** The field that lies over a cell while it is edited. */
export class CellEditor<Row> extends Input {
  readonly #original: string;

  constructor(
    readonly row: Row,
    private readonly column: Column<Row>,
    private readonly onLeave: () => void,
  ) {
    super({ ...column.options, width: undefined, value: column.answerIn(row) });
    this.#original = this.value;
  }

  /** Checks and stores the answer. Gives undefined if it is refused. */
  store(): { changed: boolean; value: string } | undefined {
    // A value that was there already is not this person's to put right.
    if (this.value === this.#original) return { changed: false, value: this.value };
    const answer = this.answer();
    if (!answer.ok) return undefined;
    this.error = this.column.store(this.row, answer.value);
    return this.error === undefined ? { changed: true, value: answer.value } : undefined;
  }

  /** Shows why a key or the answer was refused, under the cell or else over it. */
  drawError(table: Canvas, row: number, col: number): void {
    if (this.error === undefined) return;
    const note = ` ${fitted(this.error, table.width - 2)} `;
    const left = Math.max(0, Math.min(col - 1, table.width - textWidth(note)));
    table.write(row + 1 < table.height ? row + 1 : row - 1, left, note, ['field', 'error']);
  }

  override onFocus(focused: boolean): void {
    if (!focused) this.onLeave();
  }
}
