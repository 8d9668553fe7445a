import { sniffDelimited } from '../../src/text/delimited.js';
import { type Detected, detectEncoding } from '../../src/text/encoding/detect.js';
import { type Encoding, getEncoding } from '../../src/text/encoding/encoding.js';
import { looksLikeAsa } from '../dialects/asa.js';
import { measureColumns, rowsIn } from '../dialects/csv.js';
import { withoutLineEnd } from '../dialects/dialect.js';
import { surveyPcl } from '../dialects/pcl-codes.js';
import { Document } from '../document.js';
import { type Format, type Layout, LONG_LINE } from '../layout.js';
import { ByteReader } from '../source/byte-reader.js';
import { printerOf, usualNational, withoutCodes } from './printer-codes.js';
import { guessRecordLength } from './record-length.js';

/** How to read a file. Whatever is left out is guessed. */
export interface ReadOptions {
  /** Such as `utf-8`, `windows-1252`, `cp437`, `shift_jis` or `cp037`. */
  encoding?: string;
  format?: Format | 'auto';
  /** The bytes in each line of a file that has no line ends. 0 says that it is not such a file. */
  recordLength?: number;
  /** Bytes to pass over at the start. */
  skipBytes?: number;
  /** Leaves out all but printable ASCII, once known codes are removed. */
  strip?: boolean;
}

/** A way to read a file, and how sure we are of it. */
export interface Reading {
  layout: Layout;
  /** Only ASCII has been seen so far, so the encoding is still open. */
  asciiOnly: boolean;
  weakEncoding: boolean;
  /** A record length that was guessed. Unless it is in the layout, it is only a suggestion. */
  guessedLength?: number;
}

export interface Sampled {
  name: string;
  fd: number;
  size: number;
  loading: boolean;
  /** How much of a table to measure, where there is time for more than usual. */
  measured?: number;
}

export const SAMPLE_SIZE = 65_536;
const SAMPLED_LINES = 400;
/** The bytes of a table whose rows give the widths of its columns. A small table is measured whole. */
const MEASURED = 24_576;
const SMALL_TABLE = 262_144;

const SAME_MARKS: Record<string, string> = { 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

/** The line end that most of a sample's lines have. */
function newlineOf(text: string, encoding: Encoding): string | undefined {
  const start = text.slice(0, 8192).includes('\n') ? text.slice(0, 8192) : text;
  const count = (pattern: RegExp): number => start.match(pattern)?.length ?? 0;
  const [feeds, returns] = [count(/\n/g), count(/(?<!\n)\r(?!\r*[\n\x85])/g)];
  if (encoding.family === 'ebcdic' && count(/\x85/g) > feeds) return '\x85';
  // Overprinting and progress meters put many a lone CR into lines that do end in LF.
  if (returns > 0 && feeds <= (returns > 20 ? 1 : 0)) return '\r';
  return feeds > 0 ? '\n' : undefined;
}

function encodingOf(sample: Buffer, cut: boolean, options: ReadOptions): Detected {
  if (options.encoding === undefined) return detectEncoding(sample, { cut });
  const encoding = getEncoding(options.encoding);
  // Plain "utf-16" leaves the order to the mark.
  const swapped = /^utf-?16$/i.test(options.encoding) && sample[0] === 0xfe && sample[1] === 0xff;
  const chosen = swapped ? getEncoding('utf-16be') : encoding;
  const mark = SAME_MARKS[chosen.name] ?? '';
  const markLength = sample.toString('hex', 0, 3).startsWith(mark) ? mark.length / 2 : 0;
  return { encoding: chosen, markLength, weak: false, asciiOnly: false, binary: false };
}

/** Finds the printer's language, and with its codes out of the way, the encoding. */
function printerAndEncoding(sample: Buffer, cut: boolean, options: ReadOptions): [Partial<Layout>, Detected] {
  const { format = 'auto' } = options;
  const named = format === 'pcl' || format === 'escp' ? format : undefined;
  const printer = named ?? (format === 'auto' && !options.recordLength ? printerOf(sample) : undefined);
  if (!printer) return [{}, encodingOf(sample, cut, options)];

  const raw = named ? undefined : encodingOf(sample, cut, options);
  if (raw && !raw.binary && /^(utf-16|iso-2022|cp(037|273|500|1047|1140))/.test(raw.encoding.name)) return [{}, raw];
  const text = withoutCodes(sample, printer);
  const detected = encodingOf(text, cut, options);
  // Any binary file holds something like a code by chance, but does not start with one, nor with text.
  const head = sample.toString('latin1', 0, 64);
  const startsBinary = /^\0*[^\0\x1b]+\0/.test(head);
  if (raw && (detected.binary || (raw.binary && startsBinary)) && !/^\0*\x1b[@E%&*]/.test(head)) return [{}, raw];
  const plain =
    detected.encoding.family.startsWith('utf-16') || detected.encoding.family === 'ebcdic' || detected.binary;
  const usable = plain ? { ...detected, encoding: getEncoding('cp437'), weak: true, binary: false } : detected;
  const newline = text.includes(0x0a) || !text.includes(0x0d) || printer === 'pcl' ? '\n' : '\r';
  const national = options.encoding === undefined ? usualNational(sample, printer) : undefined;
  if (printer === 'escp') return [{ format: printer, newline, national }, usable];

  const survey = surveyPcl(sample);
  const declared = options.encoding === undefined && survey.encoding;
  const settings = { ...survey.printer, symbolSets: options.encoding === undefined };
  const chosen = declared ? { ...usable, encoding: getEncoding(declared), weak: false, asciiOnly: false } : usable;
  return [{ format: printer, newline, national, printer: settings }, chosen];
}

/** Adds the columns of a table to a layout, if the text is one. */
function asTable(source: Sampled, layout: Layout, text: string, cut: boolean, expected: boolean): Layout | undefined {
  const found = sniffDelimited(text, { cut, expected });
  if (!found) return undefined;
  const { delimiter, hasHeader } = found;
  const lines = new Document({ ...source, layout });
  let tableStart = layout.start;
  for (let line = 0; line < found.preambleLines; line++) tableStart = lines.recordFrom(tableStart)?.end ?? tableStart;

  const whole = source.size <= (source.measured ?? SMALL_TABLE);
  const measured = lines.reader.bytes(
    tableStart,
    Math.min(lines.end, tableStart + (whole ? source.size : (source.measured ?? MEASURED))),
  );
  const rows = rowsIn(lines.alphabet.encoding.decode(measured), layout.newline, delimiter);
  if (!whole && rows.length > 1) rows.pop();
  return {
    ...layout,
    format: 'csv',
    csv: { delimiter, hasHeader, tableStart, columns: measureColumns(rows, hasHeader) },
  };
}

/** Decides how to read a file from its first bytes, and from what its reader has said. */
export function detectLayout(source: Sampled, options: ReadOptions): Reading {
  const { format = 'auto', strip = false } = options;
  const skip = Math.min(options.skipBytes ?? 0, source.loading ? Infinity : source.size);
  const sampleEnd = Math.max(skip, Math.min(source.size, skip + SAMPLE_SIZE));
  const sample = skip < sampleEnd ? new ByteReader(source.fd, source.size).bytes(skip, sampleEnd) : Buffer.alloc(0);
  const cut = sampleEnd < source.size || source.loading;
  const [printer, detected] = printerAndEncoding(sample, cut, options);
  const { encoding, markLength } = detected;
  const layout: Layout = {
    format: 'text',
    encoding: encoding.name,
    start: skip + markLength,
    markLength,
    newline: '\n',
    strip,
    longLine: LONG_LINE,
    ...printer,
  };
  const reading: Reading = { layout, asciiOnly: detected.asciiOnly, weakEncoding: detected.weak };
  if (printer.format) return reading;
  if (format === 'hex' || (format === 'auto' && detected.binary && !options.recordLength && !strip)) {
    const hex = {
      ...layout,
      format: 'hex',
      start: skip,
      markLength: 0,
      encoding: encoding.family === 'ebcdic' && !detected.binary ? encoding.name : 'utf-8',
    } as const;
    return { layout: hex, asciiOnly: false, weakEncoding: false };
  }

  const body = sample.subarray(markLength);
  const text = encoding.decode(body);
  const newline = newlineOf(text, encoding);
  layout.newline = newline ?? (encoding.family === 'ebcdic' ? '\x85' : '\n');
  layout.recordLength = options.recordLength || undefined;
  // Packed numbers in EBCDIC records hold the bytes of line ends by chance.
  const unended =
    newline === undefined || (encoding.family === 'ebcdic' && /[\0-\x08]/.test(text.replace(/[\0\x1a]+$/, '')));
  if (options.recordLength === undefined && unended && format !== 'csv') {
    const padding = cut ? 0 : body.length - 1 - body.findLastIndex((byte) => byte !== 0x1a);
    const guess = guessRecordLength(body, encoding, source.loading ? undefined : source.size - layout.start - padding);
    reading.guessedLength = guess?.length;
    if (guess?.sure) layout.recordLength = guess.length;
  }
  if (format === 'text' || format === 'asa') return { ...reading, layout: { ...layout, format } };

  const { recordLength } = layout;
  const lines = recordLength
    ? Array.from({ length: Math.min(SAMPLED_LINES, Math.floor(text.length / recordLength)) }, (_, i) =>
        text.slice(i * recordLength, (i + 1) * recordLength),
      )
    : text
        .replace(/[\0\x1a]{1,4096}$/, '')
        .split(layout.newline, SAMPLED_LINES)
        .map(withoutLineEnd);
  const named = format === 'csv' || /\.(csv|tsv|tab)(\.gz)?$/i.test(source.name);
  if (!named && looksLikeAsa(lines)) return { ...reading, layout: { ...layout, format: 'asa' } };
  // Colours, overstrike and pages are for reading as they are.
  const marked = !named && (recordLength !== undefined || /[\b\f\x1b]/.test(text));
  const table =
    marked || body.length === 0 ? undefined : asTable(source, layout, text.replaceAll('\x85', '\n'), cut, named);
  return { ...reading, layout: table ?? layout };
}

/** Chooses the encoding of a file that began as ASCII, from the text at an offset where it no longer is. */
export function settleEncoding(source: Sampled, reading: Reading, offset: number): Reading {
  const { layout } = reading;
  const from = Math.max(layout.start, offset - 256);
  const sample = new ByteReader(source.fd, source.size).bytes(from, Math.min(source.size, from + 4 * SAMPLE_SIZE));
  const text = layout.format === 'pcl' || layout.format === 'escp' ? withoutCodes(sample, layout.format) : sample;
  const { encoding, weak, binary, asciiOnly } = detectEncoding(text, {
    cut: source.loading || from + sample.length < source.size,
  });
  const compatible = !binary && !asciiOnly && encoding.family !== 'ebcdic' && !encoding.family.startsWith('utf-16');
  if (!compatible) return { ...reading, asciiOnly: false };
  return { ...reading, layout: { ...layout, encoding: encoding.name }, asciiOnly: false, weakEncoding: weak };
}
