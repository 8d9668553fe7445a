import type { PromptOptions } from '../prompt/options.js';
import { errorCode, MullionError } from '../src/errors.js';
import { markControls } from '../src/text/marks.js';
import { EXIT, type Flags, type FlagValues } from './command.js';

/** The flags that say where a prompt shows. */
export const PLACE_FLAGS = {
  title: { type: 'text', value: 'TEXT', help: 'A heading, or the title of the pop-up' },
  window: { type: 'switch', help: 'Show a pop-up instead of lines under the cursor' },
  at: { type: 'text', value: 'ROW,COL', help: 'Show a pop-up with its corner here, counted from 1' },
  plain: { type: 'switch', help: 'Go line by line with no cursor movement, for screen readers' },
} as const satisfies Flags;

/** The flags of every command that waits for a person. */
export const PROMPT_FLAGS = {
  ...PLACE_FLAGS,
  timeout: { type: 'number', value: 'SECONDS', help: 'Give up after this long without a key, with exit code 124' },
} as const satisfies Flags;

function cornerFrom(at: string): { row: number; col: number } {
  const [row, col] = /^\s*(\d{1,9})\s*,\s*(\d{1,9})\s*$/.exec(at)?.slice(1).map(Number) ?? [];
  if (row >= 1 && col >= 1) return { row: row - 1, col: col - 1 };
  throw new MullionError('BAD_USAGE', `--at takes a row and a column from 1, such as 5,10, not "${at}"`);
}

export function promptOptions({ title, window, at, plain, timeout }: FlagValues<typeof PROMPT_FLAGS>): PromptOptions {
  return { title, window, plain, timeout: timeout && timeout * 1000, ...(at !== undefined && cornerFrom(at)) };
}

/** Prints an answer, or each of several, and a newline. A terminal gets marks for controls, and a pipe the bytes. */
export function printAnswer(answer: string | readonly string[]): number {
  const shown = (line: string): string => (process.stdout.isTTY ? line.replace(/[^\t]+/g, markControls) : line);
  process.stdout.write(`${[answer].flat().map(shown).join('\n')}\n`);
  return EXIT.done;
}

/** The exit code of a prompt: that of `report` if it is answered. */
export async function exitCodeOf<Result>(
  prompt: Promise<Result | undefined>,
  report: (result: Result) => number,
): Promise<number> {
  try {
    const result = await prompt;
    return result === undefined ? EXIT.cancelled : report(result);
  } catch (error) {
    if (errorCode(error) === 'TIMED_OUT') return EXIT.timedOut;
    throw error;
  }
}
