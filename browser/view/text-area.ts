import { clamp } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import type { MouseEvent } from '../../src/terminal/events.js';
import { distanceOf, ScrollBar, type ScrollStep, wheelTurn } from '../../widgets/scroll-bar.js';
import type { Corner } from '../block/block.js';
import { END, START } from '../../src/reader/rows.js';
import { paintEmptiness, paintNumbers, paintRows } from './paint.js';
import { gridOf } from './table-grid.js';
import type { FileView } from './file-view.js';
import type { ScreenRow } from './viewport.js';

/** A report's rows between their line numbers and their scroll bars, and what the mouse does there. */
export class TextArea extends Widget {
  lineNumbers = false;
  /** As last drawn. */
  screen: ScreenRow[] = [];
  /** Runs once the size of the view is known, before it is first drawn. */
  onFirstLayout: (() => void) | undefined;
  #gutter = 0;
  /** The widest row so far, so that the bar across does not come and go with each screen. */
  #widest = 0;
  #pressed: Corner | undefined;
  readonly #down = new ScrollBar({ orientation: 'vertical', onScroll: (to, step) => this.#scrolled(to, step) });
  readonly #across = new ScrollBar({ orientation: 'horizontal', onScroll: (to) => this.view.viewport.panTo(to) });

  /** A `bare` one has no scroll bars, and its margin for numbers is as wide as less's. */
  constructor(
    readonly view: FileView,
    private readonly bare: boolean,
  ) {
    super();
  }

  draw(canvas: Canvas): void {
    const { view } = this;
    const { viewport, file } = view;
    this.screen = [];
    view.drawnAt = Date.now();
    view.guard(() => {
      file.noticeRewrite();
      this.#layOut(canvas);
      // Reading the rows may show that the encoding is another, or that the file was cut.
      if (file.review()) this.#layOut(canvas);
      view.marking.review();
      view.topLine = viewport.top === END ? undefined : file.lineAt(viewport.top);
      if (view.atEnd || (viewport.filter && viewport.showsEnd)) file.source.want(file.document.end);
      file.source.want(this.screen.at(-1)?.place.offset ?? 0);
      const { width, height } = viewport;
      paintRows(canvas.region({ col: this.#gutter, width, height }), view, this.screen);
      if (this.#gutter > 0) paintNumbers(canvas.region({ width: this.#gutter, height }), view, this.screen);
      if (this.bare) return;
      paintEmptiness(canvas.region({ col: this.#gutter, width, height }), view, this.screen);
      this.#drawBars(canvas);
    });
  }

  #layOut(canvas: Canvas): void {
    const { view } = this;
    const { viewport, file } = view;
    const numbers = Math.max(this.bare ? 8 : 4, `${file.lines}`.length + 2);
    this.#gutter = this.lineNumbers ? Math.min(numbers, canvas.width >> 1) : 0;
    const room = Math.max(0, canvas.width - this.#gutter);
    const fit = (): void => {
      // The bar gives way to a report that fits only without it.
      viewport.width = room - (canvas.width >= 10 && !this.bare && this.#widest !== room ? 1 : 0);
      const overflows = !this.bare && !viewport.wrap && (this.#widest > viewport.width || viewport.pan > 0);
      viewport.height = canvas.height - (overflows && canvas.height >= 5 ? 1 : 0);
      if (view.atEnd) viewport.toEnd();
    };
    fit();
    // A marked rectangle must stay on its fields.
    if (!view.marking.block?.rectangle)
      gridOf(file.reading.layout)?.widenFor(viewport.screenRows().map(({ row }) => row));
    this.#widest = Math.max(this.#widest, viewport.widest);
    fit();
    this.onFirstLayout?.();
    this.onFirstLayout = undefined;
    this.screen = viewport.screenRows();
  }

  #drawBars(canvas: Canvas): void {
    const { viewport, file, search } = this.view;
    const body = this.screen.filter(({ area }) => area === 'body');
    const frozen = this.screen.length - body.length;
    const edge = { col: this.#gutter + viewport.width };
    for (const [row, { area }] of this.screen.slice(0, frozen).entries()) {
      canvas.fill({ ...edge, row, height: 1 }, area === 'title' ? 'reportTitle' : 'heading');
    }

    // In bytes, since that needs no index, or under a filter, in its rows.
    const { start, end } = file.document;
    const { top } = viewport;
    const list = search.filter?.rows;
    const bottom = body.at(-1)?.place;
    const atTop =
      top === END || !(list ?? file.rows).before(top) || top.offset <= (viewport.frozenAt(START)?.body.offset ?? 0);
    const total = list?.length ?? end - start;
    const position = atTop ? 0 : (list?.rank(top) ?? top.offset - start);
    const visible = list || !bottom ? body.length : file.rows.entry(bottom.offset).record.end - start - position;
    const { showsEnd } = viewport;
    Object.assign(this.#down, {
      total,
      visible: showsEnd ? total - position : Math.min(visible, total - position - 1),
      position,
    });
    canvas.drawChild(this.#down, { ...edge, row: frozen, height: viewport.height - frozen });

    if (viewport.height === canvas.height) return;
    const { headingCols, pan, width } = viewport;
    Object.assign(this.#across, {
      total: Math.max(this.#widest, pan + width) - headingCols,
      visible: width - headingCols,
      position: pan,
    });
    canvas.drawChild(this.#across, {
      row: viewport.height,
      col: this.#gutter + headingCols,
      width: width - headingCols,
    });
  }

  #scrolled(position: number, step: ScrollStep): void {
    const { view } = this;
    const { viewport, file, search } = view;
    view.atEnd = false;
    if (step !== 'drag') {
      viewport.scroll(distanceOf(step, viewport.bodyHeight));
    } else if (position >= this.#down.total - this.#down.visible && position > 0) view.goToEnd();
    else
      viewport.toPage(
        search.filter?.rows.at(Math.round(position)) ?? file.placeOfOffset(file.document.start + Math.round(position)),
      );
    this.invalidate();
  }

  /** The row and column of the report under a cell, or the nearest in the scrolling area. */
  #cornerAt(row: number, col: number): Corner | undefined {
    const { headingCols, pan, width } = this.view.viewport;
    const screen = this.view.viewport.screenRows();
    const under =
      screen[
        clamp(
          row,
          screen.findIndex(({ area }) => area === 'body'),
          screen.length - 1,
        )
      ];
    const x = clamp(col - this.#gutter, 0, width - 1);
    return under?.area === 'body' ? { ...under.place, col: x < headingCols ? x : x + pan } : undefined;
  }

  override onMouse(mouse: MouseEvent): boolean {
    const { action, button, row, col } = mouse;
    const { viewport, marking } = this.view;
    if (action === 'wheel') return this.#wheel(mouse);
    if (action === 'drag') {
      this.view.atEnd = false;
      const frozen = viewport.height - viewport.bodyHeight;
      if (row < frozen || row >= viewport.height) viewport.scroll(row < frozen ? -1 : 1);
    }
    const corner = this.#cornerAt(row, col);
    if (action === 'press') {
      const extending = mouse.shift && marking.block;
      this.#pressed = extending ? extending.anchor : corner;
      marking.block = extending ? { ...extending, head: corner } : undefined;
    } else if (action === 'drag' && this.#pressed && corner) {
      const rectangle = (mouse.ctrl || mouse.alt || button === 'right') && !viewport.wrap;
      marking.block = { anchor: this.#pressed, head: corner, rectangle };
    }
    return true;
  }

  #wheel(mouse: MouseEvent): boolean {
    const { view } = this;
    const { viewport } = view;
    const { rows, cols } = wheelTurn(mouse);
    viewport.panTo(Math.min(viewport.pan + 2 * cols, Math.max(viewport.pan, this.#widest - viewport.width)));
    viewport.scroll(rows);
    view.atEnd = view.following && viewport.showsEnd;
    return true;
  }
}
