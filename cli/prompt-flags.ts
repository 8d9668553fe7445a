import type { PromptOptions } from '../prompt/options.js';
import { fromAnsi, type StyledText } from '../src/desktop/drawing/styled.js';
import { errorCode, MullionError } from '../src/errors.js';
import { markControls } from '../src/text/marks.js';
import { EXIT, type Flags, type FlagValues } from './command.js';

/** The flags that say how a prompt looks. */
export const LOOK_FLAGS = {
  title: { type: 'text', value: 'TEXT', help: 'A heading, or the title of the pop-up' },
  ansi: { type: 'switch', help: 'Show colour codes in the text as colours' },
  theme: { type: 'choice', choices: ['modern', 'classic', 'light', 'terminal', 'monochrome'], help: 'The colours' },
  plain: { type: 'switch', help: 'Go line by line with no cursor movement, for screen readers' },
} as const satisfies Flags;

/** With those that say where a prompt shows. */
export const PLACE_FLAGS = {
  ...LOOK_FLAGS,
  window: { type: 'switch', help: 'Show a pop-up instead of lines under the cursor' },
  at: { type: 'text', value: 'ROW,COL', help: 'Show a pop-up with its corner here, counted from 1' },
} as const satisfies Flags;

/** The flags of every command that waits for a person. */
export const PROMPT_FLAGS = {
  ...PLACE_FLAGS,
  timeout: { type: 'number', value: 'SECONDS', help: 'Give up after this long without a key, with exit code 124' },
  'cancel-code': { type: 'count', value: 'N', help: 'The exit code for Esc, in place of 1' },
} as const satisfies Flags;

function cornerFrom(at: string): { row: number; col: number } {
  const [row, col] = /^\s*(\d{1,9})\s*,\s*(\d{1,9})\s*$/.exec(at)?.slice(1).map(Number) ?? [];
  if (row >= 1 && col >= 1) return { row: row - 1, col: col - 1 };
  throw new MullionError('BAD_USAGE', `--at takes a row and a column from 1, such as 5,10, not "${at}"`);
}

/** Text from the command line, whose colour codes are colours with `--ansi`. */
export const shownWith = ({ ansi }: { ansi?: boolean }, text: string): StyledText =>
  ansi && text.includes('\x1b') ? fromAnsi(text) : text;

export function promptOptions(flags: FlagValues<typeof PROMPT_FLAGS>): PromptOptions {
  const { title, theme, window, at, plain, timeout, 'cancel-code': cancelCode = 0 } = flags;
  // The system keeps only the low byte, so 256 would report success.
  if (cancelCode > 255) throw new MullionError('BAD_USAGE', `--cancel-code takes 0 to 255, not ${cancelCode}`);
  return {
    title: title && shownWith(flags, title),
    theme,
    window,
    plain,
    timeout: timeout && timeout * 1000,
    ...(at !== undefined && cornerFrom(at)),
  };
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
  flags: FlagValues<typeof PROMPT_FLAGS>,
  report: (result: Result) => number,
): Promise<number> {
  try {
    const result = await prompt;
    return result === undefined ? (flags['cancel-code'] ?? EXIT.cancelled) : report(result);
  } catch (error) {
    if (errorCode(error) === 'TIMED_OUT') return EXIT.timedOut;
    throw error;
  }
}
