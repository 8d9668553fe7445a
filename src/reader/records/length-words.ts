import type { VariableForm } from '../layout.js';

/** A record, or one segment of it, with the words before it. */
export interface Segment {
  start: number;
  end: number;
  /** Where its text starts and ends. */
  from: number;
  to: number;
  /** By its own word, it goes on from the segment before, or goes on in the next. */
  follows: boolean;
  followed: boolean;
  /** `cut`: the file ends in it. `damaged`: bytes that no length accounts for. */
  flaw?: 'cut' | 'damaged';
}

/** The bits of IBM's third byte, by which a record spans blocks. */
const [FOLLOWED, FOLLOWS] = [1, 2];
const BLOCK_WORD = 4;
const MICRO_FOCUS_DATA = 4;

export function flawed(start: number, end: number, flaw: Segment['flaw']): Segment {
  return { start, end, from: flaw === 'cut' ? end : start, to: end, follows: false, followed: false, flaw };
}

/** Reads the lengths in some bytes that start at `base`, of a file whose records stop at `end`. */
export class LengthWords {
  constructor(
    private readonly form: VariableForm,
    private readonly bytes: Buffer,
    private readonly base: number,
    private readonly end: number,
  ) {}

  #number(offset: number): number {
    const [first, second] = [this.bytes[offset - this.base], this.bytes[offset - this.base + 1]];
    return this.form.littleEndian ? first + second * 256 : first * 256 + second;
  }

  #segmentBits(offset: number): number {
    return this.form.word === 'length first' ? this.bytes[offset - this.base + 2] : 0;
  }

  /** The bytes of text that the word at an offset announces, or -1 if it is no such word. */
  #textLength(offset: number): number {
    const { word, size, inclusive, longest } = this.form;
    const index = offset - this.base;
    let length = this.#number(offset);
    if (word === 'micro focus') {
      if (length >> 12 !== MICRO_FOCUS_DATA) return -1;
      length = size === 2 ? length & 0xfff : (length & 0xfff) * 65_536 + this.#number(offset + 2);
    } else if (word === 'length last') {
      if (length !== 0) return -1;
      length = this.#number(offset + 2);
    } else if (size === 4 && (this.bytes[index + 3] !== 0 || this.#segmentBits(offset) > 3)) return -1;
    return length > longest ? -1 : Math.max(-1, inclusive ? length - size : length);
  }

  #recordEnd(offset: number): number {
    const { size, alignment } = this.form;
    const length = this.#textLength(offset);
    return length < 0 ? -1 : offset + Math.ceil((size + length) / alignment) * alignment;
  }

  #blockEnd(offset: number): number {
    const { blocks, littleEndian, longest } = this.form;
    const [first, second] = [this.#number(offset), this.#number(offset + 2)];
    // With its top bit set, the word of a block on tape is all length.
    const extended = !littleEndian && first >= 0x8000 && (second !== 0 || first < 0x8005);
    const length = extended ? (first - 0x8000) * 65_536 + second : second === 0 ? first : Infinity;
    const end = offset + length + (blocks === 'inclusive' ? 0 : BLOCK_WORD);
    const firstEnd = length > longest ? -1 : this.#recordEnd(offset + BLOCK_WORD);
    return firstEnd >= 0 && firstEnd <= end ? end : -1;
  }

  /** The offset after the block, or without blocks the record, that starts at an offset. -1 if none can start there. */
  claimedEnd(offset: number): number {
    const { blocks, size } = this.form;
    if (offset + size + (blocks ? BLOCK_WORD : 0) > this.end) return Infinity;
    return blocks ? this.#blockEnd(offset) : this.#recordEnd(offset);
  }

  /** The same, but no further than the file goes. */
  next(offset: number): number {
    return Math.min(this.end, this.claimedEnd(offset));
  }

  /** Adds the segments of a block or record to a list. A block's word belongs to its first. */
  split(start: number, end: number, segments: Segment[]): void {
    const { blocks, size } = this.form;
    for (let at = start, word = blocks ? start + BLOCK_WORD : start; at < end; word = at) {
      const from = word + size;
      const next = from > end ? Infinity : this.#recordEnd(word);
      if (next < 0 || next === Infinity || (next > end && end < this.end)) {
        segments.push(flawed(at, end, next === Infinity && end === this.end ? 'cut' : 'damaged'));
        return;
      }
      const [to, bits] = [from + this.#textLength(word), this.#segmentBits(word)];
      segments.push({
        start: at,
        end: (at = Math.min(next, end)),
        from,
        to: Math.min(to, end),
        follows: (bits & FOLLOWS) !== 0,
        followed: (bits & FOLLOWED) !== 0,
        flaw: to > end ? 'cut' : undefined,
      });
    }
  }
}
