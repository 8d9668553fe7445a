import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import { type Dialect, withoutEnd } from './dialect.js';
import { Paper } from './paper.js';
import { PAGE_BREAK, type Row, SPACING } from './row.js';
import { printText, renderText } from './text.js';

/** What each control character puts before its line. The channels, 2 to 9 and A to C, depend on the form. */
const BEFORE = new Map<string, Row[]>([
  ...Array.from(' +23456789ABC', (control): [string, Row[]] => [control, []]),
  ['0', [SPACING]],
  ['-', [SPACING, SPACING]],
  ['1', [PAGE_BREAK]],
]);

/** Fortran and mainframe listings, whose first column tells the printer how far to advance. */
export function asaDialect({ strip, recordLength, newline }: Layout, { encoding }: Alphabet): Dialect {
  const linesOf = (bytes: Buffer): string[] => {
    if (!recordLength) return withoutEnd(encoding.decode(bytes)).split(newline).map(withoutEnd);
    const count = Math.ceil(bytes.length / recordLength);
    return Array.from({ length: count }, (_, i) =>
      encoding.decode(bytes.subarray(i * recordLength, (i + 1) * recordLength)),
    );
  };
  return {
    codes: '\b\x1b',
    render(bytes, { continuation }) {
      const [line, ...overprints] = linesOf(bytes);
      // A first character that is no control is text, and is kept.
      const before = continuation ? undefined : BEFORE.get(line[0]);
      const text = before ? line.slice(1) : line;
      if (overprints.length === 0)
        return { rows: [...(before ?? []), ...renderText(text, strip, undefined, true).rows] };
      const paper = new Paper(strip);
      for (const pass of [text, ...overprints.map((overprint) => overprint.slice(1))]) {
        paper.col = 0;
        printText(paper, pass.replaceAll('\f', ''), undefined);
      }
      const feeds =
        [line, ...overprints]
          .join('')
          .match(/\f/g)
          ?.map(() => PAGE_BREAK) ?? [];
      return { rows: [...(before ?? []), ...feeds, paper.toRow()] };
    },
  };
}

// A control character before words or indented text, which no number, list or diff looks like.
const LIKE_ASA = /^([01](?!st\b|x[\da-f]|e[-+\d])([A-Za-z\xc0-\uffff*=_]{2}| {2,}|\s*$)|\+ *_+[ _]*$)/i;
const LIKE_TEXT = /^([-+]?\d*[\d.,:)/%]|[-+01] \S|[-+]{2})/;

/** Whether lines start with carriage control, rather than with text that happens to begin 1, 0, - or +. */
export function looksLikeAsa(sample: string[]): boolean {
  const lines = sample.filter((line) => line !== '');
  const starting = (pattern: RegExp): string[] => lines.filter((line) => pattern.test(line));
  const strays = starting(/^[^ 0-9A-C+\-\f]/).length;
  if (strays > lines.length / 20 || starting(/^ /).length === 0) return false;

  const [pages, skips, channels] = [starting(/^1/), starting(/^0/), starting(/^[2-9A-C]/)];
  if (pages.length > lines.length * 0.4 || channels.length > Math.min(pages.length, lines.length / 10)) return false;
  if (channels.length > 0 && skips.length === 0 && pages.length < 2) return false;
  const adjacent = lines.filter((line, i) => line[0] === '1' && lines[i + 1]?.[0] === '1' && line.trim() !== '1');
  if (adjacent.length > pages.length / 5) return false;

  // A column of numbers may hold a lone 0 or 1, which is no evidence.
  const telling = (line: string): boolean => LIKE_ASA.test(line) && line.length > 1;
  const headed = pages.filter((line) => telling(line) && /[A-Za-z\xc0-\uffff]/.test(line));
  const shapes = new Set(pages.map((line) => line.replace(/\d+/g, '#').replace(/ +/g, ' ')));
  const paged = headed.length >= 2 && headed.length > pages.length / 2;
  // A shell or a run-time library may put lines of its own into a listing. Then its page headings must repeat.
  if (strays > lines.length / 200) return paged && shapes.size < pages.length && channels.length <= strays;
  if (paged) return true;
  if (headed[0] === lines[0]) return true;
  const plain = lines.filter((line) => line[0] !== ' ' && line.length > 1 && !telling(line) && LIKE_TEXT.test(line));
  const worded = lines.filter((line) => telling(line) && /[A-Za-z\xc0-\uffff_]/.test(line));
  // Page headings that start with a date or a number repeat, where the lines of a list do not.
  if (pages.length >= 2 && shapes.size === 1 && pages[0] === lines[0] && /\bpage\b/i.test(pages[0])) return true;
  return worded.length >= 2 && worded.length > plain.length;
}
