import { isAscii } from 'node:buffer';
import type { Document } from '../document.js';
import { enclosureEnd } from '../records/enclosures.js';
import { CHUNK, type Kernel, OVERLAP } from './kernel.js';

/** How many line ends and page breaks come before an offset. */
export interface Tally {
  offset: number;
  lines: number;
  breaks: number;
}

/** An offset at or before this one from which counting can start. Only a printer's codes and framed lines must not be cut. */
export function countable(document: Document, offset: number): number {
  const { dialect, alphabet, start } = document;
  return document.framed || dialect.enclosures?.pagesEndRecords
    ? document.recordAt(offset).start
    : offset - ((offset - start) % alphabet.unit);
}

/** Counts line ends and page breaks without reading the text. */
export class Counter {
  /** While it is true, `firstNonAscii` is looked for. */
  watchAscii = false;
  firstNonAscii: number | undefined;
  readonly #newline: number;
  readonly #formFeed: number;
  readonly #newPage: number;

  constructor(
    private readonly document: Document,
    private readonly kernel: Kernel,
  ) {
    const { alphabet, layout } = document;
    this.#newline = alphabet.code(layout.newline);
    const paged = layout.format === 'asa' || (layout.format !== 'csv' && !document.recordLength);
    this.#formFeed = paged ? alphabet.code('\f') : -1;
    this.#newPage = layout.format === 'asa' ? alphabet.code('1') : -1;
  }

  /** Counts on up to an offset, or to the end of a printer's code or a framed line that lies across it. */
  advance(from: Tally, to: number): Tally {
    const { document, kernel } = this;
    const tally = { ...from };
    const limit = Math.min(to, document.end);
    if (document.framed) return this.#countLines(tally, limit);
    const { recordLength, start, alphabet } = document;
    if (recordLength && this.#newPage < 0 && !this.watchAscii) tally.offset = Math.max(limit, tally.offset);
    while (tally.offset < limit) {
      // With the unit before, by which an ASA control is known to start its line.
      const base = Math.max(start, tally.offset - alphabet.unit);
      const end = Math.min(limit, tally.offset + CHUNK);
      kernel.load(
        document.reader,
        base,
        Math.min(document.end, end + (document.dialect.enclosures?.pagesEndRecords ? OVERLAP : 0)),
      );
      if (recordLength) this.#countFixed(tally, base, end, recordLength);
      else this.#countChunk(tally, base, end);
    }
    if (recordLength) tally.lines = Math.floor((tally.offset - start) / recordLength);
    return tally;
  }

  #countLines(tally: Tally, limit: number): Tally {
    const { document } = this;
    const { dialect, layout } = document;
    for (const line of document.lines(tally.offset, limit)) {
      tally.lines += document.lineEndsIn(line);
      const content = document.contentOf(line);
      // A line that was counted before the file had all of it has given its page break.
      if (line.start >= tally.offset) tally.breaks += dialect.breaksIn?.(content, line.continuation) ?? 0;
      if (this.watchAscii && !isAscii(content.subarray(layout.format === 'machine' ? 1 : 0)))
        [this.firstNonAscii, this.watchAscii] = [line.start, false];
      tally.offset = Math.max(line.end, tally.offset + 1);
    }
    return tally;
  }

  #countFixed(tally: Tally, base: number, end: number, length: number): void {
    const { alphabet, start } = this.document;
    const first = start + Math.ceil((tally.offset - start) / length) * length;
    for (let at = first; at < end && this.#newPage >= 0; at += length) {
      if (alphabet.at(this.kernel.bytes, at - base) === this.#newPage) tally.breaks++;
    }
    if (this.#formFeed >= 0)
      tally.breaks += this.kernel.count(tally.offset - base, end - base, alphabet.unit, this.#formFeed);
    this.#watch(base, tally.offset - base, end - base);
    tally.offset = end;
  }

  #countChunk(tally: Tally, base: number, end: number): void {
    const { document, kernel } = this;
    const { alphabet, dialect } = document;
    const { unit } = alphabet;
    const to = end - base;
    let at = tally.offset - base;
    if (this.#newPage >= 0) {
      if (at === 0 && alphabet.at(kernel.bytes, 0) === this.#newPage) tally.breaks++;
      tally.breaks += kernel.count(0, to - unit, unit, this.#newline, this.#newPage);
    }
    // A quoted line end of a table is still a line of the file. One in a printer's data is not.
    const codes = dialect.enclosures?.pagesEndRecords ? dialect.enclosures : undefined;
    const nextCode = codes && kernel.anyOf([alphabet.code(codes.opener)]);
    while (at < to) {
      const stop = nextCode?.(at, to) ?? to;
      const counts = kernel.countTwo(at, stop, unit, this.#newline, this.#formFeed);
      tally.lines += counts[0];
      tally.breaks += counts[1];
      if (this.watchAscii && !codes) this.#watch(base, at, stop);
      at = codes && stop < to ? enclosureEnd(document, codes, kernel.bytes, base, stop) - base : stop;
    }
    if (codes && this.watchAscii && !isAscii(kernel.bytes.subarray(0, to))) this.#watchPrinted(tally.offset, end);
    tally.offset = base + at;
  }

  #watch(base: number, from: number, to: number): void {
    const bytes = this.kernel.bytes.subarray(from, to);
    if (!this.watchAscii || isAscii(bytes)) return;
    this.firstNonAscii = base + from + bytes.findIndex((byte) => byte >= 0x80);
    this.watchAscii = false;
  }

  /** A picture's bytes say nothing about the encoding, so here it is the text as shown that counts. */
  #watchPrinted(from: number, to: number): void {
    const { document } = this;
    for (const record of document.records(document.recordAt(from).start, to)) {
      if (!document.plainRows(record).some((row) => /[^\0-\x7f]/.test(row.text))) continue;
      this.firstNonAscii = record.start;
      this.watchAscii = false;
      return;
    }
  }

  /** The offset just after the line end or page break that brings a count to `target`. */
  seek(from: Tally, what: 'lines' | 'breaks', target: number): number {
    let tally = from;
    if (tally[what] >= target) return tally.offset;
    const { unit } = this.document.alphabet;
    for (let step = CHUNK / 4; ; step = Math.max(unit, step / 16)) {
      let next = this.advance(tally, tally.offset + step);
      while (next[what] < target && next.offset < this.document.end) {
        tally = next;
        next = this.advance(tally, tally.offset + step);
      }
      if (step === unit || next[what] < target) return next.offset;
    }
  }
}
