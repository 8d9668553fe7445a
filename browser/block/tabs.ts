import { expandTabs } from '../../src/text/fit.js';
import type { Row } from '../../src/reader/dialects/row.js';
import type { Document } from '../../src/reader/document.js';
import type { Place } from '../../src/reader/place.js';
import { Columns } from '../../src/reader/columns.js';

type Range = readonly [from: number, to: number];

/** A record's rows, were each of its tabs a letter. */
function withLetter(document: Document, offset: number, letter: string): Row[] {
  const { alphabet, reader, dialect } = document;
  const record = document.recordAt(offset);
  const bytes = Buffer.from(reader.bytes(record.start, record.end));
  const tab = alphabet.code('\t');
  if (!bytes.includes(tab)) return [];
  for (let at = 0; at + alphabet.unit <= bytes.length; at += alphabet.unit) {
    if (alphabet.at(bytes, at) === tab) bytes[bytes.indexOf(tab, at)] = alphabet.code(letter);
  }
  return dialect.render(bytes, record, undefined).rows;
}

/** The part of a line that is shown in some columns. A tab that an edge cuts becomes spaces. */
function sliceOfLine(line: string, [from, to]: Range): string {
  let [text, col] = ['', 0];
  for (const part of line.split(/(\t)/)) {
    const shown = new Columns(part === '\t' ? ' '.repeat(8 - (col % 8)) : part);
    text += col >= from && col + shown.width <= to ? part : shown.slice(from - col, to - col);
    col += shown.width;
  }
  return text;
}

/** The values of a table's row that lie in some columns, with a tab between each two. */
function fieldsOf({ text, dividers = [] }: Row, [from, to]: Range): string {
  const columns = new Columns(text);
  return [-2, ...dividers]
    .map((divider, i) => [Math.max(from, divider + 2), Math.min(to, (dividers[i] ?? Infinity) - 1)])
    .filter(([start, end]) => start < end)
    .map(([start, end]) => columns.slice(start, end).trim())
    .join('\t');
}

/** Gives rows the tabs back that showing them turned into spaces. */
export class Tabs {
  #rendered: { offset: number; x: Row[]; y: Row[] } | undefined;

  constructor(private readonly document: Document) {}

  /** A row's text in some columns, if it had tabs and they still give the same picture. */
  restore(place: Place, row: Row, columns: Range = [0, Infinity]): string | undefined {
    if (row.dividers) return this.document.layout.csv?.delimiter === '\t' ? fieldsOf(row, columns) : undefined;
    const line = this.#line(place);
    return line?.includes('\t') && expandTabs(line).trimEnd() === row.text.trimEnd()
      ? sliceOfLine(line, columns)
      : undefined;
  }

  /** In any dialect, the tabs are where the row differs when they are read as one letter and as another. */
  #line({ offset, row }: Place): string | undefined {
    if (this.#rendered?.offset !== offset) {
      const x = withLetter(this.document, offset, 'x');
      this.#rendered = { offset, x, y: x.length > 0 ? withLetter(this.document, offset, 'y') : [] };
    }
    const [x, y] = [this.#rendered.x.at(row)?.text, this.#rendered.y.at(row)?.text];
    return x?.replace(/x/g, (letter, at: number) => (y?.[at] === 'y' ? '\t' : letter));
  }
}
