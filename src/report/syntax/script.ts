import { MullionError } from '../../errors.js';
import { splitLines } from '../../text/fit.js';
import { graphemes } from '../../text/graphemes.js';
import { lengthWithoutPadding } from '../../text/padding.js';

/** Throws an error that points at one place of a script or a query. */
export type Fail = (message: string) => never;

/** A name as it was written, with the way to complain about it. */
export interface Mention {
  text: string;
  fail: Fail;
}

/** A line of a script, without its line end. `at` is its offset. */
export interface ScriptLine {
  text: string;
  at: number;
}

/** The text of a script, with LF line ends, which turns offsets into lines and columns. */
export class Script {
  readonly text: string;

  constructor(text: string) {
    this.text = splitLines(text.slice(text.startsWith('\ufeff') ? 1 : 0, lengthWithoutPadding(text))).join('\n');
  }

  fail(at: number, message: string): never {
    const lines = this.text.slice(0, at).split('\n');
    const column = graphemes(lines[lines.length - 1]).length + 1;
    throw new MullionError('BAD_SCRIPT', `line ${lines.length}, column ${column}: ${message}`);
  }

  failAt(at: number): Fail {
    return (message) => this.fail(at, message);
  }

  mention(text: string, at: number): Mention {
    return { text, fail: this.failAt(at) };
  }

  /** The lines from an offset on. Blank lines at the end of the script are no part of it. */
  linesFrom(start: number): ScriptLine[] {
    const lines: ScriptLine[] = [];
    let at = start;
    for (const text of this.text.slice(start).split('\n')) {
      lines.push({ text, at });
      at += text.length + 1;
    }
    while (lines.at(-1)?.text.trim() === '') lines.pop();
    return lines;
  }
}
