import type { Readable } from 'node:stream';
import { wantsInline } from '../../prompt/options.js';
import {
  progress,
  type ProgressOptions,
  progressOn,
  type ReportProgress,
  Stopped,
  wholePercent,
} from '../../prompt/progress.js';
import { withoutColors } from '../../src/text/read-text.js';
import { splitLines } from '../../src/text/fit.js';
import { defineCommand, EXIT } from '../command.js';
import { drawsUnderCursor, openKeylessLine } from '../keyless-line.js';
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

async function follow(input: Readable, show: ReportProgress, afterChunk?: () => void): Promise<void> {
  let reached: number | undefined;
  const report: ReportProgress = (percent, status) => {
    if (percent !== undefined) reached = wholePercent(percent);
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
  if (reached !== undefined && reached < 100) throw new Stopped(`stopped at ${reached}%`);
}

function showUnderCursor(input: Readable, options: ProgressOptions): Promise<void> {
  const line = openKeylessLine(options);
  // An echoed key or another program's message may have moved the cursor, so the line is drawn whole each time.
  return progressOn(line, (report) => follow(input, report, () => line.terminal.refresh()), options);
}

export const command = defineCommand({
  summary: 'Show a progress bar for percentages from stdin',
  operands: '',
  operandCount: [0, 0],
  flags: PLACE_FLAGS,
  notes: `A line such as 42, 42% or 3/7 moves the bar. Text after it, or any other line, is shown beside the bar.
It spins until the first number. The exit code is 0 even if the input ends short of 100%: use set -o pipefail.`,
  examples: ['for n in 1 2 3 4; do ./post.sh $n; echo "$n/4 batch $n"; done | mullion progress --title Posting'],
  async run(_, flags) {
    const options = promptOptions(flags);
    const input = pipedInput('pipe the percentages in, one to a line');
    const inline = wantsInline(options);
    const underCursor = drawsUnderCursor(options);
    try {
      if (underCursor) await showUnderCursor(input, options);
      else await progress((report) => follow(input, report), { ...options, plain: inline || options.plain });
    } catch (error) {
      if (!(error instanceof Stopped)) throw error;
      // Under the cursor, the line that stays has said so.
      if (!underCursor) process.stderr.write(`mullion: the progress ${error.message}\n`);
    }
    return EXIT.done;
  },
});
