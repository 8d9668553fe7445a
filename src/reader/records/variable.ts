import type { VariableForm } from '../layout.js';
import { LengthChain } from './length-chain.js';
import type { Segment } from './length-words.js';
import type { Extent, RecordSpan, Splitter } from './record.js';

const isJoined = (before: Segment, after: Segment): boolean => before.followed && after.follows;

/** Records that each start with their length. The segments of a spanned one are joined, unless it is very long. */
export class VariableRecords {
  /** The offset after the last record. */
  readonly end: number;
  /** The first damaged bytes that were read. */
  damagedAt: number | undefined;
  /** Whether a record that was read lacks its end. */
  cut = false;
  readonly #chain: LengthChain;

  /** The extent ends before any padding. `shorter` are the records of the same file before it grew. */
  constructor(
    private readonly extent: Extent,
    form: VariableForm,
    shorter?: VariableRecords,
  ) {
    const { reader, layout, end } = extent;
    const chain = (this.#chain = new LengthChain(reader, form, layout.start, shorter && shorter.#chain));
    // What looks like padding may be the end of the last record, or empty records.
    const last = end > layout.start && end < reader.size ? chain.segmentAt(end - 1).end : reader.size;
    this.end = last < reader.size && chain.segmentAt(last).flaw ? last : Math.max(layout.start, reader.size);
  }

  #before(segment: Segment): Segment | undefined {
    if (!segment.follows || segment.start <= this.extent.layout.start) return undefined;
    const before = this.#chain.segmentAt(segment.start - 1);
    return isJoined(before, segment) ? before : undefined;
  }

  #after(segment: Segment): Segment | undefined {
    if (!segment.followed || segment.end >= this.end) return undefined;
    const after = this.#chain.segmentAt(segment.end);
    return isJoined(segment, after) ? after : undefined;
  }

  readonly lineAt: Splitter = (offset) => {
    const own = this.#chain.segmentAt(offset);
    let { start, end } = own;
    const fits = (): boolean => end - start <= this.extent.layout.longLine;
    for (let other = this.#before(own); other && fits(); other = this.#before(other)) start = other.start;
    for (let other = this.#after(own); other && fits(); other = this.#after(other)) end = other.end;
    if (fits()) return { start, end, continuation: false, continued: false };
    return { start: own.start, end: own.end, continuation: !!this.#before(own), continued: !!this.#after(own) };
  };

  /** Whether the last record lacks its end. */
  get isOpen(): boolean {
    if (this.end <= this.extent.layout.start) return false;
    const last = this.#chain.segmentAt(this.end - 1);
    return last.flaw === 'cut' || last.followed;
  }

  /** A record's bytes without its lengths. Like all that a reader gives, they are only good until it reads again. */
  contentOf({ start, end }: RecordSpan): Buffer {
    const parts: Buffer[] = [];
    for (let at = start; ;) {
      const segment = this.#chain.segmentAt(at);
      const lacksPart = (segment.follows && !this.#before(segment)) || (segment.followed && !this.#after(segment));
      if (segment.flaw === 'cut' || (segment.followed && segment.end >= this.end)) this.cut = true;
      else if (segment.flaw || lacksPart) this.damagedAt ??= segment.start;
      const bytes = this.extent.reader.bytes(segment.from, segment.to);
      if ((at = segment.end) >= end) return parts.length > 0 ? Buffer.concat([...parts, bytes]) : bytes;
      parts.push(Buffer.from(bytes));
    }
  }
}
