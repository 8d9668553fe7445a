import {
  checkArgument,
  checkOptions,
  either,
  FLAG,
  FUNCTION,
  NUMBER,
  oneOf,
  type Shape,
  SIGNAL,
  STREAM,
  STRING,
} from '../arguments.js';
import { eachPart, type Part } from './containers/parts.js';
import { checkReadOptions, type ReadOptions } from './read-options.js';
import { type Line, lineMaker } from './line-maker.js';
import { readThrough } from './read-through.js';
import type { Input } from './source/source.js';

export type { Line };

/** Options of `readLines`. */
export interface ReadLinesOptions extends ReadOptions {
  /** Told of each doubtful guess, such as an encoding that a few words left open. */
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

export const INPUT = either({ ...STRING, wanted: 'a path' }, STREAM);
export const READING_OPTIONS: Shape = {
  encoding: STRING,
  format: STRING,
  recordLength: either(NUMBER, oneOf('variable')),
  skipBytes: NUMBER,
  strip: FLAG,
  onWarning: FUNCTION,
  signal: SIGNAL,
};

/** The lines of a file or a stream as the browser shows them, whatever its encoding, line ends and printer codes. */
export function readLines(input: Input, options: ReadLinesOptions = {}): AsyncGenerator<Line, void> {
  checkArgument('the input', input, INPUT);
  options = checkOptions(options, READING_OPTIONS);
  checkReadOptions(options);
  return eachPart(input, options, (part) => linesOf(part, options));
}

async function* linesOf(part: Part, options: ReadLinesOptions): AsyncGenerator<Line, void> {
  for await (const lines of readThrough(part, { ...options, follow: false }, lineMaker)) {
    for (const { text, line, page } of lines) {
      options.signal?.throwIfAborted();
      yield part.hasSiblings ? { text, line, page, part: part.member } : { text, line, page };
    }
  }
}
