import { setTimeout } from 'node:timers/promises';
import { columnsOf } from '../src/reader/columns.js';
import { PAGE_RULE, type Row } from '../src/reader/dialects/row.js';
import { START, walk } from '../src/reader/rows.js';
import { styledLines } from '../src/terminal/styled-lines.js';
import type { Browser } from './browser.js';
import type { BrowserOptions } from './options.js';
import type { FileView } from './view/file-view.js';

const POLL_MS = 5;
const RULE: Row = { kind: 'text', text: PAGE_RULE.trimEnd() };

/** The rows so far, unless they need more of the screen than leaves room for the shell's prompt. */
function rowsThatFit({ file, viewport }: FileView, { lineNumbers, preset, wrap }: BrowserOptions): Row[] | undefined {
  const { rows: height = 24, columns: width = 80 } = process.stdout;
  const rows: Row[] = [];
  let used = 0;
  for (const place of walk(viewport.thin?.(file.rows) ?? file.rows, START)) {
    const own = file.rows.at(place);
    const margin = lineNumbers ? `${file.lineAt(place) ?? ''} `.padStart(8) : '';
    const spans = own.spans?.map((span) => ({
      ...span,
      start: span.start + margin.length,
      end: span.end + margin.length,
    }));
    const row = own.kind === 'break' ? RULE : { ...own, text: margin + own.text, spans };
    const needed = Math.max(1, Math.ceil(columnsOf(row).colOf(row.text.trimEnd().length) / width));
    const mayWrap = (preset ? !preset.habits.chop : wrap) && !row.values;
    if ((used += needed) >= height || (needed > 1 && !mayWrap)) return undefined;
    rows.push(row);
  }
  return rows;
}

/** Waits until it is known whether the whole text fits on the terminal, and then prints it. Returns whether it did. */
export async function printIfItFits(browser: Browser, options: BrowserOptions): Promise<boolean> {
  for (let view; (view = browser.soleView) && !options.follow; await setTimeout(POLL_MS)) {
    const { file } = view;
    file.takeNew();
    options.preset?.settle(view);
    if (options.lineNumbers) file.index.catchUp();
    const rows = rowsThatFit(view, options);
    // What the status line would say of the file must be seen.
    if (!rows || file.source.failure || file.source.notes.size > 0) return false;
    if (file.review() || file.loading) continue;
    if (file.reading.weakEncoding)
      process.stderr.write(`mullion: read as ${file.reading.layout.encoding}, which is a guess\n`);
    await new Promise((resolve) => process.stdout.write(styledLines(rows, process.env), resolve));
    return true;
  }
  return false;
}
