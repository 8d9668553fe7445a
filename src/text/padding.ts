/** DOS programs pad the end of a file with Ctrl-Z or NUL. */
export function lengthWithoutPadding(text: string): number {
  let end = text.length;
  while (text[end - 1] === '\x1a' || text[end - 1] === '\0') end--;
  return end;
}
