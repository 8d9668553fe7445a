import { setImmediate } from 'node:timers/promises';
import { type Detected, detectFileEncoding } from '../text/encoding/detect.js';
import { type Encoding, getEncoding } from '../text/encoding/encoding.js';
import { decodeMixed, decodeStrictly, lengthOfWholeWords } from '../text/encoding/mixed.js';
import { lengthWithoutPadding } from '../text/padding.js';
import { SteadyFile } from './steady-file.js';
import type { FileContext } from './table.js';

/** Gives the text of a file from its start, piece by piece, each time that it is called. */
export type TextFile = () => AsyncGenerator<string>;

/** Decodes whole words of a table, and warns of bytes that do not fit. */
export interface Decoding {
  encoding: Encoding;
  decode(bytes: Uint8Array): string;
}

const CHUNK_BYTES = 65_536;
const CURE = 'if its letters look wrong, set --encoding (encoding)';

/** An encoding that the user has set is followed to the letter. Any other may turn out to be mixed with a second. */
export function decodingOf(
  label: string,
  encoding: Encoding,
  context: FileContext,
  { isSet }: { isSet: boolean },
): Decoding {
  return {
    encoding,
    decode(bytes) {
      const { text, flaw } = (isSet ? decodeStrictly : decodeMixed)(bytes, encoding);
      if (flaw) context.warn(`${label} ${flaw}; ${CURE}`);
      return text;
    },
  };
}

/** Says so when an encoding is only the likeliest of several. A mixture is told of where it is met. */
export function guessedDecoding(path: string, { encoding, weak, mixed }: Detected, context: FileContext): Decoding {
  if (weak && !mixed) context.warn(`${path} was read as ${encoding.name}; ${CURE}`);
  return decodingOf(path, encoding, context, { isSet: false });
}

function* chunksOf(file: SteadyFile, offset: number): Generator<Buffer> {
  const pass = file.open();
  try {
    for (let chunk; (chunk = pass.read(offset, CHUNK_BYTES)).length > 0; offset += chunk.length) yield chunk;
  } finally {
    pass.close();
  }
}

function* decodeByWords(chunks: Iterable<Buffer>, { decode }: Decoding): Generator<string> {
  let held = Buffer.alloc(0);
  for (const chunk of chunks) {
    const bytes = Buffer.concat([held, chunk]);
    const end = lengthOfWholeWords(bytes);
    held = bytes.subarray(end);
    yield decode(bytes.subarray(0, end));
  }
  yield decode(held);
}

function* decodeAsStream(chunks: Iterable<Buffer>, encoding: Encoding, onBadBytes: () => void): Generator<string> {
  const decoder = encoding.createDecoder();
  const checked = (text: string): string => {
    if (text.includes('\ufffd')) onBadBytes();
    return text;
  };
  for (const chunk of chunks) yield checked(decoder.write(chunk));
  yield checked(decoder.end());
}

/** Opens a text file in its own encoding. A byte order mark overrules the setting. */
export function openTextFile(path: string, context: FileContext): TextFile {
  const file = new SteadyFile(path, () => context.warn(`${path} grew while it was read, and may not be complete`));
  const detected = detectFileEncoding(path);
  const chosen = detected.markLength === 0 ? context.encoding : undefined;
  const decoding =
    chosen === undefined
      ? guessedDecoding(path, detected, context)
      : decodingOf(path, getEncoding(chosen), context, { isSet: true });
  const { encoding } = decoding;
  const onBadBytes = (): void => context.warn(`${path} has bytes that are not ${encoding.name}; ${CURE}`);

  return async function* () {
    const chunks = chunksOf(file, detected.markLength);
    const mayBeMixed = encoding.family === 'utf-8' || encoding.family === 'single-byte';
    let padding = '';
    let isEmpty = true;
    for (const text of mayBeMixed ? decodeByWords(chunks, decoding) : decodeAsStream(chunks, encoding, onBadBytes)) {
      const end = lengthWithoutPadding(text);
      isEmpty &&= end === 0;
      if (end > 0) yield padding + text.slice(0, end);
      padding = (end > 0 ? '' : padding) + text.slice(end);
      await setImmediate();
    }
    if (isEmpty) context.warn(`${path} is empty`);
  };
}
