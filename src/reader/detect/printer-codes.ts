import { escpCodeEnd } from '../dialects/escp.js';
import { pclCodeEnd } from '../dialects/pcl-codes.js';
import { ESC } from '../dialects/printer.js';
import { GUESS_REACH } from '../layout.js';
import type { ByteReader } from '../source/byte-reader.js';

export type PrinterFormat = 'pcl' | 'escp';

const PCL = /\x1b(&[adfklpsu]|\*[bcprtv]|[()]s)[-+\d.]*[@-Za-z]|\x1b[()]\d+[A-Z]|\x1b%-12345X/g;
const ESCP =
  /\x1b([@FGH45MPg02\x0e\x0f]|[-Wxwk][\0\x01\x0201]|[!3AJCDlQRt$KL][^]|\*[\0-\x07 !&'(GHI]|\([A-Za-z][^]\0)/g;
const ANSI = /\x1b\[[\d;:?]*[A-Za-z]/g;

/** Which printer a sample was written for, if any. One is chosen for a file, since ESC E means something in both. */
export function printerOf(sample: Buffer): PrinterFormat | undefined {
  if (![ESC, 0x0e, 0x0f].some((byte) => sample.includes(byte)) && sample.toString('latin1', 0, 4) !== '@PJL')
    return undefined;
  const text = sample.toString('latin1');
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (/^(\x1b%-12345X|@PJL)/.test(text)) return /LANGUAGE *= *ESC/i.test(text) ? 'escp' : 'pcl';
  // The data of a font or a picture holds every kind of code by chance, so a job is judged by how it opens.
  const opening = text.slice(0, 256);
  const firstPcl = opening.search(PCL);
  if (firstPcl >= 0 && [ESCP, ANSI].every((other) => opening.slice(0, firstPcl).search(other) < 0)) return 'pcl';
  const [pcl, escp, ansi] = [count(PCL), count(ESCP), count(ANSI)];
  if (ansi > 0 && ansi >= pcl + escp) return undefined;
  if (/^\0*\x1b@/.test(text)) return 'escp';
  if (pcl > 0 && pcl >= escp / 2) return 'pcl';
  if (escp > 0) return 'escp';
  if (text.includes('\x1bE')) return text.trimStart().startsWith('\x1bE') ? 'pcl' : 'escp';
  // Wide and condensed print need no ESC. Among other control characters they are more likely not meant for a printer.
  const shifts = count(/[\x0e\x0f\x12\x14]/g);
  const paired = /\x0e[^]*\x14|\x0f[^]*\x12|(^|\n|\f)[\x0e\x0f]/.test(text);
  return paired && shifts > count(/[\x01-\x07\x10\x11\x13\x15-\x19\x1b-\x1f]/g) ? 'escp' : undefined;
}

const CHUNK = 65_536;
/** So that a code which starts in a chunk can be read to its end. */
const LOOK_AHEAD = 16_384;

/** The text of bytes up to `limit`, without a printer's codes and their data, and the index after the last code. */
function textIn(bytes: Buffer, limit: number, format: PrinterFormat): [text: Buffer, next: number] {
  const codeEnd = format === 'pcl' ? pclCodeEnd : escpCodeEnd;
  const text = Buffer.allocUnsafe(limit);
  let length = 0;
  let index = 0;
  while (index < limit) {
    const byte = bytes[index];
    if (byte !== 0 && byte !== ESC && (byte < 0x0e || byte > 0x14)) text[length++] = byte;
    index = byte === ESC ? codeEnd(bytes, index) : index + 1;
  }
  return [text.subarray(0, length), index === Infinity ? bytes.length : index];
}

/** A sample without a printer's codes and their data. */
export const withoutCodes = (sample: Buffer, format: PrinterFormat): Buffer => textIn(sample, sample.length, format)[0];

/** A sample of the text from the start of a record on, however large the pictures among it are. */
export function printedText(reader: ByteReader, from: number, format: PrinterFormat): Buffer {
  const texts: Buffer[] = [];
  for (let at = from, length = 0; at < Math.min(reader.size, from + GUESS_REACH) && length < 4 * CHUNK;) {
    const bytes = reader.bytes(at, Math.min(reader.size, at + CHUNK + LOOK_AHEAD));
    const [text, next] = textIn(bytes, Math.min(CHUNK, bytes.length), format);
    texts.push(text);
    [at, length] = [at + next, length + text.length];
  }
  return Buffer.concat(texts);
}
