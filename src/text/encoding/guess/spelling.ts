import { type Traits, traitsOf } from './characters.js';

// Every figure here is a surprise in bits: one more halves the odds of a reading.

const INVALID = 24;
const RARE_SYMBOL = 13;
const REPEATED = 2;
const JOINED = -4;

const WORDS_OF_ONE_LETTER = 'àèéåíáøôōįавикосуязійжеўηοή';
const NEVER_FIRST = 'ßãõñěůýąęńňğăőűìòùëïêûðļņėųьыςךםןףץةىัาำิีึืุู็่้๊๋์ะ';
const ONLY_LAST = 'ςךםןףץةى';

/** Letters that are seldom followed by any but these, where `_` is the end of the word. */
const FOLLOWERS: Record<string, string> = {
  ã: 'oes_',
  õ: 'eiurpltnhdmkbjsgv',
  ñ: 'aeiouáéíó',
  ì: '_',
  ù: '_',
  è: '_rstmcnvlgqdbfpxzi',
  ć: '_aeiumwnk',
  ś: '_cćlmnrwp',
  ą: '_cdtzżgpkbłsćj',
  ů: '_zžbjmlsvrtdč',
  ř: '_eiíaáskzěeumnt',
  ţ: '_iaăeu',
};

/** Letters that seldom come after any but these, where `_` is the start of the word. */
const LEADERS: Record<string, string> = {
  ß: 'aeiouäöü',
  ñ: 'aeiouáéíóú',
  ğ: 'aeiouıöü',
  ě: 'bdfmnptv',
  ń: 'aeioyu',
  ï: 'aeou',
};

const isLetter = (traits: Traits): boolean => traits.kind === 'letter';
const isHighLetter = (traits: Traits): boolean => traits.kind === 'letter' && !traits.ascii;
const spelt = (traits: Traits): string => (isLetter(traits) ? traits.small : '_');

function letterCost(before: Traits, letter: Traits, after: Traits): number {
  const { small, sound } = letter;
  const first = !isLetter(before);
  const last = !isLetter(after);
  let cost = first && letter.letterCase === 'capital' ? 1 : 0;
  if (before.kind === 'digit') cost += 4;
  if (after.kind === 'digit') cost += 4;
  if (first && last) return cost + (WORDS_OF_ONE_LETTER.includes(small) ? 2 : 7);
  if (first ? NEVER_FIRST.includes(small) : LEADERS[small]?.includes(before.small) === false) cost += 6;
  if (!last && ONLY_LAST.includes(small)) cost += 7;
  if (FOLLOWERS[small]?.includes(spelt(after)) === false) cost += 5;
  if (before === letter && after === letter) return cost + 10;
  if (letter.latin && isHighLetter(before) && isHighLetter(after)) cost += 2;
  if (sound === 'unknown') return ONLY_LAST.includes(small) ? cost : cost + 0.2;
  const alike = Number(before.sound === sound) + Number(after.sound === sound);
  if (alike === 2 || (alike === 1 && (first || last))) cost += sound === 'vowel' ? 3 : 2;
  else if (alike === 1 && sound === 'vowel') cost += 1;
  return cost;
}

function letterPairCost(before: Traits, left: Traits, right: Traits): number {
  if (left.latin !== right.latin) return 9;
  const accents = left.latin && !left.ascii && !right.ascii ? 1.5 : 0;
  const inCapitals = before.letterCase === 'capital';
  if (left.letterCase === 'small') return accents + (right.letterCase === 'capital' ? 9 : 0);
  if (left.letterCase !== 'capital') return accents;
  if (right.letterCase === 'small') return accents + (inCapitals ? 7 : 0);
  return accents + (inCapitals ? 0 : 1);
}

const boxCost = (character: string): number => ('│║─═'.includes(character) ? 4.5 : 7);

function boxPairCost(left: Traits, right: Traits): number {
  if (left.rightArm > 0 && left.rightArm === right.leftArm) return JOINED;
  if (left.kind === 'box' && right.kind === 'box') return left.rightArm === right.leftArm ? 3 : 7;
  const [box, arm, other] = left.kind === 'box' ? [left, left.rightArm, right] : [right, right.leftArm, left];
  const touch = isLetter(other) ? 2 : 0;
  if (arm === 0) return touch;
  // Rules and bars end anywhere. Corners and junctions lead on.
  return touch * 2 + (arm === 3 || '─═'.includes(box.character) ? 1 : 5);
}

/** Symbols by their usual places, as patterns over the kinds of their neighbours: letter, digit or `_`. */
const SYMBOL_PLACES: [symbols: string, cost: number, usual: RegExp][] = [
  ['’', 4, /L.|D_|__/],
  ['€£', 4, /[_D][_D]/],
  ['„«‘‚', 5.5, /_./],
  ['“”»', 5.5, /._|_./],
  ['…', 6.5, /._/],
  ['–—', 5, /[_D][_D]|LL/],
  ['\xa0', 5.5, /../],
  ['°', 5, /D.|_[L_]|L[_D]/],
  ['¿¡', 6, /_L/],
  ['ºª', 6, /D_|L[_D]/],
  ['•§©№¥฿±■', 6.5, /_[_D]|DD/],
  ['®™²³،؛؟', 7.5, /[LD]_|__/],
  ['µ', 7, /[_D]L/],
  ['×½¼¾¢÷≤≥≈√‰∙', 8.5, /[_D][_D]/],
  ['·´', 8.5, /../],
  ['†‡¶¦¬¤ƒ‹›¹', 11, /[_D][_D]/],
];

const PLACE_CODES: Partial<Record<Traits['kind'], string>> = { letter: 'L', digit: 'D' };
// Rules of dashes or dots, and padding.
const REPEATING = '–—…·•■\xa0';

function placesOf(symbol: string): (typeof SYMBOL_PLACES)[number] | undefined {
  return SYMBOL_PLACES.find((entry) => entry[0].includes(symbol));
}

function symbolCost(before: Traits, symbol: Traits, after: Traits): number {
  if (before === symbol && REPEATING.includes(symbol.character)) return REPEATED;
  const entry = placesOf(symbol.character);
  const place = (PLACE_CODES[before.kind] ?? '_') + (PLACE_CODES[after.kind] ?? '_');
  const followsSymbol = before.kind === 'symbol' && before.character !== '\xa0' && symbol.character !== '\xa0';
  const crowding = followsSymbol || before.kind === 'box' || after.kind === 'box' ? 3 : 0;
  if (!entry) return crowding + RARE_SYMBOL + (place.includes('L') ? 4 : 0);
  return crowding + entry[1] + (entry[2].test(place) ? 0 : 8);
}

const COSTS: Partial<Record<Traits['kind'], (before: Traits, own: Traits, after: Traits) => number>> = {
  letter: letterCost,
  symbol: symbolCost,
  box: (_before, box) => boxCost(box.character),
  invalid: () => INVALID,
};

/** What a character adds to `spellingCost` even in the best of places. */
export function leastCost({ kind, character }: Traits): number {
  if (kind === 'invalid') return INVALID;
  if (kind === 'box') return boxCost(character) + JOINED;
  if (kind !== 'symbol') return 0;
  return REPEATING.includes(character) ? REPEATED : (placesOf(character)?.[1] ?? RARE_SYMBOL);
}

/**
 * How unlikely the words are in any language, leaving aside which letters they have. They start with two ASCII bytes
 * and end with one. It stops once the cost is beyond `limit`.
 */
export function spellingCost(words: Uint8Array, table: ArrayLike<number>, limit: number): number {
  let cost = 0;
  for (let i = 1; i < words.length - 1 && cost <= limit; i++) {
    if (words[i] < 0x80 && words[i + 1] < 0x80) continue;
    const before = traitsOf(table[words[i - 1]]);
    const own = traitsOf(table[words[i]]);
    const after = traitsOf(table[words[i + 1]]);
    if (!own.ascii) cost += COSTS[own.kind]?.(before, own, after) ?? 0;
    if (own.kind === 'box' || after.kind === 'box') cost += boxPairCost(own, after);
    else if (isLetter(own) && isLetter(after)) cost += letterPairCost(before, own, after);
  }
  return cost;
}
