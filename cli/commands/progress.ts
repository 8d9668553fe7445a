import type { Readable } from 'node:stream';
import { goesByLine, wantsInline } from '../../prompt/options.js';
import {
  progress,
  type ProgressOptions,
  progressOn,
  type ReportProgress,
  wholePercent,
} from '../../prompt/progress.js';
import { withoutColors } from '../../src/text/read-text.js';
import { Desktop } from '../../src/desktop/desktop.js';
import { systemClock } from '../../src/terminal/clock.js';
import { capabilitiesFor, takesUnicode } from '../../src/terminal/identify.js';
import { openScreen } from '../../src/terminal/open-tty.js';
import { StreamDevice } from '../../src/terminal/stream-device.js';
import { Terminal } from '../../src/terminal/terminal.js';
import { splitLines } from '../../src/text/fit.js';
import { defineCommand, EXIT } from '../command.js';
import { PLACE_FLAGS, promptOptions } from '../prompt-flags.js';
import { pipedInput } from '../read-input.js';

const LONGEST_LINE = 1000;
const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const READING = new RegExp(String.raw`^${NUMBER}(?:\s*%|/${NUMBER})?(?:\s+(.*))?$`);

const numberOf = (text: string): number => Number(text.replace(',', '.'));

/** `42`, `42%` or `3/7` sets the bar. Text after it, or any other line, says what is going on. */
function reportLine(line: string, report: ReportProgress): void {
  const text = withoutColors(line.slice(0, LONGEST_LINE)).trim();
  const [, done, total = '100', status] = READING.exec(text) ?? [];
  const percent = done === undefined ? NaN : (100 * numberOf(done)) / numberOf(total);
  if (percent <= 100) report(percent, status);
  else if (text !== '') report(undefined, text.replace(/^#\s*/, ''));
}

/** The input has ended before the bar was full. */
class StoppedShort extends Error {}

async function follow(input: Readable, show: ReportProgress, afterChunk?: () => void): Promise<void> {
  let reached = 0;
  const report: ReportProgress = (percent, status) => {
    reached = wholePercent(percent ?? reached);
    show(percent, status);
  };
  let unfinished = '';
  for await (const chunk of input.setEncoding('utf8')) {
    const lines = splitLines(unfinished + String(chunk));
    unfinished = lines.pop()?.slice(0, LONGEST_LINE) ?? '';
    for (const line of lines) reportLine(line, report);
    afterChunk?.();
  }
  reportLine(unfinished, report);
  if (reached < 100) throw new StoppedShort(`stopped at ${reached}%`);
}

/** Draws without reading keys, which stay for the program that feeds the bar, or for the script's next prompt. */
function showUnderCursor(input: Readable, options: ProgressOptions): Promise<void> {
  const { env } = process;
  const capabilities = capabilitiesFor(env);
  const screen = openScreen();
  const device = new StreamDevice(undefined, screen, env);
  const terminal = new Terminal(
    device,
    { ...capabilities, inline: ['', ''] },
    { unicode: takesUnicode(env), inline: true },
  );
  const desktop = new Desktop(terminal, systemClock, 'terminal');
  const loan = { desktop, release: (keep = false): void => desktop.shutDown(keep) };
  // An echoed key or another program's message may have moved the cursor, so the line is drawn whole each time.
  return progressOn(loan, (report) => follow(input, report, () => terminal.refresh()), options);
}

export const command = defineCommand({
  summary: 'Show a progress bar for percentages from stdin',
  operands: '',
  operandCount: [0, 0],
  flags: PLACE_FLAGS,
  notes: 'A line such as 42, 42% or 3/7 moves the bar. Text after it, or any other line, is shown beside the bar.',
  examples: ['for n in 1 2 3 4; do ./post.sh $n; echo "$n/4 batch $n"; done | mullion progress --title Posting'],
  async run(_, flags) {
    const options = promptOptions(flags);
    const input = pipedInput('pipe the percentages in, one to a line');
    const inline = wantsInline(options);
    const underCursor = inline && !goesByLine(options) && capabilitiesFor(process.env).ansi;
    try {
      if (underCursor) await showUnderCursor(input, options);
      else await progress((report) => follow(input, report), { ...options, plain: inline || options.plain });
    } catch (error) {
      if (!(error instanceof StoppedShort)) throw error;
      // Under the cursor, the line that stays has said so.
      if (!underCursor) process.stderr.write(`mullion: the progress ${error.message}\n`);
    }
    return EXIT.done;
  },
});
