import { isAscii } from 'node:buffer';
import { MullionError } from '../errors.js';
import { SAMPLE_SIZE } from './detect/detect-layout.js';
import type { ReadOptions } from './read-options.js';
import type { Stretch } from './batches.js';
import { OpenFile } from './open-file.js';
import type { Part } from './source/part.js';

/** How a file is read from its start to its end. */
export interface ReadThroughOptions extends ReadOptions {
  /** Goes on with a file that grows, is cut or is rotated. */
  follow?: boolean;
  /** Gets each doubt about the guesses once. */
  onWarning?: (message: string) => void;
  signal?: AbortSignal;
}

const STRETCH = 1 << 17;
/** How long a stream may pause before its first lines are judged by themselves, in milliseconds. */
const SAMPLE_PATIENCE = 500;
/** With no screen waiting, this much of a table is measured for its columns. */
const MEASURED = 2 << 20;
const FOLLOW_MS = 200;

/** Waits for news from a stream, or for a signal. Resolves to false if some milliseconds passed first. */
function arrival({ source }: OpenFile, signal: AbortSignal | undefined, patience?: number): Promise<boolean> {
  return new Promise((resolve) => {
    const end = (arrived: boolean): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', giveUp);
      resolve(arrived);
    };
    const giveUp = (): void => end(false);
    const timer = patience === undefined ? undefined : setTimeout(giveUp, patience);
    signal?.addEventListener('abort', giveUp);
    source.onChange = (): void => end(true);
  });
}

function doubtsOf({
  reading: { layout, weakEncoding, guessedLength },
  source: { name, notes },
  document,
}: OpenFile): string[] {
  const { alphabet, variable } = document;
  const records = layout.recordLength
    ? `was read as ${guessedLength}-byte records; --record-length sets another`
    : `has no line ends; try --record-length ${guessedLength}`;
  return [
    ...Array.from(notes, (note) => `${name}: ${note}`),
    ...(weakEncoding ? [`${name} was read as ${layout.encoding}, which is a guess; --encoding sets another`] : []),
    ...(alphabet.mixed
      ? [`${name} mixes ${layout.encoding} with ${alphabet.other?.name}; --encoding reads it as one`]
      : []),
    ...(guessedLength ? [`${name} ${records}`] : []),
    ...(variable?.damagedAt === undefined
      ? []
      : [
          `${name} has a wrong record length at or before byte ${variable.damagedAt}; lines there may be split wrongly`,
        ]),
    ...(variable?.cut ? [`${name} ends in the middle of a record`] : []),
  ];
}

/** The next records that are whole, with the encoding settled for them. While a file is `growing`, its last may not be. */
function stretchFrom(file: OpenFile, offset: number, growing: boolean, length: number): Stretch {
  const { document } = file;
  const from = Math.max(offset, document.start);
  if (from >= document.end) return { document, from, to: from };
  const last = document.recordAt(Math.min(document.end, from + length) - 1);
  // An ASA line may yet be printed over, and an open quote closed.
  const unfinished =
    growing &&
    last.end === document.end &&
    (document.isOpen(last) || (file.loading && document.layout.format !== 'text'));
  const to = Math.max(from, unfinished ? last.start : last.end);
  if (file.reading.asciiOnly && !isAscii(document.reader.bytes(from, to))) {
    for (const { start, end } of document.records(from, to)) {
      if (!isAscii(document.reader.bytes(start, end))) file.rows.entry(start);
      if (file.rows.nonAsciiAt !== undefined) break;
    }
    file.settleEncoding();
  }
  return { document: file.document, from, to };
}

/**
 * Reads a part from its start to its end, for whatever has no screen. `begin` makes the function that takes
 * each stretch, and is called again if a followed file starts afresh. What that function returns is yielded only once
 * the file is known not to have changed under it.
 */
export async function* readThrough<Result>(
  part: Part,
  options: ReadThroughOptions,
  begin: (file: OpenFile) => (stretch: Stretch) => Result,
  length = STRETCH,
): AsyncGenerator<Result, void> {
  const { signal, onWarning } = options;
  signal?.throwIfAborted();
  const file = new OpenFile(part, options, MEASURED);
  const { source } = file;
  const warned = new Set<string>();
  try {
    while (source.loading && source.size < SAMPLE_SIZE + (options.skipBytes ?? 0)) {
      if (!(await arrival(file, signal, source.size > 0 ? SAMPLE_PATIENCE : undefined))) break;
    }
    const following = options.follow === true && !file.loading;
    let [offset, restarts, take] = [0, 0, begin(file)];
    for (;;) {
      signal?.throwIfAborted();
      file.takeNew();
      if (restarts !== file.restarts) [offset, restarts, take] = [0, file.restarts, begin(file)];
      const stretch = stretchFrom(file, offset, file.loading || following, length);
      const results = stretch.to > stretch.from ? [take(stretch)] : [];
      file.noticeRewrite();
      if (restarts !== file.restarts) {
        if (following) continue;
        throw new MullionError('FILE_CHANGED', `${source.name} was cut short or rewritten while it was being read`);
      }
      for (const doubt of doubtsOf(file)) if (warned.size < warned.add(doubt).size) onWarning?.(doubt);
      source.want((offset = stretch.to));
      if (results.length > 0) yield* results;
      else if (source.loading) await arrival(file, signal);
      else if (following) await arrival(file, signal, FOLLOW_MS).then(() => file.poll(true));
      else break;
    }
    if (source.failure) throw source.failure;
  } finally {
    await file.close();
  }
}
