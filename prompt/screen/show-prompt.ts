import type { Desktop } from '../../src/desktop/desktop.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';
import { borrowDesktop, outwait } from '../../src/desktop/open-desktop.js';
import type { Window } from '../../src/desktop/window/window.js';
import { checkBounds, type WindowOptions } from '../../src/desktop/window/window-options.js';
import type { KeyEvent } from '../../src/terminal/events.js';
import { type PlaceOptions, type PromptOptions, timedOut, timeLimit, wantsInline } from '../options.js';
import { Panel, type PanelParts } from './panel.js';
import { releaseWithSummary, type SummaryLine, UNANSWERED_MARK } from './summary.js';

/** Where a prompt finds itself, and how it ends. */
export interface Stage<Result> {
  desktop: Desktop;
  inline: boolean;
  close(result?: Result): void;
}

/** A question as it is put on a screen. */
export interface ScreenPrompt<Result> {
  /** What the summary calls it when it goes unanswered. */
  text: StyledText;
  /** The title of a pop-up that is given none. */
  usualTitle?: StyledText;
  /** Under the cursor the title serves as the question, and gets no row of its own. */
  titleIsText?: boolean;
  parts(stage: Stage<Result>): PanelParts;
  summary(result: Result): SummaryLine[];
}

const WINDOW_STEPS: Partial<Record<string, [rows: number, cols: number]>> = {
  'ctrl+left': [0, -1],
  'ctrl+right': [0, 1],
  'ctrl+up': [-1, 0],
  'ctrl+down': [1, 0],
  'ctrl+pageup': [-1, 0],
  'ctrl+pagedown': [1, 0],
};

/** Moves a pop-up by a cell, for the keys that do. */
export function moveWindow(window: Window | undefined, key: KeyEvent): boolean {
  const step = WINDOW_STEPS[key.name];
  if (!step || !window || window.desktop.inline) return false;
  window.moveTo(window.row + step[0], window.col + step[1]);
  return true;
}

/** The options of the window that holds a prompt. */
export function windowFor(desktop: Desktop, { title, row, col }: PlaceOptions): WindowOptions {
  return desktop.inline ? { frame: 'none' } : { title, row, col };
}

/** Shows the seconds that are left, and calls `expire` when there are none. Returns a function that stops it. */
function countDown(desktop: Desktop, panel: Panel, limit: number, expire: () => void): () => void {
  const show = (left: number): void => {
    panel.secondsLeft = Math.ceil(left / 1000);
    panel.invalidate();
    const step = left % 1000 || 1000;
    if (left > step) stopTicks = desktop.after(step, () => show(left - step));
  };
  let stopTicks: (() => void) | undefined;
  // The timeout has its own timer, since the countdown's ticks each come a little late.
  const stop = desktop.after(limit, expire);
  show(limit);
  return () => [stop, stopTicks].forEach((cancel) => cancel?.());
}

/** Each key starts the count again, or the rest of a password would be typed at the shell. */
function timeOutWhenIdle(desktop: Desktop, panel: Panel, limit: number, expire: () => void): () => void {
  let stop = countDown(desktop, panel, limit, expire);
  const restart = (): void => {
    stop();
    stop = countDown(desktop, panel, limit, expire);
  };
  desktop.onActivity.add(restart);
  return () => {
    desktop.onActivity.delete(restart);
    stop();
  };
}

/** Opens a prompt at once, so that keys typed ahead reach it, and waits for it to end. */
export async function showPrompt<Result>(
  options: PromptOptions,
  prompt: ScreenPrompt<Result>,
): Promise<Result | undefined> {
  const limit = timeLimit(options);
  checkBounds({ row: options.row, col: options.col });
  const loan = borrowDesktop({
    desktop: options.desktop,
    inline: wantsInline(options),
    fresh: { theme: options.theme },
  });
  const { desktop } = loan;
  const { inline } = desktop;
  const heading = prompt.titleIsText ? undefined : options.title;
  let panel: Panel | undefined;
  let stopClock: (() => void) | undefined;
  let expired = false;
  let result: Result | undefined;
  try {
    const answered = desktop.openModal<Result>({
      ...windowFor(desktop, { ...options, title: options.title ?? prompt.usualTitle }),
      signal: options.signal,
      onKey: (key) => moveWindow(panel?.window, key),
      content(close) {
        panel = new Panel(prompt.parts({ desktop, inline, close }), desktop, heading);
        const expire = (): void => {
          expired = true;
          close();
        };
        if (limit) stopClock = timeOutWhenIdle(desktop, panel, limit, expire);
        return panel;
      },
    });
    // A desktop that was opened for this prompt has nothing else to wait for.
    if (inline) desktop.flush();
    result = await answered;
    if (expired) throw timedOut();
    return result;
  } finally {
    stopClock?.();
    const word = loan.isLast?.() ? desktop.queue.takeWord() : undefined;
    const unanswered = { mark: UNANSWERED_MARK, text: prompt.text, answer: expired ? 'timed out' : 'cancelled' };
    if (inline && panel)
      releaseWithSummary(loan, heading, result === undefined ? [unanswered] : prompt.summary(result));
    else loan.release();
    if (word) await outwait(word);
  }
}
