import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { checkArgument, checkOptions, either, FLAG, FUNCTION, NUMBER, OBJECT, STRING } from '../arguments.js';
import type { ColorDepth } from '../cells/color.js';
import { contains, type Point } from '../cells/geometry.js';
import { type Style, styleOf } from '../cells/style.js';
import { Desktop } from '../desktop/desktop.js';
import { MemoryDisplay } from '../desktop/drawing/memory-display.js';
import { makeCurrent } from '../desktop/open-desktop.js';
import type { Theme, ThemeName } from '../desktop/drawing/theme.js';
import { MullionError } from '../errors.js';
import type { Copying } from '../terminal/display.js';
import type { InputEvent, MouseEvent } from '../terminal/events.js';
import { keyForCode, parseKey } from '../terminal/keys.js';
import { textWidth } from '../text/graphemes.js';
import { FakeClock } from './fake-clock.js';
import { toSvg } from './svg.js';

/** How a test's desktop is set up. */
export interface TestDesktopOptions {
  /** Default 24 by 80. */
  rows?: number;
  cols?: number;
  theme?: ThemeName | Theme;
  /** The colours of the terminal that it stands for, which decide the theme. Default: true colour. */
  colors?: ColorDepth;
  /** Makes it the process's desktop until it closes, so that code which names none opens its prompts here. */
  asDefault?: boolean;
  /** As for `openDesktop`. */
  onError?(error: unknown): unknown;
}

/** The button and the keys held for a click or a drag. */
export type ClickOptions = Partial<Pick<MouseEvent, 'button' | 'shift' | 'ctrl' | 'alt'>>;

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

class TestDisplay extends MemoryDisplay {
  bells = 0;
  clipboard = '';

  bell(): void {
    this.bells++;
  }

  copy(text: string): Copying {
    this.clipboard = text;
    return { sent: true, taken: Promise.resolve('memory') };
  }

  interrupt(): void {
    this.listener?.gone();
  }
}

/** A desktop with no terminal, which a test can type on and read. Awaiting an action lets its effects finish. */
export class TestDesktop extends Desktop {
  readonly #display: TestDisplay;
  readonly #clock: FakeClock;

  /** @internal */
  constructor({ rows = 24, cols = 80, theme = 'modern', colors, onError }: TestDesktopOptions) {
    const display = new TestDisplay({ width: cols, height: rows }, colors);
    const clock = new FakeClock();
    super(display, clock, theme);
    this.#display = display;
    this.#clock = clock;
    this.onError = onError;
  }

  /** How often the bell has rung. */
  get bells(): number {
    return this.#display.bells;
  }

  /** What was last copied. */
  get clipboard(): string {
    return this.#display.clipboard;
  }

  /** Where the real cursor is, if a widget has the focus. */
  get cursor(): (Point & { visible: boolean }) | undefined {
    this.flush();
    return this.#display.cursor;
  }

  /** Each row of the screen, at its full width. */
  lines(): string[] {
    this.flush();
    const { cells } = this.#display;
    return Array.from({ length: cells.height }, (_, row) => cells.text(row));
  }

  /** The screen as one string, without the spaces that end its rows. */
  text(): string {
    return this.lines()
      .map((line) => line.trimEnd())
      .join('\n');
  }

  /** The style of a cell of the screen. */
  styleAt(row: number, col: number): Style | undefined {
    this.flush();
    const { cells } = this.#display;
    const screen = { row: 0, col: 0, width: cells.width, height: cells.height };
    return contains(screen, { row, col }) ? styleOf(cells.penAt(row, col)) : undefined;
  }

  /** Where text first appears on the screen. Throws, and shows the screen, if it does not. */
  find(text: string): Point {
    const lines = this.lines();
    const row = lines.findIndex((line) => line.includes(text));
    if (row < 0) throw new MullionError('NOT_ON_SCREEN', `"${text}" is not on the screen:\n${this.text()}`);
    return { row, col: textWidth(lines[row].slice(0, lines[row].indexOf(text))) };
  }

  /** A picture of the screen. */
  svg(): string {
    this.flush();
    return toSvg(this.#display.cells, this.#display.cursor);
  }

  /** Presses keys, such as `enter`, `ctrl+k` or `b`. */
  press(...keys: string[]): Promise<void> {
    return this.#send(keys.map(parseKey));
  }

  /** Types each character of the text. A line end is Enter. */
  type(text: string): Promise<void> {
    checkArgument('text', text, STRING);
    return this.#send(
      Array.from(withLineFeeds(text)).flatMap((character) => keyForCode(character.codePointAt(0) ?? 0) ?? []),
    );
  }

  paste(text: string): Promise<void> {
    checkArgument('text', text, STRING);
    return this.#send([{ type: 'paste', text: withLineFeeds(text) }]);
  }

  /** Clicks a cell, or where some text starts. Two clicks on one cell, with no `advance` between, are a double click. */
  click(target: Point | string, options: ClickOptions = {}): Promise<void> {
    const point = this.#locate(target);
    return this.#send([mouse('press', point, options), mouse('release', point, options)]);
  }

  drag(from: Point | string, to: Point | string, options: ClickOptions = {}): Promise<void> {
    const [start, end] = [this.#locate(from), this.#locate(to)];
    return this.#send([mouse('press', start, options), mouse('drag', end, options), mouse('release', end, options)]);
  }

  /** Turns the wheel over a cell, down by a number of notches, or up if it is negative. */
  wheel(target: Point | string, notches: number, options: Omit<ClickOptions, 'button'> = {}): Promise<void> {
    const event = mouse('wheel', this.#locate(target), { ...options, button: notches < 0 ? 'wheelUp' : 'wheelDown' });
    return this.#send(Array.from({ length: Math.abs(notches) }, () => event));
  }

  /** Moves the desktop's clock on by some milliseconds, and runs the timers that fall due. */
  async advance(milliseconds: number): Promise<void> {
    checkArgument('milliseconds', milliseconds, NUMBER);
    const end = this.#clock.now() + milliseconds;
    while (this.#clock.stepTowards(end)) await nextTurn();
    await this.#send([]);
  }

  /** Waits, in real time, until the screen shows some text. For work that goes on outside the desktop, such as reading. */
  async waitFor(wanted: string | RegExp, { timeout = 10_000 }: { timeout?: number } = {}): Promise<void> {
    const shown = (): boolean =>
      typeof wanted === 'string' ? this.text().includes(wanted) : this.text().search(wanted) >= 0;
    for (const deadline = Date.now() + timeout; !shown(); await sleep(2)) {
      if (Date.now() > deadline)
        throw new MullionError('TIMED_OUT', `the screen never showed ${wanted}:\n${this.text()}`);
    }
  }

  #locate(target: Point | string): Point {
    return typeof target === 'string' ? this.find(target) : target;
  }

  async #send(events: InputEvent[]): Promise<void> {
    for (const event of events) this.#display.listener?.input(event);
    do await nextTurn();
    while (!this.queue.idle);
  }
}

function mouse(action: MouseEvent['action'], { row, col }: Point, options: ClickOptions): MouseEvent {
  return {
    type: 'mouse',
    action,
    button: 'left',
    row,
    col,
    clicks: 1,
    shift: false,
    ctrl: false,
    alt: false,
    ...options,
  };
}

const TEST_DESKTOP_OPTIONS = {
  rows: NUMBER,
  cols: NUMBER,
  theme: either(STRING, OBJECT),
  colors: NUMBER,
  asDefault: FLAG,
  onError: FUNCTION,
};

/** Opens a desktop that has no terminal, and whose clock moves only by `advance`. */
export function testDesktop(options: TestDesktopOptions = {}): TestDesktop {
  options = checkOptions(options, TEST_DESKTOP_OPTIONS);
  const desktop = new TestDesktop(options);
  if (options.asDefault) makeCurrent(desktop);
  return desktop;
}
