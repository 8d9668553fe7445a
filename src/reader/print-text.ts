import type { Writable } from 'node:stream';
import { markControls } from '../text/marks.js';
import { Utf8Sheet } from '../text/utf8-sheet.js';
import { type Batch, batchesOf, type Stretch } from './batches.js';
import { eachPart, type Part } from './containers/parts.js';
import { PAGE_RULE } from './dialects/row.js';
import { readThrough, type ReadThroughOptions } from './read-through.js';
import type { Input } from './source/source.js';

/** The most characters of blank lines that wait after a page break. */
const MOST_OWED = 1 << 17;
/** The bytes written at a time, which is what a pipe holds. */
const PIECE = 1 << 16;
/** Finding where a stretch of a table ends takes as long as printing 100 KB of it. */
const STRETCH = 1 << 20;

/** Turns the stretches of one file into the text that the browser would show. */
function transcriber(numbered: boolean): (stretch: Stretch) => Buffer[] {
  let line = 1;
  let inked = false;
  /** Page breaks and blank lines after them, which are printed only if text follows. */
  let owed = '';
  const sheet = new Utf8Sheet();
  const textOf = (batch: Batch): string => {
    if (batch.text !== undefined && inked && owed === '' && !numbered) return batch.text;
    const { continuation, continued } = batch;
    const { rows, offsets } = batch.read(false);
    let text = '';
    for (let i = 0, own = line; i < rows.length; i++) {
      const row = rows[i];
      if (i > 0 && offsets[i] !== offsets[i - 1]) own++;
      const number = numbered && row.kind === 'text' && !continuation ? `${`${own}`.padStart(6)}  ` : '';
      const shown = number + row.text + (continued && i === rows.length - 1 ? '' : '\n');
      if (row.kind === 'break') owed += inked ? PAGE_RULE : '';
      else if (owed !== '' && owed.length < MOST_OWED && row.text.trim() === '') owed += shown;
      else {
        text += owed + shown;
        owed = '';
      }
      inked ||= row.text.trim() !== '';
    }
    if (numbered) line += batch.lineEnds();
    return text;
  };
  return (stretch) => {
    const pieces: Buffer[] = [];
    for (const batch of batchesOf(stretch)) {
      sheet.add(textOf(batch));
      if (sheet.length >= PIECE || batch.end >= stretch.to) pieces.push(sheet.take());
    }
    return pieces;
  };
}

/** Writes a file as it would be shown: UTF-8, with no styles, and nothing cut off. Each of several parts is under its name. */
export async function printText(
  input: Input,
  options: ReadThroughOptions & { lineNumbers?: boolean },
  output: Writable,
): Promise<void> {
  let gap = '';
  async function* read(part: Part): AsyncGenerator<string | Buffer> {
    if (part.hasSiblings) yield `${gap}==> ${markControls(part.member ?? part.name)} <==\n`;
    gap = '\n';
    const begin = (): ReturnType<typeof transcriber> => transcriber(options.lineNumbers ?? false);
    for await (const pieces of readThrough(part, options, begin, STRETCH)) yield* pieces;
  }
  for await (const piece of eachPart(input, options, read))
    await new Promise((resolve) => output.write(piece, resolve));
}
