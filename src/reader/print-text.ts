import { isAscii } from 'node:buffer';
import type { Writable } from 'node:stream';
import { markControls } from '../text/marks.js';
import type { Stretch } from './batches.js';
import { eachPart, type Part } from './containers/parts.js';
import { PAGE_RULE } from './dialects/row.js';
import { readThrough, type ReadThroughOptions } from './read-through.js';
import type { Input } from './source/source.js';

/** The most characters of blank lines that wait after a page break. */
const MOST_OWED = 1 << 17;

/** Whole lines of ASCII that are shown exactly as they are, which most text is. */
function verbatim({ document, from, to }: Stretch): Buffer | undefined {
  const { format, encoding, newline, strip, recordLength } = document.layout;
  if (format !== 'text' || encoding !== 'utf-8' || newline !== '\n' || strip || recordLength || document.framed)
    return undefined;
  const bytes = document.reader.bytes(from, to);
  const plain = bytes.at(-1) === 0x0a && isAscii(bytes) && !/[^\n -~]/.test(bytes.toString('latin1'));
  return plain ? Buffer.from(bytes) : undefined;
}

/** Turns the stretches of one file into the text that the browser would show. */
function transcriber(numbered: boolean): (stretch: Stretch) => string | Buffer {
  let line = 1;
  let inked = false;
  /** Page breaks and blank lines after them, which are printed only if text follows. */
  let owed = '';
  return (stretch) => {
    const plain = numbered || owed !== '' ? undefined : verbatim(stretch);
    if (plain) {
      inked ||= plain.some((byte) => byte > 0x20);
      return plain;
    }
    const { document, from, to } = stretch;
    let text = '';
    for (const record of document.records(from, to)) {
      const rows = document.plainRows(record);
      for (const [i, row] of rows.entries()) {
        const number = numbered && row.kind === 'text' && !record.continuation ? `${`${line}`.padStart(6)}  ` : '';
        const shown = number + row.text + (record.continued && i === rows.length - 1 ? '' : '\n');
        if (row.kind === 'break') owed += inked ? PAGE_RULE : '';
        else if (owed !== '' && owed.length < MOST_OWED && row.text.trim() === '') owed += shown;
        else [text, owed] = [text + owed + shown, ''];
        inked ||= row.text.trim() !== '';
      }
      if (numbered) line += document.lineEndsIn(record);
    }
    return text;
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
    yield* readThrough(part, options, () => transcriber(options.lineNumbers ?? false));
  }
  for await (const piece of eachPart(input, options, read))
    await new Promise((resolve) => output.write(piece, resolve));
}
