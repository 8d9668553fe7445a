import { readRows } from './rows.js';

/** Makes a function that rewrites the `\"` and `\\` of quoted values as CSV has them. It takes a text piece by piece. */
export function quoteDoubler(): (piece: string) => string {
  let quoted = false;
  return (piece) =>
    piece.replace(/\\[\\"]|"/g, (found) => {
      if (found === '"') quoted = !quoted;
      return found === '"' || !quoted ? found : found === '\\"' ? '""' : '\\';
    });
}

/** Whether quotes are escaped with a backslash. A path such as `"C:\dir\"` reads better without that, and so says no. */
export function escapesQuotes(lines: string[], delimiter: string, cut: boolean): boolean {
  if (!lines.some((line) => line.includes('\\"'))) return false;
  const strays = (some: string[]): number =>
    readRows(some, delimiter, cut).filter((row) => row.bare.some((field) => field.includes('"'))).length;
  return strays(lines.map(quoteDoubler())) < strays(lines);
}
