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
import { lineMaker } from './line-maker.js';
import { readThrough } from './read-through.js';
import type { Input } from './source/source.js';

/** A line of a file as the browser shows it. */
export interface Line {
  /** With no styles, printer codes or tabs. Any other control character is a mark such as ␛. */
  text: string;
  /** The line of the file that it is on, counted from 1 as in the browser. One line may give several. */
  line: number;
  /** Counted from 1. */
  page: number;
  /** In an archive or a workbook of several parts: the member or sheet. Lines and pages count afresh in each. */
  part?: string;
}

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
  for await (const lines of readThrough(part, { ...options, follow: false }, () => lineMaker())) {
    for (const { text, number: line, page } of lines) {
      options.signal?.throwIfAborted();
      yield part.hasSiblings ? { text, line, page, part: part.member } : { text, line, page };
    }
  }
}
