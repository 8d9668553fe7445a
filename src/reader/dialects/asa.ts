import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import { type Dialect, lengthTaken, plainRun, withoutEnd } from './dialect.js';
import { Paper } from './paper.js';
import { PAGE_BREAK, type Row, SPACING } from './row.js';
import { printOnPaper, renderText } from './text.js';

/** What each control character puts before its line. The channels, 2 to 9 and A to C, depend on the form. */
const BEFORE = new Map<string, Row[]>([
  ...Array.from(' +23456789ABC', (control): [string, Row[]] => [control, []]),
  ['0', [SPACING]],
  ['-', [SPACING, SPACING]],
  ['1', [PAGE_BREAK]],
]);

/** Single-spaced lines, each with the start of the next in sight, which may not print over it. */
const ORDINARY_LINES = /(?: [^\0-\x1f\x7f]*\r?\n(?=[^+]))*/y;

/** Fortran and mainframe listings, whose first column tells the printer how far to advance. */
export function asaDialect({ strip, recordLength, newline }: Layout, alphabet: Alphabet): Dialect {
  const { encoding } = alphabet;
  const [newPage, formFeed] = [alphabet.code('1'), alphabet.code('\f')];
  const linesOf = (bytes: Buffer): string[] => {
    if (!recordLength) return withoutEnd(encoding.decode(bytes)).split(newline).map(withoutEnd);
    const count = Math.ceil(bytes.length / recordLength);
    return Array.from({ length: count }, (_, i) =>
      encoding.decode(bytes.subarray(i * recordLength, (i + 1) * recordLength)),
    );
  };
  const rowsOf = (line: string, continuation: boolean): Row[] => {
    // A first character that is no control is text, and is kept.
    const before = continuation ? undefined : BEFORE.get(line[0]);
    const { rows } = renderText(before ? line.slice(1) : line, strip, undefined, true);
    return before?.length ? [...before, ...rows] : rows;
  };
  return {
    renderLine: (line) => rowsOf(recordLength ? line : withoutEnd(line), false),
    renderRun(lines) {
      const run = plainRun(lines, lengthTaken(ORDINARY_LINES, lines.raw), encoding);
      return run && { text: run.text.slice(1).replaceAll('\n ', '\n'), length: run.length };
    },
    codes: '\b\x1b',
    breaksIn(line, continuation) {
      let count = Number(!continuation && line.length >= alphabet.unit && alphabet.at(line, 0) === newPage);
      for (let at = -alphabet.unit; (at = alphabet.indexOf(line, formFeed, at + alphabet.unit)) >= 0;) count++;
      return count;
    },
    render(bytes, { continuation }, _style, lines) {
      const [line, ...overprints] = lines?.map((each) => encoding.decode(each)) ?? linesOf(bytes);
      if (overprints.length === 0) return { rows: rowsOf(line, continuation) };
      const before = continuation ? undefined : BEFORE.get(line[0]);
      const text = before ? line.slice(1) : line;
      const paper = new Paper(strip);
      for (const pass of [text, ...overprints.map((overprint) => overprint.slice(1))]) {
        paper.col = 0;
        printOnPaper(paper, pass.replaceAll('\f', ''), undefined);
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
