import { takeColumns } from '../text/fit.js';
import { graphemes, textWidth } from '../text/graphemes.js';
import { readAnsi } from './ansi.js';
import type { Style } from './style.js';
import { appendText, runsOf, sliceSpanned, type SpannedText } from './styled-text.js';

// A control sequence, a string such as a title, a short escape, or a control character. A string that a line end
// breaks off is no sequence, so that a stray ESC ] cannot swallow the output after it.
const CODE =
  /\x1b\[([0-?]{0,256})[ -/]{0,8}([@-~])|\x1b[\]PX^_][^\x07\x1b\n]{0,4096}(?:\x07|\x1b\\)|\x1b(?:[ -/]{1,8}[0-~]|[0-OQ-WYZ\\`-~])|[\0\x07\x08\n\r\x0e\x0f]/g;
/** What the next write may finish: a code, or half of a surrogate pair. */
const UNFINISHED =
  /(?:\x1b(?:\[[0-?]{0,256}[ -/]{0,8}|[\]PX^_][^\x07\x1b\n]{0,4096}\x1b?|[ -/]{0,8})|[\ud800-\udbff])$/;
const LONGEST_CODE = 4100;

/** A move further than this past the end of a line is a way of asking for the last column, and must not fill memory. */
const FARTHEST_MOVE = 500;

/** A program's output as lines. It obeys colours, links, and what moves or erases within a line, and drops other codes. */
export class AnsiStream<Look> {
  /** The line that has not ended yet. */
  line: SpannedText<Look> = { text: '' };
  /** The column of the cursor, or undefined at the end of the line, where adding text needs no measuring. */
  #column: number | undefined;
  #style: Style | undefined;
  #unfinished = '';

  constructor(
    private readonly onLine: (line: SpannedText<Look>) => void,
    /** A longer line is ended early, so that output with no line ends cannot use up the memory. */
    private readonly longestLine = Infinity,
  ) {}

  /** `lookOf` gives the look of text that the codes have put in a style. */
  write(chunk: string, lookOf: (style: Style | undefined) => Look | undefined): void {
    const whole = this.#unfinished + chunk;
    this.#unfinished = UNFINISHED.exec(whole.slice(-LONGEST_CODE))?.[0] ?? '';
    const text = whole.slice(0, whole.length - this.#unfinished.length);
    let at = 0;
    for (const { 0: code, 1: parameters, 2: final, index } of text.matchAll(CODE)) {
      if (index > at) this.put(text.slice(at, index), lookOf(this.#style));
      at = index + code.length;
      if (code === '\n') this.endLine();
      else if (code === '\r') this.#column = 0;
      else if (code === '\b') this.#move('D', 1);
      else if (final === 'm' || code.startsWith('\x1b]8;')) this.#style = readAnsi(code, this.#style, { text() {} });
      else if (final && /^\d*$/.test(parameters)) this.#move(final, Number(parameters));
    }
    if (at < text.length) this.put(text.slice(at), lookOf(this.#style));
  }

  /** Writes text at the cursor, reading no codes in it. */
  put(text: string, look: Look | undefined): void {
    if (this.#column !== undefined) {
      const end = this.#column + textWidth(text);
      const after = this.#from(end);
      this.line = this.#upTo(this.#column);
      appendText(this.line, text, look);
      for (const run of runsOf(after)) appendText(this.line, run.text, run.style);
      this.#column = after.text === '' ? undefined : end;
      if (this.line.text.length > this.longestLine) this.endLine();
      return;
    }
    let rest = text;
    while (this.line.text.length + rest.length > this.longestLine) {
      const room = Math.max(0, this.longestLine - this.line.text.length);
      const cut = room + Number((rest.charCodeAt(room) & 0xfc00) === 0xdc00);
      appendText(this.line, rest.slice(0, cut), look);
      rest = rest.slice(cut);
      this.endLine();
    }
    appendText(this.line, rest, look);
  }

  endLine(): void {
    const { line } = this;
    this.line = { text: '' };
    this.#column = undefined;
    this.onLine(line);
  }

  #move(code: string, count: number): void {
    if (!'CDGK'.includes(code) || (code === 'K' && count === 0 && this.#column === undefined)) return;
    const width = textWidth(this.line.text);
    const column = this.#column ?? width;
    const steps = Math.max(1, count);
    const target = { C: column + steps, D: column - steps, G: steps - 1 }[code] ?? column;
    if (code === 'K') this.line = this.#erased(count, column);
    this.#column = Math.max(0, Math.min(target, Math.max(column, width + FARTHEST_MOVE)));
  }

  /** The line after `ESC [ part K`: 0 erases from the cursor, 1 up to it, and 2 everything. */
  #erased(part: number, column: number): SpannedText<Look> {
    if (part === 0) return column < textWidth(this.line.text) ? this.#upTo(column) : this.line;
    const after = part === 1 ? this.#from(column + 1) : { text: '' };
    const line: SpannedText<Look> = { text: after.text === '' ? '' : ' '.repeat(column + 1) };
    for (const run of runsOf(after)) appendText(line, run.text, run.style);
    return line;
  }

  /** The line before a column, with spaces where it falls short. */
  #upTo(column: number): SpannedText<Look> {
    const kept = takeColumns(this.line.text, column);
    const part = sliceSpanned(this.line, 0, kept.length);
    part.text += ' '.repeat(column - textWidth(kept));
    return part;
  }

  /** The line from a column on. Half of a wide character leaves a space. */
  #from(column: number): SpannedText<Look> {
    const { text } = this.line;
    const before = takeColumns(text, column);
    if (before.length === text.length || textWidth(before) === column) return sliceSpanned(this.line, before.length);
    const [halved] = graphemes(text.slice(before.length, before.length + 64));
    const part = sliceSpanned(this.line, before.length + halved.length - 1);
    return { ...part, text: ` ${part.text.slice(1)}` };
  }
}
