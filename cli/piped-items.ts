import { isUtf8 } from 'node:buffer';
import type { Readable } from 'node:stream';
import type { Catalog } from '../prompt/choose/catalog.js';
import { timedOut, timeLimit } from '../prompt/options.js';
import { decodeText, withoutColors, withoutMarks } from '../src/text/read-text.js';
import { splitLines } from '../src/text/fit.js';
import { readChunks } from './read-input.js';

/** A list that is whole by then opens whole, so that keys typed ahead choose among all of it. */
const PATIENCE = 300;
const LF = 10;
const HEAP_PER_WAITING_BYTE = 8;

/** Puts the lines of a pipe that are not blank into a catalog, as they come. */
export class PipedItems {
  /** Settles when the pipe has ended. */
  readonly end: Promise<void>;
  /** The bytes after the last line that was taken. */
  #rest: Buffer[] = [];
  #restBytes = 0;
  /** Another encoding can be told only from all of the text. */
  #isUtf8 = true;
  #onFirstItem: (() => void) | undefined;

  constructor(
    private readonly input: Readable,
    private readonly catalog: Catalog<string>,
    private readonly keepsColors: boolean,
  ) {
    catalog.growing = true;
    this.end = this.#read();
  }

  /** Waits for the end, or if `early`, only until there is something to show. Throws `TIMED_OUT`. */
  async ready(early: boolean, timeout: number | undefined): Promise<void> {
    const limit = timeLimit({ timeout });
    const timers: NodeJS.Timeout[] = [];
    await new Promise<void>((resolve, reject) => {
      this.end.then(resolve, reject);
      if (limit) timers.push(setTimeout(() => reject(timedOut()), limit));
      // Before its first line, the program that feeds the list may be asking for a password.
      if (early) this.#onFirstItem = (): unknown => timers.push(setTimeout(resolve, PATIENCE));
    }).finally(() => timers.forEach(clearTimeout));
  }

  close(): void {
    this.input.destroy();
  }

  async #read(): Promise<void> {
    await readChunks(this.input, 'stdin', (chunk) => this.#take(chunk));
    this.#add(await decodeText(Buffer.concat(this.#rest)));
    this.catalog.growing = false;
  }

  #take(chunk: Buffer): void {
    const end = this.#isUtf8 ? chunk.lastIndexOf(LF) + 1 : 0;
    if (end > 0) {
      const wasEmpty = this.catalog.items.length === 0;
      const lines = Buffer.concat([...this.#rest, chunk.subarray(0, end)]);
      this.#isUtf8 = isUtf8(lines) && !lines.includes(0);
      this.#rest = this.#isUtf8 ? [] : [lines];
      if (this.#isUtf8) this.#add(withoutMarks(lines.toString()));
      if (wasEmpty && this.catalog.items.length > 0) this.#onFirstItem?.();
    }
    this.#rest.push(chunk.subarray(end));
    // What waits here is decoded in one piece, and is split before the catalog sees any of it.
    this.#restBytes = end > 0 && this.#isUtf8 ? chunk.length - end : this.#restBytes + chunk.length;
    this.catalog.checkRoom(this.#restBytes * HEAP_PER_WAITING_BYTE);
  }

  #add(colored: string): void {
    const text = this.keepsColors ? colored : withoutColors(colored);
    // Splitting at one character is twice as fast, which a million items show.
    for (const line of text.includes('\r') ? splitLines(text) : text.split('\n')) {
      if ((this.keepsColors ? withoutColors(line) : line).trim() !== '') this.catalog.add(line);
    }
  }
}
