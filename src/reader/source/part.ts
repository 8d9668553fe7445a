import type { Readable } from 'node:stream';
import type { Chunks } from '../../files/gunzip.js';

/** A file's path, or a stream such as `process.stdin`. */
export type Input = string | Readable;

/** One text of an input: all of a plain or packed file, a member of an archive, or a sheet. */
export interface Part {
  /** What messages call it, such as `books.zip: 2024.xlsx: Sales`. */
  name: string;
  /** Its name inside the input, if that is a container with parts: `2024.xlsx: Sales`. */
  member?: string;
  /** Whether the input has other parts, or may have. */
  hasSiblings?: boolean;
  input: Input;
  /** What it came out of, outermost first: `zip`, `xlsx`. */
  kinds: string[];
  /** Set for a table that is given as UTF-8 CSV. `encoding` is that of the original, and `hasHeader` is set if certain. */
  table?: { encoding?: string; hasHeader?: true };
  /** Its bytes are UTF-8, whatever the input's are. */
  isRecoded?: boolean;
  /** What its reader should be told, such as that something was left out. */
  notes?: string[];
  /** It comes from a pipe as that is written, and can be read only once. */
  isLive?: boolean;
  /** Its bytes. Without this, they are those of the input. `note` adds to the notes. */
  bytes?(note: (message: string) => void): Chunks;
}

/** The first part of an input, for a screen that cannot wait until it is known. */
export interface ComingPart {
  input: Input;
  coming: Promise<Part>;
}

export type Openable = Input | Part | ComingPart;

export const nameOf = (input: Input): string => (typeof input === 'string' ? input : 'standard input');

/** An input as the bytes that it is. */
export const wholePart = (input: Input): Part => ({ name: nameOf(input), input, kinds: [] });
