import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import type { DesktopOptions } from '../../src/desktop/open-desktop.js';
import type { ScreenUse } from '../../src/terminal/capabilities.js';
import type { Controls, Habits } from './controls.js';
import type { FileView } from './file-view.js';
import type { KeyTable } from './keys.js';
import type { TextArea } from './text-area.js';

/** What makes the browser look and act as another program, with no title and no scroll bars. */
export interface Preset {
  readonly keys: KeyTable;
  readonly habits: Habits;
  /** How a terminal is opened for it. */
  readonly terminal: DesktopOptions & ScreenUse;
  /** How many rows under the top a jump puts its line. */
  target(height: number): number;
  /** Brings a view into line with the habits. It runs after each key and before each drawing. */
  settle(view: FileView): void;
  /** Gets each key first, and returns true for those that the browser is not to have. */
  intercept(key: string, controls: Controls): boolean;
  /** Paints over the text once that is drawn. */
  decorate(canvas: Canvas, area: TextArea): void;
  paintPrompt(canvas: Canvas, controls: Controls): void;
  /** Whether to leave now, with no key. */
  isDone(controls: Controls): boolean;
}
