import type { VariableForm } from '../layout.js';
import type { ByteReader } from '../source/byte-reader.js';
import { flawed, LengthWords, type Segment } from './length-words.js';

/** After damage, reading goes on where this many lengths in a row hold. */
const CONVINCING = 3;
/** The most bytes of words before a record's text, and of padding after it. */
const WORDS = 16;
/** Stretches further back from which a proof is tried, before the chain is followed from a known place. */
const ATTEMPTS = 3;
const CACHED_STRETCHES = 8;

/**
 * The segments of a file of variable records. Each length leads to the next, so the file is divided into stretches, and
 * the first record of one is proved: every chain that could start in the bytes before it must arrive there.
 */
export class LengthChain {
  /** For each stretch, where its first block or record starts. */
  readonly #edges: Map<number, number>;
  readonly #stretches = new Map<number, Segment[]>();
  /** No step is longer. Damaged bytes are cut at its multiples. */
  readonly #step: number;
  readonly #stretch: number;
  #recent: Segment[] = [];
  #index = 0;

  /** `shorter` is the chain of the same file before it grew. */
  constructor(
    private readonly reader: ByteReader,
    private readonly form: VariableForm,
    private readonly origin: number,
    shorter?: LengthChain,
  ) {
    this.#step = form.longest + WORDS;
    this.#stretch = 4 * this.#step;
    const settled = shorter ? [...shorter.#edges].filter(([, edge]) => edge < shorter.reader.size - WORDS) : [];
    this.#edges = new Map(settled).set(0, origin);
  }

  segmentAt(offset: number): Segment {
    const recent = this.#recent;
    if (recent[this.#index + 1]?.start === offset) this.#index++;
    const guess = recent[this.#index];
    if (guess && guess.start <= offset && offset < guess.end) return guess;

    let stretch = Math.floor((offset - this.origin) / this.#stretch);
    if (this.#edge(stretch) > offset) stretch--;
    const segments = (this.#recent = this.#segmentsOf(stretch));
    let low = 0;
    for (let high = segments.length; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (segments[middle].start <= offset) low = middle;
      else high = middle;
    }
    const found = segments[(this.#index = low)];
    // Only a file that changed under us can leave an offset in no segment.
    return found && found.start <= offset && offset < found.end ? found : flawed(offset, offset + 1, 'damaged');
  }

  #startOf(stretch: number): number {
    return Math.min(this.reader.size, this.origin + stretch * this.#stretch);
  }

  #wordsOf(stretch: number): LengthWords {
    const { reader } = this;
    const from = this.#startOf(stretch);
    const to = Math.min(reader.size, from + this.#stretch + (CONVINCING + 1) * this.#step);
    return new LengthWords(this.form, reader.bytes(from, to), from, reader.size);
  }

  /** The end of the damaged bytes that start at an offset. */
  #afterDamage(words: LengthWords, offset: number): number {
    const { size } = this.reader;
    const limit = Math.min(size, offset + this.#step - ((offset - this.origin) % this.#step));
    for (let start = offset + 1; start < limit; start++) {
      let [at, count] = [start, 0];
      // Zeros would pass for empty records, and any length at all for that of a cut one.
      for (let next = words.next(at); next > at + this.form.size; next = words.next(at)) {
        if (++count === CONVINCING || (next === size && (count > 1 || words.claimedEnd(at) === size))) return start;
        at = next;
      }
    }
    return limit;
  }

  #segmentsOf(stretch: number): Segment[] {
    const known = this.#stretches.get(stretch);
    if (known) return known;
    let at = this.#edge(stretch);
    const words = this.#wordsOf(stretch);
    const segments: Segment[] = [];
    for (const limit = this.#startOf(stretch + 1); at < limit;) {
      const next = words.next(at);
      if (next < 0) segments.push(flawed(at, (at = this.#afterDamage(words, at)), 'damaged'));
      else words.split(at, (at = next), segments);
    }
    this.#edges.set(stretch + 1, at);
    if (this.#stretches.size >= CACHED_STRETCHES) this.#stretches.clear();
    this.#stretches.set(stretch, segments);
    return segments;
  }

  #edge(stretch: number): number {
    let known = stretch;
    for (; !this.#edges.has(known); known--) {
      const proved = stretch - known < ATTEMPTS && !this.#edges.has(known - 1) ? this.#prove(known) : undefined;
      if (proved !== undefined) this.#edges.set(known++, proved);
    }
    for (; known < stretch; known++) this.#segmentsOf(known);
    return this.#edges.get(stretch) ?? this.origin;
  }

  /** Where a stretch's first record starts, if all chains through the stretch before agree on it. */
  #prove(stretch: number): number | undefined {
    const [from, limit] = [this.#startOf(stretch - 1), this.#startOf(stretch)];
    const words = this.#wordsOf(stretch - 1);
    const seen = new Uint8Array(limit - from);
    let edge: number | undefined;
    // The true chain passes here: through a length, or in damaged bytes through a cut.
    for (let start = from; start <= from + this.#step; start++) {
      if ((start - from) % this.#step !== 0 && words.next(start) < 0) continue;
      let at = start;
      while (at < limit && !seen[at - from]) {
        seen[at - from] = 1;
        const next = words.next(at);
        at = next < 0 ? this.#afterDamage(words, at) : next;
      }
      if (at >= limit && (edge ??= at) !== at) return undefined;
    }
    return edge;
  }
}
