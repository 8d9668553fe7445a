/** Splits a command line as Windows programs do: at spaces outside double quotes. Nothing else is special. */
export function splitCommandLine(line: string): string[] {
  const words = line.match(/(?:\\\\|\\"|"(?:\\\\|\\"|[^"])*"?|[^\s"])+/g) ?? [];
  return words.map((word) =>
    word.replace(/(\\*)"/g, (_, slashes: string) => '\\'.repeat(slashes.length >> 1) + '"'.repeat(slashes.length & 1)),
  );
}

/** The inverse of `splitCommandLine`. */
export function joinCommandLine(words: readonly string[]): string {
  const quote = (word: string): string => `"${word.replace(/(\\*)"/g, '$1$1\\"').replace(/(\\+)$/, '$1$1')}"`;
  return words.map((word) => (/^[^\s"]+$/.test(word) ? word : quote(word))).join(' ');
}
