import type { ColorDepth } from '../cells/color.js';
import type { Pen } from '../cells/style.js';
import type { KeyEvent } from './events.js';

/** Environment variables, of which `TERM`, `COLORTERM`, `NO_COLOR` and the locale's count. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** What a program that fills the screen leaves to the terminal. */
export interface ScreenUse {
  /** With false, the terminal goes on selecting text and scrolling. */
  mouse?: boolean;
  /** Draws where the shell does, in place of on the alternate screen, so that the last frame can stay. */
  shellScreen?: boolean;
}

/** What one kind of terminal can do, and the sequences that do it. Sequences hold one byte in each character. */
export interface Capabilities {
  colors: ColorDepth;
  /** Whether it takes ANSI sequences for relative movement, which drawing under the cursor needs. */
  ansi: boolean;
  /** Whether erasing paints with the pen's background. */
  erasesInColor: boolean;
  /** Whether writing the last cell of the screen would scroll it. */
  lastCellScrolls: boolean;
  /** What starts and ends a use of the whole screen, and a use of the lines under the cursor. */
  fullScreen: readonly [enter: string, leave: string];
  inline: readonly [enter: string, leave: string];
  /** What brackets a frame so that it appears at once. */
  synchronized: readonly [begin: string, end: string];
  clear: string;
  resetPen: string;
  showCursor: string;
  hideCursor: string;
  /** Empty when the terminal has none. */
  eraseToLineEnd: string;
  moveTo(row: number, col: number): string;
  moveRight?(cols: number): string;
  erase?(cols: number): string;
  /** Moves the rows from `top` up to `bottom` upwards, or downwards if `by` is negative. */
  scroll?(top: number, bottom: number, by: number, screenRows: number): string;
  /** Both pens' colours are within the terminal's depth. */
  changePen(from: Pen, to: Pen): string;
  /** Asks the terminal to set its clipboard. Empty if this text cannot be sent. */
  copy?(text: string): string;
  /** Makes the text that follows a link to an address in printable ASCII, or with an empty one, plain text again. */
  link?(address: string): string;
  ownKeys: ReadonlyMap<string, KeyEvent>;
  escapeIsAlt: boolean;
  /** Whether it is known by its name to follow the kitty keyboard protocol. */
  kittyKeys?: boolean;
}
