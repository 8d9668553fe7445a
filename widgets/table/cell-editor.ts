import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { textWidth } from '../../src/text/graphemes.js';
import { joinText } from '../../src/text/pieces.js';
import { Input } from '../input.js';
import { type Later, whenReady } from '../later.js';
import { fitted } from '../rows/cell-text.js';
import type { Column } from './column.js';

/** The field that lies over a cell while it is edited. */
export class CellEditor<Row> extends Input {
  readonly #original: string;

  constructor(
    readonly row: Row,
    private readonly column: Column<Row>,
    private readonly onLeave: () => unknown,
  ) {
    super({ ...column.options, width: undefined, value: column.answerIn(row) });
    this.#original = this.value;
  }

  /** Checks the answer, and stores it if it is still `wanted` by then. Gives undefined if it is not stored. */
  store(wanted: () => boolean): Later<{ changed: boolean; value: string } | undefined> {
    // A click elsewhere asks for no answer, so it cannot wave a warning through.
    if (this.focused ? this.stopOnce() : this.showWarning()) return undefined;
    // A value that was there already is not this person's to put right.
    if (this.value === this.#original) return { changed: false, value: this.value };
    return whenReady(this.accept(), (value) => {
      if (value === undefined || !wanted()) return undefined;
      this.error = this.column.store(this.row, value);
      return this.error === undefined ? { changed: true, value } : undefined;
    });
  }

  /** Shows why a key or the answer was refused, under the cell or else over it. */
  drawError(table: Canvas, row: number, col: number): void {
    if (this.error === undefined) return;
    const note = joinText(' ', fitted(this.error, table.width - 2), ' ');
    const left = Math.max(0, Math.min(col - 1, table.width - textWidth(note)));
    table.write(row + 1 < table.height ? row + 1 : row - 1, left, note, ['field', 'error']);
  }

  override onFocus(focused: boolean): void {
    if (!focused) this.onLeave();
  }
}
