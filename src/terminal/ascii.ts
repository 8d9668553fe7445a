/** Characters that have a likeness in ASCII, by that likeness. */
const LIKENESSES: Record<string, string> = {
  '-': '─━╌┄┈–—‐‑−⠋⠙⣠⣄',
  '=': '═≡▅',
  '|': '│┃║╎┆┊¦▏▎▍▕⠸⢰⡆⠇',
  '/': '⣰⠏',
  '\\': '⠹⣆',
  '#': '█▓▉▊▋▌▐▀▄■▆▇',
  _: '▁▂',
  ':': '▒▃',
  '.': '░·▪',
  '~': '…',
  '*': '•●◆★',
  o: '○◦°□',
  x: '×✓✔✕✗',
  '^': '▲▴↑↕',
  v: '▼▾↓',
  '<': '◄◀◂←‹«',
  '>': '►▶▸→›»❯↪',
  "'": '‘’',
  '"': '“”„',
  ' ': '\xa0',
};

let likenesses: Map<string, string> | undefined;

/** One ASCII character to stand for a grapheme, where the locale is not UTF-8. */
export function asciiFor(grapheme: string): string {
  likenesses ??= new Map(
    Object.entries(LIKENESSES).flatMap(([ascii, others]) => Array.from(others, (other) => [other, ascii] as const)),
  );
  if (likenesses.has(grapheme)) return likenesses.get(grapheme) ?? '?';
  if (grapheme >= '─' && grapheme <= '╿') return '+';
  const unaccented = grapheme.normalize('NFD')[0];
  return unaccented >= ' ' && unaccented <= '~' ? unaccented : '?';
}
