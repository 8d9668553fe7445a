import {
  checkArgument,
  checkOptions,
  either,
  FLAG,
  FUNCTION,
  NUMBER,
  type Shape,
  SIGNAL,
  STREAM,
  STRING,
} from '../arguments.js';
import type { ReadOptions } from './detect/detect-layout.js';
import { type Line, lineMaker } from './line-maker.js';
import { checkReadOptions } from './open-file.js';
import { readThrough } from './read-through.js';
import type { Input } from './source/source.js';

export type { Line };

/** Options of `readLines`. */
export interface ReadLinesOptions extends ReadOptions {
  /** Told of each doubtful guess, such as an encoding that a few words left open. */
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

const INPUT = either({ ...STRING, wanted: 'a path' }, STREAM);
const OPTIONS: Shape = {
  encoding: STRING,
  format: STRING,
  recordLength: NUMBER,
  skipBytes: NUMBER,
  strip: FLAG,
  onWarning: FUNCTION,
  signal: SIGNAL,
};

/** The lines of a file or a stream as the browser shows them, whatever its encoding, line ends and printer codes. */
export function readLines(input: Input, options: ReadLinesOptions = {}): AsyncGenerator<Line, void> {
  checkArgument('the input', input, INPUT);
  options = checkOptions(options, OPTIONS);
  checkReadOptions(options);
  return linesOf(input, options);
}

async function* linesOf(input: Input, options: ReadLinesOptions): AsyncGenerator<Line, void> {
  for await (const lines of readThrough(input, { ...options, follow: false }, lineMaker)) {
    for (const { text, line, page } of lines) {
      options.signal?.throwIfAborted();
      yield { text, line, page };
    }
  }
}
