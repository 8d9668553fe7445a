// A text matches if it has the letters of each word of the query in order, whatever their case and accents.
import { searchFold, unfoldIndexes } from './search-fold.js';

const LETTER = 16;
const BONUS = { textStart: 12, wordStart: 10, adjacent: 10, wholeText: 40 };
const GAP = { opening: 4, eachLetter: 1, most: 8 };
/** A page that is pasted by mistake must not stop the program. */
const LONGEST_QUERY = 200;
/** Among equal scores the shorter text comes first, up to this length. */
const LENGTHS = 256;
const TOP_SCORE = 8191;
const INDEXES = 2 ** 32;

const wordsOf = (query: string): string[] => searchFold(query.slice(0, LONGEST_QUERY)).split(/\s+/).filter(Boolean);

const isLower = (code: number): boolean => code >= 97 && code <= 122;
const isUpper = (code: number): boolean => code >= 65 && code <= 90;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;

function startsWord(text: string, index: number): boolean {
  if (index === 0) return true;
  const before = text.charCodeAt(index - 1);
  const here = text.charCodeAt(index);
  if (isLower(before)) return isUpper(here) || isDigit(here);
  return isUpper(before) ? isDigit(here) : before < 128 && !isDigit(before);
}

function scoreOf(text: string, places: Int32Array, count: number): number {
  let score = count === text.length ? BONUS.wholeText : 0;
  for (let i = 0; i < count; i++) {
    const gap = i === 0 ? -1 : places[i] - places[i - 1] - 1;
    score += LETTER;
    if (gap === 0) score += BONUS.adjacent;
    else if (startsWord(text, places[i])) score += places[i] === 0 ? BONUS.textStart : BONUS.wordStart;
    if (gap > 0) score -= Math.min(GAP.most, GAP.opening + (gap - 1) * GAP.eachLetter);
  }
  return score;
}

/** Finds one word. It tries the three likely ways to place it, since trying all is too slow for a million texts. */
class WordMatcher {
  /** The indexes of the letters, in the text that was scored last. */
  best: Int32Array;
  #trial: Int32Array;
  #score = 0;
  /** The last index that each letter can have and still leave room for the rest. */
  readonly #latest: Int32Array;

  constructor(readonly word: string) {
    [this.best, this.#trial, this.#latest] = [0, 1, 2].map(() => new Int32Array(word.length));
  }

  /** -1 if the text does not match. */
  score(original: string, folded: string): number {
    const { word } = this;
    let end = -1;
    for (let i = 0; i < word.length; i++) if ((end = folded.indexOf(word[i], end + 1)) < 0) return -1;
    // Capitals show where words start, unless folding has moved the letters.
    const text = original.length === folded.length ? original : folded;
    this.#score = -1;
    this.#backFrom(folded, end, this.#trial);
    this.#consider(text);
    this.#asRun(text, folded);
    this.#byWordStarts(text, folded);
    return this.#score;
  }

  #backFrom(folded: string, end: number, places: Int32Array): void {
    for (let i = this.word.length - 1, at = end; i >= 0; at--) {
      if (folded.charCodeAt(at) === this.word.charCodeAt(i)) places[i--] = at;
    }
  }

  #asRun(text: string, folded: string): void {
    const first = folded.indexOf(this.word);
    if (first < 0) return;
    let at = first;
    while (at >= 0 && !startsWord(text, at)) at = folded.indexOf(this.word, at + 1);
    for (let i = 0; i < this.word.length; i++) this.#trial[i] = (at < 0 ? first : at) + i;
    this.#consider(text);
  }

  #byWordStarts(text: string, folded: string): void {
    const { word } = this;
    this.#backFrom(folded, folded.length - 1, this.#latest);
    for (let i = 0, from = 0; i < word.length; i++) {
      const first = folded.indexOf(word[i], from);
      let at = first;
      while (at >= 0 && at !== from && !startsWord(text, at)) at = folded.indexOf(word[i], at + 1);
      from = (this.#trial[i] = at < 0 || at > this.#latest[i] ? first : at) + 1;
    }
    this.#consider(text);
  }

  #consider(text: string): void {
    const score = scoreOf(text, this.#trial, this.word.length);
    if (score <= this.#score) return;
    const beaten = this.best;
    this.best = this.#trial;
    this.#trial = beaten;
    this.#score = score;
  }
}

/** Ranks a list of texts, which may grow, by how well each matches a query. */
export class FuzzyRanker {
  readonly #folded: string[] = [];
  /** The last query and its matches in their own order, among so many texts. */
  #last = { phrase: '', found: new Uint32Array(0), total: 0 };

  constructor(private readonly texts: readonly string[]) {}

  /** Does ahead of time, for the first `count` texts, what the first query would have to. */
  prepare(count: number): void {
    for (let index = this.#folded.length; index < count; index++) this.#folded.push(searchFold(this.texts[index]));
  }

  /** The indexes of the texts that match, with the best first. A blank query gives them all in their own order. */
  rank(query: string): Uint32Array {
    const { texts } = this;
    const words = wordsOf(query);
    if (words.length === 0) return new Uint32Array(texts.length).map((_, index) => index);
    this.prepare(texts.length);
    const phrase = words.join(' ');
    const matchers = words.map((word) => new WordMatcher(word));
    // A longer query can only match fewer, so each key has less to look through than the last.
    const known = phrase.startsWith(this.#last.phrase) ? this.#last : { found: [], total: 0 };
    const found = new Uint32Array(known.found.length + texts.length - known.total);
    // Score, length and index are packed into one number, which sorts far faster than a comparing function.
    const keys = new Float64Array(found.length);
    let count = 0;
    const consider = (index: number): void => {
      const folded = this.#folded[index];
      let total = 0;
      for (const matcher of matchers) {
        const score = matcher.score(texts[index], folded);
        if (score < 0) return;
        total += score;
      }
      keys[count] = (Math.max(0, TOP_SCORE - total) * LENGTHS + Math.min(folded.length, LENGTHS - 1)) * INDEXES + index;
      found[count++] = index;
    };
    for (const index of known.found) consider(index);
    for (let index = known.total; index < texts.length; index++) consider(index);
    this.#last = { phrase, found: found.subarray(0, count), total: texts.length };
    // The conversion keeps the low 32 bits, which are the index.
    return new Uint32Array(keys.subarray(0, count).sort());
  }
}

/** The indexes in a text of the letters that a query matches, ascending. Empty if it does not match. */
export function fuzzyPositions(text: string, query: string): number[] {
  const folded = searchFold(text);
  const matchers = wordsOf(query).map((word) => new WordMatcher(word));
  if (matchers.some((matcher) => matcher.score(text, folded) < 0)) return [];
  return unfoldIndexes(
    text,
    matchers
      .flatMap(({ best }) => [...best])
      .sort((a, b) => a - b)
      .filter((at, i, all) => at !== all[i - 1]),
  );
}
