import { countUpTo } from '../bisect.js';
import type { Document } from './document.js';

/** Where some text occurs in a document. Case counts only if the text has a capital. */
export class Matches {
  readonly starts: number[] = [];
  readonly #ends: number[] = [];
  readonly #version: number;

  constructor(
    private readonly document: Document,
    private readonly query: string,
  ) {
    this.#version = document.version;
    if (query === '') return;
    const literal = query.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
    // A search for e must not match the e of an é that is written as two code points.
    const pattern = new RegExp(`${literal}(?!\\p{M})`, query === query.toLowerCase() ? 'giu' : 'gu');
    for (const { 0: found, index } of document.store.slice().matchAll(pattern)) {
      this.starts.push(index);
      this.#ends.push(index + found.length);
    }
  }

  areFor(document: Document, query: string): boolean {
    return document === this.document && document.version === this.#version && query === this.query;
  }

  /** The index of the match that is selected, or -1. */
  get selected(): number {
    const index = countUpTo(this.starts, this.document.start) - 1;
    return this.starts[index] === this.document.start && this.#ends[index] === this.document.end ? index : -1;
  }

  covers(offset: number): boolean {
    return offset < this.#ends[countUpTo(this.starts, offset) - 1];
  }

  /** Selects the first match from an offset on, or the last before it, going round the end. */
  select(from: number, step: 1 | -1): void {
    const { length } = this.starts;
    const index = (countUpTo(this.starts, from - 1) + Math.min(0, step) + length) % length;
    if (length > 0) this.document.select(this.starts[index], this.#ends[index]);
  }

  /** As one step of undo. */
  replaceAll(text: string): void {
    const { starts, document } = this;
    const between = starts.slice(1).map((start, index) => document.store.slice(this.#ends[index], start));
    if (starts.length > 0) document.replace(starts[0], this.#ends[starts.length - 1], ['', ...between, ''].join(text));
  }
}
