import type { Style } from '../../cells/style.js';
import type { Window } from './window.js';

const STEPS = 8;
const LONGEST_STEP_MS = 500;

export interface Explosion {
  /** Larger is slower: each step takes twice this many milliseconds. */
  speed: number;
  /** Rings the bell. */
  sound: boolean;
  style: Style;
  /** Shrinks instead. */
  inwards?: boolean;
}

/** Plays an empty frame that grows from the middle of a window's place to its full size. The window is not touched. */
export async function explode(window: Window, { speed, sound, style, inwards = false }: Explosion): Promise<void> {
  const { desktop, row, col, width, height } = window;
  const frame = desktop.createWindow({ row, col, width: 0, height: 0, frame: 'single', style, movable: false });
  if (sound) desktop.bell();
  for (let step = 1; step < STEPS && !desktop.closed; step++) {
    const share = (inwards ? STEPS - step : step) / STEPS;
    const size = { width: Math.ceil(width * share), height: Math.ceil(height * share) };
    frame.resize(size);
    frame.moveTo(row + ((height - size.height) >> 1), col + ((width - size.width) >> 1));
    desktop.flush();
    await desktop.wait(Math.min(2 * Math.abs(speed), LONGEST_STEP_MS));
  }
  frame.close();
}
