/** The routines of kernel/scan.ts. Each takes and gives addresses in the kernel's memory. */
export interface Routines {
  count(from: number, to: number, unit: number, code: number, next: number): number;
  countTwo(from: number, to: number, first: number, second: number): number;
  findPattern(from: number, to: number, table: number, length: number, a: number, b: number, c: number): number;
  countFits(from: number, to: number, table: number, a: number, b: number, c: number): number;
  findInSet(from: number, to: number): number;
  findEither(from: number, to: number, a: number, b: number, mask: number): number;
  findPair(from: number, to: number, a: number, b: number, distance: number, unlike: number): number;
}

/** Where the kernel's memory has the two tables of a set of bytes, and the second result of `countTwo`. */
export const [LOW_NIBBLES, HIGH_NIBBLES, SECOND_COUNT] = [0, 16, 32];
/** Where a pattern's table has its parts. */
export const [MASKS, CODE_KEY, CODE_LIMIT] = [64, 128, 129];

/** The same routines a byte at a time, for where WebAssembly cannot run or cannot reserve its address space. */
export function plainRoutines(memory: Buffer): Routines {
  const unitAt = (at: number, unit: number): number => (unit === 1 ? memory[at] : memory[at] | (memory[at + 1] << 8));
  return {
    count(from, to, unit, code, next) {
      let total = 0;
      for (let at = from; at + unit <= to; at += unit)
        if (unitAt(at, unit) === code && (next < 0 || unitAt(at + unit, unit) === next)) total++;
      return total;
    },
    countTwo(from, to, first, second) {
      memory.writeInt32LE(this.count(from, to, 1, second, -1), SECOND_COUNT);
      return this.count(from, to, 1, first, -1);
    },
    findPattern(from, to, table, length, rarest) {
      const [value, mask] = [memory[table + rarest], memory[table + MASKS + rarest]];
      const [key, limit] = [memory[table + CODE_KEY], memory[table + CODE_LIMIT]];
      for (let at = from; at < to; at++) {
        if ((memory[at] ^ key) < limit) return from;
        if ((memory[at + rarest] & mask) !== value) continue;
        let i = 0;
        while (i < length && (memory[at + i] & memory[table + MASKS + i]) === memory[table + i]) i++;
        if (i === length) return at;
      }
      return to;
    },
    countFits(from, to, table, a, b, c) {
      const fits = (at: number, i: number): boolean =>
        (memory[at + i] & memory[table + MASKS + i]) === memory[table + i];
      let total = 0;
      for (let at = from; at < to; at++) if (fits(at, a) && fits(at, b) && fits(at, c)) total++;
      return total;
    },
    findInSet(from, to) {
      for (let at = from; at < to; at++)
        if (memory[LOW_NIBBLES + (memory[at] & 15)] & memory[HIGH_NIBBLES + (memory[at] >> 4)]) return at;
      return to;
    },
    findEither(from, to, a, b, mask) {
      for (let at = from; at < to; at++) if (memory[at] === a || (memory[at] & mask) === b) return at;
      return to;
    },
    findPair(from, to, a, b, distance, unlike) {
      for (let at = from; at < to; at++)
        if (memory[at] === a && (memory[at + distance] === b) !== Boolean(unlike)) return at;
      return to;
    },
  };
}
