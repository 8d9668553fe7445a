import type { Controls } from './controls.js';
import type { FileView } from './file-view.js';
import { findingsOf, guessesOf } from './status.js';

/** The part of a file that is on the screen, in less's words. Each is empty while it is not known. */
export function extentOf({ file, viewport }: FileView): { lines: string; bytes: string; percent: string } {
  const body = viewport.screenRows().filter(({ area }) => area === 'body');
  const [first, last] = [body.at(0), body.at(-1)].map((row) => row && file.lineAt(row.place));
  const { end } = file.document;
  const bottom = body.at(-1)?.place.offset;
  const read = bottom === undefined ? end : file.rows.entry(bottom).record.end;
  const total = file.loading || !file.index.total ? '' : `/${file.lines}`;
  return {
    lines: first && last ? `lines ${first}-${last}${total}` : '',
    bytes: `byte ${read}${file.loading ? '' : `/${end}`}`,
    percent: file.loading || end === 0 ? '' : `${Math.round((100 * read) / end)}%`,
  };
}

export const turnOf = ([index, of, more]: Controls['turn']): string =>
  of > 1 ? `(file ${index + 1} of ${of}${more ? '+' : ''})` : '';

/** The answer to `=`. */
export function reportOf(view: FileView, turn: Controls['turn']): string {
  const { lines, bytes, percent } = extentOf(view);
  const place = [view.file.source.name, turnOf(turn), lines, bytes, percent].filter(Boolean).join(' ');
  return [place, findingsOf(view), guessesOf(view)].filter(Boolean).join('  ');
}
