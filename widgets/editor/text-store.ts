import { countUpTo } from '../bisect.js';

/** A piece of the text, with the offset in it after each of its line ends. */
interface Chunk {
  text: string;
  breaks: Uint16Array;
}

const CHUNK_LENGTH = 8192;
const LINE_END = /\r\n?|\n/g;

function chunkOf(text: string): Chunk {
  const breaks: number[] = [];
  while (LINE_END.test(text)) breaks.push(LINE_END.lastIndex);
  return { text, breaks: Uint16Array.from(breaks) };
}

/** Chunks of about equal length, none of which ends inside a CRLF. */
function chunksOf(text: string): Chunk[] {
  const chunks: Chunk[] = [];
  const length = Math.ceil(text.length / Math.ceil(text.length / CHUNK_LENGTH));
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + length + (text.startsWith('\r\n', start + length - 1) ? 1 : 0);
    chunks.push(chunkOf(text.slice(start, end)));
  }
  return chunks;
}

/** A text kept in chunks, so that a change copies little however long it is. Lines end in LF, CRLF or CR. */
export class TextStore {
  length = 0;
  lineCount = 1;
  #chunks: Chunk[] = [];
  /** For each chunk, the offset and the line at which it starts. */
  #offsets: number[] = [];
  #lines: number[] = [];

  constructor(text: string) {
    this.#adopt(chunksOf(text));
  }

  /** Joined with `+`, which copies nothing until the result is read. */
  slice(start = 0, end = this.length): string {
    let text = '';
    for (let i = this.#chunkAt(start); i < this.#chunks.length && this.#offsets[i] < end; i++) {
      text += this.#chunks[i].text.slice(Math.max(0, start - this.#offsets[i]), end - this.#offsets[i]);
    }
    return text;
  }

  replace(start: number, end: number, text: string): void {
    // The chunks reach a character beyond each end, since a CR and an LF that meet become one line end.
    const [first, last] = [this.#chunkAt(start - 1), this.#chunkAt(end)];
    const before = this.slice(this.#offsets[first], start);
    const after = this.slice(end, this.#offsets[last + 1]);
    this.#adopt(this.#chunks.slice(0, first).concat(chunksOf(before + text + after), this.#chunks.slice(last + 1)));
  }

  lineAt(offset: number): number {
    const i = this.#chunkAt(offset);
    return this.#lines[i] + countUpTo(this.#chunks[i].breaks, offset - this.#offsets[i]);
  }

  lineStart(line: number): number {
    if (line <= 0) return 0;
    if (line >= this.lineCount) return this.length;
    const i = countUpTo(this.#lines, line - 1) - 1;
    return this.#offsets[i] + this.#chunks[i].breaks[line - 1 - this.#lines[i]];
  }

  /** The offset before the line's own line end. */
  lineEnd(line: number): number {
    if (line >= this.lineCount - 1) return this.length;
    const next = this.lineStart(line + 1);
    return next - (this.slice(next - 2, next) === '\r\n' ? 2 : 1);
  }

  #chunkAt(offset: number): number {
    return Math.max(0, countUpTo(this.#offsets, offset) - 1);
  }

  #adopt(chunks: Chunk[]): void {
    this.#chunks = chunks.length > 0 ? chunks : [chunkOf('')];
    [this.#offsets, this.#lines, this.length, this.lineCount] = [[], [], 0, 1];
    for (const { text, breaks } of this.#chunks) {
      this.#offsets.push(this.length);
      this.#lines.push(this.lineCount - 1);
      this.length += text.length;
      this.lineCount += breaks.length;
    }
  }
}
