import type { Canvas, Look } from '../src/desktop/drawing/canvas.js';
import type { StyledText } from '../src/desktop/drawing/styled.js';
import { expandTabs } from '../src/text/fit.js';
import { fuzzyPositions, FuzzyRanker } from '../src/text/fuzzy.js';
import { literalSource } from '../src/text/pattern-source.js';
import { plainOf } from '../src/text/pieces.js';
import { isAscii, searchFold, unfoldIndexes } from '../src/text/search-fold.js';
import { drawMatches, startOf } from './draw-matches.js';

/** A whole page that is pasted by mistake would be too large for a pattern. */
const LONGEST_QUERY = 1000;

const PREPARED_AT_ONCE = 20_000;

const wordsOf = (query: string): string[] => searchFold(query.slice(0, LONGEST_QUERY)).split(' ').filter(Boolean);

/** Narrows a list of texts to those that have every word of a query, or if `fuzzy`, the letters of each in order. */
export class TextFilter {
  /** How many of the texts it has taken in. */
  total: number;
  readonly #folded: string[] = [];
  #prepared = 0;
  #query = '';
  /** In the order of the texts. Undefined while every text matches. */
  #found: Uint32Array | undefined;
  #ranked: Uint32Array | undefined;

  readonly #fuzzy: FuzzyRanker | undefined;

  constructor(
    private readonly texts: readonly string[],
    fuzzy = false,
  ) {
    this.#fuzzy = fuzzy ? new FuzzyRanker(texts) : undefined;
    this.total = texts.length;
  }

  get count(): number {
    return this.#ranked?.length ?? this.total;
  }

  /** The index of the nth match. A text that is the query comes first, and then those that start with it. */
  at(position: number): number {
    return this.#ranked?.[position] ?? position;
  }

  /** Where the text with this index is among the matches. */
  positionOf(index: number): number {
    return this.#ranked?.indexOf(index) ?? index;
  }

  set query(query: string) {
    const phrase = wordsOf(query).join(' ');
    // A longer query can only match fewer, so each key has less to look through than the last.
    const candidates = phrase.startsWith(this.#query) ? this.#found : undefined;
    this.#query = phrase;
    this.#filter(candidates);
  }

  /** Takes in the texts that have been added to its list. */
  takeNewTexts(): void {
    const [known, found] = [this.total, this.#found];
    this.total = this.texts.length;
    if (known === this.total) return;
    if (!found) return this.#filter(undefined);
    const candidates = new Uint32Array(found.length + this.total - known);
    candidates.set(found);
    for (let index = known; index < this.total; index++) candidates[found.length + index - known] = index;
    this.#filter(candidates);
  }

  /** Does a few milliseconds of the work that the first key would have to. Returns whether any is left. */
  prepare(): boolean {
    this.#prepared = Math.min(this.texts.length, this.#prepared + PREPARED_AT_ONCE);
    if (this.#fuzzy) this.#fuzzy.prepare(this.#prepared);
    else this.#fold(this.#prepared);
    return this.#prepared < this.texts.length;
  }

  /** ASCII is left to the patterns, which ignore its case in a third of the time that a lower-case copy takes. */
  #fold(count: number): void {
    for (let index = this.#folded.length; index < count; index++) {
      const text = this.texts[index];
      this.#folded.push(isAscii(text) ? text : searchFold(text));
    }
  }

  #filter(candidates: Uint32Array | undefined): void {
    const phrase = this.#query;
    const words = phrase.split(' ');
    this.#found = this.#ranked = undefined;
    if (phrase === '') return;
    if (this.#fuzzy) return void (this.#ranked = this.#fuzzy.rank(phrase));

    this.#fold(this.total);
    const folded = this.#folded;
    const patterns = words.map((word) => new RegExp(literalSource(word), 'i'));
    const start = new RegExp(`^${literalSource(phrase)}`, 'i');
    const total = (candidates ?? folded).length;
    const found = new Uint32Array(total);
    const ranks = new Uint8Array(total);
    const sizes = [0, 0, 0];
    let count = 0;
    for (let position = 0; position < total; position++) {
      const index = candidates ? candidates[position] : position;
      const text = folded[index];
      let matched = 0;
      while (matched < words.length && patterns[matched].test(text)) matched++;
      if (matched < words.length) continue;
      sizes[(ranks[count] = start.test(text) ? Number(text.length > phrase.length) : 2)]++;
      found[count++] = index;
    }
    const next = [0, sizes[0], sizes[0] + sizes[1]];
    const ranked = (this.#ranked = new Uint32Array(count));
    for (let position = 0; position < count; position++) ranked[next[ranks[position]]++] = found[position];
    this.#found = found.subarray(0, count);
  }

  /** Draws a text on one line, with what matches underlined and in sight. Returns the column after it. */
  draw(canvas: Canvas, text: StyledText, look?: Look): number {
    const line = expandTabs(this.#query === '' ? startOf(text, canvas.width) : text);
    return drawMatches(canvas.region({}, look), line, this.#matchesIn(plainOf(line)));
  }

  #matchesIn(text: string): number[] {
    if (this.#fuzzy) return fuzzyPositions(text, this.#query);
    const folded = searchFold(text);
    const indexes = wordsOf(this.#query).flatMap((word) => {
      const start = folded.indexOf(word);
      return start < 0 ? [] : Array.from({ length: word.length }, (_, offset) => start + offset);
    });
    return unfoldIndexes(
      text,
      indexes.sort((a, b) => a - b),
    );
  }
}
