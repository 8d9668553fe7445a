import { IS_WINDOWS } from '../../native/koffi.js';
import { unsupported } from '../choice.js';
import { win32Windows } from './win32.js';
import type { WindowSystem } from './window-system.js';
import { X11Windows } from './x11.js';

/** Lends `act` this platform's window system. */
export function withWindowSystem<Result>(act: (system: WindowSystem) => Result): Result {
  if (process.platform === 'darwin') throw unsupported("access to the screen and to other programs' windows");
  const system = IS_WINDOWS ? win32Windows : new X11Windows();
  try {
    return act(system);
  } finally {
    system.close();
  }
}
