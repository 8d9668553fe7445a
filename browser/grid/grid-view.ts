import type { Size } from '../../src/cells/geometry.js';
import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { Widget } from '../../src/desktop/widget/widget.js';
import { errorMessage } from '../../src/errors.js';
import { summaryLine } from '../../src/reader/extract/summary.js';
import { comparePlaces, type Place } from '../../src/reader/place.js';
import type { Line } from '../../src/reader/structure/line.js';
import type { Template } from '../../src/reader/structure/template.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { parseKey } from '../../src/terminal/keys.js';
import { truncate } from '../../src/text/fit.js';
import { Table } from '../../widgets/table/table.js';
import { refuseIfSecure } from '../secure.js';
import { askForTarget } from '../view/ask-for-target.js';
import type { Controls } from '../view/controls.js';
import type { FileView } from '../view/file-view.js';
import { type Hint, paintHints } from '../view/status.js';
import { isCancel, StatusBar } from '../view/status-bar.js';
import { type Edit, hide, join, moveBorder, split, toggleRow, unhide } from './edits.js';
import { columnsFor, Entries, lookOf } from './entry-table.js';
import { saveRows, saveTemplate, saveWhole } from './saving.js';
import { type Entry, type GridTable, loadLines, MOST_LOADED, readTable } from './table-model.js';

/** A table whose letters are commands, and so find no rows. */
class KeyedTable extends Table<Entry> {
  takesKey: (key: KeyEvent) => boolean = () => false;

  override onKey(key: KeyEvent): boolean {
    return this.takesKey(key) || super.onKey(key);
  }
}

const SAID = { agree: 'agrees', rounding: 'agrees within rounding', differ: 'differs' };

/** What there is to say of the line under the cursor, if it is no plain row. */
function remarkOn({ role, checks }: Entry): string | undefined {
  const said = checks
    .toSorted((a, b) => Number(b.outcome === 'differ') - Number(a.outcome === 'differ'))
    .map(
      ({ column = 'The count', printed, computed, outcome }) =>
        `${column} ${SAID[outcome]}: ${printed}${outcome === 'agree' ? '' : `, the rows give ${computed}`}`,
    );
  if (role === 'row') return checks.some(({ outcome }) => outcome === 'differ') ? said.join('; ') : undefined;
  return (
    said.join('; ') ||
    `This line is ${role === 'total' ? 'a total with nothing to check' : 'no row'}: R makes rows of lines like it`
  );
}

/** The table under the browser's view, as a grid in which its guesses can be put right. */
class GridView extends Widget {
  readonly #view: FileView;
  readonly #status: StatusBar;
  readonly #table = new KeyedTable({
    columns: [],
    frozenColumns: 1,
    style: lookOf,
    onActivate: ({ line }) => this.#leave(line),
  });
  #loaded: { lines: Line[]; isWhole: boolean } | undefined;
  #grid: GridTable | undefined;
  #entries: Entries | undefined;
  #work: { label: string; stop: AbortController } | undefined;
  /** Keys that came while there was work. */
  #queued: KeyEvent[] = [];

  readonly #commands: [keys: string, hint: Hint | undefined, run: () => void][] = [
    ['s', ['S', 'sort'], () => this.#table.onKey(parseKey('^'))],
    [
      'w',
      ['W', 'write'],
      () => this.#save('Save the table as (.csv, .xlsx, .json):', (path, signal) => this.#saveTable(path, signal)),
    ],
    ['t', ['T', 'totals'], () => this.#toNextTotal()],
    ['r', ['R', 'row?'], () => this.#edit(toggleRow)],
    ['h', ['H', 'hide'], () => this.#edit(hide)],
    ['[', ['[]', 'border'], () => this.#edit(moveBorder(-1))],
    [']', undefined, () => this.#edit(moveBorder(1))],
    ['/', ['/', 'split'], () => this.#edit(split)],
    ['j', ['J', 'join'], () => this.#edit(join)],
    [
      'm',
      ['M', 'template'],
      () =>
        this.#save('Save the template as:', async (path) =>
          this.#grid ? saveTemplate(path, this.#grid.template) : '',
        ),
    ],
    ['u', ['U', 'unhide'], () => this.#edit(unhide)],
    ['enter', ['Enter', 'line'], () => this.#leave(this.#table.currentRow?.line)],
    ['q c x escape ctrl+c', ['Q', 'back'], () => this.#leave()],
  ];

  constructor(
    { view, history }: Controls,
    private readonly close: () => void,
  ) {
    super();
    this.#view = view;
    this.#status = new StatusBar((key) => this.#takes(parseKey(key === '[]' ? '[' : key)), history);
    this.#table.takesKey = (key): boolean => this.#takes(key);
    const { top } = view.viewport;
    this.#run('Reading', async (signal) => {
      this.#loaded = await loadLines(view, signal);
      await this.#read(top, top, signal);
    });
  }

  /** Does one thing at a time, and tells how it went. */
  #run(label: string, work: (signal: AbortSignal) => Promise<string | void>): void {
    const stop = new AbortController();
    this.#work = { label, stop };
    void work(stop.signal)
      .catch((error: unknown) => (stop.signal.aborted ? 'Cancelled' : errorMessage(error)))
      .then((said) => {
        this.#work = undefined;
        if (said) this.#view.tell(said);
        if (!this.#grid) return this.close();
        for (const key of this.#queued.splice(0)) this.#replay(key);
        this.invalidate();
      });
  }

  /** A key may be the answer to a question that the one before it has opened. */
  #replay(key: KeyEvent): void {
    if (!this.#status.types(key)) this.#table.onKey(key);
  }

  async #read(wanted: Template | Place, near: Place, signal: AbortSignal): Promise<void> {
    const grid = (this.#grid = await readTable(this.#view, this.#loaded?.lines ?? [], wanted, signal));
    const table = this.#table;
    const { sort, currentColumn, columns } = table;
    table.columns = columnsFor(grid);
    table.rows = this.#entries = new Entries(grid);
    table.frozenColumns = 1;
    const sorted = sort ? table.columns.findIndex(({ title }) => title === columns[sort.column].title) : -1;
    if (sort && sorted >= 0) table.sort = { ...sort, column: sorted };
    const { shown } = this.#entries;
    const same = shown.findIndex(({ line }) => comparePlaces(line, near) === 0);
    table.current = Math.max(0, same >= 0 ? same : shown.findIndex(({ line }) => comparePlaces(line, near) > 0));
    table.currentColumn = Math.max(1, currentColumn);
  }

  #edit(edit: Edit): void {
    const [grid, entry] = [this.#grid, this.#table.currentRow];
    if (!grid || !entry) return;
    const template = edit({ ...grid, entry, column: Math.max(0, this.#table.currentColumn - 1) });
    this.#run('Reading', (signal) => this.#read(template, entry.line, signal));
  }

  #save(question: string, save: (path: string, signal: AbortSignal) => Promise<string>): void {
    refuseIfSecure('saving');
    const view = this.#view;
    askForTarget({ view, ...this.#status.questionsFor(view) }, question, (path) =>
      this.#run('Saving', (signal) => save(path, signal)),
    );
  }

  async #saveTable(path: string, signal: AbortSignal): Promise<string> {
    const grid = this.#grid;
    if (!grid) return '';
    if (!this.#loaded?.isWhole)
      return `${await saveWhole(path, this.#view, grid.template, signal)}; in the file's order`;
    const rows = this.#entries?.shown.flatMap(({ role, values }) => (role === 'row' ? [values] : [])) ?? [];
    return saveRows(path, grid.table, rows, signal);
  }

  /** Goes to the next total that differs, or if none does, to the next of any kind. */
  #toNextTotal(): void {
    const table = this.#table;
    if (table.sort) table.sort = undefined;
    const shown = this.#entries?.shown ?? [];
    const places = (test: (entry: Entry) => boolean): number[] => [...shown.keys()].filter((i) => test(shown[i]));
    const differing = places(({ checks }) => checks.some(({ outcome }) => outcome === 'differ'));
    const wanted = differing.length > 0 ? differing : places(({ role }) => role === 'total');
    if (wanted.length === 0) return this.#view.tell('This table has no totals');
    table.current = wanted.find((index) => index > table.current) ?? wanted[0];
  }

  #leave(line?: Line): void {
    const view = this.#view;
    if (line) {
      view.remember();
      view.viewport.top = { offset: line.offset, row: line.row };
      view.atEnd = false;
    }
    this.close();
  }

  #takes(key: KeyEvent): boolean {
    const view = this.#view;
    this.invalidate();
    if (this.#work) {
      if (isCancel(key)) this.#work.stop.abort();
      this.#queued = isCancel(key) ? [] : [...this.#queued, key];
      return true;
    }
    view.notice = undefined;
    const command = this.#commands.find(([keys]) => keys.split(' ').includes(key.name.toLowerCase()));
    let isTaken = false;
    view.guard(() => {
      isTaken = true;
      if (this.#status.takes(key)) return;
      if (command) command[2]();
      else isTaken = key.text !== undefined && !'^<>='.includes(key.text);
    });
    return isTaken;
  }

  override onKey(key: KeyEvent): boolean {
    return this.#takes(key);
  }

  override onMount(): () => void {
    return () => this.#work?.stop.abort();
  }

  override measure(room: Size): Size {
    return room;
  }

  draw(canvas: Canvas): void {
    const { height, width } = canvas;
    const entry = this.#table.currentRow;
    const table = this.#grid?.table;
    const summary = !table
      ? ''
      : this.#loaded?.isWhole
        ? summaryLine(table)
        : `${table.rows} rows from ${MOST_LOADED >> 20} MiB of the file; W saves and checks them all`;
    const news = this.#work ? `${this.#work.label}, Esc cancels` : (this.#view.notice ?? (entry && remarkOn(entry)));
    const hints = this.#commands.flatMap(([, hint]) => (hint ? [hint] : []));
    // On a narrow screen the keys take two rows.
    const upper =
      hints.flat().join(' ').length + hints.length > width - 2 && height >= 10
        ? hints.splice(0, hints.length >> 1)
        : [];
    const bottom = height - (upper.length > 0 ? 3 : 2);
    canvas.drawChild(this.#table, { height: bottom });
    const bar = canvas.region({ row: bottom + 1, height: 1 }, 'bar');
    bar.fill();
    paintHints(bar, 1, width, upper);
    const line = canvas.region({ row: bottom, height: 1 }, 'heading');
    line.fill();
    line.write(0, 1, truncate(news ?? summary, width - 2));
    this.#status.hints = hints;
    this.#status.parts = { news: undefined, message: '', findings: '', position: [], guesses: '' };
    canvas.drawChild(this.#status, { row: height - 1 });
  }
}

export async function openGrid(controls: Controls): Promise<void> {
  const { view, desktop } = controls;
  if (view.file.reading.layout.format === 'hex') return view.tell('No table was found');
  await desktop?.openModal({
    frame: 'none',
    shadow: false,
    movable: false,
    content: (close) => new GridView(controls, close),
  });
}
