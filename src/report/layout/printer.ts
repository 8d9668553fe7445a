/** Takes the next part of the output. */
export type Sink = (text: string) => Promise<void>;

const CHUNK_LENGTH = 65_536;

/** Gathers printed lines into chunks, and counts them. */
export class Printer {
  /** How many times an `.items` section was printed. */
  records = 0;
  /** The lines that came before the first record. It is undefined until then. */
  headingRows: number | undefined;
  private linesSoFar = 0;
  private pending = '';

  constructor(private readonly sink: Sink) {}

  get isFull(): boolean {
    return this.pending.length >= CHUNK_LENGTH;
  }

  print(lines: (() => string)[]): void {
    for (const line of lines) {
      const text = line();
      if (this.headingRows === undefined) this.linesSoFar += text.split('\n').length;
      this.pending += `${text}\n`;
    }
  }

  endHeading(): void {
    this.headingRows ??= this.linesSoFar;
  }

  async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text !== '') await this.sink(text);
  }
}
