import { MullionError } from '../../src/errors.js';
import { PAGE_RULE } from '../../src/reader/dialects/row.js';
import { Document, type DocumentSpec } from '../../src/reader/document.js';
import { comparePlaces } from '../../src/reader/place.js';
import { type RowSequence, walk } from '../../src/reader/rows.js';
import { Utf8Sheet } from '../../src/text/utf8-sheet.js';
import { type Marked, rowsOf } from './block.js';
import type { FormulaGuard } from './formula-guard.js';

/** A piece of what is being written, and the offset in the file that it brings the writing to. */
export type Piece = [data: Uint8Array | string, at: number];

const TEXT_PIECE = 1 << 17;
const BYTE_PIECE = 1 << 20;

function checkWhole({ reader }: Document): void {
  if (reader.wasCut) throw new MullionError('FILE_CHANGED', 'the file was cut short while it was being read');
}

/** How a block's text is written. */
export interface TextForm {
  pageBreak: string;
  keepTabs?: boolean;
  guard?: FormulaGuard;
}

/** A block as the text that is shown, with no styles. */
export function* textOf(
  spec: DocumentSpec,
  block: Marked,
  filter: RowSequence | undefined,
  { pageBreak, keepTabs, guard }: TextForm,
): Generator<Piece> {
  const document = new Document(spec);
  // A rule would be wider than the rectangle.
  const between = block.columns && pageBreak === PAGE_RULE ? '' : pageBreak;
  const sheet = new Utf8Sheet();
  for (const rows of rowsOf(document, block, filter, { keepTabs })) {
    let text = '';
    for (const row of rows) {
      const line = guard?.apply(row.text, row.continued) ?? row.text;
      text += row.kind === 'break' ? between : row.continued ? line : `${line}\n`;
    }
    sheet.add(text);
    if (sheet.length < TEXT_PIECE) continue;
    checkWhole(document);
    yield [sheet.take(), rows[rows.length - 1].place.offset];
  }
  checkWhole(document);
  yield [sheet.take(), block.last.offset];
}

/** A block's lines as the bytes that they are in the file, the first line with its byte order mark. A piece is only good until the next is asked for. */
export function* bytesOf(
  spec: DocumentSpec,
  { first, last }: Marked,
  filter: RowSequence | undefined,
): Generator<Piece> {
  const document = new Document(spec);
  function* stretches(): Generator<[number, number]> {
    if (!filter)
      yield [
        first.offset > document.start ? first.offset : document.start - (document.layout.markLength ?? 0),
        last.offset < document.end ? document.recordAt(last.offset).end : document.end,
      ];
    let end = 0;
    for (const place of filter ? walk(filter, first) : []) {
      if (comparePlaces(place, last) > 0) return;
      if (place.offset >= end) yield [place.offset, (end = document.recordAt(place.offset).end)];
    }
  }
  const buffer = Buffer.allocUnsafe(BYTE_PIECE);
  let length = 0;
  for (const [start, end] of stretches()) {
    for (let at = start; at < end;) {
      const count = document.reader.bytes(at, Math.min(end, at + BYTE_PIECE - length)).copy(buffer, length);
      [at, length] = [at + count, length + count];
      checkWhole(document);
      if (length < BYTE_PIECE) continue;
      yield [buffer, at];
      length = 0;
    }
  }
  yield [buffer.subarray(0, length), last.offset];
}

/** A file's bytes, with those at its ends that are not shown. A piece is only good until the next is asked for. */
export function* allBytesOf(spec: DocumentSpec): Generator<Piece> {
  const document = new Document(spec);
  for (let at = 0; at < spec.size; at += BYTE_PIECE) {
    const bytes = document.reader.bytes(at, Math.min(spec.size, at + BYTE_PIECE));
    checkWhole(document);
    yield [bytes, at];
  }
}
