import { STAYING } from '../dialects/machine.js';
import type { Document } from '../document.js';
import type { RecordSpan } from '../records/record.js';
import { CHUNK, type Finder, type Kernel, MOST_PATTERNS, OVERLAP, SHORT_OVERLAP } from './kernel.js';
import { bulkExpression, type Ranked, requiredPatterns, seesSpacing } from './patterns.js';
import type { Query } from './query.js';

const SAMPLE = 65_536;
/** A regular expression slows down sharply on longer strings. */
const SLICE = 32_768;
/** A pattern found more often than this in the sample rules out too little. */
const TOO_COMMON = 24;
/** The most that is passed over at a time: a few milliseconds of work. */
const BARREN_STRIDE = 8 << 20;

/**
 * Finds the records that may match a query, and passes over the rest at the speed of reading. A record may match if
 * its bytes hold the text, or if it has a code in it that could be hiding the text.
 */
export class Prefilter {
  /** Every match holds one of them, if there are any. */
  readonly #patterns: Ranked[];
  readonly #findPatterns: Finder[];
  /** Quicker finders than those of the patterns and the codes. A chunk in which none finds anything cannot match. */
  readonly #findSigns: Finder[] | undefined;
  readonly #expression: RegExp | undefined;
  readonly #findCodes: Finder[] = [];
  readonly #newline: number;

  constructor(
    private readonly document: Document,
    query: Query,
    private readonly kernel: Kernel,
  ) {
    const { alphabet, dialect, layout, start, end } = document;
    this.#newline = alphabet.code(layout.newline);
    kernel.load(document.reader, start, Math.min(end, start + SAMPLE));
    const sample = kernel.bytes;
    const keepSpaces = !dialect.respaced && !layout.filler && alphabet.indexOf(sample, alphabet.code('\t')) < 0;
    const sets = requiredPatterns(query, document, kernel, keepSpaces);
    const isTelling = ({ hits, values }: Ranked): boolean =>
      hits <= TOO_COMMON && !(query.regex && values.length < 3 && hits > 0);
    const telling = sets.find((patterns) => patterns.every(isTelling));
    this.#expression = telling ? undefined : bulkExpression(query, document);
    this.#patterns = telling ?? (this.#expression ? [] : (sets[0] ?? []));
    this.#findPatterns = this.#patterns.map((pattern, slot) => kernel.pattern(pattern, slot));
    const spaced = this.#expression ? seesSpacing(query) : keepSpaces && /[ ]/.test(query.text);
    const codes = this.#codesFor(spaced);
    const findPairs = this.#pairFinders();
    this.#findCodes = codes.length > 0 ? [kernel.anyOf(codes), ...findPairs] : findPairs;
    const [only] = this.#patterns;
    this.#findSigns =
      this.#letterFinders() ??
      (this.#patterns.length === 1 && codes.every((code) => code < 0x80)
        ? [kernel.pattern(only, MOST_PATTERNS, codes), ...findPairs]
        : undefined);
  }

  /** For the rarest letter of each pattern, which no code can hide. */
  #letterFinders(): Finder[] | undefined {
    const { layout, framed } = this.document;
    const hasRareLetter = ({ rarest: [a, b], letters }: Ranked): boolean => a === b && letters.includes(a);
    // In other formats a record may run on over a line end, and so into the next chunk.
    if (layout.format !== 'text' || framed || this.#patterns.length === 0 || !this.#patterns.every(hasRareLetter))
      return undefined;
    return this.#patterns.map(({ values, masks, rarest: [a] }, i) =>
      this.kernel.pattern({ values: [values[a]], masks: [masks[a]], rarest: [0, 0, 0] }, MOST_PATTERNS + i),
    );
  }

  readonly #byteOf = (character: string): number =>
    Math.max(...(this.document.alphabet.encoding.encode(character) ?? [0]));

  #codesFor(spaced: boolean): number[] {
    const { alphabet, dialect, layout, recordLength, variable } = this.document;
    const unended = recordLength ?? variable;
    const codes = new Set(Array.from(dialect.codes + (spaced && !dialect.respaced ? '\t' : ''), this.#byteOf));
    const ends = Array.from('\n\r\x85', (character) => alphabet.code(character));
    for (let byte = 0; byte < 256; byte++) {
      // An expression can match a control character's mark, and stripping joins what the character parted.
      const shown = alphabet.encoding.table?.[byte] ?? byte;
      const control = (shown < 0x20 && shown !== 9) || shown === 0x7f;
      const gone = layout.strip && (shown < 0x20 || shown > 0x7e || alphabet.unit === 2);
      if ((gone || (this.#expression && control && alphabet.unit === 1)) && (unended || !ends.includes(byte)))
        codes.add(byte);
      if (this.#expression && dialect.recodes?.(byte)) codes.add(byte);
    }
    if (this.#expression && alphabet.unit === 2) codes.add(0x0c);
    if (layout.format === 'asa' && unended) codes.add(this.#byteOf('+'));
    if (layout.format === 'machine') for (const command of STAYING) codes.add(command);
    return [...codes];
  }

  /** For the codes that are two bytes. */
  #pairFinders(): Finder[] {
    const { kernel } = this;
    const { alphabet, dialect, layout, recordLength, variable } = this.document;
    const finders: Finder[] = [];
    // The word of a segment that goes on in the next, and so may part a match.
    if (variable) finders.push(kernel.pair(1, 0, 1, false), kernel.pair(3, 0, 1, false));
    if (layout.format === 'asa' && !recordLength && !variable)
      finders.push(kernel.pair(this.#byteOf(layout.newline), this.#byteOf('+'), alphabet.unit, false));
    if (dialect.movesBack && layout.newline === '\n') finders.push(kernel.pair(0x0d, 0x0a, 1, true));
    return finders;
  }

  /**
   * The start of a record up to which none can match, some chunks on at most. Nearly all of a long search is this loop,
   * so it minds no line ends, and is too small to keep V8's optimiser busy on a core that the search needs.
   */
  #pastBarren(from: number, to: number, signs: Finder[]): number {
    const { document, kernel } = this;
    const last = Math.min(to - CHUNK - OVERLAP, from + BARREN_STRIDE);
    let at = from;
    for (let clear = true; clear && at < last;) {
      kernel.load(document.reader, at, at + CHUNK + SHORT_OVERLAP);
      for (let i = 0; clear && i < signs.length; i++) clear = signs[i](0, CHUNK) === CHUNK;
      if (clear) at += CHUNK;
    }
    const { start, continuation } = document.recordAt(at);
    // A match may start in the piece of a long line before the one that holds the pattern.
    return Math.max(from, continuation ? document.recordAt(start - 1).start : start);
  }

  /**
   * Visits the records that may match, in order, in one chunk from the start of a record. It stops early when `visit`
   * returns true. Returns where to go on from.
   */
  sift(from: number, to: number, visit: (record: RecordSpan) => boolean): number {
    const { document, kernel } = this;
    const overlap = document.dialect.movesBack ? OVERLAP : SHORT_OVERLAP;
    kernel.load(document.reader, from, Math.min(document.end, Math.min(to, from + CHUNK) + overlap));
    const length = this.#lineEnd(0, Math.min(to - from, CHUNK), to - from, from);
    const findTexts = this.#patterns.length > 0 ? this.#findPatterns : [this.#sliceFinder(from)];
    const isBarren = this.#findSigns?.every((find) => find(0, length) === length);
    const finders = isBarren ? [] : [...findTexts, ...this.#findCodes];
    const next = finders.map(() => -1);
    // Each piece of a long line starts a row, which an expression can tell and a slice does not show.
    let atPiece = this.#expression !== undefined && document.recordAt(from).continuation;
    let at = 0;
    while (at < length) {
      let found = atPiece ? at : length;
      let isCode = false;
      for (let i = 0; i < finders.length; i++) {
        if (next[i] < at) next[i] = finders[i](at, length);
        if (next[i] < found) [found, isCode] = [next[i], i >= findTexts.length];
      }
      if (found === length) {
        const parted = document.alphabet.at(kernel.bytes, length - document.alphabet.unit) !== this.#newline;
        const last = parted && !document.recordLength ? document.recordAt(from + length - 1) : undefined;
        // A match may start in this piece of a long line, and have its pattern in the next.
        if (last?.continued) visit(last);
        return isBarren && !last && this.#findSigns
          ? this.#pastBarren(from + length, to, this.#findSigns)
          : from + length;
      }
      const passed = isCode && this.#patterns.length > 0 ? this.#passOver(at, found) : undefined;
      if (passed !== undefined) {
        at = passed;
        continue;
      }
      const record = document.recordAt(from + found);
      // A match may start in the piece of a long line before the one that holds the pattern.
      const before = record.continuation && record.start > from + at ? document.recordAt(record.start - 1) : undefined;
      at = Math.max(found + 1, record.end - from);
      atPiece = this.#expression !== undefined && record.continued;
      if ((before && visit(before)) || visit(record)) break;
    }
    return from + at;
  }

  /** The last end of a line up to `limit`, or else the end of the record there. All of `whole` if that fits. */
  #lineEnd(start: number, limit: number, whole: number, base: number): number {
    if (limit >= whole) return whole;
    const { alphabet, recordLength, variable } = this.document;
    const found = recordLength || variable ? -1 : alphabet.lastIndexOf(this.kernel.bytes, this.#newline, limit);
    if (found >= start) return found + alphabet.unit;
    const record = this.document.recordAt(base + limit);
    return record.start > base + start ? record.start - base : limit;
  }

  /** Without a pattern, each record of a slice is visited if the expression matches anywhere in the slice. */
  #sliceFinder(base: number): Finder {
    const { alphabet, layout } = this.document;
    const expression = this.#expression;
    // What ends a record here, but is no line end to a regular expression.
    const otherEnd = layout.newline === '\x85' ? '\x85' : this.document.dialect.movesBack && '\f';
    let matchedUntil = 0;
    return (from, to) => {
      for (let start = from; expression && start >= matchedUntil;) {
        if (start >= to) return to;
        const end = this.#lineEnd(start, start + Math.min(SLICE, layout.longLine), to, base);
        // A slice that ends inside a line could part a match.
        const parted =
          end < this.document.end - base &&
          !this.document.recordLength &&
          alphabet.at(this.kernel.bytes, end - alphabet.unit) !== this.#newline;
        const text = alphabet.encoding.decode(this.kernel.bytes.subarray(start, end));
        if (parted || expression.test(otherEnd ? text.replaceAll(otherEnd, '\n') : text)) {
          matchedUntil = end;
          return start;
        }
        start = end;
      }
      return from;
    };
  }

  /** The end of the line that has a code at `index`, if that line cannot match because it lacks some letter of each pattern. */
  #passOver(lineFloor: number, index: number): number | undefined {
    const { bytes } = this.kernel;
    const { alphabet, dialect, layout, recordLength, framed } = this.document;
    if (recordLength || framed || alphabet.unit === 2 || layout.format === 'csv') return undefined;
    const newline = this.#newline;
    const overprint = layout.format === 'asa' ? alphabet.code('+') : -1;
    let start = index;
    while (start > lineFloor && bytes[start - 1] !== newline) start--;
    const codes = dialect.enclosures;
    let inOrder = true;
    let end = index;
    while (end < bytes.length && (bytes[end] !== newline || bytes[end + 1] === overprint)) {
      const byte = bytes[end];
      if (byte === newline || (codes && (byte === 0x08 || (byte === 0x0d && bytes[end + 1] !== newline))))
        inOrder = false;
      if (byte === 0x1b && dialect.movesBack?.(bytes, end)) inOrder = false;
      end = codes && byte === 0x1b ? codes.end(bytes, end) : end + 1;
    }
    if (end >= bytes.length - 1) return undefined;
    return this.#patterns.some((pattern) => hasLetters(bytes, start, end, pattern, inOrder)) ? undefined : end + 1;
  }
}

function hasLetters(bytes: Buffer, start: number, end: number, pattern: Ranked, inOrder: boolean): boolean {
  const { values, masks, letters } = pattern;
  let at = start;
  for (const i of letters) {
    if (!inOrder) at = start;
    while (at < end && (bytes[at] & masks[i]) !== values[i]) at++;
    if (at++ >= end) return false;
  }
  return true;
}
