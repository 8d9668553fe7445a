import { isAscii } from 'node:buffer';
import type { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { MullionError } from '../errors.js';
import { type ReadOptions, SAMPLE_SIZE } from './detect/detect-layout.js';
import { PAGE_RULE } from './dialects/row.js';
import type { Document } from './document.js';
import { OpenFile } from './open-file.js';
import type { Input } from './source/source.js';

const PIECE = 1 << 17;
/** How long a stream may pause before its first lines are judged by themselves, in milliseconds. */
const SAMPLE_PATIENCE = 500;
/** With no screen waiting, this much of a table is measured for its columns. */
const MEASURED = 2 << 20;
const FOLLOW_MS = 200;

/** Whole lines of UTF-8 or ASCII that are shown exactly as they are, which most text is. */
function verbatim(document: Document, from: number, to: number): Buffer | undefined {
  const { format, encoding, newline, strip, recordLength } = document.layout;
  if (format !== 'text' || encoding !== 'utf-8' || newline !== '\n' || strip || recordLength) return undefined;
  const bytes = document.reader.bytes(from, to);
  const lines = bytes.subarray(0, bytes.lastIndexOf(0x0a) + 1);
  return lines.length > 0 && isAscii(lines) && !/[^\n -~]/.test(lines.toString('latin1'))
    ? Buffer.from(lines)
    : undefined;
}

/** Turns a report into the text that the browser would show, piece by piece, as far as it has arrived. */
class Transcript {
  offset = 0;
  #line = 1;
  #inked = false;
  /** Page breaks and blank lines after them, which are printed only if text follows. */
  #owed = '';

  constructor(
    private readonly file: OpenFile,
    private readonly numbered: boolean,
  ) {}

  /** Undefined when there is no more for now. While the report is `growing`, its last line may not be whole. */
  next(growing: boolean): string | Buffer | undefined {
    const { file } = this;
    const { document } = file;
    const from = Math.max(this.offset, document.start);
    const to = Math.min(document.end, from + PIECE);
    if (from >= to) return undefined;
    const plain = this.numbered || this.#owed !== '' ? undefined : verbatim(document, from, to);
    if (plain) {
      this.#inked ||= plain.some((byte) => byte > 0x20);
      this.offset = from + plain.length;
      return plain;
    }

    let text = '';
    const { reader, layout } = document;
    for (const record of document.records(from, to)) {
      const bytes = reader.bytes(record.start, record.end);
      // An ASA line may yet be printed over, and an open quote closed.
      if (
        growing &&
        record.end === document.end &&
        (document.isOpen(record) || (file.loading && layout.format !== 'text'))
      )
        break;
      if (file.reading.asciiOnly && !isAscii(bytes) && file.rows.entry(record.start) && file.review()) return text;
      const rows = document.plainRows(record);
      for (const [i, row] of rows.entries()) {
        const number =
          this.numbered && row.kind === 'text' && !record.continuation ? `${`${this.#line}`.padStart(6)}  ` : '';
        const line = number + row.text + (record.continued && i === rows.length - 1 ? '' : '\n');
        if (row.kind === 'break') this.#owed += this.#inked ? PAGE_RULE : '';
        else if (this.#owed !== '' && this.#owed.length < PIECE && row.text.trim() === '') this.#owed += line;
        else [text, this.#owed] = [text + this.#owed + line, ''];
        this.#inked ||= row.text.trim() !== '';
      }
      if (this.numbered) this.#line = file.lineAt({ offset: record.end, row: 0 }) ?? this.#line;
      this.offset = record.end;
    }
    return this.offset > from ? text : undefined;
  }
}

/** Resolves to false if nothing came from a stream within some milliseconds. */
function arrival({ source }: OpenFile, patience?: number): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = patience === undefined ? undefined : setTimeout(resolve, patience, false);
    source.onChange = (): void => {
      clearTimeout(timer);
      resolve(true);
    };
  });
}

function doubtsOf({ reading: { layout, weakEncoding, guessedLength }, source: { name } }: OpenFile): string[] {
  const records = layout.recordLength
    ? `was read as ${guessedLength}-byte records; --record-length sets another`
    : `has no line ends; try --record-length ${guessedLength}`;
  return [
    ...(weakEncoding ? [`${name} was read as ${layout.encoding}, which is a guess; --encoding sets another`] : []),
    ...(guessedLength ? [`${name} ${records}`] : []),
  ];
}

/** Writes a report as it would be shown: UTF-8, with no styles, and nothing cut off. `warn` gets each doubt once. */
export async function printText(
  input: Input,
  options: ReadOptions & { lineNumbers?: boolean; follow?: boolean },
  output: Writable,
  warn: (message: string) => void,
): Promise<void> {
  const file = new OpenFile(input, options, MEASURED);
  const { source } = file;
  const warned = new Set<string>();
  let transcript = new Transcript(file, options.lineNumbers ?? false);
  file.onChange = (change): void => {
    if (change === 'restarted') transcript = new Transcript(file, options.lineNumbers ?? false);
  };
  try {
    while (source.loading && source.size < SAMPLE_SIZE + (options.skipBytes ?? 0)) {
      if (!(await arrival(file, source.size > 0 ? SAMPLE_PATIENCE : undefined))) break;
    }
    const following = options.follow === true && !file.loading;
    for (;;) {
      file.takeNew();
      if (options.lineNumbers) file.index.catchUp(Infinity);
      const piece = transcript.next(file.loading || following);
      if (file.document.reader.wasCut && !following)
        throw new MullionError('FILE_CHANGED', `${source.name} was cut short while it was being read`);
      for (const doubt of doubtsOf(file)) if (warned.size < warned.add(doubt).size) warn(doubt);
      source.want(transcript.offset);
      if (piece !== undefined) await new Promise((resolve) => output.write(piece, resolve));
      else if (source.loading) await arrival(file);
      else if (following) await sleep(FOLLOW_MS).then(() => file.poll(true));
      else break;
    }
    if (source.failure) throw source.failure;
  } finally {
    await file.close();
  }
}
