const FREE_BYTES = 400;
const MOST_BYTES = 1500;
const LONGEST_WORD = 120;
const ENOUGH_OF_A_BYTE = 2;

// Overstrikes and colour codes, which stand between the letters of a word.
const STYLING = /[^\x08]\x08|\x1b\[[\d;]*m/g;

/** Shortens what says nothing more: ASCII away from the other bytes, and long rules. A rule stays odd or even. */
function shorten(word: string): string {
  return word
    .slice(0, LONGEST_WORD)
    .replace(/([!-~]{2})[!-~]+([!-~]{2})/g, '$1$2')
    .replace(/([\x80-\xff])\1{5,}/g, (rule) => rule.slice(0, 4 + (rule.length % 2)));
}

/**
 * The words that hold bytes above 0x7f, with their neighbours, as Latin-1. A word counts once however often it is
 * repeated, and after the first few hundred bytes only if it has a byte that has seldom been seen.
 */
export function highWords(sample: string): string[] {
  const text = /[\x08\x1b]/.test(sample) ? sample.replace(STYLING, '') : sample;
  const words = new Set<string>();
  const seen = new Uint16Array(256);
  const hasNews = (word: string): boolean => {
    for (let i = 0; i < word.length; i++) {
      const byte = word.charCodeAt(i);
      if (byte > 0x7f && seen[byte] < ENOUGH_OF_A_BYTE) return true;
    }
    return false;
  };
  // Second bytes of multi-byte characters can be ASCII letters and digits.
  const pattern = /[\x80-\xff][0-9@-~\x80-\xff]*/g;
  const met = new Set<string>();
  let size = 0;
  for (let match; size < MOST_BYTES && (match = pattern.exec(text));) {
    if (size > FREE_BYTES && !hasNews(match[0])) continue;
    const before = text.slice(Math.max(0, match.index - 2), match.index).replace(/[^!-~]/g, ' ');
    const key = (before + match[0]).replace(/\d+/g, '0');
    if (met.has(key)) continue;
    met.add(key);
    const word = before + shorten(match[0]);
    if (words.has(word)) continue;
    words.add(word);
    for (let i = 0; i < word.length; i++) seen[word.charCodeAt(i)]++;
    size += word.length;
  }
  return [...words];
}
