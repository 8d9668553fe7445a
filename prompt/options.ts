import {
  DESKTOP,
  either,
  FLAG,
  type Kind,
  NUMBER,
  OBJECT,
  type Shape,
  SIGNAL,
  STRING,
  STYLED_OR_NUMBER,
} from '../src/arguments.js';
import type { Desktop } from '../src/desktop/desktop.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import type { Theme, ThemeName } from '../src/desktop/drawing/theme.js';
import { currentDesktop } from '../src/desktop/open-desktop.js';
import { MullionError } from '../src/errors.js';
import { isDumb } from '../src/terminal/identify.js';
import { hasTerminal } from '../src/terminal/open-tty.js';

/** Where a prompt shows. By default that is under the cursor, or in a pop-up if a desktop is open. */
export interface PlaceOptions {
  title?: StyledText;
  /** Makes it a pop-up. */
  window?: boolean;
  /** The corner of the pop-up, counted from 0. Default: centred. */
  row?: number;
  col?: number;
  /** Goes line by line, with no cursor movement, unless a desktop is open. */
  plain?: boolean;
  /** For a prompt that opens its own desktop. Default: the one named by `MULLION_THEME`. */
  theme?: ThemeName | Theme;
  /** Default: the process's open desktop, or else one of its own. */
  desktop?: Desktop;
  signal?: AbortSignal;
}

/** Options of everything that waits for a person. */
export interface PromptOptions extends PlaceOptions {
  /** Milliseconds to wait before it rejects with `TIMED_OUT`. Default, or 0: no limit. */
  timeout?: number;
}

export const PLACE_OPTIONS: Shape = {
  title: STYLED_OR_NUMBER,
  window: FLAG,
  row: NUMBER,
  col: NUMBER,
  plain: FLAG,
  theme: either(STRING, OBJECT),
  desktop: DESKTOP,
  signal: SIGNAL,
};
export const PROMPT_OPTIONS: Shape = { ...PLACE_OPTIONS, timeout: NUMBER };

export const countFrom = (least: number): Kind => ({
  wanted: `a whole number of ${least} or more`,
  accepts: (value) => Number.isSafeInteger(value) && Number(value) >= least,
});

/** Whether it must go line by line, by choice or because there is nowhere to draw. */
export function goesByLine({ desktop, plain }: PlaceOptions): boolean {
  if (desktop ?? currentDesktop()) return false;
  return plain === true || isDumb(process.env) || !hasTerminal();
}

export function wantsInline({ window, row, col }: PlaceOptions): boolean {
  return !window && row === undefined && col === undefined;
}

/** A longer delay overflows a timer, which then fires at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** The time limit, if there is one. */
export function timeLimit({ timeout = 0 }: PromptOptions): number | undefined {
  if (!(timeout >= 0)) throw new MullionError('BAD_OPTION', `timeout must be 0 or more milliseconds, not ${timeout}`);
  return timeout > 0 && timeout <= LONGEST_TIMEOUT ? timeout : undefined;
}

export function timedOut(): MullionError {
  return new MullionError('TIMED_OUT', 'no answer came in time');
}
