// How the parts of this folder meet:
// - A Device carries bytes and tells the size: process-device.ts for our own terminal, stream-device.ts for any other.
// - Capabilities are the sequences that a terminal knows. identify.ts takes them from xterm.ts or terminfo.ts.
// - Inwards, the InputDecoder turns bytes into the events of events.ts, by the tables of sequences.ts and kitty-keys.ts.
// - Outwards, the FrameWriter sends what differs from the last frame, through a PrintHead that tracks cursor and pen.
// - Terminal, below, joins those four into a Display, which is all that a desktop knows of them.
// - late-keys.ts and left-keys.ts look after keys that come as a prompt ends.
import type { CellBuffer } from '../cells/cell-buffer.js';
import type { ColorDepth } from '../cells/color.js';
import type { Damage } from '../cells/damage.js';
import type { Size } from '../cells/geometry.js';
import { onProcessEnd } from '../files/process-end.js';
import type { Capabilities } from './capabilities.js';
import { systemClock } from './clock.js';
import type { Device } from './device.js';
import type { Copying, Display, DisplayListener } from './display.js';
import type { InputEvent } from './events.js';
import { type Cursor, FrameWriter } from './frame-writer.js';
import { InputDecoder } from './input-decoder.js';

/** A real terminal as a display: it sets the modes, and is the one path by which they are restored. */
export class Terminal implements Display {
  readonly inline: boolean;
  #listener: DisplayListener | undefined;
  #entered = false;
  /** How many have the terminal on loan. It is taken again when the last returns it. */
  #loans = 0;
  #cancelWait: (() => void) | undefined;
  #cancelRestore: (() => void) | undefined;
  readonly #shellScreen: boolean;
  readonly #writer: FrameWriter;
  readonly #decoder: InputDecoder;

  constructor(
    private readonly device: Device,
    private readonly capabilities: Capabilities,
    options: { unicode: boolean; inline: boolean; shellScreen?: boolean },
  ) {
    this.#shellScreen = options.shellScreen ?? false;
    this.inline = options.inline && capabilities.ansi;
    this.#writer = new FrameWriter(capabilities, options.unicode, this.inline);
    this.#decoder = new InputDecoder(capabilities.ownKeys, capabilities.escapeIsAlt, capabilities.kittyKeys);
  }

  get size(): Size {
    return this.device.size();
  }

  get colors(): ColorDepth {
    return this.capabilities.colors;
  }

  get busy(): boolean {
    return !this.#entered || this.device.busy;
  }

  open(listener: DisplayListener): void {
    this.#listener = listener;
    this.#cancelRestore = onProcessEnd(() => this.close(false));
    this.device.open({
      data: (bytes) => this.#deliver(this.#decoder.push(bytes)),
      resized: () => {
        listener.resized(this.size);
        // Even at the same size, since the terminal may have been smaller in between.
        this.refresh();
      },
      drained: () => listener.ready(false),
      gone: () => listener.gone(),
      stepAside: (work) => {
        this.#restoreModes(false);
        work();
        if (this.#listener) this.#setModes();
      },
      leave: () => this.leave(),
      enter: () => this.enter(),
      inPaste: () => this.#decoder.inPaste,
    });
    this.#take();
  }

  leave(): void {
    this.#loans++;
    this.#giveBack(false);
  }

  enter(): void {
    if (--this.#loans === 0) this.#take();
  }

  #take(): void {
    if (!this.#listener) return;
    this.device.whenOurs(() => {
      if (!this.#listener || this.#entered || this.#loans > 0) return;
      this.device.start();
      this.#setModes();
      if (this.device.measurable) this.#listener?.resized(this.size);
    });
  }

  #giveBack(keep: boolean): void {
    if (!this.#entered) return;
    this.#restoreModes(keep);
    this.device.stop();
  }

  lend(): () => void {
    const heedInterrupts = this.device.ignoreInterrupts?.();
    this.leave();
    return () => {
      this.enter();
      heedInterrupts?.();
    };
  }

  close(keep: boolean): void {
    if (!this.#listener) return;
    this.#listener = undefined;
    this.#cancelWait?.();
    this.#giveBack(keep && (this.inline || this.#shellScreen));
    this.device.close();
    this.#cancelRestore?.();
  }

  draw(cells: CellBuffer, damage: Damage, cursor: Cursor | undefined): void {
    const bytes = this.#writer.frame(cells, damage, cursor);
    if (bytes.length > 0) this.device.write(bytes);
  }

  refresh(): void {
    this.#writer.forget();
    this.#listener?.ready(true);
  }

  hold(held: boolean): void {
    this.device.hold(held);
  }

  bell(): void {
    this.#send('\x07');
  }

  copy(text: string): Copying {
    const sequence = this.capabilities.copy?.(text) ?? '';
    this.#send(sequence);
    return { sent: sequence !== '', taken: this.device.copy?.(text) };
  }

  interrupt(): void {
    this.device.interrupt();
  }

  stopJob(): void {
    this.device.stopJob();
  }

  get #modes(): readonly [string, string] {
    return this.inline ? this.capabilities.inline : this.capabilities.fullScreen;
  }

  #setModes(): void {
    this.#entered = true;
    // A line's worth of spaces wraps only if the cursor is in mid-line, so an unfinished line is kept.
    const newLine = this.inline || this.#shellScreen ? `${' '.repeat(this.size.width)}\r` : '';
    // What the shell has written goes up into the scrollback.
    const room = this.#shellScreen ? '\n'.repeat(this.size.height - 1) : '';
    this.#send(newLine + room + this.#modes[0]);
    this.refresh();
  }

  #restoreModes(keep: boolean): void {
    this.#entered = false;
    this.device.write(Buffer.concat([this.#writer.finish(keep), Buffer.from(this.#modes[1], 'latin1')]));
  }

  #send(sequence: string): void {
    if (sequence !== '' && this.#listener) this.device.write(Buffer.from(sequence, 'latin1'));
  }

  #deliver(events: InputEvent[]): void {
    this.#cancelWait?.();
    const { patience } = this.#decoder;
    if (patience !== undefined) {
      // One more turn of the loop, because after a busy spell the timer fires before waiting bytes are read.
      this.#cancelWait = systemClock.after(patience, () => {
        this.#cancelWait = systemClock.after(0, () =>
          this.#deliver(this.inline ? this.#decoder.giveUp() : this.#decoder.giveUpSlowly()),
        );
      });
    }
    for (const event of events) this.#listener?.input(event);
  }
}
