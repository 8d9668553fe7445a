import type { Desktop } from '../../src/desktop/desktop.js';
import type { BrowserOptions } from '../options.js';
import type { FileView } from './file-view.js';
import type { History } from '../history.js';
import type { LetterCase } from './less-pattern.js';
import type { Mark } from './marks.js';
import type { Questions } from './status-bar.js';

/** The settings of less's keys, which hold for all the files. */
export interface Habits {
  letterCase: LetterCase;
  /** The rows that a screen's move takes, or below 0, how many fewer than the screen has. */
  window?: number;
  /** The rows that `d` and `u` move. */
  half?: number;
  /** The columns that an arrow pans, or below 1, their share of the width. */
  shift?: number;
  /** Long lines are cut at the edge. Without a value, each view's own `wrap` decides. */
  chop?: boolean;
  /** Moving on from the end goes to the next file, or leaves. */
  leavesAtEnd?: boolean;
}

/** What the browser's commands work through. */
export interface Controls extends Questions {
  readonly view: FileView;
  readonly options: BrowserOptions;
  readonly desktop: Desktop | undefined;
  /** The number that was typed before the key. */
  readonly count: number | undefined;
  readonly habits: Habits;
  readonly history: History;
  readonly marks: Map<string, Mark>;
  /** Which of the files is in view, from 0, how many there are, and whether an archive may have more. */
  readonly turn: readonly [index: number, of: number, more: boolean];
  /** Returns whether they are now on. */
  toggleLineNumbers(): boolean;
  /** Goes some files on or back, or to one that has had its turn. */
  switchFile(to: number | FileView): void;
  showHelp(): void;
  exit(): void;
}
