import type { Style } from '../cells/style.js';
import { asaDialect } from './dialects/asa.js';
import { CarriedSettings, type SettingsLookUp } from './dialects/carried-settings.js';
import { csvDialect } from './dialects/csv.js';
import type { Dialect } from './dialects/dialect.js';
import { escpDialect } from './dialects/escp.js';
import { HEX_ROW, hexDialect } from './dialects/hex.js';
import { machineDialect, STAYING } from './dialects/machine.js';
import { pclDialect } from './dialects/pcl.js';
import type { Row } from './dialects/row.js';
import { textDialect } from './dialects/text.js';
import type { Format, Layout } from './layout.js';
import { Alphabet } from './records/alphabet.js';
import { enclosedLines } from './records/enclosed-lines.js';
import { lineRecords } from './records/lines.js';
import { withOverprints } from './records/overprints.js';
import { type Extent, fixedRecords, type RecordSpan, type Splitter } from './records/record.js';
import { VariableRecords } from './records/variable.js';
import { ByteReader } from './source/byte-reader.js';

const DIALECTS: Record<Format, (layout: Layout, alphabet: Alphabet) => Dialect> = {
  text: textDialect,
  asa: asaDialect,
  machine: machineDialect,
  pcl: pclDialect,
  escp: escpDialect,
  csv: csvDialect,
  hex: hexDialect,
};

/** What a worker needs to read the same document. */
export interface DocumentSpec {
  fd: number;
  size: number;
  layout: Layout;
}

const LONGEST_PADDING = 1 << 20;
/** A style that a code switched on is looked for from the start of the stretch of this size before a record's own. */
const STYLE_STRETCH = 16_384;

/** The offset before the run of Ctrl-Z and NUL that pads a DOS file. */
function endOfText(reader: ByteReader, start: number, alphabet: Alphabet): number {
  const { unit } = alphabet;
  const padding = [0, unit === 1 ? 0x1a : alphabet.code('\x1a')];
  const odd = (reader.size - start) % unit;
  if (reader.size <= start) return start;
  // A stray last byte of UTF-16 is shown as a mark, unless it is padding too.
  if (odd && ![0, 0x1a].includes(reader.bytes(reader.size - 1, reader.size)[0])) return reader.size;
  let end = reader.size - odd;
  while (
    end > start &&
    reader.size - end < LONGEST_PADDING &&
    padding.includes(alphabet.at(reader.bytes(end - unit, end), 0))
  ) {
    end -= unit;
  }
  return end;
}

/** A file of a certain size, read in a certain way, as records that each give some rows. */
export class Document implements Extent {
  readonly reader: ByteReader;
  readonly alphabet: Alphabet;
  readonly layout: Layout;
  readonly dialect: Dialect;
  readonly start: number;
  readonly end: number;
  /** The length of every record, if they have one. */
  readonly recordLength: number | undefined;
  readonly variable: VariableRecords | undefined;
  /** Whether lengths or a printer's commands stand among the text, so that only whole lines can be counted. */
  readonly framed: boolean;
  /** The line of the file that holds an offset, without those that print over it. */
  readonly lineAt: Splitter;
  /** The record that holds an offset. Outside the text, it is an empty one at the nearer end. */
  readonly recordAt: Splitter;
  /** For each stretch, the offsets from which a style is on. */
  readonly #styles = new Map<number, [offset: number, style: Style | undefined][]>();
  readonly #carried: CarriedSettings | undefined;

  /** `shorter` is the same file before it grew. What was found out about that still holds. */
  constructor(
    readonly spec: DocumentSpec,
    shorter?: Document,
  ) {
    const { fd, size, layout } = spec;
    this.reader = new ByteReader(fd, size);
    this.alphabet = new Alphabet(layout);
    this.alphabet.mixed = shorter?.alphabet.mixed ?? false;
    this.layout = layout;
    this.dialect = DIALECTS[layout.format](layout, this.alphabet);
    this.start = layout.start;
    this.recordLength = layout.format === 'hex' ? HEX_ROW : layout.recordLength;
    const end = layout.format === 'hex' ? size : endOfText(this.reader, layout.start, this.alphabet);
    // NULs that fill out the last fixed record are data.
    const filled = this.recordLength
      ? end + ((this.recordLength - ((end - this.start) % this.recordLength)) % this.recordLength)
      : end;
    const { reader, alphabet } = this;
    this.variable =
      layout.variable && new VariableRecords({ reader, alphabet, layout, end }, layout.variable, shorter?.variable);
    this.end = this.variable?.end ?? Math.max(this.start, filled <= size ? filled : end);
    this.framed = this.variable !== undefined || layout.format === 'machine';

    const { enclosures, carrying } = this.dialect;
    const lines = (this.lineAt = this.variable?.lineAt ?? this.#splitter());
    const printsOver = this.#overprintRule();
    const split = printsOver ? withOverprints(this, lines, printsOver) : lines;
    this.#carried =
      carrying && enclosures && new CarriedSettings(this, carrying, enclosures, lines, shorter && shorter.#carried);
    this.recordAt = (offset) => {
      if (offset >= this.start && offset < this.end) return split(offset);
      const edge = offset < this.start ? this.start : this.end;
      return { start: edge, end: edge, continuation: false, continued: false };
    };
  }

  #splitter(): Splitter {
    const { enclosures } = this.dialect;
    if (this.recordLength) return fixedRecords(this, this.recordLength);
    return enclosures ? enclosedLines(this, enclosures) : lineRecords(this);
  }

  /** Whether the line that starts at an offset prints over the one before, in a format where lines can. */
  #overprintRule(): ((start: number) => boolean) | undefined {
    const { alphabet, reader, layout } = this;
    if (layout.format === 'machine')
      return (start) => start > this.start && STAYING.includes(this.contentOf(this.lineAt(start - 1))[0]);
    if (layout.format !== 'asa') return undefined;
    const plus = alphabet.code('+');
    return (start) => {
      const line = this.variable?.contentOf(this.lineAt(start)) ?? reader.bytes(start, start + alphabet.unit);
      return alphabet.at(line, 0) === plus;
    };
  }

  /** A line's bytes, without any length before them. */
  contentOf(line: RecordSpan): Buffer {
    return this.variable?.contentOf(line) ?? this.reader.bytes(line.start, line.end);
  }

  /** The lines of the file from the one that holds an offset, up to another offset. */
  *lines(from: number, to: number): Generator<RecordSpan> {
    for (let at = from; at < Math.min(to, this.end);) {
      const line = this.lineAt(at);
      yield line;
      at = Math.max(line.end, at + 1);
    }
  }

  /** The record that starts at an offset, if the text goes on there. */
  recordFrom(offset: number): RecordSpan | undefined {
    if (offset >= this.end) return undefined;
    const record = this.recordAt(offset);
    // Records can overlap only where the file changed under us, or in damaged data. Reading must still get on.
    return record.start === offset && record.end > offset
      ? record
      : { ...record, start: offset, end: Math.max(record.end, offset + 1) };
  }

  *records(from = this.start, to = this.end): Generator<RecordSpan> {
    for (let record = this.recordFrom(from); record && record.start < to; record = this.recordFrom(record.end))
      yield record;
  }

  /** Whether a record is the last and has no end, so that more of it may yet come. */
  isOpen({ start, end }: Pick<RecordSpan, 'start' | 'end'>): boolean {
    const { alphabet, recordLength } = this;
    if (end < this.end) return false;
    if (this.variable) return this.variable.isOpen;
    if (recordLength) return (end - start) % recordLength !== 0;
    const from = Math.max(start, end - alphabet.unit);
    return alphabet.at(this.reader.bytes(from, end), 0) !== alphabet.code(this.layout.newline);
  }

  /** By how much the line's number grows over a record. It is what scan/counter.ts finds there. */
  lineEndsIn({ start, end }: RecordSpan): number {
    const { alphabet, recordLength } = this;
    if (recordLength) return Math.ceil((end - start) / recordLength);
    if (this.variable) {
      let count = 0;
      for (const line of this.lines(start, end)) count += Number(!line.continued && !this.isOpen(line));
      return count;
    }
    const newline = alphabet.code(this.layout.newline);
    const bytes = this.reader.bytes(start, end);
    // A quoted line end of a table is still a line of the file. One in a printer's data is not.
    const codes = this.dialect.enclosures?.pagesEndRecords ? this.dialect.enclosures : undefined;
    const opener = codes && alphabet.code(codes.opener);
    let count = 0;
    for (let at = 0; at < bytes.length; at = codes && bytes[at] === opener ? codes.end(bytes, at) : at + alphabet.unit)
      if (alphabet.at(bytes, at) === newline) count++;
    return count;
  }

  /** A record's rows, without the styles that earlier records left on. */
  plainRows(record: RecordSpan): Row[] {
    return this.#render(record, undefined).rows;
  }

  styledRows(record: RecordSpan): Row[] {
    return this.#render(record, this.#styleAt(record.start)).rows;
  }

  /** A printer's settings at the start of a record. */
  settingsAt(offset: number): SettingsLookUp {
    return () => this.#carried?.at(offset) ?? {};
  }

  /** The empty record outside the text has no rows, so no dialect need allow for it. */
  #render(record: RecordSpan, style: Style | undefined): ReturnType<Dialect['render']> {
    const { start, end } = record;
    if (end <= start) return { rows: [], style };
    if (this.framed) {
      const lines = Array.from(this.lines(start, end), (line) => Buffer.from(this.contentOf(line)));
      return this.dialect.render(lines[0], record, style, lines);
    }
    const settings = this.settingsAt(start);
    return this.dialect.render(this.reader.bytes(start, end), record, style, undefined, settings);
  }

  #styleAt(offset: number): Style | undefined {
    if (!this.dialect.codes.includes('\x1b') || this.recordLength || this.framed || offset === this.start)
      return undefined;
    const stretch = Math.floor((offset - this.start) / STYLE_STRETCH);
    if (this.#styles.size > 64) this.#styles.clear();
    const changes = this.#styles.get(stretch) ?? this.#styleChanges(stretch);
    this.#styles.set(stretch, changes);
    return changes.findLast(([from]) => from <= offset)?.[1];
  }

  #styleChanges(stretch: number): [number, Style | undefined][] {
    const escape = this.alphabet.code('\x1b');
    const end = Math.min(this.end, this.start + (stretch + 1) * STYLE_STRETCH);
    const changes: [number, Style | undefined][] = [];
    for (let at = this.start + Math.max(0, stretch - 1) * STYLE_STRETCH; at < end;) {
      const found = this.alphabet.indexOf(this.reader.bytes(at, end), escape);
      if (found < 0) break;
      const record = this.recordAt(at + found);
      const { style } = this.#render(record, changes.at(-1)?.[1]);
      at = Math.max(record.end, at + found + this.alphabet.unit);
      changes.push([at, style]);
    }
    return changes;
  }
}
