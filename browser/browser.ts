// How the parts of this folder meet:
// - src/reader opens a file and gives its rows. This folder has what a person sees and does with them.
// - view/ has one FileView for the file in view: a viewport over its rows, the headings, the search and the status bar.
//   keys.ts is the table of keys, from which the help is made.
// - block/ has the marked block, its sums, and the commands that copy, save and print it.
// - Browser, below, is the widget. It holds the list of files, draws the current view and passes events to it.
// - browse.ts shows a Browser over a whole desktop.
import { accessSync, constants, statSync } from 'node:fs';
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
import { fileError } from '../src/files/file-error.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { parseKey } from '../src/terminal/keys.js';
import { truncate } from '../src/text/fit.js';
import { textWidth } from '../src/text/graphemes.js';
import { type BrowserOptions, checkSettings } from './options.js';
import type { Input } from '../src/reader/source/source.js';
import type { Controls } from './view/controls.js';
import { Help } from './view/help.js';
import { bindingFor, EXIT } from './view/keys.js';
import { FileView } from './view/file-view.js';
import { findingsOf, guessesOf, type Hint, newsOf, paintHints, positionOf } from './view/status.js';
import { StatusBar } from './view/status-bar.js';
import { TextArea } from './view/text-area.js';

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

/** Fails now for a file that could not be read when its turn came. */
export function checkReadable(input: Input): void {
  if (typeof input !== 'string') return;
  try {
    accessSync(input, constants.R_OK);
    if (statSync(input).isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
  } catch (cause) {
    throw fileError('read', input, cause);
  }
}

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
  onExit: FUNCTION,
};

/** The report browser, as a widget for any window. It closes its file when that window closes. */
export class Browser extends Widget {
  override focusable = true;
  readonly #options: BrowserWidgetOptions;
  readonly #inputs: readonly Input[];
  /** One for each input that has had its turn. */
  readonly #areas = new Map<number, TextArea>();
  readonly #status = new StatusBar((key) => this.onKey(parseKey(key)));
  #current = 0;
  #lineNumbers: boolean;
  #stopPolling: (() => void) | undefined;
  #counting: NodeJS.Immediate | undefined;
  #closed = false;

  constructor(options: BrowserWidgetOptions) {
    options = checkOptions(options, BROWSER_OPTIONS);
    super();
    checkSettings(options);
    this.#options = { ...options };
    this.#inputs = [options.file].flat();
    if (this.#inputs.length === 0) throw new MullionError('BAD_OPTION', 'there is no file to browse');
    this.#inputs.forEach(checkReadable);
    this.#lineNumbers = options.lineNumbers ?? false;
    const area = this.#open(0);
    area.onFirstLayout = (): void => area.view.begin(options);
  }

  #open(index: number): TextArea {
    const area =
      this.#areas.get(index) ?? new TextArea(new FileView(this.#inputs[index], this.#options, () => this.invalidate()));
    this.#areas.set(index, area);
    return area;
  }

  get #area(): TextArea {
    return this.#open(this.#current);
  }

  /** Closes its files. Only needed for one that is not in view when its window closes. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#stopPolling?.();
    clearImmediate(this.#counting);
    for (const { view } of this.#areas.values()) void view.close();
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
    const area = this.#area;
    const { view } = area;
    this.#keepUp(view);
    const top = canvas.height >= 6 && (this.#options.title !== undefined || this.#inputs.length > 1) ? 1 : 0;
    const bottom = canvas.height >= 2 ? 1 : 0;
    area.lineNumbers = this.#lineNumbers;
    canvas.drawChild(area, { row: top, height: canvas.height - top - bottom });
    canvas.setCursor(
      top +
        Math.max(
          0,
          area.screen.findIndex((row) => row.area === 'body'),
        ),
      0,
      { visible: false },
    );

    const { message = '' } = this.#options;
    const status = this.#status;
    status.hints = this.#hints;
    status.parts = {
      news: newsOf(view),
      message,
      findings: findingsOf(view),
      position: [],
      guesses: guessesOf(view),
    };
    view.guard(() => status.parts?.position.push(...positionOf(view, area.screen)));
    canvas.drawChild(status, { row: canvas.height - bottom });
    if (top) this.#drawTitle(canvas.region({ height: 1 }, 'bar'), view);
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

  get #hints(): Hint[] {
    const { keys, onExit } = this.#options;
    const hints: (Hint | false)[] = [
      ['H', 'help'],
      ['/', 'find'],
      onExit !== undefined && ['Q', 'quit'],
      this.#inputs.length > 1 && ['}', 'next file'],
      [keys === 'less' ? ':' : 'G', 'go to'],
      ['K', 'block'],
      ['&', 'filter'],
      ['T', 'titles'],
      ['W', 'wrap'],
    ];
    return hints.filter((hint) => hint !== false);
  }

  /** The title, and beside it whatever the status line had no room for. */
  #drawTitle(canvas: Canvas, view: FileView): void {
    const { overflow } = this.#status;
    const turn = this.#inputs.length > 1 ? `  (${this.#current + 1} of ${this.#inputs.length})` : '';
    const name = this.#options.title || view.file.source.name;
    const title = truncate(name, canvas.width - 2 - turn.length) + turn;
    canvas.fill();
    canvas.write(0, 1, title, { bold: true });
    let end = canvas.width - 1;
    const free = textWidth(title) + 4;
    const guesses = guessesOf(view);
    if (overflow.guesses && end - guesses.length >= free) {
      canvas.write(0, end - guesses.length, guesses, { dim: true });
      end -= guesses.length + 3;
    }
    const width = overflow.hints.flat().join(' ').length + overflow.hints.length - 1;
    if (end - width >= free) paintHints(canvas, end - width, end, overflow.hints);
  }

  override onKey(key: KeyEvent): boolean {
    if (this.#closed) return false;
    const { view } = this.#area;
    const binding = bindingFor(key.name, this.#options.keys === 'less');
    const { work } = view;
    let used = true;
    view.notice = undefined;
    this.invalidate();
    view.guard(() => {
      view.file.noticeRewrite();
      if (this.#status.takes(key)) return;
      if (work && (key.name === 'escape' || key.name === 'ctrl+c')) {
        work.cancel();
        return view.tell('Cancelled');
      }
      used = binding !== undefined && (binding !== EXIT || this.#options.onExit !== undefined);
      if (!used) return;
      view.atEnd = false;
      binding?.run(this.#controls);
      view.atEnd ||= view.following && view.viewport.showsEnd && !view.work;
    });
    return used;
  }

  get #controls(): Controls {
    const { view } = this.#area;
    const guarded =
      <Value>(action: (value: Value) => void) =>
      (value: Value): void =>
        view.guard(() => action(value));
    return {
      view,
      options: this.#options,
      desktop: this.desktop,
      ask: (question, answered, value) => this.#status.ask(question, guarded(answered), value),
      offer: (question, hints, pressed) =>
        this.#status.offer(question, hints, (key, event) => {
          // The rest of a "yes" would be read as commands.
          const word = question && hints.find(([letter]) => letter.toLowerCase() === key)?.[1];
          if (word) this.desktop?.skipRestOf(word, event);
          pressed(key);
        }),
      toggleLineNumbers: () => (this.#lineNumbers = !this.#lineNumbers),
      switchFile: (step) => {
        const next = this.#current + step;
        if (next < 0 || next >= this.#inputs.length)
          return view.tell(`This is the ${step > 0 ? 'last' : 'first'} file`);
        this.#open(next).view.search.continueFrom(view.search);
        view.file.workers.rest();
        this.#current = next;
      },
      showHelp: () => this.#showHelp(),
      // A block that is on its way is seen off first, and one that fails keeps the browser open to say so.
      exit: () => {
        if (!view.writing) this.#options.onExit?.();
        else void view.writing.finished.then((whole) => whole && this.#options.onExit?.());
      },
    };
  }

  #showHelp(): void {
    const { helpFile, keys } = this.#options;
    if (helpFile) checkReadable(helpFile);
    const { rows = 24, cols = 80 } = this.desktop ?? {};
    const size = helpFile ? { width: Math.min(84, cols), height: Math.max(Math.min(rows, 10), rows - 4) } : {};
    const content = (close: () => void): Widget =>
      helpFile
        ? new Browser({ file: helpFile, keys, wrap: true, titleRows: 0, onExit: close })
        : new Help(keys === 'less', close);
    void this.desktop
      ?.openModal({ title: 'Help', ...size, content })
      .catch((error: Error) => this.#area.view.tell(error.message));
  }
}
