import { message } from '../prompt/index.js';
import { errorMessage } from '../src/errors.js';
import { noteFailure, noteSuccess } from './win32-errors.js';

/** A result at once; or, if the message flag is `Y`, its promise, kept when the message window closes. */
export type Flagged<Flag extends string, Result> = string extends Flag
  ? Result | Promise<Result>
  : Flag extends `${'Y' | 'y'}${string}`
    ? Promise<Result>
    : Result;

/** A job that a message window may report on. */
export interface Job<Result> {
  /** The window's title. */
  name: string;
  run(): Result;
  /** What the window says of a success. The default is the result itself. */
  says?: string;
  /** The result for a failure, given its Win32 number. */
  failed(number: number): Result;
}

/** Does a job, and shows how it went if the flag says so. */
export function flagged<Flag extends string, Result>(flag: Flag | undefined, job: Job<Result>): Flagged<Flag, Result>;
export function flagged<Result>(flag: string | undefined, job: Job<Result>): Result | Promise<Result> {
  let outcome: { result: Result; text: string; icon: 'info' | 'error' };
  try {
    const result = job.run();
    noteSuccess();
    outcome = { result, text: job.says ?? String(result), icon: 'info' };
  } catch (error) {
    outcome = { result: job.failed(noteFailure(error)), text: errorMessage(error), icon: 'error' };
  }
  const { result, text, icon } = outcome;
  return /^y/i.test(flag ?? '') ? message(text, { title: job.name, icon, window: true }).then(() => result) : result;
}
