/** Also quoted is what a reader of CSV could take for a comment, or for Excel's note of the delimiter. */
const NEEDS_QUOTES = /[",\r\n]|^(?:#|\/\/|sep=)/;

/** Values as a line of CSV. The line ends inside one are all LF. */
export function csvLine(values: readonly string[]): string {
  const quoted = (value: string): string => `"${value.replaceAll('"', '""').replace(/\r\n?/g, '\n')}"`;
  return `${values.map((value) => (NEEDS_QUOTES.test(value) ? quoted(value) : value)).join(',')}\n`;
}
