import type { ZipMember } from '../files/zip-members.js';
import { type NumberFormat, serialOf, type Spelling } from './xlsx-formats.js';
import { RichText } from './xlsx-strings.js';
import { type Attribute, checkLength, parseInPieces, withoutEscapes, type XmlHandlers } from './xlsx-xml.js';

/** A row that holds something. `values` has a hole for each empty cell. */
export interface SheetRow {
  /** As the sheet numbers it. */
  number: number;
  values: string[];
  /** The columns whose values are stored as numbers. */
  numeric: number[];
}

/** What the sheets of a workbook share. */
export interface Shared {
  string(index: number): string | undefined;
  format(style: number): NumberFormat;
  is1904: boolean;
  /** Its writer left the formulas for Excel to work out. */
  isUncalculated: boolean;
}

export interface SheetReading {
  spelling: Spelling;
  note(message: string): void;
  /** Told of cells that are merged over several rows, once all rows are read. */
  merged?(range: string, firstRow: number): void;
}

const LAST_COLUMN = 16_384;
const LAST_ROW = 1 << 24;
const BOOLEANS = { shown: ['FALSE', 'TRUE'], exact: ['false', 'true'] };
const UNCALCULATED = 'open and save the workbook in a spreadsheet';

/** The column of a reference such as `AB12`, counted from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0, code; (code = reference.charCodeAt(i)) > 64; i++) column = column * 26 + (code & 31);
  return column - 1;
}

/** Turns the elements of a sheet into rows. A row or a cell with no reference follows the one before. */
class RowMaker implements XmlHandlers {
  readonly ready: SheetRow[] = [];
  #row: SheetRow = { number: 0, values: [], numeric: [] };
  #rowLength = 0;
  #column = -1;
  #type = 'n';
  #style = 0;
  #stored: string | undefined;
  #formula: string | undefined;
  #inside = '';
  #inData = false;
  readonly #rich: RichText;

  constructor(
    private readonly label: string,
    private readonly shared: Shared,
    private readonly reading: SheetReading,
  ) {
    this.#rich = new RichText(label);
  }

  open(name: string, attribute: Attribute): void {
    this.#inside = name;
    if (name === 'sheetData') this.#inData = true;
    else if (name === 'mergeCell') this.#merge(attribute('ref') ?? '');
    else if (!this.#inData) return;
    else if (name === 'c') this.#startCell(attribute);
    else if (name === 'v') this.#stored = '';
    else if (name === 'f') this.#formula = '';
    else if (name === 'row') {
      const number = Number(attribute('r') ?? this.#row.number + 1);
      if (!(number <= LAST_ROW)) throw new Error(`there is no row ${attribute('r')}`);
      this.#row = { number, values: [], numeric: [] };
      this.#rowLength = 0;
      this.#column = -1;
    } else this.#rich.open(name);
  }

  text(text: string): void {
    if (!this.#inData) return;
    if (this.#inside === 'v') this.#stored += text;
    else if (this.#inside === 'f') this.#formula += text;
    else this.#rich.add(text);
  }

  close(name: string): void {
    this.#inside = '';
    if (!this.#inData) return;
    if (name === 'c') {
      const value = this.#value();
      checkLength((this.#rowLength += value.length), this.label);
      if (value !== '') this.#row.values[this.#column] = value;
    } else if (name === 'row' && this.#row.values.length > 0) this.ready.push(this.#row);
    else if (name === 'sheetData') this.#inData = false;
    else this.#rich.close(name);
  }

  #merge(range: string): void {
    const [first, last] = range.match(/\d+/g) ?? [];
    if (last && first !== last) this.reading.merged?.(range, Number(first));
  }

  #startCell(attribute: Attribute): void {
    const reference = attribute('r');
    this.#column = reference ? columnOf(reference) : this.#column + 1;
    if (this.#column < 0 || this.#column >= LAST_COLUMN) throw new Error(`there is no cell ${reference}`);
    this.#type = attribute('t') ?? 'n';
    this.#style = Number(attribute('s') ?? 0);
    this.#stored = this.#formula = undefined;
  }

  #value(): string {
    const { shared, reading } = this;
    const [type, stored, inline] = [this.#type, this.#stored, this.#rich.take()];
    if (inline !== '') return inline;
    if (this.#formula !== undefined) {
      if (!stored && (type !== 'str' || stored === undefined)) {
        reading.note(`formulas with no saved result are given as they are written; ${UNCALCULATED}`);
        return `=${this.#formula || '…'}`;
      }
      if (stored === '0' && shared.isUncalculated)
        reading.note(`formulas that give 0 may never have been worked out; ${UNCALCULATED}`);
    }
    if (!stored) return '';
    if (type === 's') {
      const text = shared.string(Number(stored));
      if (text === undefined) throw new Error(`a text of row ${this.#row.number} is missing`);
      return text;
    }
    if (type === 'b') return BOOLEANS[reading.spelling][Number(stored === '1' || stored === 'true')];
    const number = type === 'd' ? String(serialOf(stored, shared.is1904)) : stored.trim();
    if ((type !== 'n' && type !== 'd') || !Number.isFinite(Number(number))) return withoutEscapes(stored);
    const format = shared.format(this.#style);
    if (type === 'd' && !format.isDate) return stored;
    if (!format.isDate) this.#row.numeric.push(this.#column);
    return format[reading.spelling](number);
  }
}

/** The rows of a sheet that hold something, a few at a time. */
export async function* readRows(
  member: ZipMember,
  label: string,
  shared: Shared,
  reading: SheetReading,
): AsyncGenerator<SheetRow[]> {
  for await (const { ready } of parseInPieces(member, label, new RowMaker(label, shared, reading)))
    if (ready.length > 0) yield ready.splice(0);
}
