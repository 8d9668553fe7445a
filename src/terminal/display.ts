import type { CellBuffer } from '../cells/cell-buffer.js';
import type { ColorDepth } from '../cells/color.js';
import type { Damage } from '../cells/damage.js';
import type { Size } from '../cells/geometry.js';
import type { Clipboard } from '../clipboard/within-reach.js';
import type { InputEvent } from './events.js';
import type { Cursor } from './frame-writer.js';

/** A copy that was begun. */
export interface Copying {
  /** Whether the terminal was asked to take the text. It never says whether it did. */
  sent: boolean;
  /** The best clipboard that is known to have the text, if there is any to try. It never rejects. */
  taken?: Promise<Clipboard | 'memory' | undefined>;
}

/** What a display tells its desktop. */
export interface DisplayListener {
  input(event: InputEvent): void;
  resized(size: Size): void;
  /** The display can take a frame again. If it has `lost` its picture, it needs one. */
  ready(lost: boolean): void;
  /** The terminal has gone, or its user wants to leave. */
  gone(): void;
}

/** Whatever shows a desktop: a terminal, a test's screen, or an element of another toolkit. */
export interface Display {
  readonly size: Size;
  readonly colors: ColorDepth;
  /** Whether it is the lines under a shell's cursor rather than a whole screen. */
  readonly inline: boolean;
  /** While it is busy it gets no frames, and it calls `ready` afterwards. */
  readonly busy: boolean;
  open(listener: DisplayListener): void;
  draw(cells: CellBuffer, damage: Damage, cursor: Cursor | undefined): void;
  /** With `keep`, an inline display leaves its last frame in the scrollback. */
  close(keep: boolean): void;
  /** Draw everything again. */
  refresh?(): void;
  /** Whether input should keep the process alive. */
  hold?(held: boolean): void;
  bell?(): void;
  copy?(text: string): Copying;
  /** Lends the terminal to someone else. Returns a function that takes it back. */
  lend?(): () => void;
  /** What Ctrl-C and Ctrl-Z do when nothing else takes them. */
  interrupt?(): void;
  stopJob?(): void;
}
