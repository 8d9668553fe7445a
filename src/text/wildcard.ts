export const ANY_RUN = 0;
export const ANY_ONE = 1;

/** Text that stands for itself, and wildcards. Keeping them apart is what stops a value from becoming one. */
export type PatternPiece = string | typeof ANY_RUN | typeof ANY_ONE;

/** Reads `*` and `?` as wildcards. */
export function parsePattern(text: string): PatternPiece[] {
  return (text.match(/[*?]|[^*?]+/g) ?? []).map((piece) => (piece === '*' ? ANY_RUN : piece === '?' ? ANY_ONE : piece));
}

/** A test of folded text against a pattern. It never takes longer than the product of their lengths. */
export function compilePattern(pieces: PatternPiece[]): (folded: string) => boolean {
  const wanted = pieces.flatMap((piece): PatternPiece[] =>
    typeof piece === 'string' ? [...piece.toLowerCase().normalize('NFC')] : [piece],
  );
  return (folded) => {
    const characters = /[\ud800-\udfff]/.test(folded) ? [...folded] : folded;
    let [next, lastRun, runEnd] = [0, -1, 0];
    for (let at = 0; at < characters.length;) {
      if (wanted[next] === ANY_RUN) [lastRun, runEnd, next] = [next, at, next + 1];
      else if (wanted[next] === ANY_ONE || wanted[next] === characters[at]) [at, next] = [at + 1, next + 1];
      else if (lastRun < 0) return false;
      else [at, next] = [++runEnd, lastRun + 1];
    }
    while (wanted[next] === ANY_RUN) next++;
    return next === wanted.length;
  };
}
