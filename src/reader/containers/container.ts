import type { Chunks } from '../../files/gunzip.js';
import type { Stored } from '../../files/stored.js';
import type { ReadOptions } from '../read-options.js';
import type { Part } from '../source/part.js';

/** A part whose bytes may turn out to be a container. */
export interface Packed extends Part {
  bytes(): Chunks;
  /** The bytes, if they can be read at any offset already. */
  stored?: Stored;
  /** The file that they are, if they are one. */
  path?: string;
  /** In an archive: the member of the same name with another extension. */
  beside?(extension: string): Chunks | undefined;
}

/** What a container may ask of whoever opens it. */
export interface Opening {
  options: ReadOptions;
  /** The parts of what the container holds, which may be a container too. */
  partsIn(inner: Packed): AsyncIterable<Part>;
  /** Gives `use` the bytes to read at any offset, in a temporary copy if need be, and the part as it is `kept` there. */
  withStored(packed: Packed, use: (stored: Stored, kept: Packed) => AsyncIterable<Part>): AsyncIterable<Part>;
  /** Calls `release` now, or when the parts that were given are no longer needed. */
  whenDone(release: () => void): void;
}

/** Gives the parts of one kind of container. A failure that it throws becomes its last part. */
export type Container = (packed: Packed, opening: Opening) => AsyncIterable<Part>;

/** What describes something that came out of a container, under a name of its own if it is a `member`. */
export function within(outer: Part, kind: string, member?: string, hasSiblings = false): Omit<Part, 'bytes'> {
  const join = (name: string | undefined): string => [name, member].filter(Boolean).join(': ');
  return {
    name: join(outer.name),
    member: join(outer.member) || undefined,
    hasSiblings: outer.hasSiblings || hasSiblings,
    input: outer.input,
    kinds: [...outer.kinds, kind],
    notes: outer.notes,
  };
}

/** A part in a known format that is not read, and so is shown as the bytes that it is. */
export function unread(part: Part, kind: string, description: string): Part {
  return {
    ...part,
    kinds: [...part.kinds, kind],
    notes: [...(part.notes ?? []), `${description} is not read, so its bytes are shown`],
  };
}

/** What macOS adds to an archive to hold a file's attributes. */
export const isMacAttributes = (name: string): boolean => /(^|\/)(__MACOSX\/|\._[^/]*$)/.test(name);
