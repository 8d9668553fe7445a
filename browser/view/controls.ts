import type { Desktop } from '../../src/desktop/desktop.js';
import type { BrowserOptions } from '../options.js';
import type { FileView } from './file-view.js';
import type { Hint } from './status.js';

/** What the browser's commands work through. */
export interface Controls {
  readonly view: FileView;
  readonly options: BrowserOptions;
  readonly desktop: Desktop | undefined;
  /** Asks on the status line. Esc drops the question. */
  ask(question: string, answered: (text: string) => void, value?: string): void;
  /** Shows some keys on the status line, and passes on the next one that is pressed, in lower case. */
  offer(question: string, hints: readonly Hint[], pressed: (key: string) => void): void;
  toggleLineNumbers(): void;
  switchFile(step: number): void;
  showHelp(): void;
  exit(): void;
}
