import { readAnsi, withoutAnsi } from '../../cells/ansi.js';
import type { Style } from '../../cells/style.js';
import { expandTabs } from '../../text/fit.js';
import { markControls } from '../../text/marks.js';
import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import { type Dialect, lengthTaken, plainRun, type Rendered, stripped, withoutEnd, withoutLineEnd } from './dialect.js';
import { Paper } from './paper.js';
import { PAGE_BREAK, type Row } from './row.js';

const ORDINARY_LINES = /(?:[^\0-\x1f\x7f]*\r?\n)*/y;
const NEEDS_WORK = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

/** Whether `over` only underlines or repeats `under`, so that printing it on top hides nothing. */
function decorates(over: string, under: string): boolean {
  if (over.trim() === '') return false;
  for (let i = 0; i < over.length; i++) {
    if (over[i] !== ' ' && over[i] !== under[i] && !(over[i] === '_' && i < under.length + 2)) return false;
  }
  return true;
}

/** Prints text that may hold tabs and backspaces. It starts at `start` in its line. */
function printRun(paper: Paper, text: string, style: Style | undefined, line: string, start: number): void {
  for (const match of text.matchAll(/\t|\x08+|[^\t\x08]+/g)) {
    const [token, index] = [match[0], start + match.index];
    if (token === '\t') paper.tab();
    else if (token[0] === '\b') {
      const under = line.slice(Math.max(0, index - token.length), index);
      const over = line.slice(index + token.length, index + 2 * token.length);
      // nroff goes back twice over a wide character.
      const once = token.length === 1 || (token.length === 2 && over[0] >= '\u1100');
      const strikes = paper.col > 0 && over > ' ' && (once || decorates(over, under) || /^_+$/.test(under));
      if (!strikes) paper.print(token, style);
      else for (let i = 0; i < (once && under !== '__' ? 1 : token.length); i++) paper.backspace();
    } else paper.print(token, style);
  }
}

/** Prints a line that has no line end or form feed in it. Returns the style that it leaves on. */
export function printOnPaper(paper: Paper, line: string, before: Style | undefined): Style | undefined {
  return readAnsi(line, before, {
    text: (text, style, index) => printRun(paper, text, style, line, index),
    eraseToEnd: (style) => paper.eraseToEnd(style),
  });
}

/** A line without the CRs that only codes part from its start or its end, as in a coloured diff of a CRLF file. */
function withoutHiddenEnds(line: string): string {
  if (!line.includes('\r') || !line.includes('\x1b')) return line;
  const passes = line.split('\r');
  const hasText = (pass: string): boolean => withoutAnsi(pass) !== '';
  const [first, last] = [passes.findIndex(hasText), passes.findLastIndex(hasText)];
  return passes.map((pass, i) => (i >= first && i < last ? `${pass}\r` : pass)).join('');
}

function plainRow(line: string, strip: boolean): Row {
  return { kind: 'text', text: strip ? stripped(line) : NEEDS_WORK.test(line) ? markControls(expandTabs(line)) : line };
}

/** Shows one line, which may hold form feeds, lone CRs, overstrike and colours. */
export function renderText(
  line: string,
  strip: boolean,
  before: Style | undefined,
  ended: boolean,
  tabs?: number[],
): Rendered {
  if (!before && !strip && !NEEDS_WORK.test(line)) return { rows: [{ kind: 'text', text: line }] };
  const ownTabs = tabs !== undefined && line.includes('\t');
  if (!before && !ownTabs && !/[\b\n\f\r\x1b]/.test(line)) return { rows: [plainRow(line, strip)] };
  const rows: Row[] = [];
  let style = before;
  const pages = line.split('\f');
  for (const [page, part] of pages.entries()) {
    if (page > 0) rows.push(PAGE_BREAK);
    // A form feed ends a line only if one has begun, and starts one only if something follows.
    if (/^\r*$/.test(part) && pages.length > 1 && (page < pages.length - 1 || !ended)) continue;
    if (!style && !ownTabs && !/[\b\n\r\x1b]/.test(part)) {
      rows.push(plainRow(part, strip));
      continue;
    }
    let paper = new Paper(strip, tabs);
    let under: string | undefined;
    for (const pass of withoutHiddenEnds(withoutLineEnd(part)).split(/\r\n|[\r\n]/)) {
      // A lone CR is a line end, unless what follows it is an underline or a second strike.
      if (under !== undefined && !decorates(pass, under) && !/^ *_[ _]*$/.test(under)) {
        rows.push(paper.toRow());
        paper = new Paper(strip, tabs);
      }
      if (paper.width === 0 || /[^ _]/.test(pass)) under = pass;
      paper.col = 0;
      style = printOnPaper(paper, pass, style);
    }
    rows.push(paper.toRow());
  }
  return { rows, style };
}

/** Plain text, with ANSI colours and backspace overstrike. */
export function textDialect({ strip, recordLength, variable, newline, tabs }: Layout, { encoding }: Alphabet): Dialect {
  const render = (line: string, style?: Style): Rendered => {
    // In a record without a line end every byte is data, even one that looks like a code.
    if (recordLength || variable)
      return { rows: [{ kind: 'text', text: strip ? stripped(line) : markControls(withoutEnd(line)) }] };
    return renderText(withoutLineEnd(line), strip, style, line[line.length - 1] === newline, tabs);
  };
  return {
    codes: '\b\x1b',
    render: (bytes, _record, style) => render(encoding.decode(bytes), style),
    renderLine: (line) => render(line).rows,
    renderRun: (lines) => plainRun(lines, lengthTaken(ORDINARY_LINES, lines.raw), encoding),
  };
}
