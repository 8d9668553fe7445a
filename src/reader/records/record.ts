import type { Layout } from '../layout.js';
import type { ByteReader } from '../source/byte-reader.js';
import type { Alphabet } from './alphabet.js';

/** The bytes that are read together: a line with its end, or a piece of a very long one. */
export interface RecordSpan {
  start: number;
  end: number;
  /** It goes on from the record before, or goes on in the next. */
  continuation: boolean;
  continued: boolean;
}

/** Gives the record that holds an offset, the same whichever was asked for before. */
export type Splitter = (offset: number) => RecordSpan;

/** The text of a file, before it is split. */
export interface Extent {
  reader: ByteReader;
  alphabet: Alphabet;
  layout: Layout;
  /** The offset after the last byte of text. */
  end: number;
}

/** Records of one length. */
export function fixedRecords({ layout, end }: Extent, length: number): Splitter {
  return (offset) => {
    const start = offset - ((offset - layout.start) % length);
    return { start, end: Math.min(end, start + length), continuation: false, continued: false };
  };
}
