import { isAscii } from 'node:buffer';
import { readSync } from 'node:fs';
import { hasKanjiShift } from './iso-2022-jp.js';

const CHUNK_BYTES = 1 << 18;
const ENOUGH_BYTES = 1 << 18;
const BYTES_BEFORE = 200;

/** Fills the buffer from a position in an open file, and returns the part that was read. */
export function readBytes(file: number, buffer: Buffer, position: number): Buffer {
  let length = 0;
  for (let count = 1; count > 0 && length < buffer.length; length += count)
    count = readSync(file, buffer, length, buffer.length - length, position + length);
  return buffer.subarray(0, length);
}

/** The chunk up to a place that is between characters in every set, if there is one near its end. */
function toBoundary(chunk: Buffer): Buffer {
  for (let end = chunk.length; end > chunk.length / 2; end--)
    if (chunk[end - 1] <= 0x20 && chunk[end - 1] !== 0x1b) return chunk.subarray(0, end);
  return chunk;
}

function linesWithHighBytes(text: string): string {
  const pattern = /[\x80-\xff][^\r\n]*/g;
  let lines = '';
  for (let match, end = 0; (match = pattern.exec(text)); end = pattern.lastIndex) {
    const before = text.slice(Math.max(end, match.index - BYTES_BEFORE), match.index);
    lines += `${before.slice(before.lastIndexOf('\n') + 1)}${match[0]}\n`;
  }
  return lines;
}

/** The first lines of an open file that are not plain ASCII, from an offset on, looking no further than `reach`. */
export function tellingLines(file: number, from = 0, reach = Infinity): Buffer {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let lines = '';
  for (let position = from; lines.length < ENOUGH_BYTES && position < from + reach;) {
    const read = readBytes(file, buffer, position);
    if (read.length === 0) break;
    const chunk = read.length < CHUNK_BYTES ? read : toBoundary(read);
    if (!isAscii(chunk)) lines += linesWithHighBytes(chunk.toString('latin1'));
    else if (lines === '' && hasKanjiShift(chunk)) return chunk;
    position += chunk.length;
  }
  return Buffer.from(lines, 'latin1');
}
