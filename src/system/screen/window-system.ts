import type { Bitmap } from '../images/bitmap.js';

/** A top-level window of the graphical desktop. */
export interface ProgramWindow {
  id: number;
  title: string;
  /** False only if it is hidden; a minimized window is still in the task bar. */
  visible: boolean;
  /** Missing where it cannot be known for sure, as on a display of another computer's. */
  pid?: number;
}

/** `current` shows a window as it last was, and `normal` also undoes maximizing. */
export type ProgramWindowState = 'hidden' | 'normal' | 'minimized' | 'maximized' | 'current';

/** An area of the screen, in pixels. */
export interface PixelArea {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** What X11 and Win32 each provide. */
export interface WindowSystem {
  /** The front one first. */
  windows(): ProgramWindow[];
  exists(id: number): boolean;
  show(id: number, state: ProgramWindowState): void;
  focus(id: number, keepOnTop: boolean): void;
  place(id: number, area: PixelArea): void;
  /** Does what its close button does. False if it has none. */
  askToClose(id: number): boolean;
  screenArea(): PixelArea;
  /** That of the window with the focus, frame included. */
  activeArea(): PixelArea | undefined;
  capture(area: PixelArea): Bitmap;
  close(): void;
}
