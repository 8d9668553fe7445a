import { Utf8Sheet } from '../../text/utf8-sheet.js';

/** Writes one line of a script, without its end. */
export type LineWriter = (sheet: Utf8Sheet) => void;

/** Takes the next part of the output. */
export type Sink = (text: string) => Promise<void>;

const CHUNK_LENGTH = 131_072;
const LF = 0x0a;

const linesIn = (text: string): number => text.split('\n').length - 1;

/** Gathers printed lines into chunks, and counts them. */
export class Printer {
  /** How many times an `.items` section was printed. */
  records = 0;
  /** The lines that came before the first record. It is undefined until then. */
  headingRows: number | undefined;
  private linesSoFar = 0;
  private readonly pending = new Utf8Sheet();

  constructor(private readonly sink: Sink) {}

  get isFull(): boolean {
    return this.pending.length >= CHUNK_LENGTH;
  }

  print(lines: LineWriter[]): void {
    for (let i = 0; i < lines.length; i++) {
      lines[i](this.pending);
      this.pending.addAscii(LF);
    }
  }

  endHeading(): void {
    this.headingRows ??= this.linesSoFar + linesIn(this.pending.toString());
  }

  async flush(): Promise<void> {
    const text = this.pending.toString();
    this.pending.length = 0;
    if (this.headingRows === undefined) this.linesSoFar += linesIn(text);
    if (text !== '') await this.sink(text);
  }
}
