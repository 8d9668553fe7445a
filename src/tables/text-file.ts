import { createReadStream } from 'node:fs';
import { fileError } from '../files/file-error.js';
import { detectFileEncoding } from '../text/encoding/detect.js';
import { type Encoding, getEncoding } from '../text/encoding/encoding.js';
import { lengthWithoutPadding } from '../text/padding.js';
import type { FileContext } from './table.js';

/** Gives the text of a file from its start, piece by piece, each time that it is called. */
export type TextFile = () => AsyncGenerator<string>;

/** Says that an encoding is only the likeliest of several. */
export function warnOfGuess(path: string, encoding: Encoding, context: FileContext): void {
  context.warn(`${path} was read as ${encoding.name}; if its letters look wrong, set --encoding (encoding)`);
}

/** Opens a text file in its own encoding. A byte order mark overrules the setting. */
export function openTextFile(path: string, context: FileContext): TextFile {
  const detected = detectFileEncoding(path);
  const chosen = detected.markLength === 0 ? context.encoding : undefined;
  const encoding = chosen === undefined ? detected.encoding : getEncoding(chosen);
  if (chosen === undefined && detected.weak) warnOfGuess(path, encoding, context);

  return async function* () {
    const decoder = encoding.createDecoder();
    let padding = '';
    let isEmpty = true;
    try {
      for await (const bytes of createReadStream(path, { start: detected.markLength })) {
        const text = decoder.write(bytes);
        if (text.includes('\ufffd'))
          context.warn(`${path} has bytes that are not ${encoding.name}; set --encoding (encoding)`);
        const end = lengthWithoutPadding(text);
        isEmpty &&= end === 0;
        if (end > 0) yield padding + text.slice(0, end);
        padding = (end > 0 ? '' : padding) + text.slice(end);
      }
    } catch (cause) {
      throw fileError('read', path, cause);
    }
    if (isEmpty) context.warn(`${path} is empty`);
    yield decoder.end();
  };
}
