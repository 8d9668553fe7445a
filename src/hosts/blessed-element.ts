import type { EventEmitter } from 'node:events';

/** A cell of blessed's screen: its attributes and its text. */
export type BlessedCell = [attributes: number, text: string];

/** The parts of blessed's and neo-blessed's screen that a desktop needs. */
export interface BlessedScreen extends EventEmitter {
  /** What is to be shown, and what the terminal has. */
  lines: (BlessedCell[] & { dirty: boolean })[];
  olines: BlessedCell[][];
  clickable: BlessedElement[];
  focused: unknown;
  lockKeys: boolean;
  destroyed?: boolean;
  tput: { colors: number; unicode: boolean };
  program: EventEmitter & {
    _currentMouse?: object;
    setMouse(modes: object, enable: boolean): void;
    cup(row: number, col: number): void;
    showCursor(): void;
    hideCursor(): void;
  };
  render(): void;
}

export interface BlessedElement extends EventEmitter {
  screen: BlessedScreen;
  /** Where it was last drawn, and how many of its rows were scrolled out of sight. */
  lpos?: { xi: number; xl: number; yi: number; yl: number; base: number };
  /** Its place in the order of drawing. */
  index: number;
  visible: boolean;
  detached: boolean;
  width: number;
  height: number;
  /** What its border and padding take on each side. */
  itop: number;
  ibottom: number;
  ileft: number;
  iright: number;
  enableInput(): void;
  focus(): void;
}

export function isBlessedElement(value: unknown): value is BlessedElement {
  return typeof value === 'object' && value !== null && 'screen' in value && 'setContent' in value;
}
