import { checkArgument, checkOptions, FUNCTION, NUMBER } from '../src/arguments.js';
import { clamp } from '../src/cells/geometry.js';
import { isTerminalKey } from '../src/desktop/input/key-router.js';
import { borrowDesktop, type Loan, sendInput } from '../src/desktop/open-desktop.js';
import { checkBounds } from '../src/desktop/window/window-options.js';
import type { KeyEvent } from '../src/terminal/events.js';
import { withDialogue } from './lines/dialogue.js';
import { goesByLine, PLACE_OPTIONS, type PlaceOptions, wantsInline } from './options.js';
import { ProgressView } from './screen/progress-view.js';
import { windowFor } from './screen/show-prompt.js';
import { DONE_MARK, releaseWithSummary, UNANSWERED_MARK } from './screen/summary.js';
import { untilAborted } from './until-aborted.js';

/** Options of `progress`. */
export type ProgressOptions = PlaceOptions;

/** Says how far the work is, from 0 to 100, and if wanted what it is doing. What is left out stays as it was. */
export type ReportProgress = (percent: number | undefined, status?: string) => void;

type Work<Result> = (report: ReportProgress) => Result | Promise<Result>;

/** The work has ended badly, and the message is what the summary says of it. */
export class Stopped extends Error {}

/** A screen reader speaks every line, so it gets one only for each step of this many percent. */
const SPOKEN_STEP = 10;

export const wholePercent = (percent: number): number => clamp(Math.floor(percent + 1e-9) || 0, 0, 100);

/** The work, with a check on what it reports. */
const checked =
  <Result>(work: Work<Result>): Work<Result> =>
  (report) =>
    work((percent, status) => {
      checkArgument('percent', percent ?? 0, NUMBER);
      report(percent, status === undefined ? status : String(status ?? ''));
    });

function progressByLine<Result>(work: Work<Result>, options: ProgressOptions): Promise<Result> {
  return withDialogue(options, (dialogue) => {
    let spokenStep = -1;
    let latest = '';
    const report: ReportProgress = (percent, status = latest) => {
      if (percent === undefined && spokenStep < 0 && status !== latest) dialogue.say(status);
      latest = status;
      const step = percent === undefined ? spokenStep : Math.floor(wholePercent(percent) / SPOKEN_STEP);
      if (step !== spokenStep) dialogue.say(`${wholePercent(percent ?? 0)}% ${status}`.trimEnd());
      spokenStep = step;
    };
    return untilAborted(() => work(report), options.signal);
  });
}

/** Shows the progress of `work` on a desktop, and gives that back. */
export async function progressOn<Result>(loan: Loan, work: Work<Result>, options: ProgressOptions): Promise<Result> {
  const { desktop } = loan;
  const view = new ProgressView(desktop.inline, options.title);
  const typedAhead: KeyEvent[] = [];
  let closeWindow = (): void => {};
  let finished = false;
  void desktop.openModal({
    ...windowFor(desktop, options),
    closable: false,
    // Under the cursor, keys are meant for the next prompt.
    onKey: (key) => desktop.inline && !isTerminalKey(key) && typedAhead.push(key) > 0,
    content(close) {
      closeWindow = close;
      return view;
    },
  });
  const report: ReportProgress = (percent, status) => view.show(percent, status);
  let stopping: string | undefined;
  try {
    desktop.flush();
    const result = await untilAborted(() => work(report), options.signal);
    finished = true;
    return result;
  } catch (error) {
    if (error instanceof Stopped) stopping = error.message;
    throw error;
  } finally {
    closeWindow();
    const percent = wholePercent(view.percent ?? 0);
    stopping ??= view.percent === undefined ? 'stopped' : `stopped at ${percent}%`;
    // Work that has ended well need not have reported its last step.
    const answer = finished ? (percent === 100 ? '100%' : 'done') : stopping;
    const mark = finished ? DONE_MARK : UNANSWERED_MARK;
    releaseWithSummary(loan, undefined, [{ mark, text: options.title ?? '', answer }]);
    if (typedAhead.length > 0) sendInput(typedAhead);
  }
}

/** Shows a spinner while `work` runs, or a bar once that reports a number, and resolves to its result. */
export async function progress<Result>(
  work: (report: ReportProgress) => Result | Promise<Result>,
  options: ProgressOptions = {},
): Promise<Result> {
  checkArgument('work', work, FUNCTION);
  options = checkOptions(options, PLACE_OPTIONS);
  options.signal?.throwIfAborted();
  checkBounds({ row: options.row, col: options.col });
  if (goesByLine(options)) return progressByLine(checked(work), options);
  const { desktop, theme } = options;
  return progressOn(borrowDesktop({ desktop, fresh: { theme }, inline: wantsInline(options) }), checked(work), options);
}
