import { HANGUL, KANJI, SIMPLIFIED, TRADITIONAL } from './common-characters.js';
import type { Guess } from './ranking.js';

const BYTES_EXAMINED = 2048;

let frequent: Set<string> | undefined;

const isAsciiText = (unit: number): boolean =>
  (unit >= 0x20 && unit < 0x7f) || (unit >= 8 && unit <= 13) || unit === 27;
const isBad = (unit: number): boolean => unit < 0x20 || (unit >= 0xe000 && unit < 0xf900) || unit >= 0xfffe;

/** Whether a unit is one that text is full of, and that pairs of other bytes seldom make. */
function isTelling(unit: number, previous: number): boolean {
  // Letters of one alphabet, and the pieces of a box.
  if ((unit >= 0xa0 && unit < 0x700) || unit >> 8 === 0x0e || unit >> 8 === 0x25) return unit >> 7 === previous >> 7;
  if (unit >= 0x900 && unit < 0xe00) return unit >> 7 === previous >> 7 && unit !== previous;
  if ((unit >= 0x3000 && unit <= 0x3002) || (unit >= 0x3041 && unit <= 0x30fc) || unit === 0xff0c) return true;
  if (unit >= 0xdc00 && unit < 0xe000) return previous >= 0xd83c && previous <= 0xd83e;
  if (unit < 0x4e00) return false;
  frequent ??= new Set(SIMPLIFIED + TRADITIONAL + KANJI + HANGUL);
  return frequent.has(String.fromCharCode(unit));
}

/** The share of the units that speak for UTF-16, less those that speak against it. */
function likeness(bytes: Uint8Array, highFirst: boolean): number {
  const high = highFirst ? 0 : 1;
  let score = 0;
  let previous = 0;
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    const unit = bytes[i + high] * 256 + bytes[i + 1 - high];
    const breaksPair = i > 0 && (unit >> 10 === 0x37) !== (previous >> 10 === 0x36);
    if (isAsciiText(unit)) score += 1;
    else if (isBad(unit) || breaksPair) score -= 4;
    else if (isTelling(unit, previous)) score += 0.8;
    previous = unit;
  }
  return score / (bytes.length >> 1);
}

/** The order of UTF-16 that has no mark, or undefined if the sample is not UTF-16. */
export function guessUtf16(sample: Uint8Array): Guess | undefined {
  const bytes = sample.subarray(0, BYTES_EXAMINED);
  if (bytes.length < 4) return undefined;
  const little = likeness(bytes, false);
  const big = likeness(bytes, true);
  // Short text in other sets can pass for a few ideographs, but it has no control bytes.
  const hasControls = bytes.some((byte) => byte < 8);
  const needed = (hasControls ? 0.3 : 0.4) + (hasControls ? 1 : 6) / bytes.length;
  if (Math.max(little, big) < needed || (!hasControls && bytes.length < 12)) return undefined;
  return { name: little >= big ? 'utf-16le' : 'utf-16be', weak: Math.abs(little - big) * bytes.length < 4 };
}
