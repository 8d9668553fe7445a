import { clamp, type Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { Columns } from '../../src/reader/columns.js';
import type { CsvLayout } from '../../src/reader/layout.js';
import type { Place } from '../../src/reader/place.js';
import { past, walk } from '../../src/reader/rows.js';
import type { KeyEvent, MouseEvent } from '../../src/terminal/events.js';
import { columnNames } from '../../src/text/delimited.js';
import { expandTabs } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import { markControls } from '../../src/text/marks.js';
import { ScrollBar, wheelTurn } from '../../widgets/scroll-bar.js';
import type { Controls } from './controls.js';
import type { FileView } from './file-view.js';

const WIDEST = 120;
const HINTS = '←→ row  ↑↓ scroll  Esc close';

/** Some text in lines of a width. A line end in it shows as ↵, to tell it from the places where it was wrapped. */
function wrapped(text: string, width: number): string[] {
  const lines = text.split(/\r\n|[\r\n\x85]/);
  return lines.flatMap((line, i) => {
    const columns = new Columns(markControls(expandTabs(line)) + (i < lines.length - 1 ? '↵' : ''));
    return columns.wrap(Math.max(1, width)).map((from, k, starts) => columns.slice(from, starts[k + 1] ?? Infinity));
  });
}

/** The rows of a table's data, of those that a filter shows. */
class Records {
  /** The fields of each row of the header. */
  readonly header: string[][] = [];

  constructor(
    private readonly view: FileView,
    { tableStart, headerRows }: CsvLayout,
  ) {
    for (const place of walk(view.file.rows, { offset: tableStart, row: 0 })) {
      if (this.header.length === headerRows) break;
      const values = this.valuesAt(place);
      if (values.some(Boolean)) this.header.push(values);
    }
  }

  valuesAt(place: Place): string[] {
    return this.view.file.rows.at(place).values?.map((value) => value.trim()) ?? [];
  }

  /** The first at or after a place, or the last before it. */
  nearest(from: Place, backwards = false): Place | undefined {
    const rows = this.view.viewport.filter ?? this.view.file.rows;
    let place = backwards ? rows.before(from) : rows.from(from);
    for (; place; place = backwards ? rows.before(place) : rows.from(past(place))) {
      const values = this.valuesAt(place);
      if (values.some(Boolean) && !this.header.some((row) => row.join('\0') === values.join('\0'))) return place;
    }
    return undefined;
  }
}

/** One row of a table, with a field to a line and nothing cut. The table behind it scrolls along. */
class RecordView extends Widget {
  override focusable = true;
  readonly #bar = new ScrollBar({ orientation: 'vertical', onScroll: () => this.invalidate() });
  readonly #names: string[];

  constructor(
    private readonly view: FileView,
    private readonly records: Records,
    private place: Place,
    private readonly close: () => void,
  ) {
    super();
    this.#names = columnNames(records.header, true);
  }

  /** Each line's part of a name and of a value, and the column at which the values start. */
  #lines(width: number): { lines: [string, string][]; valueCol: number } {
    const values = this.records.valuesAt(this.place);
    const fields = Array.from({ length: Math.max(values.length, this.#names.length) }, (_, i) => i)
      .filter((i) => this.#names[i] || values[i] || this.#names.length === 0)
      .map((i) => [(this.#names[i] || `Column ${i + 1}`).replace(/\s+/g, ' '), values[i] ?? '']);
    const widest = fields.reduce((most, [name]) => Math.max(most, textWidth(markControls(name))), 1);
    const nameWidth = Math.min(widest, Math.floor(width / 3));
    const lines = fields.flatMap(([name, value]) => {
      const [left, right] = [wrapped(name, nameWidth), wrapped(value, width - nameWidth - 4)];
      const length = Math.max(left.length, right.length);
      return Array.from({ length }, (_, i): [string, string] => [left[i] ?? '', right[i] ?? '']);
    });
    return { lines, valueCol: nameWidth + 3 };
  }

  override measure(room: Size): Size {
    return { width: Math.min(room.width, WIDEST), height: room.height };
  }

  draw(canvas: Canvas): void {
    this.view.guard(() => {
      const { lines, valueCol } = this.#lines(canvas.width);
      const bar = this.#bar;
      const height = canvas.height - Number(canvas.height > 2);
      Object.assign(bar, { total: lines.length, visible: height });
      bar.position = clamp(bar.position, 0, Math.max(0, lines.length - height));
      for (const [row, [name, value]] of lines.slice(bar.position, bar.position + height).entries()) {
        canvas.write(row, 1, name, 'accent');
        canvas.write(row, valueCol, value);
      }
      if (lines.length > height) canvas.drawChild(bar, { col: canvas.width - 1, height });
      canvas.write(height, 1, `Line ${this.view.file.lineAt(this.place) ?? '?'}   ${HINTS}`, 'muted');
    });
  }

  override onKey({ name }: KeyEvent): boolean {
    const page = this.#bar.visible;
    const scrolls = new Map(
      Object.entries({ up: -1, down: 1, pageup: -page, pagedown: page, space: page, home: -Infinity, end: Infinity }),
    );
    const key = name.toLowerCase();
    if (scrolls.has(key)) this.#scroll(scrolls.get(key) ?? 0);
    else if (['right', 'n', 'left', 'p'].includes(key))
      this.view.guard(() => this.#step(key === 'left' || key === 'p'));
    else if (['v', 'q', 'x', 'enter', 'ctrl+c'].includes(key)) this.close();
    else return false;
    return true;
  }

  override onMouse(mouse: MouseEvent): boolean {
    if (mouse.action === 'wheel') this.#scroll(wheelTurn(mouse).rows);
    return mouse.action === 'wheel';
  }

  #scroll(rows: number): void {
    this.#bar.position = clamp(this.#bar.position + rows, 0, this.#bar.total);
  }

  #step(backwards: boolean): void {
    this.place = this.records.nearest(backwards ? this.place : past(this.place), backwards) ?? this.place;
    this.view.viewport.top = this.place;
    this.view.atEnd = false;
  }
}

/** Opens the top row of a table as a record. */
export function showRecord({ view, desktop }: Controls): void {
  const { csv } = view.file.reading.layout;
  if (!csv) return view.tell('Only a table has records: D chooses the format');
  const records = new Records(view, csv);
  const { top } = view.viewport;
  const place = records.nearest(top) ?? records.nearest(top, true);
  if (!place) return view.tell('There is no row to show');
  void desktop
    ?.openModal({ title: 'Record', content: (close) => new RecordView(view, records, place, close) })
    .catch((error: Error) => view.tell(error.message));
}
