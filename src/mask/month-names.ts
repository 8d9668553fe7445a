const MONTHS = 'january february march april may june july august september october november december'.split(' ');

/** A date with an English month's name in it, or the name's first three letters or more. */
export function splitAtMonthName(text: string): { month: string; numbers: string[] } | undefined {
  const bare = text.toLowerCase().replace(/(?<=\d)(?:st|nd|rd|th)\b/, ' ');
  if (!/^[a-z\d][a-z\d ,./-]*$/.test(bare)) return undefined;
  const [name = '', ...otherWords] = bare.match(/[a-z]+/g) ?? [];
  const month = MONTHS.findIndex((full) => full.startsWith(name)) + 1;
  if (name.length < 3 || month === 0 || otherWords.length > 0) return undefined;
  return { month: String(month).padStart(2, '0'), numbers: bare.match(/\d+/g) ?? [] };
}
