import { AnsiStream } from '../../src/cells/ansi-stream.js';
import type { Style } from '../../src/cells/style.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import type { StyledText, TextPiece } from '../../src/desktop/drawing/styled.js';
import { splitLines } from '../../src/text/fit.js';
import { type Ink, Line, type Lines } from '../text-pane/line.js';

/** A longer line goes on in the next, so that a stream with no line ends is bounded too. */
const LONGEST_LINE = 4096;

function inkOf(look: Look | undefined, own: Look | undefined, link?: string): Ink | undefined {
  const style = look && own ? [look, own].flat() : look || own || undefined;
  return style || link ? { style, link } : undefined;
}

/** The latest lines of a log. They are numbered from the first that ever came, so a number outlives those dropped. */
export class Scrollback implements Lines {
  /** How many lines have had their line end. */
  #ended = 0;
  #ring: Line[] = [];
  #stream = this.#newStream();
  /** The line that has not ended, as it stood after the last write. */
  #open: Line | undefined;
  #afterReturn = false;

  constructor(
    private readonly limit: number,
    private readonly ansi: boolean,
  ) {}

  /** The number of the oldest line that is kept. */
  get first(): number {
    return Math.max(0, this.end - this.limit);
  }

  get end(): number {
    return this.#ended + (this.#stream.line.text === '' ? 0 : 1);
  }

  at(number: number): Line {
    return number < this.#ended ? this.#ring[number % this.limit] : (this.#open ??= new Line(this.#stream.line));
  }

  /** Takes text in any pieces, even with a CRLF or a code split between two. */
  write(text: StyledText, look: Look | undefined): void {
    this.#add(this.#stream, text, look);
  }

  /** Adds whole lines, after any that is unfinished. Colours that a stream has left on do not reach them. */
  writeLine(text: StyledText, look: Look | undefined): void {
    if (this.#stream.line.text !== '') this.#stream.endLine();
    const stream = this.#newStream();
    this.#afterReturn = false;
    this.#add(stream, text, look);
    if (!this.#afterReturn) stream.endLine();
    this.#afterReturn = false;
  }

  clear(): void {
    this.#ring = [];
    this.#ended = 0;
    this.#stream.line = { text: '' };
    this.#open = undefined;
    this.#afterReturn = false;
  }

  #newStream(): AnsiStream<Ink> {
    return new AnsiStream<Ink>((line) => (this.#ring[this.#ended++ % this.limit] = new Line(line)), LONGEST_LINE);
  }

  #add(stream: AnsiStream<Ink>, text: StyledText, look: Look | undefined): void {
    this.#open = undefined;
    if (this.ansi && typeof text === 'string')
      return stream.write(text, (style: Style | undefined) => inkOf(look, style));
    for (const piece of typeof text === 'string' ? [text] : text) {
      const { text: chunk, style, link }: TextPiece = typeof piece === 'string' ? { text: piece } : piece;
      if (chunk === '') continue;
      const parts = splitLines(this.#afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk);
      this.#afterReturn = chunk.endsWith('\r');
      for (const [index, part] of parts.entries()) {
        if (index > 0) stream.endLine();
        stream.put(part, inkOf(look, style, link));
      }
    }
  }
}
