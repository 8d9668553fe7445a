// How the parts of this folder meet:
// - drawing/ turns cells into a frame: a canvas to write on, the theme, and the compositor. It knows none of the others.
// - widget/ is the Widget class, and the tree of widgets that each drawing of a window finds, with its focus.
// - window/ keeps each window as a Pane, of which Window is the public face. The Scene stacks panes and makes frames.
// - input/ queues keys, pastes and the mouse, and routes each to a command, a frame or a widget.
// - Desktop, below, owns one Scene and its routers, and is what a program calls.
// A widget can name its window and desktop, and a window its content, so those three types refer to each other.
import {
  checkArgument,
  checkOptions,
  FUNCTION,
  LIST,
  NUMBER,
  SIGNAL,
  STYLED_OR_NUMBER,
  TEXT,
  WIDGET,
} from '../arguments.js';
import { MullionError } from '../errors.js';
import type { Clock } from '../terminal/clock.js';
import type { Copying, Display } from '../terminal/display.js';
import type { InputEvent, KeyEvent } from '../terminal/events.js';
import { RestOfWord, scriptedKeys } from '../terminal/rest-of-word.js';
import { type Command, keysOf } from './commands.js';
import { shownText, type StyledText } from './drawing/styled.js';
import { attempt, type ErrorHandler } from './failures.js';
import { createPaletteCommand } from './input/palette-command.js';
import { Notices } from './window/notices.js';
import { InputQueue } from './input/input-queue.js';
import { KeyRouter } from './input/key-router.js';
import { MouseRouter } from './input/mouse-router.js';
import { Pane } from './window/pane.js';
import { Scene } from './window/scene.js';
import type { Theme, ThemeName } from './drawing/theme.js';
import { themeFor } from './drawing/themes.js';
import { type AbortOptions, Waits } from './waits.js';
import type { Widget } from './widget/widget.js';
import { Window } from './window/window.js';
import { createWindowCommands, type WindowCommands } from './input/window-commands.js';
import {
  checkWindowOptions,
  type ModalOptions,
  OPEN_MODAL_OPTIONS,
  WINDOW_OPTIONS,
  type WindowOptions,
} from './window/window-options.js';
import type { PaneKind } from './window/window-stack.js';

const BACKDROP: WindowOptions = { frame: 'none', movable: false, resizable: false, closable: false };

/** A screen of overlapping windows. `openDesktop` makes one. */
export class Desktop {
  /** Next, previous, move, zoom, minimise, close, list, tile and cascade. */
  readonly windowCommands: WindowCommands;
  /** Opens a list of every declared command, to pick one by typing. Its key is Ctrl-P, unless the application takes that. */
  readonly paletteCommand: Command;
  /** @internal */
  onError: ErrorHandler | undefined;
  /** @internal */
  readonly queue: InputQueue;
  /** @internal Called as it closes, with the input that nothing took. */
  onClosed: ((unread: InputEvent[]) => void) | undefined;
  /** @internal Told of each key, paste and use of the mouse, whoever gets it. */
  readonly onActivity = new Set<() => void>();
  readonly #scene: Scene;
  readonly #keys: KeyRouter;
  readonly #waits: Waits;
  readonly #notices: Notices;
  #backdrop: Pane | undefined;

  /** @internal */
  constructor(display: Display, clock: Clock, theme: ThemeName | Theme, inlineRows?: number) {
    const scene = (this.#scene = new Scene(display, clock, themeFor(theme, display.colors), inlineRows));
    const keys = (this.#keys = new KeyRouter(this, scene));
    const mouse = new MouseRouter(scene, clock);
    this.windowCommands = createWindowCommands(this, scene, keys.move);
    this.paletteCommand = createPaletteCommand(this, scene, keys);
    keys.windowCommands = [...Object.values(this.windowCommands), this.paletteCommand];
    this.#notices = new Notices(scene, clock, (options) => this.#createPane('notice', options));

    const hasEars = (pane: Pane): boolean =>
      pane.visible && pane.kind !== 'notice' && Boolean(pane.tree.root ?? pane.options.onKey ?? pane.options.commands);
    const listening = (): boolean => this.#waits.any || keys.commands.length > 0 || scene.stack.panes.some(hasEars);
    let lastTypist: Widget | undefined;
    const route = (event: InputEvent): boolean => {
      for (const tell of this.onActivity) tell();
      // An event must find the widgets as the last one left them. Only amid a word is there no need to draw for that.
      const typist = (): Widget | undefined =>
        event.type === 'key' && event.text ? scene.stack.active?.tree.focused : undefined;
      if (!lastTypist?.typesInPlace || lastTypist !== typist()) scene.refresh();
      lastTypist = typist();
      scene.invalidateBars();
      if (event.type === 'key') keys.route(event);
      else if (event.type === 'paste') keys.paste(event.text);
      else if (event.action === 'press') keys.move.stop();
      return event.type !== 'mouse' || mouse.route(event);
    };
    this.queue = new InputQueue(clock, listening, (event) =>
      scene.together(() => attempt(this, () => route(event)) ?? true),
    );
    this.#waits = new Waits(clock, (ended) => {
      display.hold?.(this.#waits.any);
      if (ended) this.queue.pause();
      else this.queue.wake();
    });
    display.open({
      input: (event) => this.queue.fromTerminal(event),
      resized: (size) => scene.resize(size),
      ready: (lost) => scene.displayReady(lost),
      gone: () => this.close(),
    });
  }

  get rows(): number {
    return this.#scene.screen.height;
  }

  get cols(): number {
    return this.#scene.screen.width;
  }

  get closed(): boolean {
    return this.#scene.closed;
  }

  /** @internal Whether it is the lines under a shell's cursor rather than a whole screen. */
  get inline(): boolean {
    return this.#scene.inline;
  }

  /** Its windows, hidden ones too, from the bottom up. */
  get windows(): Window[] {
    return this.#scene.stack.panes.filter((pane) => pane.isWindow && !pane.backdrop).map((pane) => pane.window);
  }

  /** The window whose frame is lit: the one that gets the keys, or the one under an open menu. */
  get activeWindow(): Window | undefined {
    return this.#scene.stack.framed?.window;
  }

  /** The theme in use. A terminal with few colours, or none, gets one that it can show. */
  get theme(): Theme {
    return this.#scene.theme;
  }

  set theme(theme: ThemeName | Theme) {
    this.#scene.setTheme(themeFor(theme, this.#scene.display.colors));
  }

  /** The widget along the top row, which windows stay below. */
  get menuBar(): Widget | undefined {
    return this.#scene.bars.top?.tree.root;
  }

  set menuBar(widget: Widget | undefined) {
    this.#setBar('top', widget);
  }

  /** The widget along the bottom row. */
  get statusLine(): Widget | undefined {
    return this.#scene.bars.bottom?.tree.root;
  }

  set statusLine(widget: Widget | undefined) {
    this.#setBar('bottom', widget);
  }

  /** The widget that fills the room between the bars, with no frame. Windows lie over it. */
  get content(): Widget | undefined {
    return this.#backdrop?.tree.root;
  }

  set content(content: Widget | undefined) {
    if (content) checkArgument('content', content, WIDGET);
    if (content === this.content) return;
    this.#backdrop?.window.close();
    this.#backdrop = content ? this.#createPane('normal', { ...BACKDROP, content }, true) : undefined;
  }

  /** Shows a notice in a corner for some seconds. It takes no keys, and a click ends it. */
  notify(text: StyledText): void {
    checkArgument('text', text, STYLED_OR_NUMBER);
    if (!this.closed) this.#notices.show(shownText(text));
  }

  createWindow(options: WindowOptions = {}): Window {
    options = checkOptions(options, WINDOW_OPTIONS);
    return this.#createPane('normal', options).window;
  }

  /** Opens a modal window. Resolves to its result, or to undefined if Esc or anything else closed it. */
  openModal<Result = void>(options: ModalOptions<Result>): Promise<Result | undefined> {
    options = checkOptions(options, OPEN_MODAL_OPTIONS);
    return this.#waits.start<Result>(options, (settle) => {
      const onClose = (): void => {
        settle(undefined);
        return options.onClose?.();
      };
      const content = options.content(settle);
      if (content) checkArgument('the result of content', content, WIDGET);
      const pane = this.#createPane(options.popup ? 'popup' : 'modal', {
        shadow: !this.inline,
        ...options,
        content,
        onClose,
      });
      pane.onMouseOutside = options.onMouseOutside;
      return () => pane.window.close();
    });
  }

  /** Makes the keys of these commands work, except while a modal window is open. Returns a function that undoes it. */
  addCommands(commands: readonly Command<StyledText>[]): () => void {
    checkArgument('commands', commands, LIST);
    commands.forEach(keysOf);
    const added = [...commands];
    this.#keys.commands.unshift(added);
    this.queue.wake();
    return () => void (this.#keys.commands = this.#keys.commands.filter((other) => other !== added));
  }

  /** @internal Does something for a person, once the edits in progress are stored. */
  runCommand(command: Pick<Command, 'run'>): void {
    this.#keys.runCommand(command);
  }

  /** @internal A key has answered for a whole word. The rest of that, and one Enter, will reach nothing else. */
  skipRestOf(word: string, key: KeyEvent): void {
    if (!scriptedKeys.has(key)) this.queue.skip(new RestOfWord(word));
  }

  /** Keeps the process alive, and resolves when the desktop closes. */
  run(options: AbortOptions = {}): Promise<void> {
    options = checkOptions(options, { signal: SIGNAL });
    return this.#waits.start<void>(options, () => () => {});
  }

  /** Waits for a key, which no window then gets. Resolves to undefined if the desktop closes first. */
  readKey(options: AbortOptions = {}): Promise<KeyEvent | undefined> {
    options = checkOptions(options, { signal: SIGNAL });
    return this.#waits.start<KeyEvent>(options, (settle) => {
      this.#keys.readers.add(settle);
      return () => this.#keys.readers.delete(settle);
    });
  }

  /** @internal Resolves after a delay, or as soon as the desktop closes. */
  wait(delay: number): Promise<void> {
    return this.#waits.start<void>({}, (settle) => this.after(delay, settle));
  }

  /** @internal A bare window over the ordinary ones, which never takes the keys. */
  createLabel(): Window {
    return this.#createPane('bar', { frame: 'none', row: 0, col: 0, width: 0, height: 0 }).window;
  }

  /** Calls `run` after a delay in milliseconds, by the desktop's clock. Returns a function that cancels it. */
  after(delay: number, run: () => void): () => void {
    checkArgument('delay', delay, NUMBER);
    checkArgument('run', run, FUNCTION);
    return this.#waits.timer(delay, () => attempt(this, run), false);
  }

  /** Calls `run` again and again until it is cancelled or the desktop closes. It does not keep the process alive. */
  every(interval: number, run: () => void): () => void {
    checkArgument('interval', interval, NUMBER);
    checkArgument('run', run, FUNCTION);
    return this.#waits.timer(interval, () => attempt(this, run), true);
  }

  /** Draws now. Without it, changes are drawn within a few milliseconds. */
  flush(): void {
    this.#scene.flush();
  }

  /** Sets the size, for streams that cannot report their own. */
  resize(options: { rows: number; cols: number }): void {
    const { rows, cols } = checkOptions(options, {});
    if (typeof rows !== 'number' || typeof cols !== 'number')
      throw new MullionError('BAD_OPTION', 'resize takes numbers, as in resize({ rows: 24, cols: 80 })');
    this.#scene.resize({ width: cols, height: rows });
  }

  bell(): void {
    this.#scene.display.bell?.();
  }

  /** Offers text to the system's, tmux's and the terminal's clipboard. Returns false if there is none to try. */
  copy(text: string): boolean {
    checkArgument('text', text, TEXT);
    const { sent, taken } = this.startCopy(text);
    return sent || taken !== undefined;
  }

  /** @internal */
  startCopy(text: string): Copying {
    return this.#scene.display.copy?.(text) ?? { sent: false };
  }

  /** Gives the terminal back while `work` runs, such as an editor in a child process, and then takes it again. */
  async suspend<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    checkArgument('work', work, FUNCTION);
    const takeBack = this.#scene.display.lend?.();
    try {
      return await work();
    } finally {
      takeBack?.();
    }
  }

  /** Closes every window, ends every wait, and gives the terminal back. */
  close(): void {
    this.shutDown(false);
  }

  /** @internal With `keep`, an inline desktop leaves what it shows in the scrollback. */
  shutDown(keep: boolean): void {
    const scene = this.#scene;
    if (scene.closed) return;
    if (keep) scene.flush();
    scene.close();
    scene.display.close(keep);
    this.onClosed?.(this.queue.takeAll());
    for (const pane of scene.stack.panes.toReversed()) pane.window.close();
    this.#waits.close();
  }

  #createPane(kind: PaneKind, options: WindowOptions, backdrop = false): Pane {
    const scene = this.#scene;
    if (scene.closed) throw new MullionError('DESKTOP_CLOSED', 'the desktop is closed; open another with openDesktop');
    checkWindowOptions(options);
    const pane = new Pane(scene, kind, { ...options }, (self) => new Window(this, self));
    scene.alter(pane, () => {
      pane.backdrop = backdrop;
      if (backdrop) scene.stack.lower(pane);
      else scene.stack.add(pane);
      pane.fit();
      pane.visible = options.visible ?? true;
      // The content is drawn at once, so that its widgets know their window and can be given the focus.
      if (options.content && pane.visible) scene.refresh();
      else if (options.content) pane.refresh();
    });
    if (options.content ?? options.onKey) this.queue.wake();
    return pane;
  }

  #setBar(edge: 'top' | 'bottom', content: Widget | undefined): void {
    const { bars } = this.#scene;
    bars[edge]?.window.close();
    bars[edge] = content && this.#createPane('bar', { frame: 'none', style: 'bar', height: 1, content });
    this.#scene.layOut();
  }
}
