import type { Look } from '../../src/desktop/drawing/canvas.js';
import { splitLines } from '../../src/text/fit.js';

/** A line of a log. */
export interface LogLine {
  text: string;
  look: Look | undefined;
  /** Its rows, for the width that it was last wrapped to. */
  wrapped?: { width: number; rows: string[] };
}

/** A longer line goes on in the next, so that a stream with no line ends is bounded too. */
const LONGEST_LINE = 4096;

/** The latest lines of a log. They are numbered from the first that ever came, so a number outlives those dropped. */
export class Scrollback {
  /** The number of the oldest line that is kept, and of the next to come. */
  first = 0;
  end = 0;
  /** Whether the last line has not had its line end yet. */
  open = false;
  #ring: LogLine[] = [];
  #afterReturn = false;

  constructor(readonly limit: number) {}

  at(number: number): LogLine {
    return this.#ring[number % this.limit];
  }

  /** Takes text in any pieces, even with a CRLF split between two. */
  write(text: string, look: Look | undefined): void {
    if (text === '') return;
    const parts = splitLines(this.#afterReturn && text.startsWith('\n') ? text.slice(1) : text);
    this.#afterReturn = text.endsWith('\r');
    for (const [index, part] of parts.entries()) {
      const ended = index < parts.length - 1;
      if (ended || part !== '') this.#add(part, look);
      if (ended) this.open = false;
    }
  }

  /** Adds whole lines, after any that is unfinished. */
  writeLine(text: string, look: Look | undefined): void {
    this.open = this.#afterReturn = false;
    this.write(`${text}\n`, look);
  }

  clear(): void {
    this.#ring = [];
    this.first = this.end = 0;
    this.open = this.#afterReturn = false;
  }

  #add(part: string, partLook: Look | undefined): void {
    const begun = this.open ? this.at(--this.end) : undefined;
    const look = begun?.look ?? partLook;
    let rest = (begun?.text ?? '') + part;
    do {
      const splitsPair = rest.length > LONGEST_LINE && (rest.codePointAt(LONGEST_LINE - 1) ?? 0) > 0xffff;
      const length = LONGEST_LINE - (splitsPair ? 1 : 0);
      this.#ring[this.end++ % this.limit] = { text: rest.slice(0, length), look };
      rest = rest.slice(length);
    } while (rest !== '');
    this.first = Math.max(this.first, this.end - this.limit);
    this.open = true;
  }
}
