import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { Widget } from '../../src/desktop/widget/widget.js';
import { errorMessage } from '../../src/errors.js';
import { joinText } from '../../src/text/pieces.js';
import { fitted } from './cell-text.js';
import type { RowCursor } from './row-cursor.js';
import type { Failure, RowSource } from './source.js';

/** The source that a row comes from, and its index there. */
export type RowOrigin = [source: RowSource<unknown>, index: number];

const RETRY_HINT = ' (Enter retries)';

/** Looks after the rows of a widget that have not come: it tells sources what shows, and notices arrivals and failures. */
export class LateRows {
  /** The position of a current row that the program has not been told of, because it was not there. */
  #awaited: number | undefined;
  #sources: RowSource<unknown>[] = [];

  constructor(
    private readonly widget: Widget,
    private readonly cursor: RowCursor,
    private readonly originOf: (position: number) => RowOrigin,
    private readonly onArrival: () => void,
  ) {}

  /** The program has just been told of the current row, if that is there. */
  told(): void {
    const { current } = this.cursor;
    this.#awaited = current < 0 || this.#isHere(current) ? undefined : current;
  }

  /** Follows each drawing of the rows. */
  drawn(): void {
    const { top, bottom, current } = this.cursor;
    const positions = Array.from({ length: Math.max(0, bottom - top) }, (_, row) => top + row);
    const wasAwaited = this.#awaited === current;
    this.#awaited = undefined;
    if (wasAwaited || positions.includes(current)) this.told();
    if (this.#awaited !== undefined) positions.push(current);
    // The program is told after the frame, since it may change other widgets.
    else if (wasAwaited) queueMicrotask(() => this.cursor.current === current && this.onArrival());
    this.#show(positions);
  }

  /** The widget has left its window. */
  hidden(): void {
    this.#show([]);
  }

  /** Asks again for the current row, if it has failed. Returns whether it had. */
  retry(): boolean {
    const failure = this.#failureAt(this.cursor.current);
    failure?.retry();
    return failure !== undefined;
  }

  /** Says why a row has not come: on the current row, or else on the first of a run. */
  drawFailure(line: Canvas, position: number, col: number): void {
    const { top, bottom, current } = this.cursor;
    const failure = this.#failureAt(position);
    if (!failure) return;
    const atCursor = current >= top && current < bottom && this.#failureAt(current) === failure;
    if (atCursor ? position !== current : position > top && this.#failureAt(position - 1) === failure) return;
    const room = line.region({ col });
    const hint = atCursor && room.width > 2 * RETRY_HINT.length ? RETRY_HINT : '';
    const reason = errorMessage(failure.error).replace(/\s+/g, ' ') || 'it could not be read';
    room.fill();
    room.write(0, 0, joinText(fitted(`✗ ${reason}`, room.width - hint.length), hint), atCursor ? undefined : 'error');
  }

  #isHere(position: number): boolean {
    const [source, index] = this.originOf(position);
    return index < source.length && source.at(index) !== undefined;
  }

  #failureAt(position: number): Failure | undefined {
    if (position < 0) return undefined;
    const [source, index] = this.originOf(position);
    return source.failureAt?.(index);
  }

  #show(positions: number[]): void {
    const origins = positions.map(this.originOf);
    // An empty source is watched too, so that it can say when it gets rows.
    const sources = [
      ...new Set([...origins, ...(this.widget.window ? [this.originOf(-1)] : [])].map(([source]) => source)),
    ];
    for (const source of this.#sources) if (!sources.includes(source)) source.shownBy?.(this.widget, undefined);
    for (const source of sources) {
      source.shownBy?.(
        this.widget,
        origins.flatMap(([from, index]) => (from === source ? [index] : [])),
      );
    }
    this.#sources = sources;
  }
}
