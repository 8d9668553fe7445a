import type { Document } from './document.js';
import type { RecordSpan } from './records/record.js';

/** Whole records of a document, from one offset up to another. */
export interface Stretch {
  document: Document;
  from: number;
  to: number;
}

/** Whole lines of the file that are shown as one row each, with no styles. */
export interface PlainLines {
  start: number;
  end: number;
  /** Their bytes, one to a character. */
  raw: string;
  /** The rows, each ending in a line feed. */
  text: string;
}

/** What a line cannot have if it is to be shown just as it is stored. */
const NOT_PLAIN = /[^ -~\n\r]|\r(?!\n)/g;

function isSimple({ layout, alphabet, framed }: Document): boolean {
  const { family, name } = alphabet.encoding;
  const extendsAscii = (family === 'utf-8' || family === 'single-byte') && name !== 'iso-2022-jp';
  return layout.format === 'text' && extendsAscii && layout.newline === '\n' && !layout.recordLength && !framed;
}

/**
 * A stretch as runs of lines that need no work, and the records between them, which do. It is the one fast path of
 * whatever goes through a whole file.
 */
export function* batchesOf({ document, from, to }: Stretch): Generator<PlainLines | RecordSpan> {
  if (!isSimple(document)) return yield* document.records(from, to);
  const bytes = document.reader.bytes(from, to).toString('latin1');
  let startsLine = !document.recordAt(from).continuation;
  for (let at = 0; at < bytes.length;) {
    NOT_PLAIN.lastIndex = at;
    const end = startsLine ? bytes.lastIndexOf('\n', NOT_PLAIN.exec(bytes)?.index ?? bytes.length) + 1 : 0;
    if (end > at) {
      const raw = bytes.slice(at, end);
      yield {
        start: from + at,
        end: from + (at = end),
        raw,
        text: raw.includes('\r') ? raw.replaceAll('\r', '') : raw,
      };
    }
    const record = at < bytes.length && document.recordFrom(from + at);
    if (!record) return;
    yield record;
    [at, startsLine] = [record.end - from, !record.continued];
  }
}
