import { isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';
import { MullionError } from '../errors.js';
import { detectEncoding } from '../text/encoding/detect.js';
import type { Encoding } from '../text/encoding/encoding.js';
import { decodeMixed, utf8OrWestern } from '../text/encoding/mixed.js';

const LARGEST_FILE = 256 * 1024 * 1024;

/** The bytes of the character at an offset. A stray byte counts as one. */
function utf8Length(bytes: Buffer, offset: number): number {
  const length = Math.clz32(~bytes[offset] << 24);
  return length > 1 && isUtf8(bytes.subarray(offset, offset + length)) ? length : 1;
}

/** A file's bytes, and where its characters lie in them. */
class TextFile {
  readonly encoding: Encoding;
  /** After the byte order mark. */
  readonly start: number;
  readonly bytes: Buffer;

  constructor(fd: number) {
    if (fs.fstatSync(fd).size > LARGEST_FILE) {
      throw new MullionError('LIMIT_EXCEEDED', 'the file is larger than 256 MiB');
    }
    this.bytes = fs.readFileSync(fd);
    const { encoding, markLength } = detectEncoding(this.bytes.subarray(0, 4096), { cut: true });
    const isUnicode = markLength > 0 || encoding.family.startsWith('utf-16');
    // A guess at a multi-byte code page would move every position, so a byte is then a character.
    this.encoding = isUnicode ? encoding : utf8OrWestern(this.bytes);
    this.start = markLength;
  }

  /** The offset `count` characters after `from`, and how many of them the file lacked. */
  skip(from: number, count: number): { offset: number; lacking: number } {
    const { bytes } = this;
    const { family } = this.encoding;
    let [offset, lacking] = [from, count];
    for (; lacking > 0 && offset < bytes.length; lacking--) {
      const lead = bytes[offset + Number(family === 'utf-16le')];
      if (family === 'utf-8') offset += utf8Length(bytes, offset);
      else if (family === 'single-byte') offset++;
      else offset += lead >= 0xd8 && lead <= 0xdb ? 4 : 2;
    }
    return { offset: Math.min(offset, bytes.length), lacking };
  }
}

function withFile<Result>(path: string, flags: string | number, act: (file: TextFile, fd: number) => Result): Result {
  const fd = fs.openSync(path, flags);
  try {
    return act(new TextFile(fd), fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** Up to `count` characters of a text file, after the first `position`. */
export function readSpan(path: string, position: number, count: number): string {
  return withFile(path, 'r', (file) => {
    const { offset } = file.skip(file.start, position);
    const { encoding } = file;
    const bytes = file.bytes.subarray(offset, file.skip(offset, count).offset);
    const text = encoding.family === 'utf-8' ? decodeMixed(bytes, encoding).text : encoding.decode(bytes);
    if (
      text.includes('\ufffd') &&
      encoding.family.startsWith('utf-16') &&
      !bytes.equals(encoding.encode(text) ?? bytes)
    )
      throw new MullionError('BAD_DATA', `the file has bytes that are not ${encoding.name}`);
    return text;
  });
}

function writeAt(fd: number, bytes: Uint8Array, offset: number): void {
  for (let done = 0; done < bytes.length;) done += fs.writeSync(fd, bytes, done, undefined, offset + done);
}

/** Writes over the characters after the first `position`, in the file's own encoding. A gap is filled with spaces. */
export function writeSpan(path: string, position: number, text: string): void {
  if (position > LARGEST_FILE) throw new MullionError('LIMIT_EXCEEDED', 'the position is beyond 256 MiB');
  // Before the file is made, so that what is no text leaves none behind.
  const count = [...text].length;
  withFile(path, fs.constants.O_RDWR | fs.constants.O_CREAT, (file, fd) => {
    const { offset, lacking } = file.skip(file.start, position);
    const bytes = file.encoding.encode(' '.repeat(lacking) + text);
    if (!bytes) throw new MullionError('BAD_DATA', `the file is in ${file.encoding.name}, which cannot hold this text`);
    const end = file.skip(offset, count).offset;
    const moves = end - offset !== bytes.length;
    const written = moves ? Buffer.concat([bytes, file.bytes.subarray(end)]) : bytes;
    // The file grows first, so that a full disk stops the write before anything is overwritten.
    const inside = file.bytes.length - offset;
    try {
      writeAt(fd, written.subarray(inside), file.bytes.length);
    } catch (error) {
      fs.ftruncateSync(fd, file.bytes.length);
      throw error;
    }
    writeAt(fd, written.subarray(0, inside), offset);
    if (moves) fs.ftruncateSync(fd, offset + written.length);
  });
}
