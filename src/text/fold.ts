/** Text as it is compared: case and the spaces around it do not count. */
export function foldText(text: string): string {
  const folded = text.trim().toLowerCase();
  return /[^\0-\x7f]/.test(folded) ? folded.normalize('NFC') : folded;
}
