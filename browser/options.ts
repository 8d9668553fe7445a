import { MullionError } from '../src/errors.js';
import { checkCount, checkReadOptions, type ReadOptions } from '../src/reader/read-options.js';
import type { Preset } from './view/preset.js';

/** How a report is read and shown. With neither `titleRows` nor `headingRows`, its headings are found. */
export interface BrowserOptions extends ReadOptions {
  /** Lines at the top that are frozen, condensed and never panned. */
  titleRows?: number;
  /** Lines under those that are frozen, and pan with the text. */
  headingRows?: number;
  /** Columns at the left that are frozen. */
  headingCols?: number;
  /** The width of the longest line: panning stops when this column is at the right edge. Default: no limit. */
  maxPan?: number;
  /** Shown along the top. */
  title?: string;
  /** Shown on the status line. */
  message?: string;
  /** A file that the help keys show. */
  helpFile?: string;
  /** A queue of `lp`, or a device such as `/dev/usb/lp0`. Default: `lp`'s own. */
  printer?: string;
  /** The line to start at, counted from 1, or the last screen. */
  line?: number | 'end';
  /** Text to search for at the start. */
  search?: string;
  /** Starts at the end, and keeps up with a file that grows, is cut or is rotated. */
  follow?: boolean;
  wrap?: boolean;
  lineNumbers?: boolean;
  /** `less` gives that program's keys and patterns, though `:` stays Go to. */
  keys?: 'default' | 'less';
  /** Keeps searches and answers in the user's history file. Without it, they are kept until the browser closes. */
  history?: boolean;
  /** @internal It is a command of its own, and so may take the digits and start an editor. */
  standalone?: boolean;
  /** @internal */
  preset?: Preset;
}

export function checkSettings(options: BrowserOptions): void {
  checkReadOptions(options);
  for (const name of ['titleRows', 'headingRows', 'headingCols', 'maxPan'] as const) checkCount(name, options[name]);
  if (options.line !== 'end') checkCount('line', options.line);
  if (![undefined, 'default', 'less'].includes(options.keys)) {
    throw new MullionError('BAD_OPTION', `keys must be "default" or "less", not "${options.keys}"`);
  }
}
