import { ask } from '../prompt/ask.js';
import { asText } from './as-text.js';
import { findPath } from './paths.js';

const EXIT_CODES = { entered: 3, escaped: 4 };

let exitCode = 0;

/** A size or a place that is 0 or less was not given. */
const positive = (value: number): number | undefined => (value >= 1 ? Math.floor(value) : undefined);

/** Asks for a line in a pop-up with its corner at a row and a column from 1. Resolves to `''` after Esc. */
export async function PromptUser(
  promptText: string | number,
  row: number,
  column: number,
  maximumCharactersToInput: number,
  screenWidthOfField: number,
  pictureMask: string | number = '',
  defaultValue: string | number = '',
  helpFile = '',
  _trigger?: unknown,
): Promise<string> {
  const [top, left] = [positive(row), positive(column)];
  const length = positive(maximumCharactersToInput);
  const answer = await ask(asText(promptText), {
    window: true,
    row: top && top - 1,
    col: left && left - 1,
    length,
    dropsQuietly: true,
    width: positive(screenWidthOfField) ?? length,
    mask: asText(pictureMask),
    // Old fields are padded with spaces.
    default: asText(defaultValue).trimEnd(),
    helpFile: findPath(asText(helpFile).trim()),
  });
  exitCode = answer === undefined ? EXIT_CODES.escaped : EXIT_CODES.entered;
  return answer ?? '';
}

/** How the last `PromptUser` ended: 3 for Enter, 4 for Esc, and 0 before the first. */
export function GetPromptExitCode(_trigger?: unknown): number {
  return exitCode;
}
