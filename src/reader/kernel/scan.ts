// AssemblyScript, built into dist/scan.wasm. The caller reads a file straight into this module's memory.
// Every function may read up to 128 bytes past `to`, and ignores what it finds there.

/** The tables at the start of memory, which kernel.ts fills in. */
const LOW_NIBBLES: usize = 0;
const HIGH_NIBBLES: usize = 16;
const SECOND_COUNT: usize = 32;
/** A pattern's `table` holds its values, and this far on, its masks. */
const MASKS: usize = 64;
/** After those come a key and a limit. A byte counts as a code if XOR with the key makes it less than the limit. */
const CODE_KEY: usize = 128;
const CODE_LIMIT: usize = 129;

function sumOfBytes(counts: v128): i32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(counts));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}

/** How many bytes are `first`. How many are `second` is left at SECOND_COUNT. */
export function countTwo(from: usize, to: usize, first: i32, second: i32): i32 {
  const a = i8x16.splat(<i8>first);
  const b = i8x16.splat(<i8>second);
  let firsts = 0;
  let seconds = 0;
  let at = from;
  while (at + 64 <= to) {
    // A lane holds at most 255, and gains up to 4 in each round.
    const stop = min(to, at + 63 * 64);
    let ofA = i8x16.splat(0);
    let ofB = i8x16.splat(0);
    for (; at + 64 <= stop; at += 64) {
      const p = v128.load(at);
      const q = v128.load(at, 16);
      const r = v128.load(at, 32);
      const s = v128.load(at, 48);
      ofA = i8x16.sub(ofA, i8x16.add(equalsIn(p, q, a), equalsIn(r, s, a)));
      ofB = i8x16.sub(ofB, i8x16.add(equalsIn(p, q, b), equalsIn(r, s, b)));
    }
    firsts += sumOfBytes(ofA);
    seconds += sumOfBytes(ofB);
  }
  for (; at < to; at++) {
    firsts += i32(load<u8>(at) === first);
    seconds += i32(load<u8>(at) === second);
  }
  store<i32>(SECOND_COUNT, seconds);
  return firsts;
}

/** In each lane, minus the number of the two vectors that have the wanted byte there. */
function equalsIn(p: v128, q: v128, wanted: v128): v128 {
  return i8x16.add(i8x16.eq(p, wanted), i8x16.eq(q, wanted));
}

/** How many units of `unit` bytes equal `code`, and if `next` is not negative, are followed by one that equals that. */
export function count(from: usize, to: usize, unit: usize, code: i32, next: i32): i32 {
  if (unit === 1 && next < 0) return countTwo(from, to, code, code);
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

function matchesAt(at: usize, table: usize, length: usize): bool {
  for (let i: usize = 0; i < length; i++) {
    if ((load<u8>(at + i) & load<u8>(table + MASKS + i)) !== load<u8>(table + i)) return false;
  }
  return true;
}

function fits(bytes: v128, mask: v128, value: v128): v128 {
  return i8x16.eq(v128.and(bytes, mask), value);
}

// The routines that pass over most of a file are exported, so that they are not inlined. V8 keeps a loop's
// constants in registers only if nothing is called from it.

/** The first block of 64 places at one of which the pattern's byte `a` fits. */
export function skipToOne(from: usize, to: usize, table: usize, a: usize): usize {
  const value = v128.load8_splat(table + a);
  const mask = v128.load8_splat(table + MASKS + a);
  for (let at = from; at < to; at += 64) {
    const p = at + a;
    const low = v128.or(fits(v128.load(p), mask, value), fits(v128.load(p, 16), mask, value));
    const high = v128.or(fits(v128.load(p, 32), mask, value), fits(v128.load(p, 48), mask, value));
    if (v128.any_true(v128.or(low, high))) return at;
  }
  return to;
}

/** Zero in each of 16 places at which three bytes are the wanted ones. */
function misfits(p: v128, q: v128, r: v128, valueA: v128, valueB: v128, valueC: v128): v128 {
  return v128.or(v128.or(v128.xor(p, valueA), v128.xor(q, valueB)), v128.xor(r, valueC));
}

function least(first: v128, second: v128, third: v128, fourth: v128): v128 {
  return i8x16.min_u(i8x16.min_u(first, second), i8x16.min_u(third, fourth));
}

function skipToThree(from: usize, to: usize, table: usize, a: usize, b: usize, c: usize, isMasked: bool): usize {
  const valueA = v128.load8_splat(table + a);
  const valueB = v128.load8_splat(table + b);
  const valueC = v128.load8_splat(table + c);
  const mask = i8x16.splat(<i8>sharedMask(table, a, b, c));
  const key = v128.load8_splat(table + CODE_KEY);
  const limit = v128.load8_splat(table + CODE_LIMIT);
  for (let at = from; at < to; at += 64) {
    const p = at + a;
    const q = at + b;
    const r = at + c;
    const p0 = v128.load(p);
    const p1 = v128.load(p, 16);
    const p2 = v128.load(p, 32);
    const p3 = v128.load(p, 48);
    const codes = least(v128.xor(p0, key), v128.xor(p1, key), v128.xor(p2, key), v128.xor(p3, key));
    const m0 = misfits(p0, v128.load(q), v128.load(r), valueA, valueB, valueC);
    const m1 = misfits(p1, v128.load(q, 16), v128.load(r, 16), valueA, valueB, valueC);
    const m2 = misfits(p2, v128.load(q, 32), v128.load(r, 32), valueA, valueB, valueC);
    const m3 = misfits(p3, v128.load(q, 48), v128.load(r, 48), valueA, valueB, valueC);
    const places = isMasked
      ? least(v128.and(m0, mask), v128.and(m1, mask), v128.and(m2, mask), v128.and(m3, mask))
      : least(m0, m1, m2, m3);
    if (v128.any_true(v128.or(i8x16.eq(places, i8x16.splat(0)), i8x16.sub_sat_u(limit, codes)))) return at;
  }
  return to;
}

function sharedMask(table: usize, a: usize, b: usize, c: usize): u8 {
  return load<u8>(table + MASKS + a) & load<u8>(table + MASKS + b) & load<u8>(table + MASKS + c);
}

/** The first block of 64 places at one of which the pattern's bytes `a`, `b` and `c` may all fit, or `a` is a code. */
export function skipToMasked(from: usize, to: usize, table: usize, a: usize, b: usize, c: usize): usize {
  return inline.always(skipToThree(from, to, table, a, b, c, true));
}

/** The same where none of the three has a mask. */
export function skipToExact(from: usize, to: usize, table: usize, a: usize, b: usize, c: usize): usize {
  return inline.always(skipToThree(from, to, table, a, b, c, false));
}

function codesAt(at: usize, table: usize): i32 {
  const keyed = v128.xor(v128.load(at), v128.load8_splat(table + CODE_KEY));
  return i8x16.bitmask(i8x16.lt_u(keyed, v128.load8_splat(table + CODE_LIMIT)));
}

/**
 * The first place from which `length` bytes, masked, equal the pattern. `a`, `b` and `c` are its rarest bytes. If the
 * table describes codes, then it gives `from` as soon as it sees one of those.
 */
export function findPattern(from: usize, to: usize, table: usize, length: usize, a: usize, b: usize, c: usize): usize {
  const isExact = sharedMask(table, a, b, c) === 0xff;
  const byOne = a === b && load<u8>(table + CODE_LIMIT) === 0;
  for (let at = from; at < from + a; at += 16) if (codesAt(at, table) !== 0) return from;
  for (let at = from; at < to;) {
    const near = byOne ? skipToOne(at, to, table, a) : at;
    // Where one byte rules out little, three are tried for a good way.
    const stop = min(to, near + (near - at < 2048 ? 32768 : 64));
    for (at = near; at < stop;) {
      at = isExact ? skipToExact(at, stop, table, a, b, c) : skipToMasked(at, stop, table, a, b, c);
      for (const end = min(stop, at + 64); at < end; at += 16) {
        if (codesAt(at + a, table) !== 0) return from;
        for (let places = allFit(at, table, a, b, c); places !== 0; places &= places - 1) {
          if (matchesAt(at + ctz(places), table, length)) return min(to, at + ctz(places));
        }
      }
    }
  }
  return to;
}

/** At how many places the pattern's bytes `a`, `b` and `c` all fit. It takes the places in whole blocks of 16. */
export function countFits(from: usize, to: usize, table: usize, a: usize, b: usize, c: usize): i32 {
  let total = 0;
  for (let at = from; at + 16 <= to; at += 16) total += popcnt(allFit(at, table, a, b, c));
  return total;
}

/** A bit for each of 16 places at which the three bytes fit. */
function allFit(at: usize, table: usize, a: usize, b: usize, c: usize): i32 {
  return i8x16.bitmask(v128.and(v128.and(fitsAt(at, table, a), fitsAt(at, table, b)), fitsAt(at, table, c)));
}

function fitsAt(at: usize, table: usize, index: usize): v128 {
  return fits(v128.load(at + index), v128.load8_splat(table + MASKS + index), v128.load8_splat(table + index));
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

/** The first byte that is `a`, or is `b` in the bits of `mask`. That is the usual set, and quicker to find than by tables. */
export function findEither(from: usize, to: usize, a: i32, b: i32, mask: i32): usize {
  const first = i8x16.splat(<i8>a);
  const second = i8x16.splat(<i8>b);
  const bits = i8x16.splat(<i8>mask);
  let at = from;
  for (; at < to; at += 64) {
    const low = v128.or(isEither(v128.load(at), first, second, bits), isEither(v128.load(at, 16), first, second, bits));
    const high = v128.or(
      isEither(v128.load(at, 32), first, second, bits),
      isEither(v128.load(at, 48), first, second, bits),
    );
    if (v128.any_true(v128.or(low, high))) break;
  }
  for (; at < to; at += 16) {
    const found = i8x16.bitmask(isEither(v128.load(at), first, second, bits));
    if (found !== 0) return min(to, at + ctz(found));
  }
  return to;
}

function isEither(bytes: v128, first: v128, second: v128, bits: v128): v128 {
  return v128.or(i8x16.eq(bytes, first), fits(bytes, bits, second));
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
