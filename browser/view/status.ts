import type { Canvas } from '../../src/desktop/drawing/canvas.js';
import { truncate } from '../../src/text/fit.js';
import { textWidth } from '../../src/text/graphemes.js';
import type { Format } from '../../src/reader/layout.js';
import { END } from '../../src/reader/rows.js';
import type { FileView } from './file-view.js';
import { labelOf } from './search.js';
import type { ScreenRow } from './viewport.js';

/** A key, and what it does in a word. */
export type Hint = readonly [key: string, label: string];

const FORMAT_NAMES: Record<Format, string> = {
  text: '',
  asa: 'ASA',
  machine: 'machine',
  pcl: 'PCL',
  escp: 'ESC/P',
  csv: 'CSV',
  hex: 'hex',
};
const GAP = '  ';

/** How the file is being read. A question mark shows a doubt. */
export function guessesOf({ file }: FileView): string {
  const { layout, weakEncoding } = file.reading;
  const { alphabet, variable } = file.document;
  const names = layout.encoding + (weakEncoding ? '?' : '') + (alphabet.mixed ? `+${alphabet.other?.name}` : '');
  const encoding = layout.format === 'hex' && alphabet.encoding.family !== 'ebcdic' ? '' : names;
  const { kinds, table, isRecoded } = file.source.part;
  if (table) return [...kinds, table.encoding].filter(Boolean).join(' ');
  const format = layout.csv?.delimiter === '\t' ? 'TSV' : FORMAT_NAMES[layout.format];
  const records = layout.recordLength && layout.format !== 'hex' ? `${layout.recordLength}-byte records` : '';
  const flaw = variable?.damagedAt !== undefined ? ' (damaged)' : variable?.cut && !file.loading ? ' (cut)' : '';
  return [...kinds, isRecoded ? '' : encoding, format, variable ? `variable records${flaw}` : records]
    .filter(Boolean)
    .join(' ');
}

/** Where the view is, most important first. */
export function positionOf(view: FileView, screen: ScreenRow[]): string[] {
  const { file, viewport } = view;
  const { top, pan, headingCols } = viewport;
  const { start, end } = file.document;
  const more = file.loading || !file.index.total ? '+' : '';
  const line = top === END ? file.lines : file.lineAt(top);
  const page = top !== END && file.index.reached.breaks > 0 && file.pages > 1 ? file.pageAt(top) : undefined;
  const bottom = screen.at(-1)?.place.offset;
  const read =
    bottom === undefined || viewport.showsEnd
      ? 1
      : Math.min(0.99, (file.rows.entry(bottom).record.end - start) / (end - start));
  return [
    `line ${line ?? '?'} of ${file.lines}${more}`,
    page ? `page ${page}${file.pages < Infinity ? ` of ${file.pages}${more}` : ''}` : '',
    `col ${pan + headingCols + 1}`,
    view.following ? 'following' : file.loading ? 'loading' : `${Math.floor(read * 100)}%`,
  ].filter(Boolean);
}

/** What has happened or is going on, which comes before all else. */
export function newsOf({ work, notice, marking }: FileView): string | undefined {
  if (work) return `${work.label} ${Math.min(99, Math.floor(work.progress * 100))}%, Esc cancels`;
  return notice ?? marking.figures;
}

/** The filter, and how often the search matches. */
export function findingsOf({ search: { filter, count } }: FileView): string {
  const amount = (total: number, complete: boolean, one: string, several: string): string =>
    `${total}${complete ? '' : '+'} ${total === 1 && complete ? one : several}`;
  const filtered =
    filter &&
    `&${truncate(labelOf(filter.query), 16)}: ${amount(filter.rows.length, filter.complete, 'line', 'lines')}`;
  return [filtered, count && amount(count.count, count.complete, 'match', 'matches')].filter(Boolean).join(GAP);
}

/** Paints as many hints as fit from a column on, and returns where each one is. */
export function paintHints(
  canvas: Canvas,
  from: number,
  to: number,
  hints: readonly Hint[],
): { key: string; from: number; to: number }[] {
  const painted: ReturnType<typeof paintHints> = [];
  let col = from;
  for (const [key, label] of hints) {
    const end = col + key.length + 1 + label.length;
    if (end > to) break;
    canvas.write(0, canvas.write(0, col, key, 'barKey') + 1, label);
    painted.push({ key, from: col, to: end });
    col = end + GAP.length;
  }
  return painted;
}

export interface StatusParts {
  news: string | undefined;
  message: string;
  findings: string;
  position: string[];
  guesses: string;
}

/** Paints the status line. Returns the columns that are left for hints, and whether the guesses found no room. */
export function paintStatus(
  canvas: Canvas,
  { news, message, findings, position, guesses }: StatusParts,
): { from: number; to: number; crowded: boolean } {
  const room = canvas.width - 2;
  const left = [news ?? message, findings].filter(Boolean).join(GAP);
  // News takes what it needs. A standing message yields, down to a third of the line.
  const reserved =
    news === undefined ? Math.min(textWidth(left), Math.max(findings.length, Math.floor(room / 3))) : textWidth(left);
  const parts = [...position];
  const free = (taken: number): number => room - taken - (taken > 0 ? GAP.length : 0) - parts.join(GAP).length;
  while (parts.length > 0 && free(reserved) < 0) parts.pop();
  const crowded = parts.length < position.length || free(textWidth(left)) < guesses.length + GAP.length;
  const right = [...parts, ...(crowded ? [] : [guesses])].join(GAP);
  const rightCol = canvas.width - 1 - right.length;
  canvas.write(0, rightCol, right);
  if (!crowded) canvas.highlight({ col: canvas.width - 1 - guesses.length }, { dim: true });

  const leftRoom = rightCol - 1 - (right ? GAP.length : 0);
  const said = truncate(
    news ?? message,
    news === undefined && findings ? leftRoom - findings.length - GAP.length : leftRoom,
  );
  let col = canvas.write(0, 1, said, { bold: news !== undefined });
  if (findings)
    col = canvas.write(
      0,
      said ? col + GAP.length : col,
      truncate(findings, leftRoom - col - (said ? 1 : -1)),
      'barKey',
    );
  return { from: col > 1 ? col + GAP.length + 1 : 1, to: rightCol - GAP.length, crowded };
}
