import { checkOptions, FLAG } from '../../arguments.js';
import { MullionError } from '../../errors.js';
import type { Bitmap } from '../images/bitmap.js';
import { withWindowSystem } from './connect.js';

/** Options of `captureScreen`. */
export interface CaptureScreenOptions {
  /** Take only the window that has the focus, with its frame. */
  activeWindow?: boolean;
}

/** The size of the graphical screen, in pixels. */
export function screenSize(): { width: number; height: number } {
  const { width, height } = withWindowSystem((system) => system.screenArea());
  return { width, height };
}

/** A picture of the graphical screen. */
export function captureScreen(options: CaptureScreenOptions = {}): Bitmap {
  const { activeWindow } = checkOptions(options, { activeWindow: FLAG });
  return withWindowSystem((system) => {
    const screen = system.screenArea();
    const area = activeWindow ? system.activeArea() : screen;
    if (!area) throw new MullionError('WINDOW_NOT_FOUND', 'no window has the focus');
    const [x, y] = [Math.max(0, area.x), Math.max(0, area.y)];
    const width = Math.min(screen.width, area.x + area.width) - x;
    const height = Math.min(screen.height, area.y + area.height) - y;
    if (width < 1 || height < 1)
      throw new MullionError('WINDOW_NOT_FOUND', 'the window with the focus is off the screen');
    return system.capture({ x, y, width, height });
  });
}
