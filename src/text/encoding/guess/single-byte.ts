import { getEncoding } from '../encoding.js';
import { byteCounts } from './binary.js';
import { traitsOf } from './characters.js';
import { ALPHABETS, type Language, LANGUAGE_RARITY, PAGES } from './languages.js';
import type { Candidate } from './ranking.js';
import { leastCost, spellingCost } from './spelling.js';

const FOREIGN_LETTER = 12;
const letterCosts = new Map<Language, Map<string, number>>();

function letterCostsOf(language: Language): Map<string, number> {
  let costs = letterCosts.get(language);
  if (!costs) {
    const tiers = ALPHABETS[language].split(' ');
    const total = tiers.reduce((sum, letters, tier) => sum + letters.length / 2 ** tier, 0);
    costs = new Map(
      tiers.flatMap((letters, tier) => Array.from(letters, (letter) => [letter, tier + Math.log2(total)])),
    );
    // The small form of Turkish İ.
    if (language === 'turkish') costs.set('i', 3);
    letterCosts.set(language, costs);
  }
  return costs;
}

/** The single-byte sets, as candidates for these words. Each is read in the language that suits it best. */
export function singleByteCandidates(words: Uint8Array): Candidate[] {
  const counts = byteCounts(words);
  const highBytes = [...counts.keys()].filter((byte) => byte > 0x7f && counts[byte] > 0);
  return Object.entries(PAGES).map(([name, [rarity, languages]]) => {
    const table = getEncoding(name).table ?? [];
    const found = highBytes.map((byte) => ({ traits: traitsOf(table[byte]), count: counts[byte] }));
    const letters = found.filter(({ traits }) => traits.kind === 'letter');
    const costIn = (language: Language): number => {
      const costs = letterCostsOf(language);
      let cost = LANGUAGE_RARITY[language] ?? 0;
      for (const { traits, count } of letters) cost += count * (costs.get(traits.small) ?? FOREIGN_LETTER);
      return cost;
    };
    const ofLetters = rarity + Math.min(...languages.map(costIn));
    return {
      name,
      floor: found.reduce((sum, { traits, count }) => sum + count * leastCost(traits), ofLetters),
      cost: (limit) => ofLetters + spellingCost(words, table, limit - ofLetters),
    };
  });
}
