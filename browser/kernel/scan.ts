// AssemblyScript, built into dist/scan.wasm. The caller reads a file straight into this module's memory.
// Every function may read up to 64 bytes past `to`, and ignores what it finds there.

/** The tables at the start of memory, which kernel.ts fills in. */
const LOW_NIBBLES: usize = 0;
const HIGH_NIBBLES: usize = 16;
const VALUES: usize = 64;
const MASKS: usize = 128;

function sumOfBytes(counts: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

function countBytes(from: usize, to: usize, code: i32): i32 {
  const wanted = i8x16.splat(<i8>code);
  let total = 0;
  let at = from;
  while (at + 64 <= to) {
    // A lane holds at most 255, and gains up to 4 in each round.
    const stop = min(to, at + 63 * 64);
    let counts = i8x16.splat(0);
    for (; at + 64 <= stop; at += 64) {
      const first = i8x16.add(i8x16.eq(v128.load(at), wanted), i8x16.eq(v128.load(at, 16), wanted));
      const second = i8x16.add(i8x16.eq(v128.load(at, 32), wanted), i8x16.eq(v128.load(at, 48), wanted));
      counts = i8x16.sub(counts, i8x16.add(first, second));
    }
    total += sumOfBytes(counts);
  }
  for (; at < to; at++) total += i32(load<u8>(at) === code);
  return total;
}

/** How many units of `unit` bytes equal `code`, and if `next` is not negative, are followed by one that equals that. */
export function count(from: usize, to: usize, unit: usize, code: i32, next: i32): i32 {
  if (unit === 1 && next < 0) return countBytes(from, to, code);
  const wide = unit === 2;
  const first = wide ? i16x8.splat(<i16>code) : i8x16.splat(<i8>code);
  const second = wide ? i16x8.splat(<i16>next) : i8x16.splat(<i8>next);
  let total = 0;
  let at = from;
  while (at + 16 <= to) {
    const stop = min(to, at + 255 * 16);
    let counts = i8x16.splat(0);
    if (!wide) {
      for (; at + 16 <= stop; at += 16) {
        counts = i8x16.sub(counts, v128.and(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at, 1), second)));
      }
    } else if (next < 0) {
      for (; at + 16 <= stop; at += 16) counts = i16x8.sub(counts, i16x8.eq(v128.load(at), first));
    } else {
      for (; at + 16 <= stop; at += 16) {
        counts = i16x8.sub(counts, v128.and(i16x8.eq(v128.load(at), first), i16x8.eq(v128.load(at, 2), second)));
      }
    }
    total += sumOfBytes(counts);
  }
  for (; at + unit <= to; at += unit) {
    const here: i32 = wide ? load<u16>(at) : load<u8>(at);
    const after: i32 = wide ? load<u16>(at, 2) : load<u8>(at, 1);
    total += i32(here === code && (next < 0 || after === next));
  }
  return total;
}

function matchesAt(at: usize, length: usize): bool {
  for (let i: usize = 0; i < length; i++) {
    if ((load<u8>(at + i) & load<u8>(MASKS + i)) !== load<u8>(VALUES + i)) return false;
  }
  return true;
}

/** The first place from which `length` bytes, masked, equal the pattern. `a`, `b` and `c` are its rarest bytes. */
export function findPattern(from: usize, to: usize, length: usize, a: usize, b: usize, c: usize): usize {
  const valueA = v128.load8_splat(VALUES + a);
  const valueB = v128.load8_splat(VALUES + b);
  const valueC = v128.load8_splat(VALUES + c);
  const maskA = v128.load8_splat(MASKS + a);
  const maskB = v128.load8_splat(MASKS + b);
  const maskC = v128.load8_splat(MASKS + c);
  for (let at = from; at < to; at += 32) {
    const low = v128.and(
      i8x16.eq(v128.and(v128.load(at + a), maskA), valueA),
      i8x16.eq(v128.and(v128.load(at + b), maskB), valueB),
    );
    const high = v128.and(
      i8x16.eq(v128.and(v128.load(at + a, 16), maskA), valueA),
      i8x16.eq(v128.and(v128.load(at + b, 16), maskB), valueB),
    );
    const lowAll = v128.and(low, i8x16.eq(v128.and(v128.load(at + c), maskC), valueC));
    const highAll = v128.and(high, i8x16.eq(v128.and(v128.load(at + c, 16), maskC), valueC));
    if (!v128.any_true(v128.or(lowAll, highAll))) continue;
    for (let bits = i8x16.bitmask(lowAll) | (i8x16.bitmask(highAll) << 16); bits !== 0; bits &= bits - 1) {
      const found = at + ctz(bits);
      if (found >= to || matchesAt(found, length)) return min(found, to);
    }
  }
  return to;
}

/** The first byte that is in the set which the nibble tables describe. */
export function findInSet(from: usize, to: usize): usize {
  const low = v128.load(LOW_NIBBLES);
  const high = v128.load(HIGH_NIBBLES);
  const nibble = i8x16.splat(15);
  for (let at = from; at < to; at += 16) {
    const bytes = v128.load(at);
    const classes = v128.and(
      i8x16.swizzle(low, v128.and(bytes, nibble)),
      i8x16.swizzle(high, v128.and(i16x8.shr_u(bytes, 4), nibble)),
    );
    if (v128.any_true(classes)) return min(to, at + ctz(i8x16.bitmask(i8x16.ne(classes, i8x16.splat(0)))));
  }
  return to;
}

/** The first byte that is `a` or `b`. It is the usual set, and quicker to find than by tables. */
export function findEither(from: usize, to: usize, a: i32, b: i32): usize {
  const first = i8x16.splat(<i8>a);
  const second = i8x16.splat(<i8>b);
  for (let at = from; at < to; at += 32) {
    const low = v128.or(i8x16.eq(v128.load(at), first), i8x16.eq(v128.load(at), second));
    const high = v128.or(i8x16.eq(v128.load(at, 16), first), i8x16.eq(v128.load(at, 16), second));
    if (v128.any_true(v128.or(low, high))) return min(to, at + ctz(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16)));
  }
  return to;
}

/** The first byte `a` that has the byte `b` at `distance` after it, or with `unlike`, any other. */
export function findPair(from: usize, to: usize, a: i32, b: i32, distance: usize, unlike: bool): usize {
  const first = i8x16.splat(<i8>a);
  const second = i8x16.splat(<i8>b);
  const flip = i8x16.splat(unlike ? -1 : 0);
  for (let at = from; at < to; at += 32) {
    const low = v128.and(i8x16.eq(v128.load(at), first), v128.xor(i8x16.eq(v128.load(at + distance), second), flip));
    const high = v128.and(
      i8x16.eq(v128.load(at, 16), first),
      v128.xor(i8x16.eq(v128.load(at + distance, 16), second), flip),
    );
    if (v128.any_true(v128.or(low, high))) return min(to, at + ctz(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16)));
  }
  return to;
}
