import type { Encoding } from '../../text/encoding/encoding.js';

interface Guess {
  length: number;
  sure: boolean;
}

const SHORTEST = 16;
const LONGEST = 4096;
const COMPARED = 12_000;
const CARD = 80;

/** Spaces, digits, letters and the rest: in fixed records the same kind comes at the same place. */
function kindOf(character: string): number {
  if (character === ' ') return 0;
  if (character >= '0' && character <= '9') return 1;
  return character.toLowerCase() !== character.toUpperCase() ? 2 : 3;
}

/** Cards, and printed lines with and without a control character. */
const USUAL_LENGTHS = [CARD, 81, 120, 121, 132, 133];

const recordsOf = (text: string, length: number): string[] => text.match(new RegExp(`[^]{${length}}`, 'g')) ?? [];

/** The share of the text that is spaces at the ends of records, if nearly all end in one. */
function paddingAt(text: string, length: number): number {
  const paddings = recordsOf(text, length).map((record) => length - record.trimEnd().length);
  const padded = paddings.length >= 3 && paddings.filter(Boolean).length >= paddings.length * 0.9;
  return padded && text.trim() !== '' ? paddings.reduce((a, b) => a + b) / (paddings.length * length) : 0;
}

/** The usual length that puts most spaces at the ends of records, for lines that have no columns in common. */
function paddedLength(text: string, size: number): number | undefined {
  const fitting = USUAL_LENGTHS.filter((length) => size % length === 0);
  const [best] = fitting.sort((a, b) => paddingAt(text, b) - paddingAt(text, a));
  return best && paddingAt(text, best) >= 0.2 ? best : undefined;
}

/** Whether the text is cards, each with a rising sequence number in its last columns. */
function isNumberedDeck(text: string): boolean {
  const numbers = recordsOf(text, CARD).map((card) =>
    Number(/ \w{0,4}(\d{4,8})$/.exec(card.slice(-9))?.[0].replace(/\D/g, '')),
  );
  return numbers.length >= 2 && numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
}

/** Whether each record starts with carriage control, and is padded as a printed line is. */
const isListing = (text: string, length: number): boolean =>
  text[0] === '1' && paddingAt(text, length) > 0 && recordsOf(text, length).every((line) => /^[ 01+-]/.test(line));

/**
 * The length of the records of a file that has no line ends, if its columns repeat. It is `sure` when the records fill
 * the file exactly and are padded as fixed fields are. `size` is undefined while more may come.
 */
export function guessRecordLength(sample: Buffer, encoding: Encoding, size: number | undefined): Guess | undefined {
  const bytes = sample.subarray(0, COMPARED + LONGEST);
  const text = encoding.family === 'ebcdic' ? encoding.decode(bytes) : bytes.toString('latin1');
  if (encoding.family.startsWith('utf-16') || /^\s*[[{<]/.test(text)) return undefined;
  const guess = repeatingLength(text, encoding, size);
  // Cards have little in common but their numbers.
  const mayBeCards = (size ?? 0) % CARD === 0 && !(guess?.sure && CARD % guess.length === 0);
  return mayBeCards && isNumberedDeck(text) ? { length: CARD, sure: true } : guess;
}

function repeatingLength(text: string, encoding: Encoding, size: number | undefined): Guess | undefined {
  const kinds = Uint8Array.from(text, kindOf);
  // Where the kind changes, a field may start. Blank stretches agree at any length, and say nothing.
  const edges = [...kinds.keys()].filter((i) => i > 0 && i < COMPARED && kinds[i] !== kinds[i - 1]).slice(0, 1500);
  const agreement = (length: number): number => {
    let compared = 0;
    let same = 0;
    for (const i of edges) {
      if (i + length >= kinds.length) break;
      compared++;
      if (kinds[i + length] === kinds[i] && kinds[i + length - 1] === kinds[i - 1]) same++;
    }
    return compared < 3 ? 0 : same / compared;
  };

  const lengths = Array.from({ length: Math.min(LONGEST, Math.floor(kinds.length / 2)) }, (_, i) => i + 1);
  const fits = (length: number): boolean => size === undefined || size % length === 0;
  const scores = lengths.map((length) => (length <= 512 || fits(length) ? agreement(length) : 0));
  const typical = scores.slice(0, 512).sort((a, b) => a - b)[Math.min(256, scores.length >> 1)];
  for (const candidates of [lengths.filter(fits), lengths]) {
    const best = Math.max(0, ...candidates.map((length) => scores[length - 1]));
    // A multiple of the true length does about as well, so the shortest good one is taken.
    const length = candidates.find((candidate) => scores[candidate - 1] >= best * 0.8);
    if (length === undefined || best < 0.3 || best < typical * 2.2) continue;
    const shorter = scores.slice(0, SHORTEST - 1).some((score) => score >= best * 0.95);
    if (shorter || length < SHORTEST || text.slice(length) === text.slice(0, -length)) return undefined;
    // In a short file, what repeats best may be a whole page. Records of data are often a round number long, too.
    const isLine = (usual: number): boolean =>
      isListing(text, usual) ||
      (text.length < 5 * length && paddingAt(text, usual) >= 0.4) ||
      (usual % 10 !== 0 && paddingAt(text, usual) >= 0.2 && scores[usual - 1] >= Math.max(0.15, typical * 2.2));
    const line = USUAL_LENGTHS.find((usual) => length % usual === 0 && isLine(usual)) ?? length;
    return { length: line, sure: fits(line) && (encoding.family === 'ebcdic' || / {3}|0{4}/.test(text)) };
  }
  const length = size === undefined ? undefined : paddedLength(text, size);
  return length ? { length, sure: true } : undefined;
}
