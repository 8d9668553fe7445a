import { asBuffer } from '../../text/encoding/codec.js';
import { type Detected, detectEncoding } from '../../text/encoding/detect.js';
import { type Encoding, getEncoding } from '../../text/encoding/encoding.js';
import { tellingLines } from '../../text/encoding/file-sample.js';
import { withoutLineEnd } from '../dialects/dialect.js';
import { surveyPcl } from '../dialects/pcl-codes.js';
import { ESC } from '../dialects/printer.js';
import { Document } from '../document.js';
import { GUESS_REACH, type Layout, LONG_LINE } from '../layout.js';
import { type ReadOptions, UTF_32 } from '../read-options.js';
import { ByteReader } from '../source/byte-reader.js';
import { looksLikeAsa } from './carriage-control.js';
import { looksLikeMachine } from './machine-control.js';
import { printedText, printerOf, withoutCodes } from './printer-codes.js';
import { type RecordLayout, recordLayoutOf } from './record-layout.js';
import { guessRecordLength } from './record-length.js';
import { encodingOfRecords, hasEbcdicWords, withoutFiller } from './record-text.js';
import { asTable, type TableSource } from './table.js';

/** A way to read a file, and how sure we are of it. */
export interface Reading {
  layout: Layout;
  /** Only ASCII has been seen so far, so the encoding is still open. */
  asciiOnly: boolean;
  weakEncoding: boolean;
  /** A record length that was guessed. Unless it is in the layout, it is only a suggestion. */
  guessedLength?: number;
}

export interface Sampled extends TableSource {
  name: string;
  loading: boolean;
  isRecoded?: boolean;
}

export const SAMPLE_SIZE = 65_536;
const SAMPLED_LINES = 400;
/** With fewer bytes above ASCII than this in a sample, more are looked for. */
const FEW_TELLING = 16;
const SHORTEST_HOLE = 16;
/** With a longer line than this, NULs are not taken for filler. */
const LONGEST_FILLED = 4096;

const SAME_MARKS: Record<string, string> = { 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

/** The line end that most of a sample's lines have. */
function newlineOf(text: string, encoding: Encoding): string | undefined {
  const start = text.slice(0, 8192).includes('\n') ? text.slice(0, 8192) : text;
  const count = (pattern: RegExp): number => start.match(pattern)?.length ?? 0;
  const [feeds, returns] = [count(/\n/g), count(/(?<!\n)\r(?!\r*[\n\x85])/g)];
  // A Mac's spreadsheet ends rows with CR, and breaks the lines of a cell with LF.
  if (returns > 0 && feeds > 0 && !start.replace(/(^|[,;\t\r])("[^"]*")+/g, '').includes('\n')) return '\r';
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

const extendsAscii = ({ encoding: { family }, binary, asciiOnly }: Detected): boolean =>
  !binary && !asciiOnly && family !== 'ebcdic' && !family.startsWith('utf-16');

/** A stray byte or two must not decide how all the text further on is read. */
function withMoreEvidence({ fd }: Sampled, from: number, sample: Buffer, first: Detected): Detected {
  if (first.encoding.name === 'utf-8' || !extendsAscii(first) || first.encoding.name === 'iso-2022-jp') return first;
  if ((sample.toString('latin1').match(/[\x80-\xff]/g)?.length ?? 0) >= FEW_TELLING) return first;
  const second = detectEncoding(tellingLines(fd, from, GUESS_REACH));
  return extendsAscii(second) ? second : first;
}

/** Finds the printer's language, and with its codes out of the way, the encoding. */
function printerAndEncoding(sample: Buffer, cut: boolean, options: ReadOptions): [Partial<Layout>, Detected] {
  const { format = 'auto' } = options;
  const named = format === 'pcl' || format === 'escp' ? format : undefined;
  const printer = named ?? (format === 'auto' && !options.recordLength ? printerOf(sample) : undefined);
  if (!printer) return [{}, encodingOf(sample, cut, options)];

  // Past such a start, only the data of a picture can look like UTF-16 or EBCDIC.
  const head = sample.toString('latin1', 0, 64);
  const raw = named || /^\0*\x1b([@E%&*]|[()](s|\d))/.test(head) ? undefined : encodingOf(sample, cut, options);
  if (raw && !raw.binary && /^(utf-16|iso-2022|cp(037|273|500|1047|1140))/.test(raw.encoding.name)) return [{}, raw];
  const text = withoutCodes(sample, printer);
  const detected = encodingOf(text, cut, options);
  // Any binary file holds something like a code by chance, but does not start with one, nor with text.
  const startsBinary = /^\0*[^\0\x1b]+\0/.test(head);
  if (raw && (detected.binary || (raw.binary && startsBinary))) return [{}, raw];
  const plain =
    detected.encoding.family.startsWith('utf-16') || detected.encoding.family === 'ebcdic' || detected.binary;
  const usable = plain ? { ...detected, encoding: getEncoding('cp437'), weak: true, binary: false } : detected;
  const newline = text.includes(0x0a) || !text.includes(0x0d) || printer === 'pcl' ? '\n' : '\r';
  const characterSets = options.encoding === undefined;
  if (printer === 'escp') return [{ format: printer, newline, characterSets }, usable];

  const survey = surveyPcl(sample);
  const declared = options.encoding === undefined && survey.encoding;
  const chosen = declared ? { ...usable, encoding: getEncoding(declared), weak: false, asciiOnly: false } : usable;
  return [{ format: printer, newline, characterSets, printer: survey.printer }, chosen];
}

/** The offset after the NULs at the start of a file, or as far as they were followed. */
function afterHole({ fd, size }: Sampled): number {
  const reader = new ByteReader(fd, size);
  const zeros = Buffer.alloc(SAMPLE_SIZE);
  let at = 0;
  while (at < GUESS_REACH && at + SAMPLE_SIZE < size && reader.bytes(at, at + SAMPLE_SIZE).equals(zeros))
    at += SAMPLE_SIZE;
  return at + Math.max(0, reader.bytes(at, Math.min(size, at + SAMPLE_SIZE)).findIndex(Boolean));
}

/** Decides how to read a file from its first bytes, and from what its reader has said. */
export function detectLayout(source: Sampled, options: ReadOptions): Reading {
  // Until the first part of a pipe has come, it is not known to be recoded.
  if (source.isRecoded || (source.size === 0 && UTF_32.test(options.encoding ?? '')))
    options = { ...options, encoding: 'utf-8' };
  if (source.table)
    return detectFrom(source, 0, { format: 'csv', encoding: 'utf-8', recordLength: 0, strip: options.strip });
  const reading = detectFrom(
    source,
    Math.min(options.skipBytes ?? 0, source.loading ? Infinity : source.size),
    options,
  );
  if (reading.layout.format !== 'hex' || options.format === 'hex' || options.skipBytes) return reading;
  // A log that is emptied under its writer starts with a hole of NULs.
  const hole = afterHole(source);
  const after = hole >= SHORTEST_HOLE ? detectFrom(source, hole, options) : undefined;
  return after?.layout.format === 'text' && after.layout.encoding === 'utf-8' ? after : reading;
}

/** Whether words in another encoding are looked for. In a DOS code page, pieces of boxes can pass for UTF-8. */
const mayMix = ({ encoding: { name }, mixed }: Detected): boolean =>
  /^(utf-8$|windows-|iso-8859-)/.test(name) || (mixed === true && getEncoding(name).family === 'single-byte');

/** The encoding of the characters beside the bytes of the hex view. */
function paneEncoding(sample: Buffer, { encoding, binary }: Detected): string {
  if (encoding.family === 'ebcdic') return encoding.name;
  return binary && hasEbcdicWords(sample) ? 'cp037' : 'utf-8';
}

function readRecords({ layout, machine, header, texts }: RecordLayout, skip: number, options: ReadOptions): Reading {
  const { format = 'auto', strip = false } = options;
  const chosen = options.encoding === undefined ? undefined : encodingOf(Buffer.alloc(0), false, options);
  const { encoding, weak, asciiOnly } = chosen ?? encodingOfRecords(texts);
  const lines = texts.slice(0, SAMPLED_LINES).map((text) => encoding.decode(text));
  const asa = format === 'asa' || (format === 'auto' && looksLikeAsa(lines));
  return {
    layout: {
      ...layout,
      format: machine ? 'machine' : asa ? 'asa' : 'text',
      encoding: encoding.name,
      start: skip + header,
      newline: '\n',
      filler: true,
      strip,
      longLine: LONG_LINE,
    },
    asciiOnly,
    weakEncoding: weak,
    guessedLength: options.recordLength ? undefined : layout.recordLength,
  };
}

/** A sample with spaces for its NULs, if those fill out the fields of lines or of fixed records. */
function filledText(sample: Buffer, size: number | undefined, options: ReadOptions): Buffer | undefined {
  const text = sample.findIndex(Boolean) < SHORTEST_HOLE ? withoutFiller(sample) : undefined;
  if (!text || options.format === 'hex') return undefined;
  const { encoding, binary } = encodingOf(text, true, options);
  if (binary || encoding.family.startsWith('utf-16')) return undefined;
  const lines = encoding.decode(text).split(encoding.family === 'ebcdic' ? /[\n\r\x85]/ : /[\n\r]/);
  const hasLines = lines.length > 1 && lines.every((line) => line.length <= LONGEST_FILLED);
  const whole = Buffer.concat([text, Buffer.alloc(sample.length - text.length, encoding.encode(' '))]);
  if (hasLines) return text;
  return options.recordLength || guessRecordLength(whole, encoding, size)?.sure ? whole : undefined;
}

function detectFrom(source: Sampled, skip: number, options: ReadOptions): Reading {
  const { format = 'auto', strip = false } = options;
  const sampleEnd = Math.max(skip, Math.min(source.size, skip + SAMPLE_SIZE));
  const raw = skip < sampleEnd ? new ByteReader(source.fd, source.size).bytes(skip, sampleEnd) : Buffer.alloc(0);
  const cut = sampleEnd < source.size || source.loading;
  const records = recordLayoutOf(raw, options);
  if (records) return readRecords(records, skip, options);
  const filled = raw.includes(ESC)
    ? undefined
    : filledText(raw, source.loading ? undefined : source.size - skip, options);
  const sample = filled ?? raw;
  const [printer, first] = printerAndEncoding(sample, cut, options);
  const isOpen = cut && !printer.format && options.encoding === undefined;
  const detected = isOpen ? withMoreEvidence(source, skip, sample, first) : first;
  const { encoding, markLength } = detected;
  const layout: Layout = {
    format: 'text',
    encoding: encoding.name,
    start: skip + markLength,
    markLength,
    newline: '\n',
    strip,
    tabs: options.tabs,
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
      encoding: paneEncoding(raw, detected),
    } as const;
    return { layout: hex, asciiOnly: false, weakEncoding: false };
  }

  const body = sample.subarray(markLength);
  const text = encoding.decode(body);
  const newline = newlineOf(text, encoding);
  layout.newline = newline ?? (encoding.family === 'ebcdic' ? '\x85' : '\n');
  if (typeof options.recordLength === 'number') layout.recordLength = options.recordLength || undefined;
  // Packed numbers in EBCDIC records hold the bytes of line ends by chance.
  const unended =
    newline === undefined || (encoding.family === 'ebcdic' && /[\0-\x08]/.test(text.replace(/[\0\x1a]+$/, '')));
  if (options.recordLength === undefined && unended && format !== 'csv') {
    const padding = cut ? 0 : body.length - 1 - body.findLastIndex((byte) => byte !== 0x1a);
    const guess = guessRecordLength(body, encoding, source.loading ? undefined : source.size - layout.start - padding);
    reading.guessedLength = guess?.length;
    if (guess?.sure) layout.recordLength = guess.length;
  }
  if (filled || layout.recordLength) layout.filler = true;
  if (!layout.recordLength && options.encoding === undefined && mayMix(detected)) layout.mayMix = true;
  if (format === 'text' || format === 'asa' || format === 'machine')
    return { ...reading, layout: { ...layout, format } };

  const { recordLength } = layout;
  const lines = recordLength
    ? Array.from({ length: Math.min(SAMPLED_LINES, Math.floor(text.length / recordLength)) }, (_, i) =>
        text.slice(i * recordLength, (i + 1) * recordLength),
      )
    : text
        .replace(/[\0\x1a]{1,4096}$/, '')
        .split(layout.newline, SAMPLED_LINES)
        .map(withoutLineEnd);
  const named = format === 'csv' || /\.(csv|tsv|tab)(\.(gz|zst|xz|bz2))?$/i.test(source.name);
  if (!named && looksLikeAsa(lines)) return { ...reading, layout: { ...layout, format: 'asa' } };
  if (
    !named &&
    encoding.family === 'ebcdic' &&
    looksLikeMachine(lines.map((line) => Buffer.from(encoding.encode(line) ?? [])))
  )
    return { ...reading, layout: { ...layout, format: 'machine' } };
  const marked = !named && recordLength !== undefined;
  const table =
    marked || body.length === 0 ? undefined : asTable(source, layout, text.replaceAll('\x85', '\n'), cut, named);
  return { ...reading, layout: table ?? layout };
}

/** The text of the lines from an offset on, without their lengths and a printer's commands. */
function textsFrom({ fd, size }: Sampled, layout: Layout, offset: number): Buffer[] {
  const document = new Document({ fd, size, layout });
  const command = layout.format === 'machine' ? 1 : 0;
  return Array.from(document.lines(offset, offset + SAMPLE_SIZE), (line) =>
    Buffer.from(document.contentOf(line).subarray(command)),
  );
}

function settled(reading: Reading, detected: Detected): Reading {
  if (!extendsAscii(detected)) return { ...reading, asciiOnly: false };
  const layout = { ...reading.layout, encoding: detected.encoding.name };
  layout.mayMix &&= mayMix(detected);
  return { ...reading, layout, asciiOnly: false, weakEncoding: detected.weak };
}

/** Chooses the encoding of a file that began as ASCII, from the text at an offset where it no longer is. */
export function settleEncoding(source: Sampled, reading: Reading, offset: number): Reading {
  const { layout } = reading;
  if (layout.variable || layout.format === 'machine')
    return settled(reading, encodingOfRecords(textsFrom(source, layout, offset)));
  const reader = new ByteReader(source.fd, source.size);
  const printer = layout.format === 'pcl' || layout.format === 'escp' ? layout.format : undefined;
  // A printer's data cannot be told from its text but by reading from the start of a record.
  const from = printer ? offset : Math.max(layout.start, offset - 256);
  const to = Math.min(source.size, from + 4 * SAMPLE_SIZE);
  const bytes = printer ? printedText(reader, from, printer) : reader.bytes(from, to);
  const text = layout.filler ? asBuffer(bytes.map((byte) => byte || 0x20)) : bytes;
  // Even at its end, since a writer may have stopped in the middle of a character.
  const first = detectEncoding(text, { cut: true });
  return settled(reading, printer || to === source.size ? first : withMoreEvidence(source, from, text, first));
}
