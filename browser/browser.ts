// How the parts of this folder meet:
// - src/reader opens a file and gives its rows. This folder has what a person sees and does with them.
// - view/ has one FileView for the file in view: a viewport over its rows, the headings, the search and the status bar.
//   keys.ts is the table of keys, from which the help is made.
// - block/ has the marked block, its sums, and the commands that copy, save and print it.
// - Browser, below, is the widget. It holds the list of files, draws the current view and passes events to it.
// - pager/ is a preset that gives it less's habits.
// - browse.ts shows a Browser over a whole desktop.
import {
  checkOptions,
  either,
  FLAG,
  FUNCTION,
  listOf,
  PATH,
  required,
  STREAM,
  STRING,
  TEXT,
} from '../src/arguments.js';
import type { Canvas } from '../src/desktop/drawing/canvas.js';
import { Widget } from '../src/desktop/widget/widget.js';
import { MullionError } from '../src/errors.js';
import type { Input, Openable } from '../src/reader/source/part.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { parseKey } from '../src/terminal/keys.js';
import { markdownAddress } from '../widgets/markdown/address.js';
import { showMarkdownHelp } from '../widgets/markdown/help.js';
import { FileList, unreadable } from './file-list.js';
import { History, historyPath } from './history.js';
import { type BrowserOptions, checkSettings } from './options.js';
import type { Controls, Habits } from './view/controls.js';
import { FileView } from './view/file-view.js';
import { Help } from './view/help.js';
import { KeyReader } from './view/key-reader.js';
import { EXIT, OWN_KEYS } from './view/keys.js';
import { lessKeys } from './view/less-keys.js';
import type { Mark } from './view/marks.js';
import { findingsOf, guessesOf, newsOf, positionOf } from './view/status.js';
import { isCancel, StatusBar } from './view/status-bar.js';
import { TextArea } from './view/text-area.js';
import { hintsFor, paintTitle } from './view/title-bar.js';

/** Options of a `Browser`. */
export interface BrowserWidgetOptions extends BrowserOptions {
  /** A path or a stream, or several to read in turn. */
  file: Input | readonly Input[];
  /** An exit key was pressed. Without it, those keys are left to the window. */
  onExit?(): void;
}

const FOLLOW_MS = 200;
/** A file of up to this size is counted before its first screen, and a larger one after. */
const COUNTED_AT_ONCE = 1 << 20;

const INPUT = either(STRING, STREAM);
const BROWSER_OPTIONS = {
  file: required(either(INPUT, listOf('those', INPUT.accepts))),
  title: TEXT,
  message: STRING,
  search: STRING,
  helpFile: PATH,
  printer: TEXT,
  encoding: STRING,
  format: STRING,
  strip: FLAG,
  follow: FLAG,
  wrap: FLAG,
  lineNumbers: FLAG,
  history: FLAG,
  onExit: FUNCTION,
};

/** The report browser, as a widget for any window. It closes its file when that window closes. */
export class Browser extends Widget {
  override focusable = true;
  /** @internal The next frame is the last, and may stay on the screen. */
  leaving = false;
  readonly #options: BrowserWidgetOptions;
  readonly #files: FileList<TextArea>;
  readonly #history: History;
  readonly #status: StatusBar;
  readonly #keys: KeyReader;
  readonly #habits: Habits;
  readonly #marks = new Map<string, Mark>();
  #lineNumbers: boolean;
  #stopPolling: (() => void) | undefined;
  #counting: NodeJS.Immediate | undefined;
  #closed = false;

  constructor(options: BrowserWidgetOptions) {
    options = checkOptions(options, BROWSER_OPTIONS);
    super();
    checkSettings(options);
    const { preset, keys, standalone = false } = (this.#options = { ...options });
    const inputs = [options.file].flat();
    if (inputs.length === 0) throw new MullionError('BAD_OPTION', 'there is no file to browse');
    this.#lineNumbers = options.lineNumbers ?? false;
    this.#habits = preset?.habits ?? { letterCase: 'smart' };
    this.#history = new History(options.history ? historyPath() : undefined);
    this.#status = new StatusBar((key) => this.onKey(parseKey(key)), this.#history);
    this.#keys = new KeyReader(
      preset?.keys ?? (keys === 'less' ? lessKeys() : OWN_KEYS),
      keys === 'less' || standalone,
    );
    const invalidate = (): void => this.invalidate();
    const show = (opened: Openable): TextArea =>
      new TextArea(new FileView(opened, this.#options, invalidate), !!preset);
    const { current: area, failures } = (this.#files = new FileList(inputs, options, show, invalidate));
    // The command shows the top of a file first, and its heading in the next frame. No key can come in between.
    const { headings } = area.view.viewport;
    headings.isPostponed = standalone && !preset && !options.line && !options.search && !options.follow;
    area.onFirstLayout = (): void => {
      if (headings.isPostponed)
        queueMicrotask(() => {
          headings.isPostponed = false;
          this.invalidate();
        });
      area.view.begin(options, this.#habits.letterCase);
      const more = failures.length > 1 ? `, and ${failures.length - 1} more` : '';
      if (failures.length > 0) area.view.tell(failures[0].message + more, true);
    };
  }

  get #area(): TextArea {
    return this.#files.current;
  }

  /** @internal The only file, or none if there are several. */
  get soleView(): FileView | undefined {
    const [, count, more] = this.#files.turn;
    return count === 1 && !more ? this.#area.view : undefined;
  }

  /** Closes its files. Only needed for one that is not in view when its window closes. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#stopPolling?.();
    clearImmediate(this.#counting);
    for (const { view } of this.#files.all) void view.close();
    this.#files.close();
    this.invalidate();
  }

  override onMount(): () => void {
    const { window } = this;
    return () => {
      this.#stopPolling?.();
      this.#stopPolling = undefined;
      if (window?.closed) this.close();
    };
  }

  draw(canvas: Canvas): void {
    if (this.#closed) return;
    const [area, status, controls] = [this.#area, this.#status, this.#controls()];
    const { view } = area;
    const { title, message = '', preset, onExit } = this.#options;
    this.#keepUp(view);
    const top = canvas.height >= 6 && !preset && (title !== undefined || controls.turn[1] > 1) ? 1 : 0;
    const bottom = canvas.height >= 2 ? 1 : 0;
    const text = { row: top, height: canvas.height - top - bottom };
    area.lineNumbers = this.#lineNumbers;
    view.guard(() => preset?.settle(view));
    canvas.drawChild(area, text);
    view.guard(() => preset?.decorate(canvas.region(text), area));
    canvas.setCursor(
      top +
        Math.max(
          0,
          area.screen.findIndex((row) => row.area === 'body'),
        ),
      0,
      { visible: false },
    );
    if (this.leaving) return;

    status.typed = this.#keys.typed;
    status.prompt = preset && ((line): void => view.guard(() => preset.paintPrompt(line, controls)));
    status.hints = hintsFor(controls, onExit !== undefined);
    status.parts = { news: newsOf(view), message, findings: findingsOf(view), position: [], guesses: guessesOf(view) };
    view.guard(() => status.parts?.position.push(...positionOf(view, area.screen)));
    canvas.drawChild(status, { row: canvas.height - bottom });
    if (top) paintTitle(canvas.region({ height: 1 }, 'bar'), controls, status.overflow);
    if (preset?.isDone(controls)) queueMicrotask(controls.exit);
  }

  /** Keeps the line count and a followed file up to date. An idle browser has no timer. */
  #keepUp(view: FileView): void {
    const { index, document } = view.file;
    const count = (): void => view.guard(() => view.file.index.catchUp());
    if (document.end - index.reached.offset <= COUNTED_AT_ONCE) count();
    if (!index.total && !index.counting && !index.failed) {
      this.#counting ??= setImmediate(() => {
        this.#counting = undefined;
        count();
        this.invalidate();
      });
    }
    if (!view.following) this.#stopPolling?.();
    const poll = (): void => this.#area.view.guard(() => this.#area.view.file.poll(true));
    this.#stopPolling = view.following ? (this.#stopPolling ?? this.desktop?.every(FOLLOW_MS, poll)) : undefined;
  }

  override onKey(key: KeyEvent): boolean {
    if (this.#closed) return false;
    const { view } = this.#area;
    const { preset, onExit } = this.#options;
    let used = true;
    view.notice = undefined;
    this.invalidate();
    view.guard(() => {
      view.file.noticeRewrite();
      if (preset?.intercept(key.name, this.#controls()) || this.#status.takes(key)) return;
      if (isCancel(key) && this.#cancel(key)) return;
      const command = this.#keys.read(key);
      if (typeof command === 'boolean') return void (used = command || preset !== undefined);
      used = command.binding.help !== EXIT.help || onExit !== undefined;
      if (!used) return;
      view.atEnd = false;
      command.binding.run(this.#controls(command.count));
      preset?.settle(view);
      view.atEnd ||= view.following && view.viewport.showsEnd && !view.work;
    });
    return used;
  }

  /** Returns whether there was anything to cancel. With less's keys, Ctrl-C also ends following and reading. */
  #cancel({ name }: KeyEvent): boolean {
    const { view } = this.#area;
    const { work } = view;
    if (!work) return name === 'ctrl+c' && this.#options.keys === 'less' && !this.#keys.typed && view.stopReading();
    work.cancel();
    view.tell('Cancelled');
    return true;
  }

  #controls(count?: number): Controls {
    const { view } = this.#area;
    return {
      view,
      options: this.#options,
      desktop: this.desktop,
      count,
      habits: this.#habits,
      history: this.#history,
      marks: this.#marks,
      turn: this.#files.turn,
      ...this.#status.questionsFor(view),
      toggleLineNumbers: () => (this.#lineNumbers = !this.#lineNumbers),
      switchFile: (to) => this.#switchFile(to),
      showHelp: () => this.#showHelp(),
      // A block that is on its way is seen off first, and one that fails keeps the browser open to say so.
      exit: () => {
        if (!view.writing) this.#options.onExit?.();
        else void view.writing.finished.then((whole) => whole && this.#options.onExit?.());
      },
    };
  }

  #switchFile(to: number | FileView): void {
    const { view } = this.#area;
    const [index, count, more] = this.#files.turn;
    const next = typeof to === 'number' ? index + to : this.#files.indexOf((area) => area.view === to);
    if (next >= count && more) return view.tell('The next file is still being unpacked');
    if (next < 0 || next >= count) return view.tell(`This is the ${next < 0 ? 'first' : 'last'} file`);
    this.#files.turnTo(next);
    this.#area.view.search.continueFrom(view.search);
    if (next !== index) view.file.workers.rest();
  }

  #showHelp(): void {
    const { helpFile, keys } = this.#options;
    if (helpFile && markdownAddress(helpFile) && this.desktop) return void showMarkdownHelp(this.desktop, helpFile);
    const failure = helpFile && unreadable(helpFile);
    if (failure) throw failure;
    const { rows = 24, cols = 80 } = this.desktop ?? {};
    const size = helpFile ? { width: Math.min(84, cols), height: Math.max(Math.min(rows, 10), rows - 4) } : {};
    const content = (close: () => void): Widget =>
      helpFile
        ? new Browser({ file: helpFile, keys, wrap: true, titleRows: 0, onExit: close })
        : new Help(this.#keys.table, close);
    void this.desktop
      ?.openModal({ title: 'Help', ...size, content })
      .catch((error: Error) => this.#area.view.tell(error.message));
  }
}
