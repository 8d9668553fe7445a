import { kernelCode } from '../../on-demand.js';
import type { ByteReader } from '../source/byte-reader.js';
import {
  CODE_KEY,
  HIGH_NIBBLES,
  LOW_NIBBLES,
  MASKS,
  plainRoutines,
  type Routines,
  SECOND_COUNT,
} from './plain-routines.js';

// Node's types leave WebAssembly to the DOM's.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Routines };
};

/** The bytes scanned at a time: enough to be worth a call, and few enough to stay in the processor's cache. */
export const CHUNK = 524_288;
/** What is read beyond a chunk, so that a printer's code that starts in it can be seen whole. */
export const OVERLAP = 20_480;
/** The same where there are no such codes, for a match. */
export const SHORT_OVERLAP = 256;
export const LONGEST_PATTERN = 64;
export const MOST_PATTERNS = 8;

const [PATTERNS, TABLE, DATA] = [64, 192, 4096];
const CACHE_LINE = 64;

/** For each high nibble, the bit that stands for it. Those that share a bit make a set a little larger than it is. */
const NIBBLE_BITS = [1, 2, 4, 8, 16, 32, 32, 64, 128, 128, 128, 128, 128, 128, 128, 128];

/** Bytes to find: one matches when its bits under the mask are the value. `rarest` are three indexes. */
export interface Pattern {
  values: number[];
  masks: number[];
  rarest: number[];
}

/** Gives the index of the next thing from `from` up to `to` in the chunk, or `to`. */
export type Finder = (from: number, to: number) => number;

const BLANKS = Array.from('\t\n\f\r ', (blank) => blank.charCodeAt(0));

/** A key whose XOR puts some ASCII codes under a limit, but the fewest blanks. With 24, backspace and Esc go under 17. */
function keyFor(codes: number[]): [key: number, limit: number] {
  let best = { key: 0, limit: 0, cost: Infinity };
  for (let key = 0; key < 32 && codes.length > 0; key++) {
    const limit = 1 + Math.max(...codes.map((code) => code ^ key));
    const cost = limit + 256 * BLANKS.filter((blank) => (blank ^ key) < limit).length;
    if (cost < best.cost) best = { key, limit, cost };
  }
  return [best.key, best.limit];
}

const PAGE = 65_536;
const PAGES = Math.ceil((DATA + CACHE_LINE + CHUNK + OVERLAP + 256) / PAGE);

/** The module, or false once it has failed. V8 collects all garbage before it gives up, so failing is slow. */
let compiled: object | false | undefined;

function instantiate(): [Buffer, Routines] {
  try {
    if (compiled !== false) {
      compiled ??= new WebAssembly.Module(Buffer.from(kernelCode(), 'base64'));
      // This reserves 10 GiB of address space, which `ulimit -v` may forbid.
      const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
      return [Buffer.from(memory.buffer), new WebAssembly.Instance(compiled, { env: { memory } }).exports];
    }
  } catch {
    compiled = false;
  }
  const memory = Buffer.alloc(PAGES * PAGE);
  return [memory, plainRoutines(memory)];
}

/** The SIMD routines, with a memory of their own that holds one chunk of a file. */
export class Kernel {
  /** The chunk that was last loaded, with its overlap. */
  bytes: Buffer;
  readonly #memory: Buffer;
  readonly #routines: Routines;
  /** Where that chunk starts in the memory. */
  #data = DATA;

  constructor() {
    [this.#memory, this.#routines] = instantiate();
    this.bytes = this.#memory.subarray(DATA, DATA);
  }

  load(reader: ByteReader, start: number, end: number): void {
    // Some AMD processors copy seven times slower to an address that is a few bytes out of step with the file's offset.
    const data = DATA + (start % CACHE_LINE);
    if (data !== this.#data || end - start !== this.bytes.length) {
      this.#data = data;
      this.bytes = this.#memory.subarray(data, data + end - start);
      // What an earlier chunk left must not pass for what follows this one.
      this.#memory.writeUInt32LE(0, data + end - start);
    }
    reader.readInto(this.bytes, start, end);
  }

  count(from: number, to: number, unit: number, code: number, next = -1): number {
    return this.#routines.count(this.#data + from, this.#data + to, unit, code, next);
  }

  /** How many units are one code, and how many another, unless that is negative. Bytes take only one pass. */
  countTwo(from: number, to: number, unit: number, first: number, second: number): [number, number] {
    if (second < 0) return [this.count(from, to, unit, first), 0];
    if (unit > 1) return [this.count(from, to, unit, first), this.count(from, to, unit, second)];
    const firsts = this.#routines.countTwo(this.#data + from, this.#data + to, first, second);
    return [firsts, this.#memory.readInt32LE(SECOND_COUNT)];
  }

  /**
   * Only the latest pattern in each slot can be used. With `codes`, the finder also stops short of the end if there may
   * be one of those bytes, which saves a second pass over text that has neither.
   */
  pattern(pattern: Pattern, slot = 0, codes: number[] = []): Finder {
    const {
      values,
      rarest: [a, b, c],
    } = pattern;
    const table = this.#tableOf(pattern, slot);
    this.#memory.set(keyFor(codes), table + CODE_KEY);
    const { findPattern } = this.#routines;
    return this.#finder((from, to) => findPattern(from, to, table, values.length, a, b, c));
  }

  /** About how many places in the chunk have the three bytes of a pattern that are its `rarest`. It takes slot 0. */
  countFits(pattern: Pattern): number {
    const [a, b, c] = pattern.rarest;
    const to = this.#data + this.bytes.length - pattern.values.length;
    return this.#routines.countFits(this.#data, to, this.#tableOf(pattern, 0), a, b, c);
  }

  #tableOf({ values, masks }: Pattern, slot: number): number {
    const table = PATTERNS + slot * TABLE;
    this.#memory.set(values, table);
    this.#memory.set(masks, table + MASKS);
    return table;
  }

  /** Only the latest set of more than two bytes can be used. */
  anyOf(bytes: number[]): Finder {
    const { findEither, findInSet } = this.#routines;
    // Two bytes that differ in one bit, as a backspace and a tab do, take one test.
    const [least, ...others] = bytes.toSorted((a, b) => a - b);
    const mask = others.length === 2 && others[0] === (least | 1) ? 0xfe : 0xff;
    const greatest = others.at(-1) ?? least;
    if (others.length < 2 || mask !== 0xff)
      return this.#finder((from, to) => findEither(from, to, greatest, least, mask));
    this.#memory.fill(0, LOW_NIBBLES, HIGH_NIBBLES).set(NIBBLE_BITS, HIGH_NIBBLES);
    for (const byte of bytes) this.#memory[LOW_NIBBLES + (byte & 15)] |= NIBBLE_BITS[byte >> 4];
    return this.#finder((from, to) => findInSet(from, to));
  }

  pair(first: number, second: number, distance: number, unlike: boolean): Finder {
    const { findPair } = this.#routines;
    return this.#finder((from, to) => findPair(from, to, first, second, distance, Number(unlike)));
  }

  /** Turns a routine on addresses in the memory into one on indexes in the chunk. */
  #finder(find: Finder): Finder {
    return (from, to) => find(this.#data + from, this.#data + to) - this.#data;
  }
}
