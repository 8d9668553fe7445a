import type { CellBuffer } from '../cells/cell-buffer.js';
import type { ColorDepth } from '../cells/color.js';
import { clamp, type Size } from '../cells/geometry.js';
import { Desktop } from '../desktop/desktop.js';
import { MemoryDisplay } from '../desktop/drawing/memory-display.js';
import type { Theme, ThemeName } from '../desktop/drawing/theme.js';
import type { Widget } from '../desktop/widget/widget.js';
import type { Window } from '../desktop/window/window.js';
import { systemClock } from '../terminal/clock.js';
import type { InputEvent } from '../terminal/events.js';
import type { Cursor } from '../terminal/frame-writer.js';
import { InputDecoder } from '../terminal/input-decoder.js';

/** What a desktop inside another toolkit shows. */
export interface HostOptions {
  /** A single widget, which fills the area. */
  widget?: Widget;
  /** Default: `terminal` for a single widget, which then looks like its surroundings, and otherwise `modern`. */
  theme?: ThemeName | Theme;
}

/** @internal The other toolkit's side. */
export interface Host {
  size: Size;
  colors: ColorDepth;
  /** There is a new frame to show. */
  drawn(): void;
  /** Returns the event as the desktop should get it, or nothing if it is meant for another part of the program. */
  admit(event: InputEvent): InputEvent | undefined;
  closed(): void;
}

/** @internal */
export const themeOf = ({ widget, theme }: HostOptions): ThemeName | Theme => theme ?? (widget ? 'terminal' : 'modern');

/** @internal A desktop that another toolkit shows, and feeds with the terminal's bytes. */
export class HostedDesktop {
  readonly desktop: Desktop;
  readonly #host: Host;
  readonly #display: MemoryDisplay;
  readonly #decoder = new InputDecoder();
  #cancelWait: (() => void) | undefined;
  #window: Window | undefined;

  constructor(host: Host, options: HostOptions) {
    this.#host = host;
    this.#display = new MemoryDisplay(host.size, host.colors, () => host.drawn());
    this.desktop = new Desktop(this.#display, systemClock, themeOf(options));
    this.desktop.onClosed = (): void => {
      this.#cancelWait?.();
      host.closed();
    };
    this.show(options.widget);
  }

  get cells(): CellBuffer {
    return this.#display.cells;
  }

  get cursor(): Cursor | undefined {
    return this.#display.cursor;
  }

  /** Fills the desktop with one widget, in a window that a person cannot tell is there. */
  show(widget: Widget | undefined): void {
    const { desktop } = this;
    if (widget === this.#window?.content || desktop.closed) return;
    this.#window?.close();
    this.#window =
      widget &&
      desktop.createWindow({
        row: 0,
        col: 0,
        width: desktop.cols,
        height: desktop.rows,
        frame: 'none',
        movable: false,
        resizable: false,
        closable: false,
        // Takes the keys of the window list, which has nothing to offer here.
        commands: [{ ...desktop.windowCommands.list, run: (): void => {} }],
        content: widget,
      });
  }

  /** The desktop has at least `leastRows`, so that a low widget can open a list below itself. */
  resize({ width, height }: Size, leastRows = 0): void {
    const { desktop } = this;
    desktop.resize({ rows: Math.max(height, leastRows), cols: width });
    const size = { width: desktop.cols, height: clamp(Math.floor(height) || 0, 0, desktop.rows) };
    if (size.width !== this.#window?.width || size.height !== this.#window.height) this.#window?.resize(size);
  }

  /** Takes raw input, because the toolkits' own key events leave out function keys or modifiers. */
  readonly feed = (data: string | Uint8Array): void => {
    this.#cancelWait?.();
    this.#send(this.#decoder.push(typeof data === 'string' ? Buffer.from(data) : data));
    const { patience } = this.#decoder;
    if (patience === undefined || this.desktop.closed) return;
    this.#cancelWait = systemClock.after(patience, () => this.#send(this.#decoder.giveUp()), true);
  };

  #send(events: InputEvent[]): void {
    for (const event of events) {
      const admitted = this.#host.admit(event);
      if (admitted) this.#display.listener?.input(admitted);
    }
  }
}
